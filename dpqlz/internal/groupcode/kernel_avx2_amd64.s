//go:build !purego

#include "textflag.h"

// ADD adds a symbol's price, of 16 bytes, to X0.
#define ADD(offset) \
	MOVBLZX offset(SI), AX; \
	ADDL    AX, AX;         \
	VPADDW  (DI)(AX*8), X0, X0

// func cheapestAVX2(prices *[258]price, symbols *[64]byte, selector *price) uint8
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

// ADD_WIDE is ADD for a symbol of two bytes, and any sum.
#define ADD_WIDE(offset, sum) \
	MOVWLZX offset(SI), AX; \
	ADDL    AX, AX;         \
	VPADDW  (DI)(AX*8), sum, sum

// func cheapestWideAVX2(prices *[258]price, symbols *[50]uint16, selector *price) uint8
TEXT ·cheapestWideAVX2(SB), NOSPLIT, $0-25
	MOVQ    prices+0(FP), DI
	MOVQ    symbols+8(FP), SI
	MOVQ    selector+16(FP), AX
	VMOVDQU (AX), X2
	VPXOR   X0, X0, X0
	VPXOR   X1, X1, X1
	LEAQ    100(SI), CX

loop:
	ADD_WIDE(0, X0)
	ADD_WIDE(2, X1)
	ADD_WIDE(4, X0)
	ADD_WIDE(6, X1)
	ADD_WIDE(8, X0)
	ADD_WIDE(10, X1)
	ADD_WIDE(12, X0)
	ADD_WIDE(14, X1)
	ADD_WIDE(16, X0)
	ADD_WIDE(18, X1)
	ADDQ $20, SI
	CMPQ SI, CX
	JB   loop

	VPADDW      X1, X0, X0
	VPADDW      X2, X0, X0 // last, since it depends on the group before
	VPHMINPOSUW X0, X0
	VPEXTRB     $2, X0, AX
	MOVB        AX, ret+24(FP)
	RET
