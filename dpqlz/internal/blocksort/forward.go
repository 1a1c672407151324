// Package blocksort computes the Burrows-Wheeler transform of a block, and its
// inverse.
//
// The text is given a sentinel that sorts before every byte, and its rotations
// are sorted. The transform is their last column, with NUL written for the
// sentinel, and the index of the row that holds the text itself. That is the
// row that ends in the sentinel, so the text may hold NULs of its own.
// Package bwt has an example and the source.
package blocksort

import (
	"math"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/suffix"
)

// MaxLen is the length of the longest text. On a 32-bit system it is that of
// the longest whose suffix array fits in a slice.
const MaxLen = min(suffix.MaxLen, math.MaxInt/4)

// A Sorter computes transforms. It keeps its memory, four to seven bytes for each
// of the text, from one to the next. The zero value is ready to use.
type Sorter struct {
	// DC3 selects suffix.SortDC3 in place of suffix.Sort.
	DC3 bool

	induced  suffix.Sorter
	suffixes []int32
}

// Transform fills last, which must be one byte longer than text and may start
// at the same address.
func (s *Sorter) Transform(last, text []byte) (index int) {
	if len(text) == 0 {
		last[0] = 0
		return 0
	}
	s.suffixes = slices.Grow(s.suffixes[:0], len(text))[:len(text)]
	rows := s.suffixes
	if s.DC3 {
		suffix.SortDC3(text, rows)
		index = 1 + suffix.Gather(text, rows)
	} else {
		index = 1 + s.induced.Column(text, rows)
	}
	last[0] = text[len(text)-1] // of the row that starts with the sentinel
	last = last[1:][:len(rows)]
	for i, c := range rows {
		last[i] = byte(c)
	}
	return index
}
