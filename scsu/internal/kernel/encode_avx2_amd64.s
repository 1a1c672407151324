//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"
#include "encode_amd64.h"

// LANES and BYTES fill v with a value. They clobber AX and X0.
#define LANES(value, v) \
	MOVL         $value, AX \
	VMOVD        AX, X0     \
	VPBROADCASTD X0, v

#define BYTES(value, v) LANES((value*0x01010101), v)

// UNITS fills v with one of the constants in encode_amd64.h.
#define UNITS(name, v) VPBROADCASTD name<>(SB), v

// IN_RANGE sets two bits of mask for each unit of Y0 from first to first+span. It
// clobbers Y1 and Y2.
#define IN_RANGE(first, span, mask) \
	VPSUBW    first, Y0, Y1 \
	VPMINUW   span, Y1, Y2  \
	VPCMPEQW  Y1, Y2, Y1    \
	VPMOVMSKB Y1, mask

// CLASSIFY marks Y0's tags and zeros in AX, and its bytes from 0x80 up in BX. It
// needs bytes of 0x1F in Y14 and passing<> in Y13, and clobbers Y1 and Y2.
#define CLASSIFY \
	VPMINUB   Y14, Y0, Y1 \
	VPCMPEQB  Y0, Y1, Y1  \
	VPSHUFB   Y0, Y13, Y2 \
	VPCMPEQB  Y0, Y2, Y2  \
	VPANDN    Y1, Y2, Y1  \
	VPMOVMSKB Y1, AX      \
	VPMOVMSKB Y0, BX

// KEEP writes those of the low eight bytes of x whose bits are set in DL, and
// moves the next eight bits there. It clobbers AX and X2.
#define KEEP(x) \
	MOVBLZX DX, AX                       \
	VMOVQ   (R15)(AX*8), X2 \
	VPSHUFB X2, x, X2                    \
	VMOVQ   X2, (DI)                     \
	POPCNTL AX, AX                       \
	ADDQ    AX, DI                       \
	SHRL    $8, DX

// See narrowWindowUTF8AVX512 for the method.
//
// func narrowWindowUTF8AVX2(dst, src []byte, w *window) (nDst, nSrc int)
TEXT ·narrowWindowUTF8AVX2(SB), NOSPLIT, $0-72
	ENTER
	LEAQ           ·keepBytes(SB), R15
	BYTES(0x1F, Y14)
	VBROADCASTI128 passing<>(SB), Y13
	BYTES(0x80, Y12)
	BYTES(0x3F, Y11)
	BYTES(2, Y10)
	MOVQ           w+48(FP), DX
	VPBROADCASTB   (window_Base+1)(DX), Y9
	VPBROADCASTB   (window_Base+2)(DX), Y8
	VPBROADCASTB   (window_Base+3)(DX), Y7
	VPBROADCASTB   window_Start(DX), Y6
	VPAND          Y11, Y6, Y6
	WINDOW_MASKS

block:
	NEED(32, SI, R9)
	NEED(32, DI, R8)
	VMOVDQU (SI), Y0
	CLASSIFY
	ORL     BX, AX
	JNZ     mixed
	VMOVDQU Y0, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	JMP     block

mixed:
	NOTL       AX                 // the ASCII that passes
	VPERM2I128 $0x08, Y0, Y0, Y1
	VPALIGNR   $15, Y1, Y0, Y1    // the byte before
	VPSUBB     Y9, Y1, Y1         // sixty-fours above the base
	VPSUBB     Y12, Y0, Y2        // and ones
	VPMINUB    Y10, Y1, Y3
	VPMINUB    Y11, Y2, Y4
	VPCMPEQB   Y3, Y1, Y1
	VPCMPEQB   Y4, Y2, Y2
	VPAND      Y2, Y1, Y1
	VPSLLW     $6, Y3, Y3
	VPSUBB     Y6, Y4, Y4
	VPADDB     Y4, Y3, Y3
	VPXOR      Y12, Y3, Y3        // the place in the window, plus 0x80
	VPAND      Y3, Y1, Y1
	VPCMPEQB   Y8, Y0, Y4
	VPCMPEQB   Y7, Y0, Y5
	VPMOVMSKB  Y1, DX
	VPMOVMSKB  Y4, BX
	VPMOVMSKB  Y5, CX
	EASY_PREFIX

	VPBLENDVB    Y0, Y3, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	KEEP(X0)
	VPSRLDQ      $8, X0, X0
	KEEP(X0)
	KEEP(X1)
	VPSRLDQ      $8, X1, X1
	KEEP(X1)
	ADDQ         CX, SI
	CMPQ         CX, $29       // the block may only have cut a character
	JAE          block

done:
	COUNTS
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	RET

// func narrowWindowAVX2(dst, src *byte, units int, start rune) (taken int)
TEXT ·narrowWindowAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         units+16(FP), R8
	SUBQ         $16, R8           // where the last block starts
	MOVL         start+24(FP), AX
	VMOVD        AX, X7
	VPBROADCASTW X7, Y7
	UNITS(narrowWindowSize, Y6)
	VMOVDQU      passing<>(SB), X5
	VPACKUSWB    X6, X6, X4        // bytes of 0x80
	VPBROADCASTD narrowLastControl<>(SB), X3
	XORL         CX, CX

