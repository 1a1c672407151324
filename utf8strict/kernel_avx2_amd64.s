//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// UTF-8 is read in windows of 32 bytes. A window owns the characters that start
// in it, so it judges its bytes 3 to 34, each by the three before. Bits 0 to 2
// of R10 say which of the window's first three bytes start a character.

#define SPLAT(value, y) \
	MOVL         $value, AX \
	VMOVD        AX, X0     \
	VPBROADCASTD X0, y

// A pair of bytes is forbidden if one bit is set in all three of these tables:
//
//	01: C0 or C1, any    02: E0, 80 to 9F    04: ED, A0 to BF
//	08: F0, 80 to 8F     10: F4, 90 to BF    20: F5 or above, any
DATA firstHighNibble<>+8(SB)/8, $0x3806000100000000
GLOBL firstHighNibble<>(SB), RODATA|NOPTR, $16

DATA firstLowNibble<>+0(SB)/8, $0x202020100000010B
DATA firstLowNibble<>+8(SB)/8, $0x2020242020202020
GLOBL firstLowNibble<>(SB), RODATA|NOPTR, $16

DATA secondHighNibble<>+8(SB)/8, $0x000000003535332B
GLOBL secondHighNibble<>(SB), RODATA|NOPTR, $16

#define CHECK_CONSTANTS \
	VBROADCASTI128 firstHighNibble<>(SB), Y5  \
	VBROADCASTI128 firstLowNibble<>(SB), Y6   \
	VBROADCASTI128 secondHighNibble<>(SB), Y7 \
	SPLAT(0x0F0F0F0F, Y8)                     \
	SPLAT(0x40404040, Y9)                     \
	SPLAT(0x60606060, Y10)                    \
	SPLAT(0x70707070, Y11)                    \
	SPLAT(0x7F7F7F7F, Y12)                    \
	SPLAT(0xC0C0C0C0, Y13)

// CHECK judges the bytes in Y0 by those one, two and three before them, in Y1,
// Y2 and Y3. It gives in BX the mask of those that start a character, and sets
// the zero flag if there is no fault.
#define CHECK \
	VPSUBUSB  Y11, Y3, Y3 /* high bit: F0 or above */      \
	VPSUBUSB  Y10, Y2, Y2 /* E0 or above */                \
	VPSUBUSB  Y9, Y1, Y4  /* C0 or above */                \
	VPOR      Y2, Y3, Y3                                   \
	VPOR      Y4, Y3, Y3  /* a continuation is due */      \
	VPCMPGTB  Y0, Y13, Y2 /* there is one */               \
	VPMOVMSKB Y2, BX                                       \
	NOTL      BX                                           \
	VPXOR     Y2, Y3, Y3                                   \
	VPSRLW    $4, Y0, Y0                                   \
	VPSRLW    $4, Y1, Y2                                   \
	VPAND     Y8, Y0, Y0                                   \
	VPAND     Y8, Y1, Y1                                   \
	VPAND     Y8, Y2, Y2                                   \
	VPSHUFB   Y0, Y7, Y0                                   \
	VPSHUFB   Y1, Y6, Y1                                   \
	VPSHUFB   Y2, Y5, Y2                                   \
	VPAND     Y1, Y0, Y0                                   \
	VPAND     Y2, Y0, Y0                                   \
	VPADDB    Y12, Y0, Y0 /* high bit: a forbidden pair */ \
	VPOR      Y3, Y0, Y0                                   \
	VPMOVMSKB Y0, AX                                       \
	TESTL     AX, AX

// CHECK_START judges the first bytes of src, as if ASCII came before them.
#define CHECK_START \
	VMOVDQU (SI), X0   \
	VPSLLDQ $1, X0, X1 \
	VPSLLDQ $2, X0, X2 \
	VPSLLDQ $3, X0, X3 \
	CHECK

