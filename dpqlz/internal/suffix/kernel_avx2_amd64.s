//go:build !purego

#include "textflag.h"

// AHEAD is how far along the due list, in bytes, the text is prefetched: the 32
// entries that a dueList has to spare. Past the list's end lie stale entries, and a
// prefetch of any address is harmless.
#define AHEAD 128

// func listAVX2(l *dueList, first *int32, vectors int, packing *[256][8]uint8, d direction, mask, floor int32) (n int)
TEXT ·listAVX2(SB), NOSPLIT, $0-56
	MOVQ         l+0(FP), DI
	MOVQ         first+8(FP), SI
	MOVQ         vectors+16(FP), CX
	MOVQ         packing+24(FP), R8
	MOVL         mask+36(FP), AX
	VMOVD        AX, X2
	VPBROADCASTD X2, Y2
	MOVL         floor+40(FP), AX
	VMOVD        AX, X3
	VPBROADCASTD X3, Y3
	MOVLQSX      d+32(FP), R9
	VMOVD        R9, X1
	VPBROADCASTD X1, Y1
	ORQ          $1, R9
	SHLQ         $5, R9 // a vector up or down
	MOVQ         R9, R10
	SHLQ         $7, R10 // the next window
	XORL         DX, DX

loop:
	PREFETCHT1 (SI)(R10*1)
	VMOVDQU   (SI), Y0
	VPXOR     Y0, Y1, Y4
	VPAND     Y4, Y2, Y4
	VPCMPGTD  Y3, Y4, Y4
	VMOVMSKPS Y4, AX
	VPMOVZXBD (R8)(AX*8), Y4
	VPERMD    Y0, Y4, Y0
	VMOVDQU   Y0, (DI)(DX*4)
	POPCNTL   AX, AX
	ADDQ      AX, DX
	ADDQ      R9, SI
	DECQ      CX
	JNZ       loop
	MOVQ      DX, n+48(FP)
	VZEROUPPER
	RET

// func pushNamesAMD64(sa, edges, text *int32, due []int32, from, size int, d direction) (taken, landed int)
TEXT ·pushNamesAMD64(SB), NOSPLIT, $0-88
	MOVQ sa+0(FP), DI
	MOVQ edges+8(FP), R8
	MOVQ text+16(FP), R9
	MOVQ due_base+24(FP), SI
	MOVQ due_len+32(FP), R10
	LEAQ (SI)(R10*4), R10
	MOVQ from+48(FP), R11
	MOVQ size+56(FP), R12
	MOVL d+64(FP), R13
	MOVL R13, R14
	ORL  $1, R14 // the step

	PCALIGN $32

loop:
	MOVL       AHEAD(SI), AX
	XORL       R13, AX
	PREFETCHT0 -6(R9)(AX*4) // amid the two symbols before the suffix
	LEAQ       (AHEAD/2)(SI), BX // that text has come by now, and tells the bucket
	CMPQ       BX, R10
	CMOVQCC    SI, BX
	MOVL       (BX), AX
	XORL       R13, AX
	MOVL       -4(R9)(AX*4), AX
	PREFETCHT0 (R8)(AX*4)
	MOVL       (SI), AX
	XORL       R13, AX
	DECL       AX                // the suffix to be placed
	JZ         outside
	MOVL       (R9)(AX*4), BX    // its bucket
	MOVL       -4(R9)(AX*4), DX
	ADDL       R13, DX
	SUBL       BX, DX
	SARL       $31, DX           // all ones if the suffix before it is of type S
	XORL       DX, AX
	MOVL       (R8)(BX*4), CX
	MOVL       AX, (DI)(CX*4)
	LEAL       (CX)(R14*1), DX
	MOVL       DX, (R8)(BX*4)
	ADDQ       $4, SI
	SUBQ       R11, CX
	CMPQ       CX, R12
	JB         done
	CMPQ       SI, R10
	JB         loop

outside:
	MOVQ R12, CX

done:
	ADDQ R11, CX
	MOVQ CX, landed+80(FP)
	SUBQ due_base+24(FP), SI
	SHRQ $2, SI
	MOVQ SI, taken+72(FP)
	RET

// func pushPackedAMD64(rows *int32, edges *[256]int32, text *byte, due []int32, step int) (taken int)
TEXT ·pushPackedAMD64(SB), NOSPLIT, $0-64
	MOVQ rows+0(FP), DI
	MOVQ edges+8(FP), R8
	MOVQ text+16(FP), R9
	MOVQ due_base+24(FP), SI
	MOVQ due_len+32(FP), R10
	LEAQ (SI)(R10*4), R10
	MOVQ step+48(FP), R11
	MOVQ R11, R12
	SHLQ $6, R12
	ADDQ DI, R12 // rows, a cache line further on

	PCALIGN $32

loop:
	MOVL       AHEAD(SI), AX
	SHRL       $8, AX
	PREFETCHT0 -2(R9)(AX*1)
	MOVL       (SI), AX
	MOVBLZX    AX, BX            // the bucket
	SHRL       $8, AX
	SUBL       $1, AX            // the suffix to be placed
	JLS        done
	MOVBLZX    -1(R9)(AX*1), DX
	SHLL       $8, AX
	ORL        DX, AX
	MOVL       (R8)(BX*4), CX
	PREFETCHT0 (R12)(CX*4)
	MOVL       AX, (DI)(CX*4)
	ADDL       R11, CX
	MOVL       CX, (R8)(BX*4)
	ADDQ       $4, SI
	CMPQ       SI, R10
	JB         loop

done:
	SUBQ due_base+24(FP), SI
	SHRQ $2, SI
	MOVQ SI, taken+56(FP)
	RET
