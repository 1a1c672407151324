//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// The shuffle that widens big-endian units to 32-bit lanes, four to each half.
DATA widen<>+0(SB)/8, $0xFFFF0203FFFF0001
DATA widen<>+8(SB)/8, $0xFFFF0607FFFF0405
DATA widen<>+16(SB)/8, $0xFFFF0A0BFFFF0809
DATA widen<>+24(SB)/8, $0xFFFF0E0FFFFF0C0D
GLOBL widen<>(SB), RODATA|NOPTR, $32

// LANES and BYTES fill v with a value. They clobber AX and X0.
#define LANES(value, v) \
	MOVL         $value, AX \
	VMOVD        AX, X0     \
	VPBROADCASTD X0, v

#define BYTES(value, v) LANES((value*0x01010101), v)

// CLASSIFY marks Y0's tags and zeros in AX, and its bytes from 0x80 up in BX. It
// needs bytes of 0x1F in Y14 and passing<> in Y13, and clobbers Y1 and Y2.
#define CLASSIFY \
	VPMINUB   Y14, Y0, Y1 \
	VPCMPEQB  Y0, Y1, Y1  \
	VPSHUFB   Y0, Y13, Y2 \
	VPCMPEQB  Y0, Y2, Y2  \
	VPANDN    Y1, Y2, Y1  \
	VPMOVMSKB Y1, AX      \
	VPMOVMSKB Y0, BX

// PACK writes the UTF-8 in Y0, where each lane is a big-endian number. AX has two
// bits for each lane, its length less one. It clobbers AX, R10 and X1.
#define PACK_HALF(x) \
	MOVBLZX AX, R10                            \
	ADDL    R10, R10                           \
	VPSHUFB shuffles_pack(R15)(R10*8), x, x    \
	VMOVDQU x, (DI)                            \
	SHRL    $1, R10                            \
	MOVBLZX shuffles_packSize(R15)(R10*1), R10 \
	ADDQ    R10, DI

#define PACK \
	VEXTRACTI128 $1, Y0, X1 \
	PACK_HALF(X0)           \
	SHRL         $8, AX     \
	PACK_HALF(X1)

// func expandBytesAVX2(dst, src []byte, w *window, tables *shuffles) (nDst, nSrc int)
TEXT ·expandBytesAVX2(SB), NOSPLIT, $0-80
	ENTER
	MOVQ           tables+56(FP), R15
	BYTES(0x1F, Y14)
	VBROADCASTI128 passing<>(SB), Y13
	LANES(0x7F, Y12)
	LANES(0x3F, Y11)
	MOVQ           w+48(FP), DX
	VPBROADCASTD   window_Base(DX), Y10
	VPBROADCASTD   window_Start(DX), Y9
	VPAND          Y11, Y9, Y9
	MOVL           window_Size(DX), R11
	DECL           R11
	MOVL           $0x5555, R12

block:
	NEED(32, SI, R9)
	NEED(128, DI, R8)
	VMOVDQU (SI), Y0
	CLASSIFY
	VMOVDQU Y0, (DI)
	MOVL    AX, CX
	ORL     BX, CX
	JNZ     mixed
	ADDQ    $32, SI
	ADDQ    $32, DI
	JMP     block

mixed:
	TZCNTL AX, CX     // the bytes before the first tag
	BZHIL  CX, BX, BX
	MOVL   CX, DX
	JZ     ascii

eight:
	VPMOVZXBD  (SI), Y0
	VPCMPGTD   Y12, Y0, Y3
	VPAND      Y12, Y0, Y1
	VPADDD     Y9, Y1, Y1     // the distance above the base
	VPSRLD     $6, Y1, Y2
	VPSLLD     $8, Y2, Y2
	VPAND      Y11, Y1, Y1
	VPADDD     Y10, Y2, Y2
	VPADDD     Y2, Y1, Y1
	VPBLENDVB  Y3, Y1, Y0, Y0
	PDEPL      R12, BX, AX
	IMULL      R11, AX
	PACK
	ADDQ       $8, SI
	SHRL       $8, BX
	SUBQ       $8, DX
	JG         eight
	CMPL       CX, $32
	JEQ        block

	// The bytes from the tag on counted as ASCII, so DX, now zero or less, takes
	// them back from both sides.
ascii:
	ADDQ DX, SI
	ADDQ DX, DI

done:
	COUNTS
	MOVQ DI, nDst+64(FP)
	MOVQ SI, nSrc+72(FP)
	RET

// func expandUnitsAVX2(dst, src []byte, tables *shuffles) (nDst, nSrc int)
TEXT ·expandUnitsAVX2(SB), NOSPLIT, $0-72
	ENTER
	MOVQ tables+48(FP), R15
	LANES(0xD7FF, Y14)
	LANES(0xF2FF, Y13)
	LANES(0x7F, Y12)
	LANES(0x7FF, Y11)
	LANES(0x3F, Y10)
	VPSLLD $8, Y10, Y9
	LANES(0xE08080, Y8)
	LANES(0xE04000, Y7)
	MOVL $0x5555, R12

eight:
	NEED(16, SI, R9)
	NEED(32, DI, R8)
	VBROADCASTI128 (SI), Y3
	VPSHUFB        widen<>(SB), Y3, Y3
	VPCMPGTD       Y14, Y3, Y1
	VPCMPGTD       Y13, Y3, Y2
	VPTEST         Y1, Y2
	JCC            done                // a surrogate or a tag

	VPSRLD    $12, Y3, Y0
	VPSLLD    $16, Y0, Y0
	VPSLLD    $2, Y3, Y1
	VPAND     Y9, Y1, Y1
	VPAND     Y10, Y3, Y2
	VPOR      Y1, Y0, Y0
	VPOR      Y8, Y2, Y2
	VPOR      Y2, Y0, Y0     // the three-byte form
	VPCMPGTD  Y11, Y3, Y1
	VPANDN    Y7, Y1, Y2
	VPXOR     Y2, Y0, Y0     // the two-byte form
	VPCMPGTD  Y12, Y3, Y2
	VPBLENDVB Y2, Y0, Y3, Y0 // ASCII
	VMOVMSKPS Y1, AX
	VMOVMSKPS Y2, BX
	PDEPL     R12, AX, AX
	PDEPL     R12, BX, BX
	ADDL      BX, AX
	PACK
	ADDQ      $16, SI
	JMP       eight

done:
	COUNTS
	MOVQ DI, nDst+56(FP)
	MOVQ SI, nSrc+64(FP)
	RET
