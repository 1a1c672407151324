//go:build !purego

#include "textflag.h"

// Each 128-bit lane holds four groups. A group's first digit is kept in one
// register and its other four in another, both in that group's 32 bits.

// LANES defines a vector with the same 16 bytes in both lanes.
#define LANES(name, low, high) \
	DATA name+0(SB)/8, $low;   \
	DATA name+8(SB)/8, $high;  \
	DATA name+16(SB)/8, $low;  \
	DATA name+24(SB)/8, $high; \
	GLOBL name(SB), RODATA|NOPTR, $32

#define SPLAT(name, bits) LANES(name, bits, bits)

LANES(swapBytes<>, 0x0405060700010203, 0x0C0D0E0F08090A0B)

// Between those two registers and the first 16 of a lane's 20 characters.
LANES(spreadFirst<>, 0x8080048080808000, 0x0C80808080088080)
LANES(spreadOthers<>, 0x0504800302010080, 0x800B0A0908800706)
LANES(gatherFirst<>, 0x8080800580808000, 0x8080800F8080800A)
LANES(gatherOthers<>, 0x0908070604030201, 0x808080800E0D0C0B)

SPLAT(bytes1<>, 0x0101010101010101)
SPLAT(bytes16<>, 0x1010101010101010)
SPLAT(bytes32<>, 0x2020202020202020)
SPLAT(words85<>, 0x0055005500550055)
SPLAT(words7225<>, 0x1C391C391C391C39)
SPLAT(dwords63<>, 0x0000003F0000003F)
SPLAT(over85<>, 0xC0C1C0C1C0C1C0C1)        // 2²² / 85, rounded up
SPLAT(over7225<>, 0x000000009121B243)      // 2⁴⁴ / 7225, rounded up
SPLAT(floatOver7225<>, 0x391121B3391121B3) // 1 / 7225, rounded up
SPLAT(digitWeights<>, 0x0155015501550155)  // 85, 1
SPLAT(pairWeights<>, 0x00011C3900011C39)   // 7225, 1
SPLAT(firstWeight<>, 0x031C84B1031C84B1)   // 85⁴

#define LOAD_CASCADE(address) \
	VBROADCASTI128 0(address), Y10;  \
	VBROADCASTI128 16(address), Y11; \
	VBROADCASTI128 32(address), Y12; \
	VBROADCASTI128 48(address), Y13; \
	VBROADCASTI128 64(address), Y14; \
	VBROADCASTI128 80(address), Y15; \
	VMOVDQU        bytes16<>(SB), Y9

// A negative index shuffles in a zero, and saturation keeps it negative.
#define NEXT_ROW(row, index, result) \
	VPSUBSB Y9, index, index; \
	VPSHUFB index, row, Y8;   \
	VPXOR   Y8, result, result

// LOOK_UP maps each byte of index, which it destroys, through the cascade.
#define LOOK_UP(index, result) \
	VPSHUFB index, Y10, result;   \
	NEXT_ROW(Y11, index, result); \
	NEXT_ROW(Y12, index, result); \
	NEXT_ROW(Y13, index, result); \
	NEXT_ROW(Y14, index, result); \
	NEXT_ROW(Y15, index, result)

// func encodeAVX2(dst, src *byte, vectors int, digits *cascade)
TEXT ·encodeAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ vectors+16(FP), CX
	MOVQ digits+24(FP), AX
	LOAD_CASCADE(AX)

