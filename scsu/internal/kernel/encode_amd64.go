//go:build !purego

package kernel

import "github.com/transcodec/transcodec/internal/simd"

// narrowLongLevel tells the assembler the level at which long runs take 512-bit vectors.
//
//nolint:unused // by the assembly
const narrowLongLevel = simd.AVX512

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

func skipToLineFeed(text []byte) int {
	if simd.Active() == simd.Portable {
		return 0
	}
	return skipToLineFeedAVX2(text)
}

//go:noescape
func skipToLineFeedAVX2(text []byte) int
