//go:build !purego

#include "textflag.h"

// STEP is the function step, for the cursor at offset in rows.
#define STEP(offset) \
	MOVL       offset(SI), AX;    \
	LEAQ       (R8)(AX*2), DX;    \
	MOVBLZX    (DX)(AX*1), BX;    \ // the row's last byte
	MOVWLZX    1(DX)(AX*1), DX;   \ // its count in the page
	MOVB       BX, (DI);          \
	ADDQ       R10, DI;           \
	MOVWLZX    (offset+2)(SI), AX; \ // the page
	SHLL       $8, AX;            \
	ADDL       BX, AX;            \
	ADDL       (R9)(AX*4), DX;    \
	MOVL       DX, offset(SI);    \
	LEAQ       (R8)(DX*2), AX;    \
	PREFETCHT0 1(AX)(DX*1)

// ENDED shifts into R11 a bit for each of the eight cursors at offset in rows that
// has ended its leg, as in cycle.Front.
#define ENDED(offset) \
	VMOVDQU   offset(SI), Y0; \
	VPSRLD    X2, Y0, Y1;     \
	VPXOR     Y0, Y1, Y1;     \
	VPAND     Y3, Y1, Y1;     \
	VPCMPEQD  Y5, Y1, Y1;     \
	VPCMPEQD  Y4, Y0, Y0;     \
	VPOR      Y0, Y1, Y0;     \
	VMOVMSKPS Y0, AX;         \
	SHLL      $8, R11;        \
	ORL       AX, R11

// func advanceAVX2(rows *[32]uint32, entries *byte, bases *[256]uint32, out *byte, stride, end, marks uint32) (ended uint32)
TEXT ·advanceAVX2(SB), NOSPLIT, $0-52
	MOVQ rows+0(FP), SI
	MOVQ entries+8(FP), R8
	MOVQ bases+16(FP), R9
	MOVQ out+24(FP), DI
	MOVL stride+32(FP), R10
	LEAQ 128(SI), CX

loop:
	STEP(0)
	STEP(4)
	STEP(8)
	STEP(12)
	ADDQ $16, SI
	CMPQ SI, CX
	JB   loop

	MOVL         marks+40(FP), AX
	VMOVD        AX, X2
	MOVL         $-1, BX
	BZHIL        AX, BX, BX
	VMOVD        BX, X3
	VPBROADCASTD X3, Y3
	MOVL         end+36(FP), AX
	VMOVD        AX, X4
	VPBROADCASTD X4, Y4
	VPXOR        X5, X5, X5
	ENDED(-32)
	ENDED(-64)
	ENDED(-96)
	ENDED(-128)
	MOVL         R11, ended+48(FP)
	VZEROUPPER
	RET
