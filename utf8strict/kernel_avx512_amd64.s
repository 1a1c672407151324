//go:build !purego

#include "textflag.h"

// widenAVX512 reads windows of 64 bytes, 61 apart. A window owns the characters
// that start in its first 61 bytes, and so holds them whole. The fixed stride
// lets the processor load the next window before it has judged this one.
#define STRIDE 61

#define SPLAT(value, z) \
	MOVL         $value, AX \
	VPBROADCASTD AX, z

DATA positions<>+0(SB)/8, $0x0706050403020100
DATA positions<>+8(SB)/8, $0x0F0E0D0C0B0A0908
DATA positions<>+16(SB)/8, $0x1716151413121110
DATA positions<>+24(SB)/8, $0x1F1E1D1C1B1A1918
DATA positions<>+32(SB)/8, $0x2726252423222120
DATA positions<>+40(SB)/8, $0x2F2E2D2C2B2A2928
DATA positions<>+48(SB)/8, $0x3736353433323130
DATA positions<>+56(SB)/8, $0x3F3E3D3C3B3A3938
GLOBL positions<>(SB), RODATA|NOPTR, $64

// For each first byte from C0 to FF, what to add to the second so that the sum
// is 80 or above just if the pair is allowed.
DATA secondBias<>+0(SB)/2, $0x8080 // C0, C1: never
DATA secondBias<>+32(SB)/1, $0xE0 // E0: from A0
DATA secondBias<>+45(SB)/1, $0x60 // ED: up to 9F
DATA secondBias<>+48(SB)/8, $0x80808070000000F0 // F0: from 90; F4: up to 8F
DATA secondBias<>+56(SB)/8, $0x8080808080808080 // F5 and above: never
GLOBL secondBias<>(SB), RODATA|NOPTR, $64

// By a byte's high nibble: its payload bits.
DATA payloadMask<>+0(SB)/8, $0x7F7F7F7F7F7F7F7F
DATA payloadMask<>+8(SB)/8, $0x070F1F1F3F3F3F3F
GLOBL payloadMask<>(SB), RODATA|NOPTR, $16

// By a first byte's high nibble: the bits of a 32-bit lane that its character leaves unused.
DATA unusedBits<>+0(SB)/8, $0x1818181818181818
DATA unusedBits<>+8(SB)/8, $0x0008101000000000
GLOBL unusedBits<>(SB), RODATA|NOPTR, $16

#define CHECK_CONSTANTS \
	MOVQ      $-1, R11              \
	SPLAT(0xC0C0C0C0, Z16)          \
	SPLAT(0xE0E0E0E0, Z17)          \
	SPLAT(0xF0F0F0F0, Z18)          \
	VMOVDQU64 secondBias<>(SB), Z19 \
	VPXORD    Z20, Z20, Z20

// CHECK judges the window in Z0. It takes the bytes one further on in Z1, and
// in R10 the continuation bytes that the window before called for. It gives
// masks: K1, the bytes that are no continuation; R10, where a continuation is
// due; BX, the faults, with the zero flag set if there is none.
#define CHECK \
	VPCMPB  $5, Z16, Z0, K1     /* not 80 to BF */     \
	VPCMPUB $5, Z16, Z0, K2     /* starts 2 or more */ \
	VPCMPUB $5, Z17, Z0, K3     /* starts 3 or more */ \
	VPCMPUB $5, Z18, Z0, K4     /* starts 4 */         \
	VPERMB  Z19, Z0, Z2                                \
	VPADDB  Z1, Z2, Z2                                 \
	VPCMPB  $5, Z20, Z2, K2, K5 /* a forbidden pair */ \
	KMOVQ   K2, AX                                     \
	KMOVQ   K3, BX                                     \
	KMOVQ   K4, CX                                     \
	ADDQ    AX, AX                                     \
	SHLQ    $2, BX                                     \
	SHLQ    $3, CX                                     \
	ORQ     BX, AX                                     \
	ORQ     CX, AX                                     \
	ORQ     AX, R10                                    \
	KMOVQ   K1, BX                                     \
	KMOVQ   K5, CX                                     \
	NOTQ    BX                                         \
	XORQ    R10, BX                                    \
	ORQ     CX, BX

