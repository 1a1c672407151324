// Package zerorun writes and reads the lengths of runs of zeros.
//
// A run of n zeros is written as the binary digits of n+1, lowest first and
// without the leading one. So the digit d at place k stands for (d+1)<<k zeros.
// Package rle has an example.
package zerorun

import (
	"encoding/binary"
	"math"

	"github.com/transcodec/transcodec/internal/swar"
)

// Bias is added to every other value, to leave 0 and 1 for the digits.
const Bias = 2

// Escape is the symbol that Bias leaves unused, since zeros are written as runs.
// Package rle puts it before the values that no longer fit in a byte.
const Escape = 0 + Bias

// Append appends the digits for a run of so many zeros.
func Append(dst []byte, zeros uint64) []byte {
	for ; zeros > 0; zeros = (zeros - 1) / 2 {
		dst = append(dst, byte(zeros-1)&1)
	}
	return dst
}

// A Counter adds up the digits of a run. The zero value has seen none.
type Counter struct {
	zeros  uint64
	digits uint8
}

// Add takes the next digit, unless that would make the run longer than limit.
func (c *Counter) Add(digit byte, limit uint64) bool {
	worth := uint64(digit) + 1
	if c.zeros > limit || worth > (limit-c.zeros)>>c.digits {
		return false
	}
	c.zeros += worth << c.digits
	c.digits++
	return true
}

// Digits returns how many digits the run has so far.
func (c *Counter) Digits() int { return int(c.digits) }

// Take returns the length of the run, and starts another.
func (c *Counter) Take() uint64 {
	zeros := c.zeros
	*c = Counter{}
	return zeros
}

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
