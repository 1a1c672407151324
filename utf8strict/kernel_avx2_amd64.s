//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// SPLAT defines a vector that repeats 32 bits.
#define SPLAT(name, value) \
DATA name<>+0(SB)/8, $(value*0x100000001) \
DATA name<>+8(SB)/8, $(value*0x100000001) \
DATA name<>+16(SB)/8, $(value*0x100000001) \
DATA name<>+24(SB)/8, $(value*0x100000001) \
GLOBL name<>(SB), RODATA|NOPTR, $32

SPLAT(lowNibbles, 0x0F0F0F0F)
SPLAT(fromE0, 0x60606060)           // less this, E0 and above keep the top bit
SPLAT(fromF0, 0x70707070)
SPLAT(topBits, 0x80808080)
SPLAT(leadOfTwo, 0xC0C0C0C0)
SPLAT(lastContinuation, 0xBFBFBFBF) // as signed bytes, all others are greater
SPLAT(joinSixes, 0x40014001)        // factors 1 and 1<<6
SPLAT(joinTwelves, 0x10000001)      // factors 1 and 1<<12

#define CHECK_CONSTANTS \
	VBROADCASTI128 ·nibbleTables+0(SB), Y5  \
	VBROADCASTI128 ·nibbleTables+16(SB), Y6 \
	VBROADCASTI128 ·nibbleTables+32(SB), Y7 \
	VMOVDQU        lowNibbles<>(SB), Y8     \
	VMOVDQU        fromE0<>(SB), Y9         \
	VMOVDQU        fromF0<>(SB), Y10        \
	VMOVDQU        topBits<>(SB), Y11

// CHECK judges the bytes in y by those one, two and three before them, in Y1, Y2
// and Y3, as told in kernel_tables.go. It leaves out zero in each byte that is right.
#define CHECK(y, out) \
	VPSUBUSB Y9, Y2, Y2  \
	VPSUBUSB Y10, Y3, Y3 \
	VPOR     Y2, Y3, Y3  \
	VPAND    Y11, Y3, Y3 \
	VPSRLW   $4, Y1, Y2  \
	VPAND    Y8, Y1, Y1  \
	VPAND    Y8, Y2, Y2  \
	VPSHUFB  Y2, Y5, Y2  \
	VPSHUFB  Y1, Y6, Y1  \
	VPAND    Y2, Y1, Y1  \
	VPSRLW   $4, y, Y2   \
	VPAND    Y8, Y2, Y2  \
	VPSHUFB  Y2, Y7, Y2  \
	VPAND    Y2, Y1, Y1  \
	VPXOR    Y3, Y1, out

// CHECK_AT is CHECK for the bytes in y, which lie at SI+at.
#define CHECK_AT(at, y, out) \
	VMOVDQU (at-1)(SI), Y1 \
	VMOVDQU (at-2)(SI), Y2 \
	VMOVDQU (at-3)(SI), Y3 \
	CHECK(y, out)

// CHECK_FIRST is CHECK for the first bytes of src, in Y0, with zeros before them.
#define CHECK_FIRST \
	VPERM2I128 $0x08, Y0, Y0, Y3 \
	VPALIGNR   $15, Y3, Y0, Y1   \
	VPALIGNR   $14, Y3, Y0, Y2   \
	VPALIGNR   $13, Y3, Y0, Y3   \
	CHECK(Y0, Y0)

// func validAVX2(dst, src []byte) int
//
// It takes blocks of four vectors, and single ones to find a fault or the end.
TEXT ·validAVX2(SB), NOSPLIT, $0-56
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8
	MOVQ dst_base+0(FP), DI
	SUBQ SI, DI              // from a byte to its copy: zero if none is wanted
	SUBQ $35, R8
	JLT  done
	LEAQ 3(SI)(R8*1), R8     // the last place for a vector
	LEAQ -96(R8), R9         // and for a block

	CHECK_CONSTANTS
	VMOVDQU (SI), Y0
	TESTQ   DI, DI
	JZ      2(PC)
	VMOVDQU Y0, (SI)(DI*1)
	CHECK_FIRST
	VPTEST  Y0, Y0
	JNZ     fault
	ADDQ    $32, SI
	CMPQ    SI, R9
	JHI     single

	PCALIGN $32

