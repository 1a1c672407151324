//go:build !purego

#include "textflag.h"

// ADD adds to sum the price, of 16 bytes, of the symbol that load finds at offset.
#define ADD(load, offset, sum) \
	load   offset(SI), AX; \
	ADDL   AX, AX;         \
	VPADDW (DI)(AX*8), sum, sum

// CHOOSE ends extendPortable from the sums in X0 and X1, for the path at DX. It
// leaves the choice in AX and BX.
#define CHOOSE \
	VPADDW       X1, X0, X0;     \
	VPADDW       (DX), X0, X0;   \
	VPHMINPOSUW  X0, X1;         \
	VPEXTRB      $2, X1, AX;     \ // the place of the least total
	VPBROADCASTW X1, X1;         \
	VPSUBW       X1, X0, X0;     \
	VPMINUW      16(DX), X0, X0; \
	VMOVDQU      X0, (DX);       \
	VPCMPEQW     16(DX), X0, X0; \
	VPACKSSWB    X0, X0, X0;     \
	VPMOVMSKB    X0, BX

// func extendAVX2(prices *[258]price, symbols *[64]byte, p *path) (c choice)
TEXT ·extendAVX2(SB), NOSPLIT, $0-26
	MOVQ  prices+0(FP), DI
	MOVQ  symbols+8(FP), SI
	MOVQ  p+16(FP), DX
	VPXOR X0, X0, X0
	VPXOR X1, X1, X1
	LEAQ  64(SI), CX

loop:
	ADD(MOVBLZX, 0, X0)
	ADD(MOVBLZX, 1, X1)
	ADD(MOVBLZX, 2, X0)
	ADD(MOVBLZX, 3, X1)
	ADD(MOVBLZX, 4, X0)
	ADD(MOVBLZX, 5, X1)
	ADD(MOVBLZX, 6, X0)
	ADD(MOVBLZX, 7, X1)
	ADDQ $8, SI
	CMPQ SI, CX
	JB   loop

	CHOOSE
	MOVB AX, c_best+24(FP)
	MOVB BX, c_left+25(FP)
	RET

// func extendWideAVX2(prices *[258]price, symbols *[50]uint16, p *path) (c choice)
TEXT ·extendWideAVX2(SB), NOSPLIT, $0-26
	MOVQ  prices+0(FP), DI
	MOVQ  symbols+8(FP), SI
	MOVQ  p+16(FP), DX
	VPXOR X0, X0, X0
	VPXOR X1, X1, X1
	LEAQ  100(SI), CX

loop:
	ADD(MOVWLZX, 0, X0)
	ADD(MOVWLZX, 2, X1)
	ADD(MOVWLZX, 4, X0)
	ADD(MOVWLZX, 6, X1)
	ADD(MOVWLZX, 8, X0)
	ADD(MOVWLZX, 10, X1)
	ADD(MOVWLZX, 12, X0)
	ADD(MOVWLZX, 14, X1)
	ADD(MOVWLZX, 16, X0)
	ADD(MOVWLZX, 18, X1)
	ADDQ $20, SI
	CMPQ SI, CX
	JB   loop

	CHOOSE
	MOVB AX, c_best+24(FP)
	MOVB BX, c_left+25(FP)
	RET
