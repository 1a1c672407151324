// Package blocksort computes the Burrows-Wheeler transform of a block, and its
// inverse.
//
// The text is given a sentinel that sorts before every byte, and its rotations
// are sorted. The transform is their last column, with NUL written for the
// sentinel, and the index of the row that holds the text itself. That is the
// row that ends in the sentinel, so the text may hold NULs of its own.
// Package bwt has an example and the source.
//
// The cyclic transform, which bzip2 uses, is the same without a sentinel.
package blocksort

import (
	"encoding/binary"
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

// Reserve makes room for texts of up to size bytes at once, to leave no garbage.
func (s *Sorter) Reserve(size int) { s.suffixes = slices.Grow(s.suffixes[:0], size) }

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

// TransformCyclic fills last, which must be as long as text and must not overlap
// it. The text must have from 1 byte to 16 MiB.
//
// If a text is the least of its own rotations, they are in the order of its
// suffixes. Turning a text changes none of its rotations, so it is turned first.
func (s *Sorter) TransformCyclic(last, text []byte) (index int) {
	turn := leastRotation(text)
	start := copy(last, text[turn:]) // where text starts once it is turned
	copy(last[start:], text)
	start %= len(text)
	final := last[len(last)-1]

	s.suffixes = slices.Grow(s.suffixes[:0], len(text))[:len(text)]
	rows := s.suffixes[:len(last)]
	whole := s.induced.Column(last, rows)
	for i, entry := range rows {
		last[i] = byte(entry)
		if uint32(entry)>>8 == uint32(start) {
			index = i
		}
	}
	last[whole] = final
	return index
}

// leastRotation returns where the least rotation of text starts, in linear time.
// Of two candidates that agree in k bytes and then differ, the greater is ruled
// out, and so are the k places after it.
func leastRotation(text []byte) int {
	n := len(text)
	word := func(at int) uint64 { return binary.BigEndian.Uint64(text[at : at+8]) }
	wrap := func(at int) int {
		if at >= n {
			return at - n
		}
		return at
	}
	best, rival := 0, 1
	for rival < n {
		if rival+8 < n { // most rivals lose within a word
			for least := word(best); rival+8 < n && word(rival) > least; {
				rival++
			}
		}
		k := 0
		for rival+k+8 <= n && word(best+k) == word(rival+k) {
			k += 8
		}
		for k < n && text[wrap(best+k)] == text[wrap(rival+k)] {
			k++
		}
		switch {
		case k == n:
			return best
		case text[wrap(best+k)] < text[wrap(rival+k)]:
			rival += k + 1
		default:
			best = max(best+k+1, rival)
			rival = best + 1
		}
	}
	return best
}
