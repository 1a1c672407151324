package zerorun

import (
	"encoding/binary"
	"math"

	"github.com/transcodec/transcodec/internal/swar"
)

// maxRead is where Read stops counting.
const maxRead = math.MaxInt64

// Read returns the run whose digits symbols starts with, and how many those are.
// It is for symbols that are all at hand; a run beyond 2^63-1 is given as that.
func Read(symbols []byte) (zeros uint64, digits int) {
	if len(symbols) >= 8 {
		word := binary.LittleEndian.Uint64(symbols)
		if values := word &^ swar.Ones; values != 0 {
			digits = swar.Index(values)
			leadingOne := uint64(1) << (digits & 7)
			return swar.GatherLowBits(word)&(leadingOne-1) + leadingOne - 1, digits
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
