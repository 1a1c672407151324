//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "encode_amd64.h"

// narrowWindow and narrowUnicode count units in CX, and take 16 at a time with AVX2.
// AVX-512 takes over in runs that have lasted LONG_RUN.
#define LONG_RUN 128

// START loads the arguments that the two share. It leaves the start of the last block
// in R8, which is negative if there is no whole one, and in R9 the count at which
// 512-bit vectors take over.
#define START(level) \
	MOVQ    dst+0(FP), DI                 \
	MOVQ    src+8(FP), SI                 \
	MOVQ    units+16(FP), R8              \
	XORL    CX, CX                        \
	MOVL    $LONG_RUN, R9                 \
	CMPB    level, $const_narrowLongLevel \
	CMOVQNE R8, R9                        \
	SUBQ    $16, R8

// LOAD_FEW reads all the units, at least one and fewer than 16, to Y0 and pads them with
// zeros. A masked load goes by pairs of units, so the last unit is read by itself. It
// clobbers Y1 and Y2.
#define LOAD_FEW \
	LEAQ         ones<>(SB), AX         \
	MOVQ         R8, BX                 \
	NEGQ         BX                     \
	VMOVDQU      (AX)(BX*2), Y1         \
	VPBROADCASTW 30(SI)(R8*2), Y2       \
	VPMASKMOVD   (SI), Y1, Y0           \
	VPAND        Y1, Y2, Y2             \
	VBLENDVPS    Y1, Y0, Y2, Y0

// From offset 2*n on, these mask all but the last n of 16 units.
DATA ones<>+0(SB)/8, $-1
DATA ones<>+8(SB)/8, $-1
DATA ones<>+16(SB)/8, $-1
DATA ones<>+24(SB)/8, $-1
GLOBL ones<>(SB), RODATA|NOPTR, $64

// UNIT makes a constant to broadcast: a unit, twice over.
#define UNIT(name, unit) \
	DATA  name<>+0(SB)/4, $(unit*0x10001); \
	GLOBL name<>(SB), RODATA|NOPTR, $4

UNIT(lineFeed, 0x0A)
UNIT(pastASCII, 0x80)
UNIT(lastControls, 0x1F1F)

// Ranges of units, each as its first and its last less its first.
UNIT(firstWide, 0x3400)
UNIT(wideSpan, (0xD7FF-0x3400))
UNIT(firstIdeograph, 0xD840) // the high surrogates of planes 2 and 3
UNIT(ideographSpan, (0xD8BF-0xD840))
UNIT(firstRefused, 0xD800)   // surrogates, and the units that look like tags
UNIT(refusedSpan, (0xF2FF-0xD800))
UNIT(firstLow, 0xDC00)
UNIT(lowSpan, (0xDFFF-0xDC00))

// The shuffle that swaps the bytes of each unit.
DATA swapped<>+0(SB)/8, $0x0607040502030001
DATA swapped<>+8(SB)/8, $0x0E0F0C0D0A0B0809
GLOBL swapped<>(SB), RODATA|NOPTR, $16

// BYTE_CONSTANTS prepares the next two macros.
#define BYTE_CONSTANTS \
	VPBROADCASTD pastASCII<>(SB), Y6    \
	VMOVDQU      passing<>(SB), X5      \
	VPBROADCASTD lastControls<>(SB), X4

// WINDOW_BYTES fills Y1's lanes with the bytes for v's units in the window at Y7, and
// with zero where that does not hold them.
#define WINDOW_BYTES(v) \
	VPSUBW  Y7, v, Y1  \
	VPMINUW Y6, Y1, Y1 \
	VPXOR   Y6, Y1, Y1

// PACK_BYTES joins the ASCII among Y0's units and the bytes in Y1's lanes in X0, and
// marks in AX those that are tags or zeros.
#define PACK_BYTES \
	VPMINUW      Y6, Y0, Y0 \
	VPCMPEQW     Y6, Y0, Y2 \
	VPANDN       Y0, Y2, Y0 \
	VPOR         Y1, Y0, Y0 \
	VEXTRACTI128 $1, Y0, X1 \
	VPACKUSWB    X1, X0, X0 \
	TAGS(X0, X4, X5, X1, X2)

