//go:build !purego

package kernel

import "github.com/transcodec/transcodec/internal/simd"

const narrowLevelAVX2 = simd.AVX2 // for the assembler

func narrowWindowUTF8(dst, src []byte, w *utf8Window) (nDst, nSrc int) {
	switch level := simd.Active(); {
	case level == simd.AVX512:
		return narrowWindowUTF8AVX512(dst, src, w)
	case level >= simd.AVX2 && len(src) >= 32:
		return narrowWindowUTF8AVX2(dst, src, w)
	}
	return 0, 0
}

//go:noescape
func narrowWindowUTF8AVX2(dst, src []byte, w *utf8Window) (nDst, nSrc int)

//go:noescape
func narrowWindowUTF8AVX512(dst, src []byte, w *utf8Window) (nDst, nSrc int)
