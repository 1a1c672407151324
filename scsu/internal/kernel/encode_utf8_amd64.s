//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "encode_amd64.h"

// These kernels find a character of the window at its last byte, as utf8Window tells,
// and replace that by the byte that encodes it. Its other bytes are dropped.

// The bytes 0 to 63.
DATA iota<>+0(SB)/8, $0x0706050403020100
DATA iota<>+8(SB)/8, $0x0F0E0D0C0B0A0908
DATA iota<>+16(SB)/8, $0x1716151413121110
DATA iota<>+24(SB)/8, $0x1F1E1D1C1B1A1918
DATA iota<>+32(SB)/8, $0x2726252423222120
DATA iota<>+40(SB)/8, $0x2F2E2D2C2B2A2928
DATA iota<>+48(SB)/8, $0x3736353433323130
DATA iota<>+56(SB)/8, $0x3F3E3D3C3B3A3938
GLOBL iota<>(SB), RODATA|NOPTR, $64

// BYTES fills v with a byte. It clobbers AX and X0.
#define BYTES(value, v) \
	MOVL         $value, AX \
	VMOVD        AX, X0     \
	VPBROADCASTB X0, v

// WINDOW_MASKS prepares EASY_PREFIX for the window at DX, whose characters have
// size bytes: R11 is size-1, R12 has size ones, and R13 and R14 waive the test of
// the third and the fourth byte from the end where there is none.
#define WINDOW_MASKS \
	MOVL  utf8Window_size(DX), R11 \
	MOVL  $15, R12             \
	BZHIL R11, R12, R12        \
	DECL  R11                  \
	CMPL  R11, $2              \
	SBBQ  R13, R13             \
	ANDQ  $-2, R13             \
	CMPL  R11, $3              \
	SBBQ  R14, R14

// EASY_PREFIX finds how many bytes (CX) are ASCII or the window's characters, and
// which of them (DX) end a character. It takes masks of the ASCII that passes
// (AX), of the ends of pairs that could end a character of the window (DX), and of
// the bytes that match the third (BX) and the fourth (CX) from its end.
#define EASY_PREFIX \
	SHLQ   $2, BX      \
	SHLQ   $3, CX      \
	ORQ    R13, BX     \
	ORQ    R14, CX     \
	ANDQ   BX, DX      \
	ANDQ   CX, DX      \
	SHRXQ  R11, DX, CX \
	IMULQ  R12, CX     \
	ORQ    AX, CX      \
	NOTQ   CX          \
	TZCNTQ CX, CX      \
	ORQ    AX, DX      \
	BZHIQ  CX, DX, DX

// It needs 32 bytes of src.
//
// func narrowWindowUTF8AVX2(dst, src []byte, w *utf8Window) (nDst, nSrc int)
TEXT ·narrowWindowUTF8AVX2(SB), NOSPLIT, $0-72
	ENTER
	BYTES(0x1F, Y14)
	VBROADCASTI128 passing<>(SB), Y13
	BYTES(0x80, Y12)
	BYTES(0x3F, Y11)
	BYTES(2, Y10)
	MOVQ           w+48(FP), DX
	VPBROADCASTB   (utf8Window_base+1)(DX), Y9
	VPBROADCASTB   (utf8Window_base+2)(DX), Y8
	VPBROADCASTB   (utf8Window_base+3)(DX), Y7
	VPBROADCASTB   utf8Window_lift(DX), Y6
	WINDOW_MASKS

block:
	NEED(32, DI, R8)
	LEAQ    32(SI), R10
	SUBQ    R9, R10
	JHI     last
	VMOVDQU (SI), Y0
	TAGS(Y0, Y14, Y13, Y1, Y2)
	VPMOVMSKB Y0, BX
	XORL    R10, R10
	ORL     BX, AX
	JNZ     mixed
	VMOVDQU Y0, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	JMP     block

	// The last block overlaps the one before. R10 marks the bytes that are done: they
	// count as ASCII, but are not kept.
