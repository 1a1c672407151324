//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each of these jumps to the kernel for its level. The level lies in the padding after
// the order, so the kernel finds its own arguments and results in the same places.

// func toUTF8At(dst, src []byte, order Order, level simd.Level) (nDst, nSrc int)
TEXT ·toUTF8At(SB), NOSPLIT, $0-72
	CMPB level+49(FP), $const_levelAVX2
	JHI  avx512
	JNE  none
	CMPQ src_len+32(FP), $const_minAVX2
	JLT  none
	JMP  ·toUTF8AVX2(SB)

avx512:
	JMP ·toUTF8AVX512(SB)

none:
	MOVQ $0, nDst+56(FP)
	MOVQ $0, nSrc+64(FP)
	RET

// func fromUTF8At(dst, src []byte, order Order, level simd.Level) (nDst, nSrc int)
TEXT ·fromUTF8At(SB), NOSPLIT, $0-72
	CMPB level+49(FP), $const_levelAVX2
	JHI  avx512
	JNE  none
	CMPQ src_len+32(FP), $const_minAVX2
	JLT  none
	JMP  ·fromUTF8AVX2(SB)

avx512:
	JMP ·fromUTF8AVX512(SB)

none:
	MOVQ $0, nDst+56(FP)
	MOVQ $0, nSrc+64(FP)
	RET
