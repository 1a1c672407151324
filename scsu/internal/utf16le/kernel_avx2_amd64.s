//go:build !purego

#include "textflag.h"

// BYTES fills v with a byte. It clobbers AX and X0.
#define BYTES(value, v) \
	MOVL         $value, AX \
	VMOVD        AX, X0     \
	VPBROADCASTB X0, v

// KEEP writes those of x's eight units whose bits are set in DL, and moves the
// next eight bits there. It clobbers AX and x.
#define KEEP(x) \
	MOVBLZX DX, AX            \
	SHLL    $4, AX            \
	VPSHUFB (R11)(AX*1), x, x \
	VMOVDQU x, (DI)           \
	POPCNTL AX, AX            \
	LEAQ    (DI)(AX*2), DI    \
	SHRL    $8, DX

// Each of 32 bytes is taken for the first of a character, and decoded with the two
// after it. The units at continuation bytes are then dropped.
//
// func convertAVX2(dst, src []byte) (nDst, nSrc int)
TEXT ·convertAVX2(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R8
	LEAQ -64(DI)(R8*1), R8    // the last place with room for a block
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), R9
	LEAQ -34(SI)(R9*1), R9    // and the last with a block to read
	LEAQ ·keepUnits(SB), R11
	XORL R12, R12             // the continuation bytes that the last block has used
	BYTES(0xC0, Y15)
	BYTES(0xC1, Y14)
	BYTES(0xDF, Y13)
	BYTES(0xEF, Y12)
	BYTES(0x0F, Y11)
	BYTES(0xF8, Y10)
	BYTES(0xD8, Y9)
	VPXOR Y8, Y8, Y8

block:
	CMPQ      SI, R9
	JGT       done
	CMPQ      DI, R8
	JGT       done
	VMOVDQU   (SI), Y0
	VPMOVMSKB Y0, BX
	TESTL     BX, BX
	JNZ       mixed
	VPMOVZXBW X0, Y0
	VPMOVZXBW 16(SI), Y1
	VMOVDQU   Y0, (DI)
	VMOVDQU   Y1, 32(DI)
	ADDQ      $32, SI
	ADDQ      $64, DI
	JMP       block

	// The comparisons are signed, so ASCII counts as above every other byte.
mixed:
	VMOVDQU   1(SI), Y1
	VMOVDQU   2(SI), Y2
	VPCMPGTB  Y0, Y15, Y3
	VPMOVMSKB Y3, DX          // continuation bytes
	VPCMPGTB  Y2, Y15, Y3
	VPMOVMSKB Y3, R10
	SHLQ      $2, R10
	ORQ       DX, R10         // those of all 34 bytes
	VPCMPGTB  Y13, Y0, Y3
	VPAND     Y0, Y3, Y3
	VPMOVMSKB Y3, CX          // leads of three bytes or more
	ANDNL     BX, DX, BX      // all leads

	VPAND     Y13, Y0, Y4     // as the middle of three bytes, a lead of two gives the same bits
	VPBLENDVB Y3, Y1, Y4, Y4  // the last byte but one
	VPBLENDVB Y3, Y2, Y1, Y5  // the last
	VPSLLW    $6, Y4, Y6
	VPAND     Y15, Y6, Y6
	VPANDN    Y5, Y15, Y5
	VPOR      Y6, Y5, Y5
	VPBLENDVB Y0, Y5, Y0, Y5  // low bytes
	VPSRLW    $2, Y4, Y4
	VPAND     Y11, Y4, Y4
	VPAND     Y11, Y0, Y6
	VPSLLW    $4, Y6, Y6
	VPBLENDVB Y3, Y6, Y8, Y6
	VPOR      Y6, Y4, Y4
	VPBLENDVB Y0, Y4, Y8, Y4  // high bytes

	VPAND     Y10, Y4, Y6
	VPCMPEQB  Y9, Y6, Y7      // a surrogate
	VPCMPEQB  Y8, Y6, Y6      // three bytes where two would do
	VPOR      Y7, Y6, Y6
	VPCMPGTB  Y12, Y0, Y7     // four bytes
	VPOR      Y7, Y6, Y6
	VPAND     Y3, Y6, Y6
	VPMOVMSKB Y6, R13
	VPCMPGTB  Y14, Y0, Y6
	VPMOVMSKB Y6, AX
	ANDNL     BX, AX, AX      // two bytes where one would do
	ORL       AX, R13
	ADDQ      BX, BX
	ORQ       R12, BX
	SHLQ      $2, CX
	ORQ       CX, BX          // where the leads call for continuation bytes
	ANDNQ     BX, R10, AX     // one is missing
	ORQ       AX, R13
	ANDNL     DX, BX, AX      // or is one too many
	ORQ       AX, R13
	JNZ       done

	SHRQ         $32, BX
	MOVQ         BX, R12
	NOTL         DX
	VPUNPCKLBW   Y4, Y5, Y0
	VPUNPCKHBW   Y4, Y5, Y1
	VEXTRACTI128 $1, Y0, X2
	VEXTRACTI128 $1, Y1, X3
	KEEP(X0)
	KEEP(X1)
	KEEP(X2)
	KEEP(X3)
	ADDQ         $32, SI
	JMP          block

done:
	POPCNTL R12, R12
	ADDQ    R12, SI
	SUBQ    dst_base+0(FP), DI
	SUBQ    src_base+24(FP), SI
	MOVQ    DI, nDst+48(FP)
	MOVQ    SI, nSrc+56(FP)
	VZEROUPPER
	RET
