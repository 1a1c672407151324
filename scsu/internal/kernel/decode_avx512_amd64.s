//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// The shuffle that reverses each 32-bit lane.
DATA reverse<>+0(SB)/8, $0x0405060700010203
DATA reverse<>+8(SB)/8, $0x0C0D0E0F08090A0B
GLOBL reverse<>(SB), RODATA|NOPTR, $16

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

// PACK writes the UTF-8 in Z0, where each lane is a big-endian number, or zero
// for nothing. It needs reverse<> in Z29, and clobbers BX and K1.
#define PACK \
	VPSHUFB       Z29, Z0, Z0 \
	VPTESTMB      Z0, Z0, K1  \
	VPCOMPRESSB   Z0, K1, Z0  \
	VMOVDQU8      Z0, (DI)    \
	KMOVQ         K1, BX      \
	POPCNTQ       BX, BX      \
	ADDQ          BX, DI

// SELECT is the VPTERNLOG table that takes from the first operand where the
// second has ones, and keeps the third elsewhere.
#define SELECT $0xB8

// func expandBytesAVX512(dst, src []byte, w *window) (nDst, nSrc int)
TEXT ·expandBytesAVX512(SB), NOSPLIT, $0-72
	ENTER
	BYTES(0x20, Z31)
	VBROADCASTI32X4 passing<>(SB), Z30
	VBROADCASTI32X4 reverse<>(SB), Z29
	LANES(0x80, Z28)
	LANES(0x3F, Z27)
	LANES(0x33F, Z26)
	MOVQ            w+48(FP), DX
	VPBROADCASTD    window_Base(DX), Z25
	VPANDD.BCST     window_Start(DX), Z27, Z24
	VPSUBD          Z28, Z24, Z24              // from a byte to its distance above the base

block:
	NEED(64, DI, R8)
	LOAD
	CLASSIFY
	VMOVDQU8 Z0, (DI)
	MOVQ     AX, CX
	ORQ      BX, CX
	JNZ      mixed
	ADDQ     $64, SI
	ADDQ     $64, DI
	JMP      block

mixed:
	TZCNTQ AX, CX        // the bytes before the first tag
	LEAQ   (SI)(CX*1), R11
	MOVQ   $-1, DX
	BZHIQ  CX, DX, DX
	TESTQ  BX, DX
	JNZ    sixteen
	ADDQ   CX, DI        // all ASCII, and already written
	JMP    tag

sixteen:
	NEED(64, DI, R8)
	KMOVW       DX, K1
	VMOVDQU8.Z  (SI), K1, X0
	VPMOVZXBD   X0, Z0
	VPTESTMD    Z28, Z0, K1
	VPADDD      Z24, Z0, Z1
	VPSLLD      $2, Z1, Z2
	VPTERNLOGD  SELECT, Z1, Z27, Z2 // six bits go to the last byte, two to the one before
	VPANDD      Z26, Z2, Z2
	VPADDD      Z25, Z2, K1, Z0
	PACK
	ADDQ        $16, SI
	SHRQ        $16, DX
	JNZ         sixteen
	TESTQ       AX, AX
	JZ          block

tag:
	MOVQ R11, SI

done:
	COUNTS
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	RET

// func expandUnitsAVX512(dst, src []byte) (nDst, nSrc int)
TEXT ·expandUnitsAVX512(SB), NOSPLIT, $0-64
	ENTER
	MOVQ            src_len+32(FP), R9
	ANDQ            $-2, R9
	ADDQ            SI, R9             // whole units only
	VBROADCASTI32X4 reverse<>(SB), Z29
	LANES(0xD800, Z31)
	LANES((0xF300-0xD800), Z30)
	LANES(0x80, Z28)
	LANES(0x800, Z27)
	LANES(0x3F, Z26)
	LANES(0xFFFF, Z25)
	LANES(0x0F3F3F, Z24)
	LANES(0xE08080, Z23)
	LANES(0xE04000, Z22)

sixteen:
	NEED(64, DI, R8)
	LOAD
	VPSHLDW    $8, Y0, Y0, Y0      // swap each unit's bytes
	VPMOVZXWD  Y0, Z3
	VPSUBD     Z31, Z3, Z1
	VPTESTMD   Z3, Z3, K1
	VPCMPUD    $5, Z30, Z1, K1, K1 // not zero, a surrogate or a tag
	KMOVW      K1, DX
	LEAL       1(DX), CX
	ANDNL      DX, CX, DX          // those before the first that is
	KMOVW      DX, K2

	VPSLLD      $2, Z3, Z1
	VPSLLD      $4, Z3, Z0
	VPTERNLOGD  SELECT, Z3, Z26, Z1
	VPTERNLOGD  SELECT, Z1, Z25, Z0
	VPTERNLOGD  $0xEA, Z23, Z24, Z0 // Z0&Z24 | Z23: the three-byte form
	VPCMPUD     $1, Z27, Z3, K1
	VPXORD      Z22, Z0, K1, Z0     // the two-byte form
	VPCMPUD     $1, Z28, Z3, K1
	VMOVDQA32   Z3, K1, Z0          // ASCII
	VMOVDQA32.Z Z0, K2, Z0
	PACK
	CMPL        DX, $0xFFFF
	JNE         tag
	ADDQ        $32, SI
	JMP         sixteen

tag:
	POPCNTL DX, DX
	LEAQ    (SI)(DX*2), SI

done:
	COUNTS
	MOVQ DI, nDst+48(FP)
	MOVQ SI, nSrc+56(FP)
	RET
