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

// See narrowWindowAVX512 for the method.
//
// func narrowWindowAVX2(dst, src []byte, w *window, keep *[256][8]byte) (nDst, nSrc int)
TEXT ·narrowWindowAVX2(SB), NOSPLIT, $0-80
	ENTER
	MOVQ           keep+56(FP), R15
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
	MOVQ DI, nDst+64(FP)
	MOVQ SI, nSrc+72(FP)
	RET
