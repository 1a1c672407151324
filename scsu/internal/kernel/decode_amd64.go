//go:build !purego

package kernel

import (
	"sync"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// Each kernel converts an easy prefix of src, perhaps an empty one, exactly as
// the Go code around it would. It may use all of dst as scratch space.

// ExpandBytes decodes single-byte mode up to a tag.
func ExpandBytes(dst, src []byte, w *wire.Window) (nDst, nSrc int) {
	switch simd.Active() {
	case simd.AVX512:
		return expandBytesAVX512(dst, src, (*window)(w))
	case simd.AVX2, simd.AVX512BW:
		return expandBytesAVX2(dst, src, (*window)(w), loadShuffles())
	}
	return expandWords(dst, src, w)
}

// ExpandUnits decodes Unicode mode up to a tag or a surrogate.
func ExpandUnits(dst, src []byte) (nDst, nSrc int) {
	switch simd.Active() {
	case simd.AVX512:
		return expandUnitsAVX512(dst, src)
	case simd.AVX2, simd.AVX512BW:
		return expandUnitsAVX2(dst, src, loadShuffles())
	}
	return 0, 0
}

// shuffles stand in for the byte compression that AVX2 lacks.
type shuffles struct {
	// pack joins the UTF-8 of four characters, each a big-endian number in a
	// 32-bit lane. The index has two bits for each: its length less one.
	pack     [256][16]byte
	packSize [256]byte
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
		pack := s.pack[index][:0]
		for lane := range 4 {
			for b := index >> (2 * lane) & 3; b >= 0; b-- {
				pack = append(pack, byte(4*lane+b))
			}
		}
		s.packSize[index] = byte(len(pack))
	}
}

//go:noescape
func expandBytesAVX512(dst, src []byte, w *window) (nDst, nSrc int)

//go:noescape
func expandUnitsAVX512(dst, src []byte) (nDst, nSrc int)

//go:noescape
func expandBytesAVX2(dst, src []byte, w *window, tables *shuffles) (nDst, nSrc int)

//go:noescape
func expandUnitsAVX2(dst, src []byte, tables *shuffles) (nDst, nSrc int)
