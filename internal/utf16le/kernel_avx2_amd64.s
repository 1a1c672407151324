//go:build !purego

#include "textflag.h"

// REPEATED makes a constant that fills a vector with one unit.
#define REPEATED(name, unit) \
	DATA  name<>+0(SB)/8, $(unit*0x0001000100010001);  \
	DATA  name<>+8(SB)/8, $(unit*0x0001000100010001);  \
	DATA  name<>+16(SB)/8, $(unit*0x0001000100010001); \
	DATA  name<>+24(SB)/8, $(unit*0x0001000100010001); \
	GLOBL name<>(SB), RODATA|NOPTR, $32

REPEATED(twoByteLead, 0xC0C0)
REPEATED(lastOverlongLead, 0xC1C1)
REPEATED(lastTwoByteLead, 0xDFDF)
REPEATED(lastThreeByteLead, 0xEFEF)
REPEATED(lowFourBits, 0x0F0F)
REPEATED(highFiveBits, 0xF8F8)
REPEATED(surrogateByte, 0xD8D8)
REPEATED(planeOne, 0x0404)          // bits 14 and up of U+10000
REPEATED(planesSpan, 0x3F3F)        // and of U+10FFFF, less those
REPEATED(toHigh, (0xD800-(0x10000>>10))) // from bits 10 and up to the high surrogate
REPEATED(firstLow, 0xDC00)
REPEATED(lowTenBits, 0x03FF)

// DECODE leaves in Y4 and Y5 the high and low bytes of the units that start at each
// byte of Y0. Y1 and Y2 are the bytes after, and Y3 marks where all three count. As
// the middle of three bytes, a lead of two gives the same bits. It clobbers Y6.
#define DECODE \
	VPAND     Y13, Y0, Y4    \
	VPBLENDVB Y3, Y1, Y4, Y4 \
	VPBLENDVB Y3, Y2, Y1, Y5 \
	VPSLLW    $6, Y4, Y6     \
	VPAND     Y15, Y6, Y6    \
	VPANDN    Y5, Y15, Y5    \
	VPOR      Y6, Y5, Y5     \
	VPBLENDVB Y0, Y5, Y0, Y5 \
	VPSRLW    $2, Y4, Y4     \
	VPAND     Y12, Y4, Y4    \
	VPAND     Y12, Y0, Y6    \
	VPSLLW    $4, Y6, Y6     \
	VPBLENDVB Y3, Y6, Y14, Y6 \
	VPOR      Y6, Y4, Y4     \
	VPBLENDVB Y0, Y4, Y14, Y4

// BAD_VALUES marks in R13 the leads of two bytes (among BX) where one would do, and
// of three (CX) where two would do or that spell a surrogate. It clobbers AX, Y6 and Y7.
#define BAD_VALUES \
	VPAND     highFiveBits<>(SB), Y4, Y6     \
	VPCMPEQB  surrogateByte<>(SB), Y6, Y7    \
	VPCMPEQB  Y14, Y6, Y6                    \
	VPOR      Y7, Y6, Y6                     \
	VPMOVMSKB Y6, R13                        \
	ANDL      CX, R13                        \
	VPCMPGTB  lastOverlongLead<>(SB), Y0, Y6 \
	VPMOVMSKB Y6, AX                         \
	ANDNL     BX, AX, AX                     \
	ORL       AX, R13

// CHECK goes to done if R13 marks anything, or unless the continuation bytes (R10,
// and DX for the block's own) are just those that the leads call for: one after each
// of BX, and the later ones in CX. It leaves those past the block in R12.
#define CHECK \
	ADDQ  BX, BX      \
	ORQ   R12, BX     \
	ORQ   CX, BX      \
	ANDNQ BX, R10, AX \
	ORQ   AX, R13     \
	ANDNL DX, BX, AX  \
	ORQ   AX, R13     \
	JNZ   done        \
	SHRQ  $32, BX     \
	MOVQ  BX, R12