block:
	VMOVDQU   (SI), Y0
	VMOVDQU   32(SI), Y12
	VMOVDQU   64(SI), Y13
	VMOVDQU   96(SI), Y14
	VPOR      -3(SI), Y0, Y1 // a character before the block may be unfinished
	VPOR      Y12, Y1, Y1
	VPOR      Y13, Y14, Y2
	VPOR      Y1, Y2, Y1
	VPMOVMSKB Y1, AX
	TESTL     AX, AX
	JNZ       mixed
	TESTQ     DI, DI
	JNZ       copy

	PCALIGN $32

ascii:
	// With nothing to copy, and ASCII before, a block needs less.
	SUBQ      $-128, SI
	ANDQ      $-32, SI
	CMPQ      SI, R9
	JHI       single
	VMOVDQU   (SI), Y0
	VMOVDQU   64(SI), Y13
	VPOR      32(SI), Y0, Y1
	VPOR      96(SI), Y13, Y2
	VPOR      Y1, Y2, Y1
	VPMOVMSKB Y1, AX
	TESTL     AX, AX
	JZ        ascii
	VMOVDQU   32(SI), Y12
	VMOVDQU   96(SI), Y14

mixed:
	CHECK_AT(0, Y0, Y4)
	CHECK_AT(32, Y12, Y1)
	VPOR   Y1, Y4, Y4
	CHECK_AT(64, Y13, Y1)
	VPOR   Y1, Y4, Y4
	CHECK_AT(96, Y14, Y1)
	VPOR   Y1, Y4, Y4
	VPTEST Y4, Y4
	JNZ    single
	TESTQ  DI, DI
	JZ     next

copy:
	// The stores come last, since a load can be held up by an earlier store to the
	// same place in another page.
	VMOVDQU Y0, (SI)(DI*1)
	VMOVDQU Y12, 32(SI)(DI*1)
	VMOVDQU Y13, 64(SI)(DI*1)
	VMOVDQU Y14, 96(SI)(DI*1)

next:
	SUBQ $-128, SI
	ANDQ $-32, SI  // so that no vector of the next block spans two cache lines
	CMPQ SI, R9
	JLS  block

single:
	CMPQ    SI, R8
	CMOVQHI R8, SI         // the last vector overlaps the one before
	VMOVDQU (SI), Y0
	TESTQ   DI, DI
	JZ      2(PC)
	VMOVDQU Y0, (SI)(DI*1)
	CHECK_AT(0, Y0, Y0)
	VPTEST  Y0, Y0
	JNZ     fault
	CMPQ    SI, R8
	LEAQ    32(SI), SI
	JNE     single
	JMP     done

fault:
	VPXOR     Y1, Y1, Y1
	VPCMPEQB  Y1, Y0, Y0
	VPMOVMSKB Y0, AX
	NOTL      AX
	TZCNTL    AX, AX
	ADDQ      AX, SI

done:
	SUBQ src_base+24(FP), SI
	MOVQ SI, ret+48(FP)
	VZEROUPPER
	RET

// STARTS gives in r the mask of the bytes in Y0 that start a character.
#define STARTS(r) \
	VPCMPGTB  Y12, Y0, Y1 \
	VPMOVMSKB Y1, r

// DECODE writes the characters that start in the eight bytes at SI+at, and shifts
// the mask of those starts out of R10.
#define DECODE(at) \
	RORXL          $(32-5), R10, AX                              \
	ANDL           $(0x7FF<<5), AX /* an entry has 1<<5 bytes */ \
	VMOVDQU        (R11)(AX*1), Y1                               \
	VBROADCASTI128 at(SI), Y0                                    \
	VPSHUFB        Y1, Y0, Y0                                    \
	VPOR           Y8, Y1, Y1                                    \
	VPAND          Y1, Y0, Y0      /* keep the payload */        \
	VPMADDUBSW     Y14, Y0, Y0     /* join 6 bits and 6 */       \
	VPMADDWD       Y15, Y0, Y0     /* join 12 bits and 12 */     \
	VMOVDQU        Y0, (DI)                                      \
	MOVBLZX        R10, AX                                       \
	POPCNTL        AX, AX                                        \
	LEAQ           (DI)(AX*4), DI                                \
	SHRQ           $8, R10

