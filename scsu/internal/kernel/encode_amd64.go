//go:build !purego

package kernel

import (
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// narrowWindow encodes ASCII and the characters of w in single-byte mode.
func narrowWindow(dst, src []byte, w *wire.Window) (nDst, nSrc int) {
	switch simd.Active() {
	case simd.AVX512:
		return narrowWindowAVX512(dst, src, (*window)(w))
	case simd.AVX2, simd.AVX512BW:
		return narrowWindowAVX2(dst, src, (*window)(w), &keep)
	}
	return 0, 0
}

// narrowWide encodes wide characters in Unicode mode, and up to two others
// before each.
func narrowWide(dst, src []byte) (nDst, nSrc int) {
	if simd.Active() == simd.AVX512 {
		return narrowWideAVX512(dst, src)
	}
	return 0, 0
}

// keep joins those of eight bytes whose bits are set in the index.
var keep = func() (all [256][8]byte) {
	for index := range all {
		kept := all[index][:0]
		for b := range 8 {
			if index>>b&1 != 0 {
				kept = append(kept, byte(b))
			}
		}
	}
	return all
}()

//go:noescape
func narrowWindowAVX512(dst, src []byte, w *window) (nDst, nSrc int)

//go:noescape
func narrowWideAVX512(dst, src []byte) (nDst, nSrc int)

//go:noescape
func narrowWindowAVX2(dst, src []byte, w *window, keep *[256][8]byte) (nDst, nSrc int)