next:
	VMOVDQU (SI), Y0
	VPSHUFB swapBytes<>(SB), Y0, Y0

	// Y1 = value / 7225: the first three digits.
	VPSRLQ   $32, Y0, Y2
	VPMULUDQ over7225<>(SB), Y0, Y1
	VPMULUDQ over7225<>(SB), Y2, Y2
	VPSRLQ   $32, Y1, Y1
	VPBLENDD $0xAA, Y2, Y1, Y1
	VPSRLD   $12, Y1, Y1

	// Y2 = Y1 / 7225: the first digit. Y1 has 20 bits, so a float is exact.
	VCVTDQ2PS  Y1, Y2
	VMULPS     floatOver7225<>(SB), Y2, Y2
	VCVTTPS2DQ Y2, Y2

	// Y0 = the two remainders, side by side. Each needs only the low 16 bits.
	VPSLLD   $16, Y0, Y0
	VPBLENDW $0x55, Y1, Y0, Y0
	VPSLLD   $16, Y1, Y1
	VPOR     Y2, Y1, Y1
	VPMULLW  words7225<>(SB), Y1, Y1
	VPSUBW   Y1, Y0, Y0

	// Split each of them into two digits.
	VPMULHUW over85<>(SB), Y0, Y1
	VPSRLW   $6, Y1, Y1
	VPMULLW  words85<>(SB), Y1, Y3
	VPSUBW   Y3, Y0, Y0
	VPSLLW   $8, Y0, Y0
	VPOR     Y1, Y0, Y0

	LOOK_UP(Y0, Y3)
	LOOK_UP(Y2, Y4)
	VPSHUFB spreadOthers<>(SB), Y3, Y0
	VPSHUFB spreadFirst<>(SB), Y4, Y4
	VPOR    Y4, Y0, Y0

	// A lane's last four characters are already at the top of Y3.
	VMOVDQU      X3, 4(DI)
	VMOVDQU      X0, (DI)
	VEXTRACTI128 $1, Y3, 24(DI)
	VEXTRACTI128 $1, Y0, 20(DI)

	ADDQ $32, SI
	ADDQ $40, DI
	DECQ CX
	JNZ  next
	VZEROUPPER
	RET

// func decodeAVX2(dst, src *byte, vectors int, values *cascade) (decoded int)
TEXT ·decodeAVX2(SB), NOSPLIT, $0-40
	MOVQ  dst+0(FP), DI
	MOVQ  src+8(FP), SI
	MOVQ  values+24(FP), AX
	LOAD_CASCADE(AX)
	VPXOR Y7, Y7, Y7
	XORQ  CX, CX

next:
	// Y2 and Y3 = the values, plus one, of a lane's first and last 16 characters.
	VMOVDQU     (SI), X0
	VMOVDQU     4(SI), X1
	VINSERTI128 $1, 20(SI), Y0, Y0
	VINSERTI128 $1, 24(SI), Y1, Y1
	VPSUBSB     bytes32<>(SB), Y0, Y0
	VPSUBSB     bytes32<>(SB), Y1, Y1
	LOOK_UP(Y0, Y2)
	LOOK_UP(Y1, Y3)

	// AX = the characters that are no digit.
	VPMINUB   Y2, Y3, Y4
	VPCMPEQB  Y7, Y4, Y4
	VPMOVMSKB Y4, AX

	VPSUBB     bytes1<>(SB), Y2, Y2
	VPSUBB     bytes1<>(SB), Y3, Y3
	VPSHUFB    gatherOthers<>(SB), Y2, Y0
	VPBLENDD   $0x88, Y3, Y0, Y0
	VPSHUFB    gatherFirst<>(SB), Y2, Y2
	VPMADDUBSW digitWeights<>(SB), Y0, Y0
	VPMADDWD   pairWeights<>(SB), Y0, Y0
	VPMULLD    firstWeight<>(SB), Y2, Y1
	VPADDD     Y1, Y0, Y0

	// A first digit above 63 sets the top bit, unless the value wrapped around.
	VPCMPGTD  dwords63<>(SB), Y2, Y2
	VPANDN    Y2, Y0, Y2
	VMOVMSKPS Y2, BX
	ORL       BX, AX
	JNZ       done

	VPSHUFB swapBytes<>(SB), Y0, Y0
	VMOVDQU Y0, (DI)
	ADDQ    $40, SI
	ADDQ    $32, DI
	INCQ    CX
	CMPQ    CX, vectors+16(FP)
	JLT     next

done:
	MOVQ CX, decoded+32(FP)
	VZEROUPPER
	RET