// func widenAVX2(dst, src []byte, table *gatherTable) (nDst, nSrc int)
//
// It reads windows of 32 bytes. A window owns the characters that start in it, so
// it judges its bytes 3 to 34. Bits 0 to 2 of R10 say which of its first three
// bytes start a character.
TEXT ·widenAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8
	MOVQ table+48(FP), R11
	SUBQ $40, R8             // the last DECODE of a window reads bytes 24 to 39
	JLT  done
	SUBQ $32, R9
	JLT  done
	ADDQ SI, R8              // the last place for a window
	ADDQ DI, R9              // the last place for a store
	LEAQ -96(R9), R12        // the last place for four

	CHECK_CONSTANTS
	VMOVDQU lastContinuation<>(SB), Y12
	VMOVDQU joinSixes<>(SB), Y14
	VMOVDQU joinTwelves<>(SB), Y15
	VMOVDQU (SI), Y0
	STARTS(R10)
	ANDL    $7, R10
	CHECK_FIRST
	VPTEST  Y0, Y0
	JNZ     done

	PCALIGN $32

window:
	CMPQ      SI, R8
	JHI       stop
	VMOVDQU   3(SI), Y0
	VPOR      (SI), Y0, Y1
	VPMOVMSKB Y1, AX
	TESTL     AX, AX
	JZ        ascii

mixed:
	STARTS(BX)
	CHECK_AT(3, Y0, Y0)
	VPTEST Y0, Y0
	JNZ    stop
	LEAQ   (R10)(BX*8), R10
	CMPQ   DI, R12
	JHI    cramped
	DECODE(0)
	DECODE(8)
	DECODE(16)
	DECODE(24)
	ADDQ   $32, SI
	JMP    window

cramped:
	MOVL $4, CX

group:
	CMPQ DI, R9
	JHI  stop
	DECODE(0)
	ADDQ $8, SI
	DECL CX
	JNZ  group
	JMP  window

	PCALIGN $32

ascii:
	// The stores set the pace here, and they do not fetch ahead by themselves.
	CMPQ       DI, R12
	JHI        mixed
	PREFETCHT0 512(SI)
	PREFETCHT0 512(DI)
	PREFETCHT0 576(DI)
	VPMOVZXBD  (SI), Y0
	VPMOVZXBD  8(SI), Y1
	VPMOVZXBD  16(SI), Y2
	VPMOVZXBD  24(SI), Y3
	VMOVDQU    Y0, (DI)
	VMOVDQU    Y1, 32(DI)
	VMOVDQU    Y2, 64(DI)
	VMOVDQU    Y3, 96(DI)
	ADDQ       $32, SI
	ADDQ       $128, DI
	CMPQ       SI, R8
	JHI        stop
	VMOVDQU    3(SI), Y0
	VPTEST     Y11, Y0    // the three bytes before are known
	JZ         ascii
	JMP        mixed

stop:
	// Skip the rest of the character before the window.
	ORL    $8, R10
	TZCNTL R10, R10
	ADDQ   R10, SI

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	VZEROUPPER
	RET

// For lanes of 32 bits.
SPLAT(maxOne, 0x7F)            // the highest values of one, two and three bytes
SPLAT(maxTwo, 0x7FF)
SPLAT(maxThree, 0xFFFF)
SPLAT(surrogateBlock, 0x1B)    // 0xD800>>11
SPLAT(lastBlock, 0x21F)        // 0x10FFFF>>11
SPLAT(lowTwelves, 0x0FFF0FFF)
SPLAT(lowSixes, 0x3F3F3F3F)
SPLAT(twoByteForm, 0x80C00000) // the fixed bits of two bytes, at the lane's end
SPLAT(twoToThree, 0x0040E000)  // how those of three differ from them
SPLAT(threeToFour, 0x000060F0) // and those of four from those of three

// For lanes of 16 bits.
SPLAT(maxOne16, 0x007F007F)
SPLAT(lowSix16, 0x003F003F)
SPLAT(continuation16, 0x00800080)
SPLAT(maxContinuation16, 0x00BF00BF)
SPLAT(leadOfTwo16, 0x00C000C0)
SPLAT(leadOfThree16, 0xE000E000)
SPLAT(surrogateBlock16, 0x001B001B)

// Packing four vectors twice leaves their groups of four in this order.
DATA packedOrder<>+0(SB)/8, $0x0703060205010400
GLOBL packedOrder<>(SB), RODATA|NOPTR, $8

