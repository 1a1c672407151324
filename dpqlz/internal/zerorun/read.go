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

// ChunkSize is how many values NonZero takes.
const ChunkSize = 64

// NonZero returns a bit for each value of chunk that is not zero. An encoder can go
// from one such value to the next, without a branch on each that cannot be predicted.
func NonZero(chunk *[ChunkSize]byte) (mask uint64) {
	for i := ChunkSize - 8; i >= 0; i -= 8 {
		mask = mask<<8 | swar.GatherMarks(swar.NonZero(binary.LittleEndian.Uint64(chunk[i:])))
	}
	return mask
}