// CHECK_REST is CHECK for the last R8 bytes of src, at most 64, whose end counts
// as a fault. The load ends where src ends: one that reached into an unmapped
// page would take hundreds of cycles, even with those bytes masked off.
#define CHECK_REST \
	BZHIQ         R8, R11, DX           \
	NOTQ          DX                    \
	MOVL          $64, CX               \
	SUBL          R8, CX                \
	BZHIQ         CX, R11, AX           \
	NOTQ          AX                    \
	KMOVQ         AX, K1                \
	BLSRQ         AX, AX                \
	KMOVQ         AX, K2                \
	VMOVDQU8.Z    -64(SI)(R8*1), K1, Z2 \
	VPCOMPRESSB.Z Z2, K1, Z0            \
	VPCOMPRESSB.Z Z2, K2, Z1            \
	CHECK                               \
	ORQ           DX, BX

// DECODE gives in Z4 the 16 characters whose numbers in the window are in
// every byte of the lanes of which.
#define DECODE(which) \
	VPERMB     Z1, which, Z4 /* each lane: its character's position */ \
	VPADDB     Z28, Z4, Z4   /* and the next three */                  \
	VPERMB.Z   Z3, Z4, K7, Z5                                          \
	VPERMB     Z0, Z4, Z4                                              \
	VPSLLVD    Z5, Z4, Z4    /* drop the bytes of other characters */  \
	VPMADDUBSW Z29, Z4, Z4   /* join 6 bits and 6 */                   \
	VPMADDWD   Z30, Z4, Z4                                             // join 12 bits and 12

