//go:build !purego

package scsu

import (
	"sync"

	"github.com/transcodec/transcodec/internal/simd"
)

// Each kernel converts an easy prefix of src, perhaps an empty one, exactly as
// the Go code around it would. It may use all of dst as scratch space.

// expandBytes decodes single-byte mode up to a tag.
func expandBytes(dst, src []byte, w *window) (nDst, nSrc int) {
	switch simd.Active() {
	case simd.AVX512:
		return expandBytesAVX512(dst, src, w)
	case simd.AVX2, simd.AVX512BW:
		return expandBytesAVX2(dst, src, w, loadShuffles())
	}
	return expandWords(dst, src, w)
}

// expandUnits decodes Unicode mode up to a tag or a surrogate.
func expandUnits(dst, src []byte) (nDst, nSrc int) {
	switch simd.Active() {
	case simd.AVX512:
		return expandUnitsAVX512(dst, src)
	case simd.AVX2, simd.AVX512BW:
		return expandUnitsAVX2(dst, src, loadShuffles())
	}
	return 0, 0
}

// narrowWindow encodes ASCII and the characters of w in single-byte mode.
func narrowWindow(dst, src []byte, w *window) (nDst, nSrc int) {
	switch simd.Active() {
	case simd.AVX512:
		return narrowWindowAVX512(dst, src, w)
	case simd.AVX2, simd.AVX512BW:
		return narrowWindowAVX2(dst, src, w, loadShuffles())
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

// shuffles stand in for the byte compression that AVX2 lacks.
type shuffles struct {
	// pack joins the UTF-8 of four characters, each a big-endian number in a
	// 32-bit lane. The index has two bits for each: its length less one.
	pack     [256][16]byte
	packSize [256]byte
	// keep joins those of eight bytes whose bits are set in the index.
	keep [256][8]byte
}

var (
	shufflesOnce sync.Once
	allShuffles  shuffles
)

func loadShuffles() *shuffles {
	shufflesOnce.Do(allShuffles.build)
	return &allShuffles
}

func (s *shuffles) build() {
	for index := range 256 {
		pack, keep := s.pack[index][:0], s.keep[index][:0]
		for lane := range 4 {
			for b := index >> (2 * lane) & 3; b >= 0; b-- {
				pack = append(pack, byte(4*lane+b))
			}
		}
		s.packSize[index] = byte(len(pack))
		for b := range 8 {
			if index>>b&1 != 0 {
				keep = append(keep, byte(b))
			}
		}
	}
}

//go:noescape
func expandBytesAVX512(dst, src []byte, w *window) (nDst, nSrc int)

//go:noescape
func expandUnitsAVX512(dst, src []byte) (nDst, nSrc int)

//go:noescape
func narrowWindowAVX512(dst, src []byte, w *window) (nDst, nSrc int)

//go:noescape
func narrowWideAVX512(dst, src []byte) (nDst, nSrc int)

//go:noescape
func expandBytesAVX2(dst, src []byte, w *window, tables *shuffles) (nDst, nSrc int)

//go:noescape
func expandUnitsAVX2(dst, src []byte, tables *shuffles) (nDst, nSrc int)

//go:noescape
func narrowWindowAVX2(dst, src []byte, w *window, tables *shuffles) (nDst, nSrc int)
