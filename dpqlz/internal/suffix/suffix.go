// Package suffix builds suffix arrays in linear time.
//
// The suffix array of a text lists the start of each of its suffixes, in
// sorted order. A suffix sorts before any longer one that begins with it.
package suffix

import (
	"math"
	"slices"
)

// MaxLen is the length of the longest text that can be sorted.
const MaxLen = math.MaxInt32 - 1

// A Sorter sorts by induction (SA-IS), and keeps its working memory from one
// text to the next. The zero value is ready to use.
type Sorter struct {
	bitmaps []uint64 // for the seeds of every level of the recursion
	buckets []int32  // for a level that finds no room in the suffix array

	byteBuckets [2 * 256]int32
	dictionary  dictionary
}

// Sort fills sa, which must be as long as text, with the suffix array of text.
func (s *Sorter) Sort(text []byte, sa []int32) {
	sortText(s, text, sa, 256, s.byteBuckets[:], &s.dictionary)
}

// Sort is Sorter.Sort for a single text.
func Sort(text []byte, sa []int32) { new(Sorter).Sort(text, sa) }

// SortUint16 is Sort for a text of values from 0 to alphabetSize-1.
func SortUint16(text []uint16, sa []int32, alphabetSize int) {
	sortText(new(Sorter), text, sa, alphabetSize, make([]int32, 2*alphabetSize), nil)
}

func sortText[T symbol](s *Sorter, text []T, sa []int32, alphabetSize int, spare []int32, quick namer[T]) {
	// Each of at most 31 levels is at most half as long as the one before.
	words := 2*bitmapWords(len(text)) + 31
	s.bitmaps = slices.Grow(s.bitmaps[:0], words)[:words]
	sortLevel(s, text, sa[:len(text)], alphabetSize, workspace{spare, s.bitmaps}, quick)
}