// LOAD_WINDOW sets the zero flag if the window's 35 bytes are all ASCII.
#define LOAD_WINDOW \
	VMOVDQU   3(SI), Y0  \
	VMOVDQU   (SI), Y3   \
	VPOR      Y0, Y3, Y1 \
	VPMOVMSKB Y1, AX     \
	TESTL     AX, AX

#define CHECK_WINDOW \
	VMOVDQU 2(SI), Y1 \
	VMOVDQU 1(SI), Y2 \
	CHECK

// SKIP_CONTINUATIONS moves SI past the rest of the character before it.
#define SKIP_CONTINUATIONS \
	ORL    $8, R10  \
	TZCNTL R10, R10 \
	ADDQ   R10, SI

// DECODE writes the characters that start in the next eight bytes, whose starts
// are at the bottom of R10.
#define DECODE \
	MOVL           R10, AX                               \
	ANDL           $0x7FF, AX                            \
	SHLL           $5, AX                                \
	VMOVDQU        (R11)(AX*1), Y1                       \
	VBROADCASTI128 (SI), Y0                              \
	VPSHUFB        Y1, Y0, Y0                            \
	VPOR           Y8, Y1, Y1                            \
	VPAND          Y1, Y0, Y0  /* keep the payload */    \
	VPMADDUBSW     Y14, Y0, Y0 /* join 6 bits and 6 */   \
	VPMADDWD       Y15, Y0, Y0 /* join 12 bits and 12 */ \
	VMOVDQU        Y0, (DI)                              \
	MOVBLZX        R10, AX                               \
	POPCNTL        AX, AX                                \
	LEAQ           (DI)(AX*4), DI                        \
	SHRQ           $8, R10                               \
	ADDQ           $8, SI

// func widenAVX2(dst, src []byte, table *gatherTable) (nDst, nSrc int)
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
	SPLAT(0x40014001, Y14)
	SPLAT(0x10000001, Y15)
	CHECK_START
	JNZ  done
	MOVL BX, R10
	ANDL $7, R10

window:
	CMPQ SI, R8
	JHI  stop
	LOAD_WINDOW
	JZ   ascii

mixed:
	CHECK_WINDOW
	JNZ  stop
	LEAQ (R10)(BX*8), R10
	CMPQ DI, R12
	JHI  cramped
	DECODE
	DECODE
	DECODE
	DECODE
	JMP  window

cramped:
	MOVL $4, CX

group:
	CMPQ DI, R9
	JHI  stop
	DECODE
	DECL CX
	JNZ  group
	JMP  window

ascii:
	CMPQ      DI, R12
	JHI       mixed
	VPMOVZXBD (SI), Y0
	VPMOVZXBD 8(SI), Y1
	VPMOVZXBD 16(SI), Y2
	VPMOVZXBD 24(SI), Y3
	VMOVDQU   Y0, (DI)
	VMOVDQU   Y1, 32(DI)
	VMOVDQU   Y2, 64(DI)
	VMOVDQU   Y3, 96(DI)
	ADDQ      $32, SI
	ADDQ      $128, DI
	JMP       window

stop:
	SKIP_CONTINUATIONS

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	VZEROUPPER
	RET

// func validAVX2(src []byte) int
TEXT ·validAVX2(SB), NOSPLIT, $0-32
	MOVQ src_base+0(FP), SI
	MOVQ src_len+8(FP), R8
	SUBQ $35, R8
	JLT  done
	ADDQ SI, R8             // the last place for a window

	CHECK_CONSTANTS
	CHECK_START
	JNZ  done
	MOVL BX, R10

window:
	LOAD_WINDOW
	JZ   next
	CHECK_WINDOW
	JNZ  stop
	MOVL BX, R10
	SHRL $29, R10

next:
	ADDQ $32, SI
	CMPQ SI, R8
	JLS  window

stop:
	SKIP_CONTINUATIONS

