//go:build !purego

#include "textflag.h"

// UTF-8 is read in windows of 64 bytes, 61 apart. A window owns the characters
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
DATA secondBias<>+0(SB)/2, $0x8080              // C0, C1: never
DATA secondBias<>+32(SB)/1, $0xE0               // E0: from A0
DATA secondBias<>+45(SB)/1, $0x60               // ED: up to 9F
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
	VPMADDWD   Z30, Z4, Z4   /* join 12 bits and 12 */

// func widenAVX512(dst, src []byte) (nDst, nSrc int)
TEXT ·widenAVX512(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	SHRQ $2, R9             // room, in characters
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8 // bytes left
	XORL R10, R10

	CHECK_CONSTANTS
	VMOVDQU64       positions<>(SB), Z21
	VBROADCASTI32X4 payloadMask<>(SB), Z22
	VBROADCASTI32X4 unusedBits<>(SB), Z23
	SPLAT(0x3F3F3F3F, Z0)
	SPLAT(0x10101010, Z1)
	VPSRLW          $2, Z21, Z24
	VPANDD          Z0, Z24, Z24 // 0, 0, 0, 0, 1, 1, 1, 1, ...
	VPADDB          Z1, Z24, Z25
	VPADDB          Z1, Z25, Z26
	VPADDB          Z1, Z26, Z27
	SPLAT(0x03020100, Z28)
	SPLAT(0x01400140, Z29)
	SPLAT(0x00011000, Z30)
	MOVQ            $0x1111111111111111, AX
	KMOVQ           AX, K7       // the first byte of each lane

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

// func validAVX512(src []byte) int
TEXT ·validAVX512(SB), NOSPLIT, $0-32
	MOVQ src_base+0(FP), SI
	MOVQ src_len+8(FP), R8
	XORL R10, R10
	CHECK_CONSTANTS

window:
	CMPQ      R8, $64
	JLE       short
	VMOVDQU64 (SI), Z0
	VMOVDQU64 1(SI), Z1
	CHECK
	JNZ       last
	SHRQ      $STRIDE, R10
	ADDQ      $STRIDE, SI
	SUBQ      $STRIDE, R8

	// Where this window was ASCII, more is likely to follow.
	KORTESTQ K1, K1
	JCC      window

ascii:
	CMPQ      R8, $128
	JLT       window
	VMOVDQU64 (SI), Z0
	VPORD     64(SI), Z0, Z0
	VPMOVB2M  Z0, K1
	KORTESTQ  K1, K1
	JNZ       window
	ADDQ      $128, SI
	SUBQ      $128, R8
	JMP       ascii

short:
	CHECK_REST

last:
	BLSMSKQ BX, BX
	ANDNQ   BX, R10, BX
	BSRQ    BX, BX
	ADDQ    BX, SI
	SUBQ    src_base+0(FP), SI
	MOVQ    SI, ret+24(FP)
	VZEROUPPER
	RET

// func narrowAVX512(dst, src []byte) (nDst, nSrc int)
TEXT ·narrowAVX512(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8

	SPLAT(0xD800, Z16)
	SPLAT(0x10F800, Z17)   // the number of valid values
	SPLAT(0x80, Z18)       // the lowest values of two, three and four bytes
	SPLAT(0x800, Z19)
	SPLAT(0x10000, Z20)
	SPLAT(0x80C00000, Z21) // the fixed bits of two, three and four bytes
	SPLAT(0x8080E000, Z22)
	SPLAT(0x808080F0, Z23)
	SPLAT(0x3F3F3F3F, Z24)
	SPLAT(0x80000000, Z25)
	MOVQ         $0x20262C3200060C12, AX // where each 6 bits of two values start
	VPBROADCASTQ AX, Z26

step:
	CMPQ      R8, $64
	JLT       done
	CMPQ      R9, $64
	JLT       done
	VMOVDQU32 (SI), Z0

	// Move the surrogates to zero, and then below it.
	VPXORD   Z16, Z0, Z1
	VPSUBD   Z19, Z1, Z1
	VPCMPUD  $5, Z17, Z1, K1
	KORTESTW K1, K1
	JNZ      done

	// Spell each character at the top of its lane.
	VPCMPUD        $5, Z18, Z0, K2
	VPCMPUD        $5, Z19, Z0, K3
	VPCMPUD        $5, Z20, Z0, K4
	VPBLENDMD      Z22, Z21, K3, Z1
	VMOVDQA32      Z23, K4, Z1
	VPMULTISHIFTQB Z0, Z26, Z2
	VPANDD         Z24, Z2, Z2
	VPSLLD         $24, Z0, Z0
	VPORD          Z1, Z2, K2, Z0

	// Keep each lane's last byte, and any other with its high bit set.
	VPORD       Z25, Z0, Z1
	VPMOVB2M    Z1, K1
	VPCOMPRESSB Z0, K1, Z0
	VMOVDQU8    Z0, (DI)
	KMOVQ       K1, AX
	POPCNTQ     AX, AX
	ADDQ        AX, DI
	SUBQ        AX, R9
	ADDQ        $64, SI
	SUBQ        $64, R8
	JMP         step

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, nDst+48(FP)
	MOVQ SI, nSrc+56(FP)
	VZEROUPPER
	RET