// func narrowWindow(dst, src *byte, units int, start rune, level simd.Level) (taken int)
TEXT ·narrowWindow(SB), NOSPLIT, $0-40
	MOVL         start+24(FP), AX
	VMOVD        AX, X7
	VPBROADCASTW X7, Y7
	BYTE_CONSTANTS
	START(level+28(FP))
	JLT          few

block:
	VMOVDQU (SI)(CX*2), Y0
	WINDOW_BYTES(Y0)
	PACK_BYTES
	VMOVDQU X0, (DI)(CX*1)
	TESTL   AX, AX
	JNZ     stop
	CMPQ    CX, R8
	LEAQ    16(CX), CX
	JEQ     done

next:
	CMPQ    CX, R8
	CMOVQGT R8, CX // the last block overlaps the one before
	CMPQ    CX, R9
	JLT     block

	VPBROADCASTW X7, Z16
	VPBROADCASTW X6, Z17
	VPBROADCASTD lastControls<>(SB), Z18
	VPSRLW       $8, Z18, Z18
	LEAQ         -16(R8), DX

long:
	CMPQ      CX, DX
	JGT       short
	VMOVDQU16 (SI)(CX*2), Z19
	VPSUBW    Z16, Z19, Z20
	VPCMPUW   LESS, Z17, Z20, K1        // in the window
	VPCMPUW   LESS, Z17, Z19, K2
	VPCMPUW   GREATER, Z18, Z19, K2, K2 // printable
	KORTESTD  K1, K2
	JCC       short
	VPADDW    Z17, Z20, K1, Z19
	VPMOVWB   Z19, (DI)(CX*1)
	ADDQ      $32, CX
	JMP       long

	// Two blocks of AVX2 get past a line feed, or find the end.
short:
	LEAQ 32(CX), R9
	JMP  next

few:
	LOAD_FEW
	WINDOW_BYTES(Y0)
	PACK_BYTES
	VMOVDQU X0, (DI)

stop:
	TZCNTL AX, AX
	ADDQ   AX, CX

done:
	MOVQ CX, taken+32(FP)
	VZEROUPPER
	RET

// IN_RANGE sets two bits of mask for each unit of Y0 that is in a range. It clobbers
// Y1 and Y2.
#define IN_RANGE(first, span, mask) \
	VPSUBW    first, Y0, Y1 \
	VPMINUW   span, Y1, Y2  \
	VPCMPEQW  Y1, Y2, Y1    \
	VPMOVMSKB Y1, mask

// The masks have two bits for each unit. A block's last two units only tell what
// follows the others.
//
// func narrowUnicode(dst, src *byte, units int, level simd.Level) (taken int)
TEXT ·narrowUnicode(SB), NOSPLIT, $0-40
	VBROADCASTI128 swapped<>(SB), Y7
	VPBROADCASTD   firstWide<>(SB), Y6
	VPBROADCASTD   wideSpan<>(SB), Y5
	VPBROADCASTD   firstRefused<>(SB), Y4
	VPBROADCASTD   refusedSpan<>(SB), Y3
	START(level+24(FP))
	JLT            few

block:
	VMOVDQU (SI)(CX*2), Y0
	VPSHUFB Y7, Y0, Y1
	VMOVDQU Y1, (DI)(CX*2)

classify:
	IN_RANGE(Y6, Y5, AX)
	IN_RANGE(Y4, Y3, BX)
	XORL  R10, R10
	TESTL BX, BX
	JNZ   surrogates

judge:
	MOVL  AX, DX
	SHRL  $2, DX
	ORL   DX, AX
	SHRL  $2, DX
	ORL   DX, AX
	ORL   R10, AX
	NOTL  AX
	ORL   BX, AX // the units that end the run
	CMPQ  CX, R8
	JGE   stop
	TESTL $(1<<(2*14)-1), AX
	JNZ   stop
	ADDQ  $14, CX

next:
	CMPQ    CX, R8
	CMOVQGT R8, CX // the last block overlaps the one before
	CMPQ    CX, R9
	JLT     block

	VBROADCASTI32X4 swapped<>(SB), Z16
	VPBROADCASTD    firstWide<>(SB), Z17
	VPBROADCASTD    wideSpan<>(SB), Z18
	VPBROADCASTD    firstRefused<>(SB), Z19
	VPBROADCASTD    refusedSpan<>(SB), Z20
	LEAQ            -16(R8), R11

