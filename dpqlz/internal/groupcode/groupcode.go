package groupcode

import (
	"math/bits"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

// BlockSize is how many symbols an encoder puts in a block.
const BlockSize = 256 << 10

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

type Encoder struct {
	plan  plan
	codes []prefixcode.Code
}

func (b *Encoder) AppendBody(dst, block []byte) []byte {
	b.plan.choose(block)
	b.codes = resize(b.codes, len(b.plan.lengths))
	w := prefixcode.NewWriter(append(dst, byte(len(b.codes))), len(block))
	for i := range b.codes {
		b.codes[i].Assign(b.plan.lengths[i][:])
		writeLengths(&w, &b.plan.lengths[i])
	}
	recent := mtflist.New("")
	for i, selector := range b.plan.selectors {
		if len(b.codes) > 1 {
			w.Write(1, uint(recent.Rank(selector))+1)
		}
		w.WriteSymbols(&b.codes[selector], group(block, i))
	}
	coded := w.Bytes()
	if len(coded)-len(dst) <= len(block) {
		return coded
	}
	return append(append(coded[:len(dst)], 0), block...)
}

func writeLengths(w *prefixcode.Writer, lengths *[256]uint8) {
	last := len(lengths) - 1
	for lengths[last] == 0 {
		last--
	}
	w.Write(uint64(last), 8)
	previous := absentLength
	for _, length := range lengths[:last+1] {
		if length == 0 {
			length = absentLength
		}
		change := int(length) - previous
		step := uint64(max(2*change+1, -2*change))
		w.Write(step, uint(2*bits.Len64(step)-1))
		previous += change
	}
}

type Decoder struct{ codes []prefixcode.Code }

func (b *Decoder) ReadBody(block, body []byte) bool {
	if len(body) == 0 || body[0] > maxCodes {
		return false
	}
	if body[0] == 0 {
		return len(body)-1 == len(block) && copy(block, body[1:]) == len(block)
	}
	b.codes = resize(b.codes, int(body[0]))
	r := prefixcode.Reader{Data: body, Position: 8, End: 8 * uint64(len(body))}
	for i := range b.codes {
		if !readCode(&r, &b.codes[i]) {
			return false
		}
	}
	recent := mtflist.New("")
	for symbols := range slices.Chunk(block, groupSize) {
		place := 0
		if len(b.codes) > 1 {
			if place = bits.LeadingZeros64(r.Peek()); place >= len(b.codes) {
				return false
			}
			r.Position += uint64(place) + 1
		}
		if _, err := r.ReadSymbols(&b.codes[recent.Symbol(byte(place))], symbols); err != nil {
			return false
		}
	}
	return r.End-r.Position < 8 && r.Peek() == 0
}

func readCode(r *prefixcode.Reader, c *prefixcode.Code) bool {
	var room [256]uint8
	lengths := room[:r.Read(8)+1]
	length := absentLength
	for symbol := range lengths {
		zeros := bits.LeadingZeros64(r.Peek())
		if zeros > 4 {
			return false
		}
		if step := int(r.Read(uint(2*zeros + 1))); step%2 == 1 {
			length += step / 2
		} else {
			length -= step / 2
		}
		if length < 1 || length > absentLength {
			return false
		}
		lengths[symbol] = uint8(length % absentLength)
	}
	if _, err := prefixcode.CheckLengths(lengths); err != nil {
		return false
	}
	c.Assign(lengths)
	return true
}

// group returns the i-th group of block. The last may be short.
func group(block []byte, i int) []byte {
	return block[i*groupSize : min((i+1)*groupSize, len(block))]
}

// resize returns a slice of n elements, in the memory of s if that is enough.
func resize[E prefixcode.Code | prefixcode.Histogram | [256]uint8 | uint8](s []E, n int) []E {
	return slices.Grow(s[:0], n)[:n]
}