block:
	VMOVDQU      (SI)(CX*2), Y0
	VPSUBW       Y7, Y0, Y1
	VPMINUW      Y6, Y0, Y0        // ASCII, or else 0x80
	VPMINUW      Y6, Y1, Y1        // the place in the window, or else 0x80
	VPXOR        Y6, Y1, Y1        // the byte for that, or else 0
	VPCMPEQW     Y6, Y0, Y2
	VPANDN       Y0, Y2, Y0
	VPOR         Y1, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKUSWB    X1, X0, X0
	VMOVDQU      X0, (DI)(CX*1)
	VPMINUB      X3, X0, X1
	VPCMPEQB     X0, X1, X1
	VPSHUFB      X0, X5, X2
	VPCMPEQB     X0, X2, X2
	VPANDN       X1, X2, X1
	VPMOVMSKB    X1, AX            // tags and zeros
	TESTL        AX, AX
	JNZ          stop
	CMPQ         CX, R8
	LEAQ         16(CX), CX
	JEQ          done
	CMPQ         CX, R8
	CMOVQGT      R8, CX            // the last block overlaps the one before
	JMP          block

stop:
	TZCNTL AX, AX
	ADDQ   AX, CX

done:
	MOVQ CX, taken+32(FP)
	VZEROUPPER
	RET

// A block's last two units only tell whether a wide one follows.
//
// func narrowUnicodeAVX2(dst, src *byte, units int) (taken int)
TEXT ·narrowUnicodeAVX2(SB), NOSPLIT, $0-32
	MOVQ           dst+0(FP), DI
	MOVQ           src+8(FP), SI
	MOVQ           units+16(FP), R8
	SUBQ           $16, R8 // where the last block starts
	VBROADCASTI128 swapped<>(SB), Y7
	UNITS(narrowFirstWide, Y6)
	UNITS(narrowWideSpan, Y5)
	UNITS(narrowFirstSurrogate, Y4)
	UNITS(narrowRefusedSpan, Y3)
	XORL           CX, CX

block:
	VMOVDQU   (SI)(CX*2), Y0
	VPSHUFB   Y7, Y0, Y1
	VMOVDQU   Y1, (DI)(CX*2)
	IN_RANGE(Y6, Y5, AX)
	IN_RANGE(Y4, Y3, BX)
	MOVL      AX, DX
	SHRL      $2, DX
	ORL       DX, AX
	SHRL      $2, DX
	ORL       DX, AX
	ANDNL     AX, BX, AX // two bits for each unit to take
	NOTL      AX
	CMPQ      CX, R8
	JEQ       stop
	TESTL     $(1<<28-1), AX
	JNZ       stop
	ADDQ      $14, CX
	CMPQ      CX, R8
	CMOVQGT   R8, CX     // the last block overlaps the one before
	JMP       block

stop:
	TZCNTL AX, AX
	SHRL   $1, AX
	ADDQ   AX, CX
	MOVQ   CX, taken+24(FP)
	VZEROUPPER
	RET

// A pair of the window is found at its high surrogate, which is replaced by the
// byte that encodes it. The low surrogate is dropped.
//
// func narrowExtendedAVX2(dst, src []byte, first uint32) (nDst, nSrc int)
TEXT ·narrowExtendedAVX2(SB), NOSPLIT, $0-72
	ENTER
	LEAQ         ·keepBytes(SB), R15
	MOVL         first+48(FP), AX
	VMOVD        AX, X0
	VPBROADCASTW X0, Y8            // the high surrogate
	VPSRLD       $16, X0, X0
	VPBROADCASTW X0, Y7            // the first low one
	UNITS(narrowWindowSize, Y6)
	VMOVDQU      passing<>(SB), X5
	VPBROADCASTD narrowLastControl<>(SB), X3

block:
	NEED(34, SI, R9)
	NEED(16, DI, R8)
	VMOVDQU      (SI), Y0
	VMOVDQU      2(SI), Y1
	VPSUBW       Y7, Y1, Y1
	VPMINUW      Y6, Y1, Y1
	VPXOR        Y6, Y1, Y1
	VPCMPEQW     Y8, Y0, Y2
	VPAND        Y2, Y1, Y1
	VPMINUW      Y6, Y0, Y0
	VPCMPEQW     Y6, Y0, Y2
	VPANDN       Y0, Y2, Y0
	VPOR         Y1, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKUSWB    X1, X0, X0
	VPMINUB      X3, X0, X1
	VPCMPEQB     X0, X1, X1
	VPSHUFB      X0, X5, X2
	VPCMPEQB     X0, X2, X2
	VPANDN       X1, X2, X1
	VPMOVMSKB    X1, DX
	XORL         $0xFFFF, DX // the units that start a character of the run
	VPMOVMSKB    X0, CX
	LEAL         (DX)(CX*2), CX // and the low surrogates
	NOTL         CX
	TZCNTL       CX, CX
	BZHIL        CX, DX, DX
	KEEP(X0)
	VPSRLDQ      $8, X0, X0
	KEEP(X0)
	LEAQ         (SI)(CX*2), SI
	CMPL         CX, $16
	JAE          block

done:
	COUNTS
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	RET
