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

// SELECT is the VPTERNLOG table that takes from the first operand where the
// second has ones, and keeps the third elsewhere.
#define SELECT $0xB8

// A character of the window is found at its last byte, which is then replaced by
// the byte that encodes it. The other bytes of the character are dropped.
//
// func narrowWindowAVX512(dst, src []byte, w *window) (nDst, nSrc int)
TEXT ·narrowWindowAVX512(SB), NOSPLIT, $0-72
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

// Both bytes of a unit are worked out at its character's last byte. Characters
// of one and three bytes are taken, up to the first three in a row that are not wide.
//
// func narrowWideAVX512(dst, src []byte) (nDst, nSrc int)
TEXT ·narrowWideAVX512(SB), NOSPLIT, $0-64
	ENTER
	VPTERNLOGD $0xFF, Z0, Z0, Z0
	VPADDB     iota<>(SB), Z0, Z31 // the index of the byte before
	VPADDB     Z31, Z0, Z30        // and of the one before that
	BYTES(0xC0, Z29)
	BYTES(0xE0, Z28)
	BYTES(0x0F, Z27)
	BYTES(0x34, Z26)
	BYTES(0x08, Z25)
	BYTES(0xD8, Z24)
	BYTES(0xF3, Z23)
	VPXORD     Z22, Z22, Z22

block:
	NEED(64, DI, R8)
	LOAD
	VPERMB     Z0, Z31, Z1
	VPERMB     Z0, Z30, Z2
	VPCMPB     $1, Z29, Z0, K1     // signed: continuation bytes
	VPCMPB     $1, Z29, Z1, K1, K1
	VPSUBB     Z28, Z2, Z3
	VPCMPUB    $2, Z27, Z3, K1, K1 // the ends of three-byte sequences
	VPSLLW     $4, Z2, Z2
	VPSRLW     $2, Z1, Z3
	VPTERNLOGD SELECT, Z3, Z27, Z2 // high bytes
	VPSLLW     $6, Z1, Z1
	VPCMPB     $6, Z22, Z0, K2     // ASCII but NUL
	VMOVDQA64  Z0, Z4
	VPTERNLOGD SELECT, Z1, Z29, Z4 // low bytes
	VPCMPUB    $1, Z24, Z2, K1, K3
	VPCMPUB    $5, Z26, Z2, K3, K4 // wide
	VPCMPUB    $5, Z25, Z2, K3, K3 // not overlong, and below the surrogates
	VPCMPUB    $5, Z23, Z2, K1, K1 // or above the tags
	KORQ       K3, K1, K1
	VMOVDQU8   Z0, K2, Z4
	VMOVDQU8   Z22, K2, Z2

	KMOVQ  K1, DX
	ANDQ   $-4, DX        // the first two lanes looked at the last two
	KMOVQ  K2, AX
	MOVQ   DX, BX
	SHRQ   $2, BX
	IMULQ  $7, BX
	ORQ    AX, BX
	NOTQ   BX
	TZCNTQ BX, BX
	ORQ    AX, DX
	BZHIQ  BX, DX, DX     // the ends of the characters before the first other
	KMOVQ  K4, AX
	PEXTQ  DX, AX, AX
	MOVL   AX, AX         // a bit for each of the first 32: is it wide?
	MOVQ   AX, BX
	SHRQ   $1, BX
	ORQ    BX, AX
	SHRQ   $1, BX
	ORQ    BX, AX
	NOTQ   AX
	TZCNTQ AX, CX         // the characters to take
	JZ     done

	KMOVQ       DX, K1
	VPCOMPRESSB Z2, K1, Z2
	VPCOMPRESSB Z4, K1, Z4
	VPMOVZXBW   Y2, Z2
	VPMOVZXBW   Y4, Z4
	VPSLLW      $8, Z4, Z4
	VPORD       Z4, Z2, Z2
	VMOVDQU8    Z2, (DI)
	LEAQ        (DI)(CX*2), DI
	XORL        AX, AX
	DECQ        CX
	BTSQ        CX, AX
	PDEPQ       DX, AX, AX
	TZCNTQ      AX, AX         // the last byte taken
	LEAQ        1(SI)(AX*1), SI
	CMPQ        AX, $48        // a shorter step met the end of the run
	JAE         block

done:
	COUNTS
	MOVQ DI, nDst+48(FP)
	MOVQ SI, nSrc+56(FP)
	RET
