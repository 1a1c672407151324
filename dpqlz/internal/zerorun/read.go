package zerorun

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// maxRead is where Read stops counting.
const maxRead = math.MaxInt64

// Read returns the run whose digits symbols starts with, and how many those are.
// It is for symbols that are all at hand; a run beyond 2^63-1 is given as that.
func Read(symbols []byte) (zeros uint64, digits int) {
	const lowBits = 0x0101010101010101
	if len(symbols) >= 8 {
		word := binary.LittleEndian.Uint64(symbols)
		if values := word &^ lowBits; values != 0 {
			digits = bits.TrailingZeros64(values) >> 3
			gathered := word & lowBits * 0x0102040810204080 >> 56 // a bit from each byte
			top := uint64(1) << (digits & 7)
			return gathered&(top-1) + top - 1, digits
		}
	}
	var run Counter
	for ; digits < len(symbols) && symbols[digits] < Bias; digits++ {
		if !run.Add(symbols[digits], maxRead) {
			return maxRead, digits
		}
	}
	return run.Take(), digits
}