// PACK writes the characters in both halves of y, whose low half is x. Their
// indexes in the packTable start at bits low and high of BX. AX and CX get twice
// each index, since an address is scaled by at most 8.
#define PACK(table, y, x, low, high) \
	RORXL        $((low+31)&31), BX, AX                            \
	RORXL        $(high-1), BX, CX                                 \
	ANDL         $0x1FE, AX                                        \
	ANDL         $0x1FE, CX                                        \
	VMOVDQU      (table+packTable_shuffles)(R11)(AX*8), X4         \
	VINSERTI128  $1, (table+packTable_shuffles)(R11)(CX*8), Y4, Y4 \
	VPSHUFB      Y4, y, y                                          \
	VMOVDQU      x, (DI)                                           \
	ADDQ         (table+packTable_sizes)(R11)(AX*4), DI            \
	VEXTRACTI128 $1, y, (DI)                                       \
	ADDQ         (table+packTable_sizes)(R11)(CX*4), DI

// LAST_BYTES gives in out the last byte of each 16-bit character in y. Just for
// ASCII, the value itself is less than a continuation byte with its low six bits.
#define LAST_BYTES(y, out) \
	VPAND   Y12, y, out   \
	VPOR    Y13, out, out \
	VPMINUW y, out, out

// WRITE_THREE writes the 16 characters in y, which are packed from two vectors.
// Unpacking restores their order. It takes each value's top five bits in block.
#define WRITE_THREE(y, block) \
	VPCMPGTW   Y15, block, block            /* three bytes */            \
	VPCMPGTW   Y11, y, Y5                                                \
	VPANDN     Y5, block, Y5                /* two bytes */              \
	VPACKSSWB  block, Y5, Y4                                             \
	VPSHUFD    $0xD8, Y4, Y4                                             \
	VPMOVMSKB  Y4, BX                                                    \
	VPOR       maxContinuation16<>(SB), Y5, Y6                           \
	VPSRLW     $6, y, Y5                                                 \
	VPOR       leadOfTwo16<>(SB), Y5, Y5    /* the lead of two, */       \
	VPAND      Y6, Y5, Y5                   /* or the middle of three */ \
	LAST_BYTES(y, Y4)                                                    \
	VPSLLW     $8, Y4, Y4                                                \
	VPOR       Y4, Y5, Y5                                                \
	VPSRLW     $4, y, y                                                  \
	VPOR       leadOfThree16<>(SB), y, y                                 \
	VPUNPCKLWD Y5, y, Y6                                                 \
	VPUNPCKHWD Y5, y, Y5                                                 \
	PACK(packTables_fourByteLanes, Y6, X6, 0, 16)                        \
	PACK(packTables_fourByteLanes, Y5, X5, 8, 24)

// func narrowAVX2(dst, src []byte, tables *packTables) (nDst, nSrc int)
//
// It takes blocks of 32 characters, in lanes as narrow as the longest allows. Those
// of four bytes, faults and the ends of the buffers are left to steps of eight.
TEXT ·narrowAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8
	MOVQ tables+48(FP), R11
	SUBQ $32, R8
	JLT  done
	SUBQ $32, R9
	JLT  done
	ADDQ SI, R8              // the last places for a step
	ADDQ DI, R9
	LEAQ -96(R8), R10        // and for a block,
	LEAQ -68(R9), R12        // whose last store may be of 16 bytes at 84

	VMOVDQU   maxOne<>(SB), Y7
	VMOVDQU   maxTwo<>(SB), Y8
	VMOVDQU   maxThree<>(SB), Y9
	VPMOVZXBD packedOrder<>(SB), Y10
	VMOVDQU   maxOne16<>(SB), Y11
	VMOVDQU   lowSix16<>(SB), Y12
	VMOVDQU   continuation16<>(SB), Y13
	VMOVDQU   leadOfTwo<>(SB), Y14
	VPXOR     Y15, Y15, Y15

	PCALIGN $32

block:
	CMPQ       SI, R10
	JHI        steps
	PREFETCHT0 1024(SI)
	PREFETCHT0 1088(SI)
	VMOVDQU    (SI), Y0
	VMOVDQU    32(SI), Y2
	VMOVDQU    64(SI), Y1
	VMOVDQU    96(SI), Y3
	VPOR       Y0, Y2, Y4
	VPOR       Y1, Y3, Y5
	VPOR       Y4, Y5, Y4
	VPACKUSDW  Y2, Y0, Y0
	VPACKUSDW  Y3, Y1, Y1
	VPTEST     Y4, Y7      // carry: no bit is set outside the mask
	JCC        mixed
	CMPQ       DI, R9
	JHI        done
	VPACKUSWB  Y1, Y0, Y0
	VPERMD     Y0, Y10, Y0
	VMOVDQU    Y0, (DI)
	SUBQ       $-128, SI
	ADDQ       $32, DI
	JMP        block

	PCALIGN $32

