//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"
#include "encode_amd64.h"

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

// LANES and BYTES fill v with a value. They clobber AX.
#define LANES(value, v) \
	MOVL         $value, AX \
	VPBROADCASTD AX, v

#define BYTES(value, v) LANES((value*0x01010101), v)

// LOAD reads up to 64 bytes of input to Z0, padded with zeros. It clobbers AX, BX and K1.
#define LOAD \
	MOVQ       R9, AX     \
	SUBQ       SI, AX     \
	MOVL       $64, BX    \
	CMPQ       AX, BX     \
	CMOVQHI    BX, AX     \
	MOVQ       $-1, BX    \
	BZHIQ      AX, BX, BX \
	KMOVQ      BX, K1     \
	VMOVDQU8.Z (SI), K1, Z0

// CLASSIFY marks Z0's tags and zeros in AX, and its bytes from 0x80 up in BX. It
// needs spaces in Z31 and passing<> in Z30, and clobbers Z1 and K1.
#define CLASSIFY \
	VPCMPUB  $1, Z31, Z0, K1    \
	VPSHUFB  Z0, Z30, Z1        \
	VPCMPUB  $4, Z1, Z0, K1, K1 \
	KMOVQ    K1, AX             \
	VPMOVB2M Z0, K1             \
	KMOVQ    K1, BX

// A character of the window is found at its last byte, which is then replaced by
// the byte that encodes it. The other bytes of the character are dropped.
//
// func narrowWindowUTF8AVX512(dst, src []byte, w *window) (nDst, nSrc int)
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
	VPBROADCASTB    (window_Base+1)(DX), Z25
	VPBROADCASTB    (window_Base+2)(DX), Z24
	VPBROADCASTB    (window_Base+3)(DX), Z23
	VPBROADCASTB    window_Start(DX), Z22
	VPANDD          Z27, Z22, Z22
	WINDOW_MASKS

block:
	NEED(64, DI, R8)
	LOAD
	CLASSIFY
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
	VPCMPUB    $2, Z26, Z1, K1
	VPCMPUB    $2, Z27, Z2, K1, K1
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
	COUNTS
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	RET

// LOAD_UNITS reads up to 16 units to Y16, padded with zeros, and sets K1 to those
// that are there: from CX up to R8. It clobbers AX and BX.
#define LOAD_UNITS \
	MOVQ        R8, AX     \
	SUBQ        CX, AX     \
	MOVL        $16, BX    \
	CMPQ        AX, BX     \
	CMOVQHI     BX, AX     \
	MOVL        $-1, BX    \
	BZHIL       AX, BX, BX \
	KMOVD       BX, K1     \
	VMOVDQU16.Z (SI)(CX*2), K1, Y16

// func narrowWindowAVX512(dst, src *byte, units int, start rune) (taken int)
TEXT ·narrowWindowAVX512(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         units+16(FP), R8
	MOVL         start+24(FP), AX
	VPBROADCASTW AX, Y31
	VPBROADCASTD narrowWindowSize<>(SB), Y30
	VPBROADCASTD narrowSpace<>(SB), Y29
	VPBROADCASTD narrowPassing<>(SB), Y28
	VPBROADCASTD narrowPrintable<>(SB), Y27
	XORL         CX, CX

block:
	LOAD_UNITS
	VPSUBW   Y31, Y16, Y17
	VPCMPUW  $1, Y30, Y17, K2 // in the window
	VPSUBW   Y29, Y16, Y18
	VPCMPUW  $1, Y27, Y18, K3 // printable
	VPSLLVW  Y16, Y28, Y18
	VPMOVW2M Y18, K4          // a control that passes
	VPADDW   Y30, Y17, K2, Y16
	VPMOVWB  Y16, X16
	VMOVDQU8 X16, K1, (DI)(CX*1)
	KORD     K2, K3, K3
	KORD     K4, K3, K3
	KMOVD    K3, AX
	INCW     AX
	JNZ      stop
	ADDQ     $16, CX
	JMP      block

stop:
	TZCNTL AX, AX
	ADDQ   AX, CX
	MOVQ   CX, taken+32(FP)
	RET

// func narrowUnicodeAVX512(dst, src *byte, units int) (taken int)
TEXT ·narrowUnicodeAVX512(SB), NOSPLIT, $0-32
	MOVQ            dst+0(FP), DI
	MOVQ            src+8(FP), SI
	MOVQ            units+16(FP), R8
	VBROADCASTI32X4 swapped<>(SB), Y31
	VPBROADCASTD    narrowFirstWide<>(SB), Y30
	VPBROADCASTD    narrowWideSpan<>(SB), Y29
	VPBROADCASTD    narrowFirstSurrogate<>(SB), Y28
	VPBROADCASTD    narrowRefusedSpan<>(SB), Y27
	XORL            CX, CX

block:
	LOAD_UNITS
	VPSUBW    Y30, Y16, Y17
	VPCMPUW   $2, Y29, Y17, K2
	VPSUBW    Y28, Y16, Y17
	VPCMPUW   $2, Y27, Y17, K3
	VPSHUFB   Y31, Y16, Y16
	VMOVDQU16 Y16, K1, (DI)(CX*2)
	KMOVD     K2, AX
	KMOVD     K3, BX
	MOVL      AX, DX
	SHRL      $1, DX
	ORL       DX, AX
	SHRL      $1, DX
	ORL       DX, AX
	ANDNL     AX, BX, AX
	NOTL      AX
	TESTL     $(1<<14-1), AX
	JNZ       stop
	ADDQ      $14, CX
	JMP       block

stop:
	TZCNTL AX, AX
	ADDQ   AX, CX
	MOVQ   CX, taken+24(FP)
	RET
