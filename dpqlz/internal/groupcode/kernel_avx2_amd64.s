//go:build !purego

#include "textflag.h"

// ADD adds a symbol's price, of 16 bytes, to X0.
#define ADD(offset) \
	MOVBLZX offset(SI), AX; \
	ADDL    AX, AX;         \
	VPADDW  (DI)(AX*8), X0, X0

// func cheapestAVX2(prices *[256]price, symbols *[64]byte, selector *price) uint8
TEXT ·cheapestAVX2(SB), NOSPLIT, $0-25
	MOVQ    prices+0(FP), DI
	MOVQ    symbols+8(FP), SI
	MOVQ    selector+16(FP), AX
	VMOVDQU (AX), X0
	LEAQ    64(SI), CX

loop:
	ADD(0)
	ADD(1)
	ADD(2)
	ADD(3)
	ADD(4)
	ADD(5)
	ADD(6)
	ADD(7)
	ADDQ $8, SI
	CMPQ SI, CX
	JB   loop

	VPHMINPOSUW X0, X0
	VPEXTRB     $2, X0, AX // the place of the least total
	MOVB        AX, ret+24(FP)
	RET