done:
	SUBQ src_base+0(FP), SI
	MOVQ SI, ret+24(FP)
	VZEROUPPER
	RET

// PACK writes the four characters in x, whose lengths are in the low byte of BX.
#define PACK(x) \
	MOVBLZX BX, AX                              \
	MOVBLZX packTable_sizes(R11)(AX*1), CX      \
	SHLL    $4, AX                              \
	VPSHUFB packTable_controls(R11)(AX*1), x, x \
	VMOVDQU x, (DI)                             \
	ADDQ    CX, DI

// func narrowAVX2(dst, src []byte, table *packTable) (nDst, nSrc int)
TEXT ·narrowAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R8
	MOVQ table+48(FP), R11
	SUBQ $64, R8
	JLT  done
	SUBQ $32, R9
	JLT  done
	ADDQ SI, R8              // the last places for a step
	ADDQ DI, R9

	SPLAT(0xFFFFFF80, Y5)
	SPLAT(0x7F, Y6)        // the highest values of one, two and three bytes
	SPLAT(0x7FF, Y7)
	SPLAT(0xFFFF, Y8)
	SPLAT(0x80C00000, Y9)  // the fixed bits of two bytes
	SPLAT(0x0040E000, Y10) // how those of three differ from them
	SPLAT(0x000060F0, Y11) // and those of four from those of three
	SPLAT(0x0FFF0FFF, Y12)
	SPLAT(0x3F3F3F3F, Y13)
	SPLAT(0x1B, Y14)       // a surrogate's top bits
	SPLAT(0x21F, Y15)      // and those of U+10FFFF

step:
	CMPQ    SI, R8
	JHI     done
	CMPQ    DI, R9
	JHI     done
	VMOVDQU (SI), Y0
	VPOR    32(SI), Y0, Y1
	VPTEST  Y5, Y1
	JZ      ascii

	VPSRLD    $11, Y0, Y1
	VPCMPEQD  Y14, Y1, Y2
	VPCMPGTD  Y15, Y1, Y1
	VPOR      Y2, Y1, Y1
	VPMOVMSKB Y1, AX
	TESTL     AX, AX
	JNZ       done

	// Spread each value over its lane, 6 bits a byte, the lowest last.
	VPSRLD $12, Y0, Y1
	VPSLLD $16, Y0, Y2
	VPOR   Y2, Y1, Y1
	VPAND  Y12, Y1, Y1
	VPSRLW $6, Y1, Y2
	VPSLLW $8, Y1, Y1
	VPOR   Y2, Y1, Y1
	VPAND  Y13, Y1, Y1

	// Add the fixed bits of its length, or put ASCII in its place.
	VPCMPGTD  Y6, Y0, Y2
	VPCMPGTD  Y7, Y0, Y3
	VPCMPGTD  Y8, Y0, Y4
	VPSLLD    $24, Y0, Y0
	VPOR      Y9, Y1, Y1
	VPBLENDVB Y2, Y1, Y0, Y0
	VPAND     Y10, Y3, Y1
	VPXOR     Y1, Y0, Y0
	VPAND     Y11, Y4, Y1
	VPXOR     Y1, Y0, Y0

	// Gather the two bits of each length into an index for each half.
	VPXOR     Y3, Y2, Y2
	VPXOR     Y4, Y2, Y2
	VPACKSSDW Y3, Y2, Y2
	VPACKSSWB Y2, Y2, Y2
	VPMOVMSKB Y2, BX

	VEXTRACTI128 $1, Y0, X1
	PACK(X0)
	SHRL         $16, BX
	PACK(X1)
	ADDQ         $32, SI
	JMP          step

ascii:
	VPACKUSDW    32(SI), Y0, Y0
	VPERMQ       $0xD8, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKUSWB    X1, X0, X0
	VMOVDQU      X0, (DI)
	ADDQ         $64, SI
	ADDQ         $16, DI
	JMP          step

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	VZEROUPPER
	RET
