// Package suffix builds suffix arrays in linear time.
//
// The suffix array of a text lists the start of each of its suffixes, in
// sorted order. A suffix sorts before any longer one that begins with it.
package suffix

import "math"

// MaxLen is the length of the longest text that can be sorted.
const MaxLen = math.MaxInt32 - 1

// Sort fills sa, which must be as long as text, with the suffix array of text.
func Sort(text []byte, sa []int32) {
	var spare [2 * 256]int32
	sortInduced(text, sa, 256, spare[:])
}

// SortInts is Sort for a text of values from 0 to alphabetSize-1.
func SortInts(text, sa []int32, alphabetSize int) {
	sortInduced(text, sa, alphabetSize, nil)
}

// SortUint16 is SortInts for a text of 16-bit values.
func SortUint16(text []uint16, sa []int32, alphabetSize int) {
	sortInduced(text, sa, alphabetSize, nil)
}