mixed:
	CMPQ       DI, R12
	JHI        steps
	VPTEST     Y4, Y8
	JCC        three
	VPERMQ     $0xD8, Y0, Y0
	VPERMQ     $0xD8, Y1, Y1
	LAST_BYTES(Y0, Y2)
	LAST_BYTES(Y1, Y3)
	VPACKUSWB  Y3, Y2, Y2
	VPMOVMSKB  Y2, BX
	VPSRLW     $6, Y0, Y0
	VPSRLW     $6, Y1, Y1
	VPACKUSWB  Y1, Y0, Y1
	VPOR       Y14, Y1, Y1   // the first bytes
	VPUNPCKLBW Y2, Y1, Y0
	VPUNPCKHBW Y2, Y1, Y1
	PACK(packTables_twoByteLanes, Y0, X0, 0, 16)
	PACK(packTables_twoByteLanes, Y1, X1, 8, 24)
	SUBQ       $-128, SI
	JMP        block

	PCALIGN $32

three:
	VPTEST    Y4, Y9
	JCC       steps
	VPSRLW    $11, Y0, Y2
	VPSRLW    $11, Y1, Y3
	VPCMPEQW  surrogateBlock16<>(SB), Y2, Y4
	VPCMPEQW  surrogateBlock16<>(SB), Y3, Y5
	VPOR      Y4, Y5, Y4
	VPMOVMSKB Y4, AX
	TESTL     AX, AX
	JNZ       steps
	WRITE_THREE(Y0, Y2)
	WRITE_THREE(Y1, Y3)
	SUBQ      $-128, SI
	JMP       block

steps:
	// Take any ASCII, and then up to eight steps before trying a block again.
	MOVL      $8, DX
	CMPQ      SI, R8
	JHI       done
	CMPQ      DI, R9
	JHI       done
	VMOVDQU   (SI), Y0
	VPTEST    Y0, Y7
	JCC       step
	VPACKUSDW 16(SI), X0, X0
	VPACKUSWB X0, X0, X0
	VMOVQ     X0, (DI)
	ADDQ      $32, SI
	ADDQ      $8, DI
	JMP       steps

	PCALIGN $32

step:
	CMPQ      SI, R8
	JHI       done
	CMPQ      DI, R9
	JHI       done
	VMOVDQU   (SI), Y0
	VPSRLD    $11, Y0, Y1
	VPCMPEQD  surrogateBlock<>(SB), Y1, Y2
	VPCMPGTD  lastBlock<>(SB), Y1, Y1
	VPOR      Y2, Y1, Y1
	VPMOVMSKB Y1, AX
	TESTL     AX, AX
	JNZ       done

	// Spread each value over its lane, 6 bits a byte, the lowest last.
	VPSRLD $12, Y0, Y1
	VPSLLD $16, Y0, Y2
	VPOR   Y2, Y1, Y1
	VPAND  lowTwelves<>(SB), Y1, Y1
	VPSRLW $6, Y1, Y2
	VPSLLW $8, Y1, Y1
	VPOR   Y2, Y1, Y1
	VPAND  lowSixes<>(SB), Y1, Y1

	// Add the fixed bits of its length, or put ASCII in its place.
	VPCMPGTD  Y7, Y0, Y2
	VPCMPGTD  Y8, Y0, Y3
	VPCMPGTD  Y9, Y0, Y4
	VPSLLD    $24, Y0, Y0
	VPOR      twoByteForm<>(SB), Y1, Y1
	VPBLENDVB Y2, Y1, Y0, Y0
	VPAND     twoToThree<>(SB), Y3, Y1
	VPXOR     Y1, Y0, Y0
	VPAND     threeToFour<>(SB), Y4, Y1
	VPXOR     Y1, Y0, Y0

	// Gather the two bits of each length into an index for each half.
	VPXOR     Y3, Y2, Y2
	VPXOR     Y4, Y2, Y2
	VPACKSSDW Y3, Y2, Y2
	VPACKSSWB Y2, Y2, Y2
	VPMOVMSKB Y2, BX
	PACK(packTables_fourByteLanes, Y0, X0, 0, 16)
	ADDQ      $32, SI
	DECL      DX
	JNZ       step
	JMP       block

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	VZEROUPPER
	RET
