// Package suffix sorts the suffixes of a text in linear time.
//
// The suffix array of a text lists the start of each of its suffixes, in sorted
// order. A suffix sorts before any longer one that begins with it.
//
// # Induced sorting
//
// A suffix is of type S if it is smaller than the one that starts a symbol later,
// and else of type L. An S suffix that follows an L suffix is a leftmost S, or LMS,
// suffix. The part of the array whose suffixes start with one symbol is a bucket,
// and its L suffixes come before its S suffixes.
//
//	position  0 1 2 3 4 5
//	text      b a n a n a
//	type      L S L S L L    LMS suffixes: 1 and 3
//
// The order of the LMS suffixes induces that of all others. Put them at the ends
// of their buckets, and the last suffix at the start of its own. Scan from the
// left, and whenever the suffix that starts a symbol earlier is of type L, put
// that in the first free place of its bucket. Then do the same from the right for
// type S, filling each bucket from its end.
//
//	bucket    a a a b n n
//	at first  5 3 1 . . .
//	L pass    5 3 1 0 4 2    5 induces 4, 3 induces 2, and 1 induces 0
//	S pass    5 3 1 0 4 2    2 induces 1, and 4 induces 3
//
// To sort the LMS suffixes, cut the text into LMS substrings, each from one LMS
// suffix to the first symbol of the next. The same two passes sort those, from LMS
// suffixes in any order. Naming each substring by its rank gives the reduced text,
// which is at most half as long. Its suffixes are in the order of the LMS
// suffixes, and are sorted by recursion.
//
// This is SA-IS, from Ge Nong, Sen Zhang and Wai Hong Chan, "Two Efficient
// Algorithms for Linear Time Suffix Array Construction".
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
	bitmaps []uint64 // for the LMS suffixes of every level of the recursion
	buckets []int32  // for a level that finds no room in the suffix array

	byteBuckets [2 * 256]int32
	dictionary  dictionary
	pass        pass
	due         dueList
}

// Sort fills sa, which must be as long as text, with the suffix array of text.
func (s *Sorter) Sort(text []byte, sa []int32) {
	byteLevel(text, sa).sort(s, s.workspace(len(text), s.byteBuckets[:]))
}

func byteLevel(text []byte, sa []int32) level[byte] {
	return level[byte]{text: text, sa: sa[:len(text)], alphabetSize: 256, push: pushPortable[byte], name: (*dictionary).name}
}

// Sort is Sorter.Sort for a single text.
func Sort(text []byte, sa []int32) { new(Sorter).Sort(text, sa) }

// SortUint16 is Sort for a text of values from 0 to alphabetSize-1.
func SortUint16(text []uint16, sa []int32, alphabetSize int) {
	s := new(Sorter)
	l := level[uint16]{text: text, sa: sa[:len(text)], alphabetSize: alphabetSize, push: pushPortable[uint16]}
	l.sort(s, s.workspace(len(text), make([]int32, 2*alphabetSize)))
}

// A workspace is memory that a level of the recursion may use as it likes.
type workspace struct {
	ints   []int32
	bitmap []uint64
}

func (s *Sorter) workspace(textLen int, ints []int32) workspace {
	// Each of at most 31 levels is at most half as long as the one before.
	words := 2*bitmapWords(textLen) + 31
	s.bitmaps = slices.Grow(s.bitmaps[:0], words)[:words]
	return workspace{ints, s.bitmaps}
}
