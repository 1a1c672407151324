//go:build !purego

package utf8strict

import (
	"sync"

	"github.com/transcodec/transcodec/internal/simd"
)

// The least input that each kernel is given.
const (
	minWiden  = 2*32 + 1 // one window alone does not repay the setting up
	minNarrow = 16 * unitSize
	minValid  = 3 + 16 // a vector, and the bytes that it is judged by
)

func widenVector(dst, src []byte) (nDst, nSrc int) {
	if len(src) < minWiden || simd.Active() != simd.NEON {
		return 0, 0
	}
	return widenNEON(dst, src, compactions())
}

func narrowVector(dst, src []byte) (nDst, nSrc int) {
	if len(src) < minNarrow || simd.Active() != simd.NEON {
		return 0, 0
	}
	return narrowNEON(dst, src, packs())
}

func validVector(dst, src []byte) int {
	if len(src) < minValid || simd.Active() != simd.NEON {
		return 0
	}
	return wholeCharacters(src[:validNEON(dst, src)])
}

func isShortAndValid(text []byte) bool { return isShortAndValidPortable(text) }

//go:noescape
func widenNEON(dst, src []byte, table *compactionTable) (nDst, nSrc int)

//go:noescape
func narrowNEON(dst, src []byte, tables *packTables) (nDst, nSrc int)

//go:noescape
func validNEON(dst, src []byte) int

// widenNEON decodes at each of 16 bytes the character that would end there, into
// three vectors: the values' low, middle and high bytes. A compactionTable gives the
// shuffles that make UTF-32LE of those that do end, among the first eight bytes and
// among the second. Its index has a bit for each byte that ends no character.
type compactionTable struct {
	first, second [256][8 * unitSize]byte
	sizes         [256]byte
}

var compactions = sync.OnceValue(func() *compactionTable {
	const vector, zero = 16, 0xFF // a shuffle gives zero for an index beyond its vectors
	t := new(compactionTable)
	for index := range t.sizes {
		first, second := t.first[index][:0], t.second[index][:0]
		for i := range byte(8) {
			if index>>i&1 == 0 {
				first = append(first, i, vector+i, 2*vector+i, zero)
				second = append(second, 8+i, 8+vector+i, 8+2*vector+i, zero)
			}
		}
		t.sizes[index] = byte(len(first))
	}
	return t
})
