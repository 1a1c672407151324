// Package groupcode chooses several Huffman codes for one block, and makes and reads
// the bodies of the huffman stage's blocks. Package bzip2 uses the choice alone.
//
// What comes out of the bwt, mtf and rle stages changes its statistics all the
// time: a stretch of small ranks, then one of large ones. So a block has several
// Huffman codes, and each group of 64 symbols is written in the one that suits it,
// as in Julian Seward's bzip2.
//
// The first byte of a body is its number of codes. If that is 0, the block's own
// bytes follow. Otherwise bits do, with zeros to fill the last byte:
//
//   - For each code, the lengths: 8 bits for the last symbol that has a
//     codeword, then a step for each symbol up to that one.
//   - For each group of symbols: a selector, if there are several codes, then
//     the codewords. The selector is the code's place in a move-to-front list,
//     as that many zeros and a one.
//
// A step is the change d from the length before, as the Elias gamma code of
// 2d+1, or of -2d if d is negative. No codeword counts as a length of 15, and so
// does the length before the first. The symbols 1, 0, 1 in one code can be:
//
//	00000001  00000001        000011100    1          1 0 1
//	one code  last symbol: 1  15 - 14 = 1  no change  the codewords
package groupcode

import (
	"math/bits"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
)

const (
	maxCodes  = 8
	groupSize = 64
	maxLength = 14 // of a codeword
	absent    = maxLength + 1
)

var stageRules = Rules{GroupSize: groupSize, MinCodes: 1, MaxCodes: maxCodes, MaxLength: maxLength, Alphabet: 256, StepSize: stepSize}

// blockSize is how many symbols an encoder puts in a block.
const blockSize = 256 << 10

// NewEncoder returns the huffman stage's encoder.
func NewEncoder(concurrency int) *frame.Encoder {
	return frame.NewEncoder(frame.Huffman, blockSize, concurrency, func() frame.BlockEncoder { return new(Encoder) })
}

// NewDecoder returns the huffman stage's decoder.
func NewDecoder(concurrency int) *frame.Decoder {
	return frame.NewDecoder(frame.Huffman, concurrency, func() frame.BlockDecoder { return new(Decoder) })
}

// An Encoder is a frame.BlockEncoder.
type Encoder struct {
	plan  Plan[byte]
	codes []prefixcode.Codewords
}

// AppendBody implements frame.BlockEncoder.
func (b *Encoder) AppendBody(dst, block []byte) []byte {
	b.plan.Choose(block, stageRules)
	b.codes = resize(b.codes, len(b.plan.Lengths))
	w := prefixcode.NewWriter(append(dst, byte(len(b.codes))), len(block))
	for i := range b.codes {
		b.codes[i].Assign(b.plan.Lengths[i][:])
		b.plan.Lengths[i].write(&w)
	}
	recent := mtflist.New("")
	for i, selector := range b.plan.Selectors {
		if len(b.codes) > 1 {
			w.Write(1, uint(recent.Rank(selector))+1)
		}
		prefixcode.WriteSymbols(&w, &b.codes[selector], b.plan.Group(i))
	}
	coded := w.Bytes()
	if len(coded)-len(dst) <= len(block) {
		return coded
	}
	return append(append(coded[:len(dst)], 0), block...)
}

// A Decoder is a frame.BlockDecoder.
type Decoder struct{ codes []prefixcode.Code }

// ReadBody implements frame.BlockDecoder.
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

// resize returns a slice of n elements, in the memory of s if that is enough.
func resize[E prefixcode.Code | prefixcode.Codewords | prefixcode.Histogram | Lengths | uint8](s []E, n int) []E {
	return slices.Grow(s[:0], n)[:n]
}