last:
	CMPQ      SI, R9
	JEQ       done
	SUBQ      R10, SI
	MOVL      $-1, AX
	BZHIL     R10, AX, R10
	VMOVDQU   (SI), Y0
	TAGS(Y0, Y14, Y13, Y1, Y2)
	VPMOVMSKB Y0, BX
	ORL       BX, AX
	ANDNL     AX, R10, AX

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

	ANDNL        DX, R10, DX
	VPBLENDVB    Y0, Y3, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	KEEP_SIXTEEN(X0)
	KEEP_SIXTEEN(X1)
	ADDQ         CX, SI
	TESTL        R10, R10
	JNZ          done
	CMPQ         CX, $29       // the block may only have cut a character
	JAE          block

done:
	LEAVE
	RET

// func narrowWindowUTF8AVX512(dst, src []byte, w *utf8Window) (nDst, nSrc int)
TEXT ·narrowWindowUTF8AVX512(SB), NOSPLIT, $0-72
	ENTER
	BYTES(0x20, Z31)
	VBROADCASTI32X4 passing<>(SB), Z30
	VPTERNLOGD      $0xFF, Z0, Z0, Z0
	VPADDB          iota<>(SB), Z0, Z29        // the index of the byte before
	BYTES(0x80, Z28)
	BYTES(0x3F, Z27)
	BYTES(2, Z26)
	MOVQ            w+48(FP), DX
	VPBROADCASTB    (utf8Window_base+1)(DX), Z25
	VPBROADCASTB    (utf8Window_base+2)(DX), Z24
	VPBROADCASTB    (utf8Window_base+3)(DX), Z23
	VPBROADCASTB    utf8Window_lift(DX), Z22
	WINDOW_MASKS

block:
	NEED(64, DI, R8)
	MOVQ       R9, AX
	SUBQ       SI, AX
	MOVL       $64, BX
	CMPQ       AX, BX
	CMOVQHI    BX, AX
	MOVQ       $-1, BX
	BZHIQ      AX, BX, BX
	KMOVQ      BX, K1
	VMOVDQU8.Z (SI), K1, Z0 // up to 64 bytes, padded with zeros
	VPCMPUB    LESS, Z31, Z0, K1
	VPSHUFB    Z0, Z30, Z1
	VPCMPUB    UNEQUAL, Z1, Z0, K1, K1
	KMOVQ      K1, AX       // tags and zeros
	VPMOVB2M   Z0, K1
	KMOVQ      K1, BX
	ORQ      BX, AX
	JNZ      mixed
	VMOVDQU8 Z0, (DI)
	ADDQ     $64, SI
	ADDQ     $64, DI
	JMP      block

mixed:
	NOTQ       AX                  // the ASCII that passes
	VPERMB     Z0, Z29, Z1
	VPSUBB     Z25, Z1, Z1         // sixty-fours above the base
	VPSUBB     Z28, Z0, Z2         // and ones
	VPCMPUB    AT_MOST, Z26, Z1, K1
	VPCMPUB    AT_MOST, Z27, Z2, K1, K1
	VPMINUB    Z26, Z1, Z1         // so that the shift stays within each byte
	VPSLLW     $6, Z1, Z1
	VPSUBB     Z22, Z2, Z2
	VPADDB     Z2, Z1, Z1          // the place in the window
	VPTESTNMB  Z28, Z1, K1, K1
	VPCMPEQB   Z24, Z0, K2
	VPCMPEQB   Z23, Z0, K3
	KMOVQ      K1, DX
	KMOVQ      K2, BX
	KMOVQ      K3, CX
	EASY_PREFIX
	VPADDB      Z28, Z1, K1, Z0
	KMOVQ       DX, K1
	VPCOMPRESSB Z0, K1, Z0
	VMOVDQU8    Z0, (DI)
	POPCNTQ     DX, DX
	ADDQ        DX, DI
	ADDQ        CX, SI
	CMPQ        CX, $61            // the block may only have cut a character
	JAE         block

done:
	LEAVE
	RET
