//go:build !purego

#include "textflag.h"

// Both kernels hold 256 bytes of state in Y0 to Y7, and a copy at R8 for reading
// one byte of it. The copy is aligned, so that such a read is served from the
// store that is still on its way. A chunk is staged at 256(R8), as dst may be src.

#define LOAD_STATE(from) \
	VMOVDQU (from), Y0;    \
	VMOVDQU 32(from), Y1;  \
	VMOVDQU 64(from), Y2;  \
	VMOVDQU 96(from), Y3;  \
	VMOVDQU 128(from), Y4; \
	VMOVDQU 160(from), Y5; \
	VMOVDQU 192(from), Y6; \
	VMOVDQU 224(from), Y7

#define STORE_STATE(to) \
	VMOVDQU Y0, (to);    \
	VMOVDQU Y1, 32(to);  \
	VMOVDQU Y2, 64(to);  \
	VMOVDQU Y3, 96(to);  \
	VMOVDQU Y4, 128(to); \
	VMOVDQU Y5, 160(to); \
	VMOVDQU Y6, 192(to); \
	VMOVDQU Y7, 224(to)

#define ALIGN_FRAME \
	LEAQ 63(SP), R8; \
	ANDQ $-64, R8

// UNEQUAL sets a bit of DX for each byte that is zero in the comparisons Y10 and Y11.
#define UNEQUAL \
	VPMOVMSKB Y10, DX; \
	VPMOVMSKB Y11, AX; \
	SHLQ      $32, AX; \
	ORQ       AX, DX;  \
	XORQ      $-1, DX

// PROMOTE adds one to those of 32 ranks that are below Y8, and resets the one that BX picks.
#define PROMOTE(ranks, offset) \
	VPCMPGTB ranks, Y8, Y9;           \
	VPSUBB   Y9, ranks, ranks;        \
	VPMINSB  offset(BX), ranks, ranks; \
	VMOVDQA  ranks, offset(R8)

// func encodeAVX2(dst, src *byte, size int, ranks *[256]byte, resets *[512]byte, front byte)
TEXT ·encodeAVX2(SB), NOSPLIT, $384-41
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         size+16(FP), CX
	MOVQ         ranks+24(FP), R10
	MOVQ         resets+32(FP), R9
	ADDQ         $256, R9
	MOVBLZX      front+40(FP), AX
	VMOVD        AX, X13
	VPBROADCASTB X13, Y13 // ends with the symbol before the chunk
	VPXOR        X14, X14, X14
	ALIGN_FRAME
	LOAD_STATE(R10)
	STORE_STATE(R8)

chunk:
	// Compare each symbol with the one before.
	VMOVDQU    (SI), Y12
	VPERM2I128 $0x21, Y12, Y13, Y10
	VPALIGNR   $15, Y10, Y12, Y10
	VPCMPEQB   Y12, Y10, Y10
	VMOVDQU    32(SI), Y13
	VPCMPEQB   31(SI), Y13, Y11
	VMOVDQA    Y12, 256(R8)
	VMOVDQA    Y13, 288(R8)
	VMOVDQU    Y14, (DI)
	VMOVDQU    Y14, 32(DI)
	UNEQUAL
	JZ         next

symbol:
	TZCNTQ       DX, R11
	MOVBLZX      256(R8)(R11*1), AX
	VPBROADCASTB (R8)(AX*1), Y8
	MOVBLZX      (R8)(AX*1), R12
	XORL         $0x80, R12
	MOVB         R12, (DI)(R11*1)
	MOVQ         R9, BX
	SUBQ         AX, BX
	PROMOTE(Y0, 0)
	PROMOTE(Y1, 32)
	PROMOTE(Y2, 64)
	PROMOTE(Y3, 96)
	PROMOTE(Y4, 128)
	PROMOTE(Y5, 160)
	PROMOTE(Y6, 192)
	PROMOTE(Y7, 224)
	BLSRQ        DX, DX
	JNZ          symbol

next:
	ADDQ $64, SI
	ADDQ $64, DI
	SUBQ $64, CX
	JNZ  chunk
	STORE_STATE(R10)
	VZEROUPPER
	RET

// SHIFT moves up by one place those of 32 symbols that lie within the prefix at BX.
// The first comes from the end of before.
#define SHIFT(symbols, before, offset) \
	VPERM2I128 $0x21, symbols, before, Y9; \
	VPALIGNR   $15, Y9, symbols, Y9;       \
	VMOVDQU    offset(BX), Y10;            \
	VPBLENDVB  Y10, Y9, symbols, symbols;  \
	VMOVDQA    symbols, offset(R8)

// FILL writes the symbol in Y8 from place R11 of the staged chunk to its end and beyond.
#define FILL \
	VMOVDQU Y8, 256(R8)(R11*1); \
	VMOVDQU Y8, 288(R8)(R11*1)

// func decodeAVX2(dst, src *byte, size int, order *[256]byte, prefixes *[512]byte, moves *[32][2][32]byte)
TEXT ·decodeAVX2(SB), NOSPLIT, $448-48
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         size+16(FP), CX
	MOVQ         order+24(FP), R10
	MOVQ         prefixes+32(FP), R9
	ADDQ         $255, R9
	MOVQ         moves+40(FP), R12
	VPXOR        X14, X14, X14
	ALIGN_FRAME
	LOAD_STATE(R10)
	STORE_STATE(R8)
	VPBROADCASTB X0, Y8 // the front of the list

chunk:
	VPCMPEQB (SI), Y14, Y10
	VPCMPEQB 32(SI), Y14, Y11
	XORL     R11, R11
	FILL
	UNEQUAL
	JZ       next

rank:
	TZCNTQ       DX, R11
	MOVBLZX      (SI)(R11*1), AX
	CMPL         AX, $32
	JAE          far
	SHLL         $6, AX
	ADDQ         R12, AX
	VPERM2I128   $0x01, Y0, Y0, Y9
	VPSHUFB      (AX), Y0, Y0
	VPSHUFB      32(AX), Y9, Y9
	VPOR         Y9, Y0, Y0
	VPBROADCASTB X0, Y8
	FILL
	BLSRQ        DX, DX
	JNZ          rank

next:
	VMOVDQA 256(R8), Y10
	VMOVDQA 288(R8), Y11
	VMOVDQU Y10, (DI)
	VMOVDQU Y11, 32(DI)
	ADDQ    $64, SI
	ADDQ    $64, DI
	SUBQ    $64, CX
	JNZ     chunk
	STORE_STATE(R10)
	VZEROUPPER
	RET

far:
	VPBROADCASTB (R8)(AX*1), Y8
	MOVQ         R9, BX
	SUBQ         AX, BX
	SHIFT(Y7, Y6, 224)
	SHIFT(Y6, Y5, 192)
	SHIFT(Y5, Y4, 160)
	SHIFT(Y4, Y3, 128)
	SHIFT(Y3, Y2, 96)
	SHIFT(Y2, Y1, 64)
	SHIFT(Y1, Y0, 32)
	VPERM2I128   $0x21, Y0, Y8, Y9
	VPALIGNR     $15, Y9, Y0, Y0
	FILL
	BLSRQ        DX, DX
	JNZ          rank
	JMP          next
