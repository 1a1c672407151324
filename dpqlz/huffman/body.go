package huffman

import (
	"math/bits"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
)

// The first byte of a block's body is its number of codes. If that is 0, the
// block's own bytes follow. Otherwise bits do, with zeros to fill the last byte:
//
//   - For each code, the lengths: 8 bits for the last symbol that has a
//     codeword, then a step for each symbol up to that one.
//   - For each group of symbols: a selector, if there are several codes, then
//     the codewords. The selector is the code's place in a move-to-front list,
//     as that many zeros and a one.
//
// A step is the change d from the length before, as the Elias gamma code of
// 2d+1, or of -2d if d is negative. No codeword counts as a length of 15, and so
// does the length before the first.
const (
	maxCodes       = 8
	groupSize      = 64
	maxGroupLength = 14 // of a codeword in a group
	absentLength   = maxGroupLength + 1
)

type bodyEncoder struct {
	plan  plan
	codes []Code
}

func (b *bodyEncoder) AppendBody(dst, block []byte) []byte {
	b.plan.choose(block)
	b.codes = resize(b.codes, len(b.plan.lengths))
	w := newBitWriter(append(dst, byte(len(b.codes))), len(block))
	for i := range b.codes {
		b.codes[i].assign(b.plan.lengths[i][:])
		writeLengths(&w, &b.plan.lengths[i])
	}
	recent := mtflist.New("")
	for i, selector := range b.plan.selectors {
		if len(b.codes) > 1 {
			w.write(1, uint(recent.Rank(selector))+1)
		}
		w.writeSymbols(&b.codes[selector], group(block, i))
	}
	coded := w.bytes()
	if len(coded)-len(dst) <= len(block) {
		return coded
	}
	return append(append(coded[:len(dst)], 0), block...)
}

func writeLengths(w *bitWriter, lengths *[256]uint8) {
	last := len(lengths) - 1
	for lengths[last] == 0 {
		last--
	}
	w.write(uint64(last), 8)
	previous := absentLength
	for _, length := range lengths[:last+1] {
		if length == 0 {
			length = absentLength
		}
		change := int(length) - previous
		step := uint64(max(2*change+1, -2*change))
		w.write(step, uint(2*bits.Len64(step)-1))
		previous += change
	}
}

type bodyDecoder struct{ codes []Code }

func (b *bodyDecoder) ReadBody(block, body []byte) bool {
	if len(body) == 0 || body[0] > maxCodes {
		return false
	}
	if body[0] == 0 {
		return len(body)-1 == len(block) && copy(block, body[1:]) == len(block)
	}
	b.codes = resize(b.codes, int(body[0]))
	r := bitReader{data: body, position: 8, end: 8 * uint64(len(body))}
	for i := range b.codes {
		if !readCode(&r, &b.codes[i]) {
			return false
		}
	}
	recent := mtflist.New("")
	for symbols := range slices.Chunk(block, groupSize) {
		place := 0
		if len(b.codes) > 1 {
			if place = bits.LeadingZeros64(r.peek()); place >= len(b.codes) {
				return false
			}
			r.position += uint64(place) + 1
		}
		if _, err := r.readSymbols(&b.codes[recent.Symbol(byte(place))], symbols); err != nil {
			return false
		}
	}
	return r.end-r.position < 8 && r.peek() == 0
}

func readCode(r *bitReader, c *Code) bool {
	var room [256]uint8
	lengths := room[:r.read(8)+1]
	length := absentLength
	for symbol := range lengths {
		zeros := bits.LeadingZeros64(r.peek())
		if zeros > 4 {
			return false
		}
		if step := int(r.read(uint(2*zeros + 1))); step%2 == 1 {
			length += step / 2
		} else {
			length -= step / 2
		}
		if length < 1 || length > absentLength {
			return false
		}
		lengths[symbol] = uint8(length % absentLength)
	}
	if _, err := checkLengths(lengths); err != nil {
		return false
	}
	c.assign(lengths)
	return true
}

// group returns the i-th group of block. The last may be short.
func group(block []byte, i int) []byte {
	return block[i*groupSize : min((i+1)*groupSize, len(block))]
}

// resize returns a slice of n elements, in the memory of s if that is enough.
func resize[E Code | histogram | [256]uint8 | uint8](s []E, n int) []E {
	return slices.Grow(s[:0], n)[:n]
}