// TO_SURROGATES turns the units of v into high surrogates where the bytes of Y8 are
// marked, and into low ones where those of Y9 are.
#define TO_SURROGATES(unpack, v) \
	unpack    Y8, Y8, Y2              \
	unpack    Y9, Y9, Y3              \
	VPSRLW    $4, v, Y6               \
	VPADDW    toHigh<>(SB), Y6, Y6    \
	VPAND     lowTenBits<>(SB), v, Y7 \
	VPOR      firstLow<>(SB), Y7, Y7  \
	VPBLENDVB Y2, Y6, v, v            \
	VPBLENDVB Y3, Y7, v, v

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
// after it. The units at continuation bytes are then dropped. The comparisons are
// signed, so ASCII counts as above every other byte.
//
// func convertAVX2(dst, src []byte) (nDst, nSrc int)
TEXT ·convertAVX2(SB), NOSPLIT, $0-64
	MOVQ    dst_base+0(FP), DI
	MOVQ    dst_len+8(FP), R8
	LEAQ    -64(DI)(R8*1), R8   // the last place with room for a block
	MOVQ    src_base+24(FP), SI
	MOVQ    src_len+32(FP), R9
	LEAQ    -34(SI)(R9*1), R9   // and the last with a block to read
	LEAQ    ·keepUnits(SB), R11
	XORL    R12, R12            // the continuation bytes that the last block has used
	VMOVDQU twoByteLead<>(SB), Y15
	VPXOR   Y14, Y14, Y14
	VMOVDQU lastTwoByteLead<>(SB), Y13
	VMOVDQU lowFourBits<>(SB), Y12

block:
	CMPQ      SI, R9
	JHI       done
	CMPQ      DI, R8
	JHI       done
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

mixed:
	VMOVDQU   1(SI), Y1
	VMOVDQU   2(SI), Y2
	VPCMPGTB  Y0, Y15, Y3
	VPMOVMSKB Y3, DX      // continuation bytes
	VPCMPGTB  Y2, Y15, Y3
	VPMOVMSKB Y3, R10
	SHLQ      $2, R10
	ORQ       DX, R10     // those of all 34 bytes
	ANDNL     BX, DX, BX  // leads
	VPCMPGTB  Y13, Y0, Y3
	VPAND     Y0, Y3, Y3
	VPMOVMSKB Y3, CX      // those of three bytes or more
	VPCMPGTB  lastThreeByteLead<>(SB), Y0, Y8
	VPMOVMSKB Y8, R15
	ANDL      BX, R15     // those of four
	JNZ       supplementary
	DECODE
	BAD_VALUES
	SHLQ       $2, CX
	CHECK
	NOTL       DX
	VPUNPCKLBW Y4, Y5, Y0
	VPUNPCKHBW Y4, Y5, Y1

keep:
	VEXTRACTI128 $1, Y0, X2
	VEXTRACTI128 $1, Y1, X3
	KEEP(X0)
	KEEP(X1)
	KEEP(X2)
	KEEP(X3)
	ADDQ         $32, SI
	JMP          block

	// Of four bytes, the first three give the high surrogate and the last three the low
	// one. A character that starts at the block's last byte is left for the next.
supplementary:
	VPAND      Y0, Y8, Y8
	VPERM2I128 $0x08, Y8, Y8, Y9
	VPALIGNR   $15, Y9, Y8, Y9   // the bytes after those leads
	VPOR       Y9, Y3, Y3
	DECODE
	ANDNL      CX, R15, CX
	BAD_VALUES
	VPSUBB     planeOne<>(SB), Y4, Y6
	VPMINUB    planesSpan<>(SB), Y6, Y7
	VPCMPEQB   Y6, Y7, Y6
	VPMOVMSKB  Y6, AX
	ANDNL      R15, AX, AX       // outside the supplementary planes
	ORL        AX, R13
	MOVL       R15, R14
	BTRL       $31, R15
	XORL       R15, R14          // the lead that is left, if any
	XORL       R14, BX
	LEAQ       (R15)(R15*1), AX
	ORQ        R15, CX
	ORQ        AX, CX
	SHLQ       $2, CX
	CHECK
	ORL        R14, DX
	NOTL       DX
	LEAL       (DX)(R15*2), DX
	SHRL       $31, R14
	SUBQ       R14, SI
	VPUNPCKLBW Y4, Y5, Y0
	VPUNPCKHBW Y4, Y5, Y1
	TO_SURROGATES(VPUNPCKLBW, Y0)
	TO_SURROGATES(VPUNPCKHBW, Y1)
	JMP        keep

done:
	POPCNTL R12, R12
	ADDQ    R12, SI
	SUBQ    dst_base+0(FP), DI
	SUBQ    src_base+24(FP), SI
	MOVQ    DI, nDst+48(FP)
	MOVQ    SI, nSrc+56(FP)
	VZEROUPPER
	RET
