package bzip2

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/dpqlz/internal/segment"
	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
)

// A blockEncoder is the memory in which blocks are encoded, one at a time.
type blockEncoder struct {
	cutter   segment.Cutter
	checksum checksum
	scratch  [16 << 10]byte
	sorter   blocksort.Sorter
	column   []byte
	plan     groupcode.Plan[int32]
	codes    [maxCodes]prefixcode.Codewords
}

var spareBlockEncoders = sync.Pool{New: func() any { return new(blockEncoder) }}

// encode makes the job's blocks. It ends one early where the data changes its kind.
func (e *blockEncoder) encode(job *encodeJob) {
	text := job.text
	e.sorter.Reserve(len(text) + symbolSlack) // the symbols will use its memory
	e.column = slices.Grow(e.column[:0], len(text))
	room := len(text) + len(text)/64 + 256 // enough for random bytes
	job.bits = prefixcode.NewWriter(job.bits.Take()[:0], room)
	job.checksums = job.checksums[:0]
	from := 0
	for _, to := range e.cutter.Cut(text) {
		for to < len(text) && !canCut(text, to) {
			to++
		}
		if to > from {
			job.checksums = append(job.checksums, e.writeBlock(&job.bits, text[from:to]))
			from = to
		}
	}
}

// writeBlock writes the block for text, and returns its checksum.
func (e *blockEncoder) writeBlock(w *prefixcode.Writer, text []byte) (sum uint32) {
	e.checksum.addText(text, e.scratch[:])
	sum = e.checksum.take()
	column := e.column[:len(text)]
	index := e.sorter.TransformCyclic(column, text)
	w.Write(blockMark, markBits)
	w.Write(uint64(sum), checksumBits)
	w.Write(uint64(index), 1+indexBits) // not randomized

	used := writeByteSet(w, column)
	list := mtflist.New(used)
	list.Encode(column, column)
	end := len(used) + 1 // the symbol that ends the block
	symbols := append(toSymbols(e.sorter.Scratch(), column), int32(end))
	e.plan.Choose(symbols, groupcode.Rules{
		GroupSize: groupSize, MinCodes: minCodes, MaxCodes: maxCodes, MaxLength: maxLength,
		Alphabet: end + 1, Complete: true, StepSize: stepSize,
	})
	e.writeCodes(w, end+1)
	for i, selector := range e.plan.Selectors {
		prefixcode.WriteSymbols(w, &e.codes[selector], e.plan.Group(i))
	}
	return sum
}

// writeByteSet writes which bytes text has, and returns them in order. The set is
// 16 rows of 16 bits, after 16 bits that tell which rows are not empty.
func writeByteSet(w *prefixcode.Writer, text []byte) string {
	var has [256]bool
	for _, b := range text {
		has[b] = true
	}
	used := make([]byte, 0, len(has))
	var rows [16]uint16
	var filled uint16
	for b := range has {
		if has[b] {
			used = append(used, byte(b))
			rows[b/16] |= 0x8000 >> (b % 16)
			filled |= 0x8000 >> (b / 16)
		}
	}
	w.Write(uint64(filled), 16)
	for _, row := range rows {
		if row != 0 {
			w.Write(uint64(row), 16)
		}
	}
	return string(used)
}

// symbolSlack is the room that toSymbols needs beyond a symbol for each rank.
const symbolSlack = 8

// toSymbols fills symbols from ranks, and returns the part that it used. A rank
// above 0 gains 1. A run of zeros becomes digits, as in package zerorun.
//
// Whether a rank is 0 cannot be predicted, so it goes from one that is not to the
// next by a bit mask, and writes short runs without a branch.
func toSymbols(symbols []int32, ranks []byte) []int32 {
	n, previous := 0, -1
	for from := 0; from < len(ranks); from += zerorun.ChunkSize {
		chunk := ranks[from:]
		if len(chunk) < zerorun.ChunkSize {
			chunk = append(make([]byte, 0, zerorun.ChunkSize), chunk...)[:zerorun.ChunkSize]
		}
		for others := zerorun.NonZero((*[zerorun.ChunkSize]byte)(chunk)); others != 0; others &= others - 1 {
			at := from + bits.TrailingZeros64(others)
			n = putRun(symbols, n, uint(at-previous))
			symbols[n] = int32(ranks[at]) + 1
			n, previous = n+1, at
		}
	}
	return symbols[:putRun(symbols, n, uint(len(ranks)-previous))]
}

// putRun writes at symbols[n] the digits for a run of distance-1 zeros, and returns
// where they end. It may write up to four symbols beyond that.
func putRun(symbols []int32, n int, distance uint) int {
	for ; distance >= 32; distance, n = distance/16, n+4 {
		*(*[4]int32)(symbols[n : n+4]) = fourDigits[distance%16]
	}
	*(*[4]int32)(symbols[n : n+4]) = fourDigits[distance%16]
	return n + bits.Len(distance/2)
}

// fourDigits has the binary digits of each number, lowest first.
var fourDigits = [16][4]int32{
	{0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 1, 0}, {0, 1, 1, 0}, {1, 1, 1, 0},
	{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1}, {0, 0, 1, 1}, {1, 0, 1, 1}, {0, 1, 1, 1}, {1, 1, 1, 1},
}

// writeCodes writes the plan's selectors and codes, and sets e.codes.
func (e *blockEncoder) writeCodes(w *prefixcode.Writer, alphabet int) {
	codes := e.plan.Lengths
	w.Write(uint64(max(len(codes), minCodes)), codeCountBits)
	w.Write(uint64(len(e.plan.Selectors)), selectorCountBits)
	recent := mtflist.New("")
	for _, selector := range e.plan.Selectors {
		place := uint(recent.Rank(selector))
		w.Write(2<<place-2, place+1) // so many ones, and a zero
	}
	for i := range codes {
		e.codes[i].Assign(codes[i][:alphabet])
		writeLengths(w, codes[i][:alphabet])
	}
	if len(codes) < minCodes { // the format wants a second, though no group uses it
		writeLengths(w, flatLengths(alphabet))
	}
}

// writeLengths writes each length as steps from the one before: 10 for one more,
// 11 for one less, and 0 for the end.
func writeLengths(w *prefixcode.Writer, lengths []uint8) {
	current := lengths[0]
	w.Write(uint64(current), firstLengthBits)
	for _, length := range lengths {
		for ; current < length; current++ {
			w.Write(0b10, 2)
		}
		for ; current > length; current-- {
			w.Write(0b11, 2)
		}
		w.Write(0, 1)
	}
}

// stepSize returns how many bits writeLengths takes for one length.
func stepSize(change int) int { return 2*max(change, -change) + 1 }

// flatLengths returns the complete code that takes the fewest bits to write.
func flatLengths(alphabet int) []uint8 {
	longest := bits.Len(uint(alphabet - 1))
	lengths := slices.Repeat([]uint8{uint8(longest)}, alphabet)
	for i := range 1<<longest - alphabet {
		lengths[i]--
	}
	return lengths
}
