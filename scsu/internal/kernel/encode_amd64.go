//go:build !purego

package kernel

import (
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

func EncodeWindow(dst, src []byte, nDst, nSrc int, start rune) (int, int) {
	n := min(len(dst)-nDst, (len(src)-nSrc)>>1, simd.MaxKernelInput>>1)
	switch level := simd.Active(); {
	case start >= wire.FirstSupplementary:
		return encodeExtended(dst, src, nDst, nSrc, start)
	case level >= simd.AVX512BW && n > 0:
		n = narrowWindowAVX512(&dst[nDst], &src[nSrc], n, start)
	case level == simd.AVX2 && n >= 16:
		n = narrowWindowAVX2(&dst[nDst], &src[nSrc], n, start)
	default:
		return encodeWindowWords(dst, src, nDst, nSrc, start)
	}
	return nDst + n, nSrc + 2*n
}

func EncodeUnicode(dst, src []byte, nDst, nSrc int) (int, int) {
	n := min(len(dst)-nDst, len(src)-nSrc, simd.MaxKernelInput) >> 1
	switch level := simd.Active(); {
	case level >= simd.AVX512BW && n > 0:
		n = narrowUnicodeAVX512(&dst[nDst], &src[nSrc], n)
	case level == simd.AVX2 && n >= 16:
		n = narrowUnicodeAVX2(&dst[nDst], &src[nSrc], n)
	default:
		return encodeUnicodeWords(dst, src, nDst, nSrc)
	}
	return nDst + 2*n, nSrc + 2*n
}

func narrowExtended(dst, src []byte, first uint32) (nDst, nSrc int) {
	if simd.Active() < simd.AVX2 || len(src) < 34 {
		return 0, 0
	}
	return narrowExtendedAVX2(dst, simd.Limit(src), first)
}

func narrowWindowUTF8(dst, src []byte, start rune) (nDst, nSrc int) {
	switch level := simd.Active(); {
	case level == simd.AVX512:
		w := window(wire.WindowAt(start))
		return narrowWindowUTF8AVX512(dst, simd.Limit(src), &w)
	case level >= simd.AVX2 && len(src) >= 32:
		w := window(wire.WindowAt(start))
		return narrowWindowUTF8AVX2(dst, simd.Limit(src), &w)
	}
	return 0, 0
}

// keepBytes holds the shuffles that join those of eight bytes whose bits are set in the index.
var keepBytes = func() (shuffles [256][8]byte) {
	for index := range shuffles {
		kept := shuffles[index][:0]
		for b := range byte(8) {
			if index>>b&1 != 0 {
				kept = append(kept, b)
			}
		}
	}
	return shuffles
}()

//go:noescape
func narrowWindowAVX2(dst, src *byte, units int, start rune) (taken int)

//go:noescape
func narrowWindowAVX512(dst, src *byte, units int, start rune) (taken int)

//go:noescape
func narrowUnicodeAVX2(dst, src *byte, units int) (taken int)

//go:noescape
func narrowUnicodeAVX512(dst, src *byte, units int) (taken int)

//go:noescape
func narrowExtendedAVX2(dst, src []byte, first uint32) (nDst, nSrc int)

//go:noescape
func narrowWindowUTF8AVX2(dst, src []byte, w *window) (nDst, nSrc int)

//go:noescape
func narrowWindowUTF8AVX512(dst, src []byte, w *window) (nDst, nSrc int)