long:
	CMPQ      CX, R11
	JGT       short
	VMOVDQU16 (SI)(CX*2), Z21
	VPSUBW    Z17, Z21, Z22
	VPCMPUW   AT_MOST, Z18, Z22, K1
	VPSUBW    Z19, Z21, Z22
	VPCMPUW   AT_MOST, Z20, Z22, K2
	VPSHUFB   Z16, Z21, Z21
	VMOVDQU16 Z21, (DI)(CX*2)
	KMOVD     K1, AX
	KMOVD     K2, BX
	MOVL      AX, DX
	SHRL      $1, DX
	ORL       DX, AX
	SHRL      $1, DX
	ORL       DX, AX
	NOTL      AX
	ORL       BX, AX
	TESTL     $(1<<30-1), AX
	JNZ       short
	ADDQ      $30, CX
	JMP       long

	// AVX2 gets past a surrogate pair, or finds the end.
short:
	LEAQ LONG_RUN(CX), R9
	JMP  next

few:
	LOAD_FEW
	VPSHUFB Y7, Y0, Y1
	VMOVDQU Y1, (DI)
	JMP     classify

	// The high surrogate of an ideograph counts as wide. Low ones, in R10, are taken:
	// had one been half of a pair to refuse, the high one would have ended the run.
surrogates:
	VPBROADCASTD firstIdeograph<>(SB), Y8
	VPBROADCASTD ideographSpan<>(SB), Y9
	IN_RANGE(Y8, Y9, DX)
	VPBROADCASTD firstLow<>(SB), Y8
	VPBROADCASTD lowSpan<>(SB), Y9
	IN_RANGE(Y8, Y9, R10)
	ORL          DX, AX
	ORL          R10, DX
	ANDNL        BX, DX, BX
	JMP          judge

stop:
	TZCNTL AX, AX
	SHRL   $1, AX
	ADDQ   AX, CX
	MOVQ   CX, taken+32(FP)
	VZEROUPPER
	RET

// A pair of the window is found at its high surrogate, which is replaced by the
// byte that encodes it. The low surrogate is dropped.
//
// func narrowExtended(dst, src []byte, first uint32) (nDst, nSrc int)
TEXT ·narrowExtended(SB), NOSPLIT, $0-72
	ENTER
	MOVL         first+48(FP), AX
	VMOVD        AX, X0
	VPBROADCASTW X0, Y8 // the high surrogate
	VPSRLD       $16, X0, X0
	VPBROADCASTW X0, Y7 // the first low one
	BYTE_CONSTANTS

block:
	NEED(34, SI, R9)
	NEED(16, DI, R8)
	VMOVDQU   (SI), Y0
	VMOVDQU   2(SI), Y2
	WINDOW_BYTES(Y2)
	VPCMPEQW  Y8, Y0, Y2
	VPAND     Y2, Y1, Y1
	PACK_BYTES
	VPMOVMSKB X0, CX
	TESTL     CX, CX
	JNZ       pairs
	VMOVDQU   X0, (DI)
	TESTL     AX, AX
	JNZ       stop
	ADDQ      $32, SI
	ADDQ      $16, DI
	JMP       block

stop:
	TZCNTL AX, AX
	LEAQ   (SI)(AX*2), SI
	ADDQ   AX, DI
	JMP    done

pairs:
	MOVL      AX, DX
	XORL      $0xFFFF, DX    // the units that start a character of the run
	LEAL      (DX)(CX*2), CX // and the low surrogates
	NOTL      CX
	TZCNTL    CX, CX
	BZHIL     CX, DX, DX
	KEEP_SIXTEEN(X0)
	LEAQ      (SI)(CX*2), SI
	CMPL      CX, $16
	JAE       block

done:
	LEAVE
	RET

// func skipToLineFeedAVX2(text []byte) int
TEXT ·skipToLineFeedAVX2(SB), NOSPLIT, $0-32
	MOVQ         text_base+0(FP), SI
	MOVQ         text_len+8(FP), R8
	VPBROADCASTD lineFeed<>(SB), Y1
	XORL         CX, CX

block:
	LEAQ      32(CX), DX
	CMPQ      DX, R8
	JGT       done
	VPCMPEQW  (SI)(CX*1), Y1, Y0
	VPMOVMSKB Y0, AX
	TZCNTL    AX, AX
	JCC       found
	MOVQ      DX, CX
	JMP       block

found:
	ADDQ AX, CX

done:
	MOVQ CX, ret+24(FP)
	VZEROUPPER
	RET