// func widenAVX512(dst, src []byte) (nDst, nSrc int)
TEXT ·widenAVX512(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	SHRQ $2, R9              // room, in characters
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8  // bytes left
	XORL R10, R10

	CHECK_CONSTANTS
	VMOVDQU64       positions<>(SB), Z21
	VBROADCASTI32X4 payloadMask<>(SB), Z22
	VBROADCASTI32X4 unusedBits<>(SB), Z23
	SPLAT(0x3F3F3F3F, Z0)
	SPLAT(0x10101010, Z1)
	VPSRLW          $2, Z21, Z24
	VPANDD          Z0, Z24, Z24            // 0, 0, 0, 0, 1, 1, 1, 1, ...
	VPADDB          Z1, Z24, Z25
	VPADDB          Z1, Z25, Z26
	VPADDB          Z1, Z26, Z27
	SPLAT(0x03020100, Z28)
	SPLAT(0x01400140, Z29)                  // factors 1<<6 and 1
	SPLAT(0x00011000, Z30)                  // factors 1<<12 and 1
	MOVQ            $0x1111111111111111, AX
	KMOVQ           AX, K7                  // the first byte of each lane

window:
	CMPQ      R8, $64
	JLE       short
	VMOVDQU64 (SI), Z0
	VPMOVB2M  Z0, K1
	KORTESTQ  K1, K1
	JZ        ascii

mixed:
	VMOVDQU64 1(SI), Z1
	CHECK
	JNZ       last
	ANDNQ     R11, R10, DX
	SHLQ      $(64-STRIDE), DX
	POPCNTQ   DX, DX
	CMPQ      DX, R9
	JGT       last
	SHRQ      $STRIDE, R10
	ADDQ      $STRIDE, SI
	SUBQ      $STRIDE, R8

emit:
	// Write the window's first DX characters, and nothing past them.
	SUBQ          DX, R9
	VPCOMPRESSB.Z Z21, K1, Z1
	VPSRLW        $4, Z0, Z2
	VPERMB        Z23, Z2, Z3
	VPERMB        Z22, Z2, Z2
	VPANDD        Z2, Z0, Z0

	DECODE(Z24)
	CMPQ      DX, $16
	JLE       partial
	VMOVDQU32 Z4, (DI)
	ADDQ      $64, DI
	SUBQ      $16, DX
	DECODE(Z25)
	CMPQ      DX, $16
	JLE       partial
	VMOVDQU32 Z4, (DI)
	ADDQ      $64, DI
	SUBQ      $16, DX
	DECODE(Z26)
	CMPQ      DX, $16
	JLE       partial
	VMOVDQU32 Z4, (DI)
	ADDQ      $64, DI
	SUBQ      $16, DX
	DECODE(Z27)

partial:
	BZHIL     DX, R11, AX
	KMOVW     AX, K2
	VMOVDQU32 Z4, K2, (DI)
	LEAQ      (DI)(DX*4), DI
	JMP       window

ascii:
	CMPQ      R9, $64
	JLT       mixed
	VPMOVZXBD (SI), Z1
	VPMOVZXBD 16(SI), Z2
	VPMOVZXBD 32(SI), Z3
	VPMOVZXBD 48(SI), Z4
	VMOVDQU32 Z1, (DI)
	VMOVDQU32 Z2, 64(DI)
	VMOVDQU32 Z3, 128(DI)
	VMOVDQU32 Z4, 192(DI)

	// Advance to a cache line of dst, so that a long run's stores split none.
	MOVL DI, AX
	ANDL $63, AX
	SHRL $2, AX
	SUBQ $64, AX
	SUBQ AX, SI
	ADDQ AX, R8
	ADDQ AX, R9
	SHLQ $2, AX
	SUBQ AX, DI
	JMP  window

short:
	TESTQ R8, R8
	JZ    done
	CHECK_REST

last:
	// Stop at the last boundary that is neither past a fault nor past the room.
	BLSMSKQ BX, BX
	ANDNQ   BX, R10, BX
	MOVL    $63, AX
	CMPQ    R9, AX
	CMOVQLT R9, AX
	INCL    AX
	BZHIQ   AX, R11, AX
	PDEPQ   BX, AX, BX
	POPCNTQ BX, DX
	DECQ    DX
	BSRQ    BX, BX
	ADDQ    BX, SI
	XORL    R8, R8
	JMP     emit

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, nDst+48(FP)
	MOVQ SI, nSrc+56(FP)
	VZEROUPPER
	RET

// The validator looks up a pair of bytes as in kernel_tables.go, but VPERMB reads
// six bits, so two tables do. The first byte's entry holds the classes of second
// byte that it forbids, and the second byte's entry its own classes:
//
//	01: no continuation    02: 80 to 8F    04: 90 to 9F    08: A0 to BF
//	10: FC to FF           80: a continuation, which is "unled" if in both entries
//
// The first table's index is the byte less BF, or 0. For FF that wraps round to 0,
// which is why a byte that leads nothing forbids class 10.
DATA forbiddenSeconds<>+0(SB)/8, $0x01010101010F0F90 // up to BF; C0, C1; C2 ...
DATA forbiddenSeconds<>+8(SB)/8, $0x0101010101010101
DATA forbiddenSeconds<>+16(SB)/8, $0x0101010101010101
DATA forbiddenSeconds<>+24(SB)/8, $0x0101010101010101
DATA forbiddenSeconds<>+32(SB)/8, $0x0101010101010701 // DF; E0: from A0
DATA forbiddenSeconds<>+40(SB)/8, $0x0109010101010101 // ED: up to 9F
DATA forbiddenSeconds<>+48(SB)/8, $0x0F0F0D0101010301 // EF; F0: from 90; F4: up to 8F
DATA forbiddenSeconds<>+56(SB)/8, $0x0F0F0F0F0F0F0F0F
GLOBL forbiddenSeconds<>(SB), RODATA|NOPTR, $64

// By a byte's top six bits.
DATA secondClasses<>+0(SB)/8, $0x0101010101010101
DATA secondClasses<>+8(SB)/8, $0x0101010101010101
DATA secondClasses<>+16(SB)/8, $0x0101010101010101
DATA secondClasses<>+24(SB)/8, $0x0101010101010101
DATA secondClasses<>+32(SB)/8, $0x8484848482828282 // 80 to 9F
DATA secondClasses<>+40(SB)/8, $0x8888888888888888 // A0 to BF
DATA secondClasses<>+48(SB)/8, $0x0101010101010101
DATA secondClasses<>+56(SB)/8, $0x1101010101010101
GLOBL secondClasses<>(SB), RODATA|NOPTR, $64

// Truth tables for VPTERNLOGD, whose operands are written c, b, a; a gets the result.
#define A 0xF0
#define B 0xCC
#define C 0xAA

// LOOK_UP judges the bytes in z by those one, two and three before them, in Z1, Z2
// and Z3. It leaves out zero in each byte that is right.
#define LOOK_UP(z, out) \
	VPSUBUSB   Z18, Z1, Z1             \
	VPSUBUSB   Z19, Z2, Z2             \
	VPSUBUSB   Z20, Z3, Z3             \
	VPSRLW     $2, z, out              \
	VPERMB     Z16, Z1, Z1             \
	VPERMB     Z17, out, out           \
	VPTERNLOGD $((A|B)&C), Z21, Z3, Z2 \
	VPTERNLOGD $((A&B)^C), Z2, Z1, out

// LOOK_UP_AT is LOOK_UP for the bytes in z, which lie at SI+at.
#define LOOK_UP_AT(at, z, out) \
	VMOVDQU64 (at-1)(SI), Z1 \
	VMOVDQU64 (at-2)(SI), Z2 \
	VMOVDQU64 (at-3)(SI), Z3 \
	LOOK_UP(z, out)

// func validAVX512(dst, src []byte) int
//
// It takes blocks of four vectors, and single vectors to find a fault or the end.
TEXT ·validAVX512(SB), NOSPLIT, $0-56
	MOVQ  src_base+24(FP), SI
	MOVQ  src_len+32(FP), CX
	MOVQ  dst_base+0(FP), DI
	SUBQ  SI, DI              // from a byte to its copy: zero if none is wanted
	TESTQ CX, CX
	JZ    done
	LEAQ  -64(SI)(CX*1), R8   // the last place for a vector
	LEAQ  -192(R8), R9        // and for a block

	VMOVDQU64 forbiddenSeconds<>(SB), Z16
	VMOVDQU64 secondClasses<>(SB), Z17
	SPLAT(0xBFBFBFBF, Z18)
	SPLAT(0x60606060, Z19)                // less this, E0 and above keep the top bit
	SPLAT(0x70707070, Z20)
	SPLAT(0x80808080, Z21)

	// The first vector ends with src if that is shorter, as in CHECK_REST. All that
	// lies before src counts as zeros.
	MOVQ       SI, DX
	CMPQ       SI, R8
	CMOVQHI    R8, SI
	MOVQ       DX, AX
	SUBQ       SI, AX
	MOVQ       $-1, R11
	SHLXQ      AX, R11, BX
	KMOVQ      BX, K1
	VMOVDQU8.Z (SI), K1, Z0
	TESTQ      DI, DI
	JZ         first

	VPCOMPRESSB.Z Z0, K1, Z1
	SHRXQ         AX, R11, BX
	KMOVQ         BX, K1
	VMOVDQU8      Z1, K1, (DX)(DI*1)

first:
	VPXORD   Z3, Z3, Z3
	VALIGNQ  $6, Z3, Z0, Z3
	VPALIGNR $15, Z3, Z0, Z1
	VPALIGNR $14, Z3, Z0, Z2
	VPALIGNR $13, Z3, Z0, Z3
	LOOK_UP(Z0, Z0)
	VPTESTMB Z0, Z0, K1
	KORTESTQ K1, K1
	JNZ      fault
	ADDQ     $64, SI
	CMPQ     CX, $67         // a last vector needs three bytes before it
	JLT      done
	CMPQ     SI, R9
	JHI      single

	PCALIGN $32

block:
	VMOVDQU64 (SI), Z0
	VMOVDQU64 64(SI), Z4
	VMOVDQU64 128(SI), Z5
	VMOVDQU64 192(SI), Z6

	VPORD      -3(SI), Z0, Z1
	VPTERNLOGD $(A|B|C), Z4, Z5, Z1
	VPORD      Z6, Z1, Z1
	VPMOVB2M   Z1, K1
	KORTESTQ   K1, K1
	JZ         valid
	LOOK_UP_AT(0, Z0, Z7)
	LOOK_UP_AT(64, Z4, Z8)
	LOOK_UP_AT(128, Z5, Z9)
	LOOK_UP_AT(192, Z6, Z10)
	VPTERNLOGD $(A|B|C), Z8, Z9, Z7
	VPORD      Z10, Z7, Z7
	VPTESTMB   Z7, Z7, K1
	KORTESTQ   K1, K1
	JNZ        single

valid:
	TESTQ     DI, DI
	JZ        next
	VMOVDQU64 Z0, (SI)(DI*1)
	VMOVDQU64 Z4, 64(SI)(DI*1)
	VMOVDQU64 Z5, 128(SI)(DI*1)
	VMOVDQU64 Z6, 192(SI)(DI*1)

next:
	ADDQ $256, SI
	ANDQ $-64, SI // so that the next block's vectors are cache lines
	CMPQ SI, R9
	JLS  block

single:
	CMPQ      SI, R8
	CMOVQHI   R8, SI         // the last vector overlaps the one before
	VMOVDQU64 (SI), Z0
	TESTQ     DI, DI
	JZ        2(PC)
	VMOVDQU64 Z0, (SI)(DI*1)
	LOOK_UP_AT(0, Z0, Z0)
	VPTESTMB  Z0, Z0, K1
	KORTESTQ  K1, K1
	JNZ       fault
	CMPQ      SI, R8
	LEAQ      64(SI), SI
	JNE       single
	JMP       done

fault:
	KMOVQ  K1, AX
	TZCNTQ AX, AX
	ADDQ   AX, SI

done:
	SUBQ src_base+24(FP), SI
	MOVQ SI, ret+48(FP)
	VZEROUPPER
	RET

// By the number of leading zeros in a value, modulo 32: the payload bits of its
// UTF-8 form, at the end of a lane of four bytes. Fewer than 11 is no character.
DATA payloadBits<>+0(SB)/4, $0x7F000000 // 32: U+0000
DATA payloadBits<>+44(SB)/4, $0x3F3F3F07 // 11 to 15
DATA payloadBits<>+48(SB)/8, $0x3F3F3F073F3F3F07
DATA payloadBits<>+56(SB)/8, $0x3F3F3F073F3F3F07
DATA payloadBits<>+64(SB)/8, $0x3F3F0F003F3F0F00 // 16 to 20
DATA payloadBits<>+72(SB)/8, $0x3F3F0F003F3F0F00
DATA payloadBits<>+80(SB)/8, $0x3F1F00003F3F0F00 // 21 to 24
DATA payloadBits<>+88(SB)/8, $0x3F1F00003F1F0000
DATA payloadBits<>+96(SB)/8, $0x7F0000003F1F0000 // 25 to 31
DATA payloadBits<>+104(SB)/8, $0x7F0000007F000000
DATA payloadBits<>+112(SB)/8, $0x7F0000007F000000
DATA payloadBits<>+120(SB)/8, $0x7F0000007F000000
GLOBL payloadBits<>(SB), RODATA|NOPTR, $128

// Packing two vectors leaves their groups of four in this order,
DATA packedOrder<>+0(SB)/8, $0x0705030106040200
GLOBL packedOrder<>(SB), RODATA|NOPTR, $8

// and so their low bytes in this one.
DATA packedLowBytes<>+0(SB)/8, $0x1614121006040200
DATA packedLowBytes<>+8(SB)/8, $0x3634323026242220
DATA packedLowBytes<>+16(SB)/8, $0x1E1C1A180E0C0A08
DATA packedLowBytes<>+24(SB)/8, $0x3E3C3A382E2C2A28
GLOBL packedLowBytes<>(SB), RODATA|NOPTR, $32

// WRITE writes the characters in z, given their payload bits in Z2, and in shifts
// the bit at which each byte's payload starts. In any byte of UTF-8, the bit next
// to the payload is clear and all above it are set: so outside the payload, a byte
// is the complement of twice its mask. Bytes without payload are dropped.
#define WRITE(z, shifts) \
	VPMULTISHIFTQB z, shifts, z                     \
	VPTESTMB       Z2, Z2, K1                       \
	VPADDB         Z2, Z2, Z3                       \
	VPTERNLOGD     $((A&B)|(0xFF^(B|C))), Z3, Z2, z \
	VPCOMPRESSB    z, K1, z                         \
	VMOVDQU8       z, (DI)                          \
	KMOVQ          K1, AX                           \
	POPCNTQ        AX, AX                           \
	ADDQ           AX, DI

// WRITE_ANY writes the 16 characters in z.
#define WRITE_ANY(z) \
	VPLZCNTD z, Z2        \
	VPERMI2D Z20, Z19, Z2 \
	WRITE(z, Z21)

// RANK moves the surrogates in z to zero, and then below it. That leaves in out a
// number below that of all characters, just if the value is one.
#define RANK(z, out) \
	VPXORD Z16, z, out   \
	VPSUBD Z17, out, out

// LOAD_BLOCK gives the next block in Z0 and Z1, and packed to 16 bits in Z4, where
// whatever saturates is still beyond two bytes of UTF-8.
#define LOAD_BLOCK \
	CMPQ      SI, R10    \
	JHI       step       \
	CMPQ      DI, R11    \
	JHI       step       \
	VMOVDQU32 (SI), Z0   \
	VMOVDQU32 64(SI), Z1 \
	VPACKSSDW Z1, Z0, Z4

// func narrowAVX512(dst, src []byte) (nDst, nSrc int)
//
// It takes blocks of 32 characters, in lanes of 16 bits if all are below U+0800.
// Faults and the ends of the buffers are left to steps of 16.
TEXT ·narrowAVX512(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8
	SUBQ $64, R8
	JLT  done
	SUBQ $64, R9
	JLT  done
	ADDQ SI, R8              // the last places for a step
	ADDQ DI, R9
	LEAQ -64(R8), R10        // and for a block
	LEAQ -64(R9), R11

	SPLAT(0xD800, Z16)
	SPLAT(0x800, Z17)
	SPLAT(0x10F800, Z18)                   // the number of characters
	VMOVDQU32    payloadBits<>+0(SB), Z19
	VMOVDQU32    payloadBits<>+64(SB), Z20
	MOVQ         $0x20262C3200060C12, AX   // bits 18, 12, 6 and 0 of two lanes
	VPBROADCASTQ AX, Z21
	CMPQ         SI, R10
	JHI          step
	MOVQ         $0x3036202610160006, AX   // bits 6 and 0 of four lanes
	VPBROADCASTQ AX, Z22
	SPLAT(0xFF80FF80, Z23)                 // the bits beyond one byte of UTF-8, and beyond two
	SPLAT(0xF800F800, Z24)
	SPLAT(0x7F007F00, Z25)                 // the payload bits of one byte, and of two
	SPLAT(0x3F1F3F1F, Z26)
	VPMOVZXBQ    packedOrder<>(SB), Z27
	VMOVDQU8     packedLowBytes<>(SB), Y28

	PCALIGN $32

ascii:
	LOAD_BLOCK
	VPTESTMW Z23, Z4, K1
	KORTESTD K1, K1
	JNZ      notASCII
	VPERMB   Z4, Z28, Z4
	VMOVDQU  Y4, (DI)
	SUBQ     $-128, SI
	ADDQ     $32, DI
	JMP      ascii

notASCII:
	// In text with scattered accents, a test for ASCII is too often mispredicted to
	// be made on every block.
	MOVL $8, DX

	PCALIGN $32

mixed:
	VPTESTMW  Z24, Z4, K1
	KORTESTD  K1, K1
	JNZ       wide
	VPERMQ    Z4, Z27, Z4
	VPTESTMW  Z23, Z4, K1
	VPBLENDMW Z26, Z25, K1, Z2
	WRITE(Z4, Z22)
	SUBQ      $-128, SI
	DECL      DX
	JZ        ascii
	LOAD_BLOCK
	JMP       mixed

wide:
	RANK(Z0, Z2)
	RANK(Z1, Z3)
	VPMAXUD  Z2, Z3, Z2
	VPCMPUD  $5, Z18, Z2, K1 // not less
	KORTESTW K1, K1
	JNZ      step
	WRITE_ANY(Z0)
	WRITE_ANY(Z1)
	SUBQ     $-128, SI
	JMP      ascii

step:
	CMPQ      SI, R8
	JHI       done
	CMPQ      DI, R9
	JHI       done
	VMOVDQU32 (SI), Z0
	RANK(Z0, Z2)
	VPCMPUD   $5, Z18, Z2, K1
	KORTESTW  K1, K1
	JNZ       done
	WRITE_ANY(Z0)
	ADDQ      $64, SI
	JMP       step

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, nDst+48(FP)
	MOVQ SI, nSrc+56(FP)
	VZEROUPPER
	RET
