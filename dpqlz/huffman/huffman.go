// Package huffman implements canonical Huffman coding of bytes, the fourth
// stage of a .dpqlz file.
//
// Common symbols get short codewords, by David A. Huffman's "A Method for the
// Construction of Minimum-Redundancy Codes". A canonical code has the same lengths
// as his tree gives, but its codewords count upwards from the shortest, so that the
// lengths alone describe it. For the specification's message 5 5 6 3 3 3 1 6 6:
//
//	symbol     6  3   1    5
//	tree       0  11  100  101
//	canonical  0  10  110  111
//
// A [Code] is such a code for one message. It always writes canonical codewords,
// as a .dpqlz file must have. The bits that the specification's example prints are
// the tree's, and so differ.
//
// The [Encoder] and the [Decoder] take streams of any length in a few megabytes
// at most. They switch among several codes as the statistics of the input
// change, which suits the output of the bwt, mtf and rle stages. Input that
// does not compress grows by 17 bytes in 256 KiB, and 7 at the end.
//
// # Streams
//
// A stream is a series of blocks, then an end mark. Each block has a version and a
// CRC-32C of its original bytes. A second checksum covers the headers so far, and so
// fixes the block's place in the stream.
//
// The decoder writes a block only when both checksums are right. If a stream is cut
// or damaged, or has blocks dropped, repeated or swapped, it writes the blocks
// before the fault and returns an [*Error] at the start of the faulty one.
//
// Empty input is not a stream, and nothing may follow the end mark, not even
// another stream. Streams are binary: to send one as text, add a base85 stage.
//
// # Use
//
// An Encoder holds up to 256 KiB back, so a transform.Writer must be closed.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append methods may
// overwrite dst's spare capacity.
package huffman

import (
	"errors"
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

const codecName = "huffman"

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "huffman"
//	Offset int64  // of the faulty block or codeword, counted in this stage's input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

// The faults of a stream. They are the same values as in package bwt, so one
// errors.Is serves a chain of both.
var (
	// ErrHeader is for input that is not a stream of this stage, a damaged
	// header, and a block that is missing, repeated or out of order.
	ErrHeader = frame.ErrHeader
	// ErrVersion is for a version of the format that this release does not know.
	ErrVersion = frame.ErrVersion
	// ErrCorrupt is for a block that is ill formed, or does not match its checksum.
	ErrCorrupt = frame.ErrCorrupt
	// ErrTruncated is for a stream that stops before its end mark, and for bits
	// that stop inside a codeword. It also matches io.ErrUnexpectedEOF.
	ErrTruncated = frame.ErrTruncated
	// ErrTrailingData is for anything after the end mark.
	ErrTrailingData = frame.ErrTrailingData
)

// The faults that only a [Code] reports.
var (
	// ErrOversubscribed is for lengths that no prefix code for bytes has.
	ErrOversubscribed = prefixcode.ErrOversubscribed
	// ErrCodeTooLong is for a length above 56 bits.
	ErrCodeTooLong = prefixcode.ErrCodeTooLong
	// ErrNoCodeword is for a symbol that the code lacks.
	ErrNoCodeword = errors.New("no codeword for symbol")
	// ErrInvalidCodeword is for bits that an incomplete code leaves unused.
	ErrInvalidCodeword = prefixcode.ErrInvalidCodeword
	// ErrPadding is for padding that is not zero, or not of 0 to 8 bits.
	ErrPadding = errors.New("invalid padding")
)

// A Code is a canonical prefix code for bytes: shorter codewords come first,
// and those of one length count upwards in the order of their symbols. It is
// safe for concurrent use. The zero value has no codewords.
type Code struct {
	words prefixcode.Codewords
	code  prefixcode.Code
}

func codeFor(lengths []uint8) *Code {
	c := new(Code)
	c.words.Assign(lengths)
	c.code.Assign(lengths)
	return c
}

// BuildCode returns the Huffman code for message. Where weights are equal,
// merged nodes are taken before leaves, older ones first, and then lower
// symbols. A message of one symbol gets a codeword of one bit.
func BuildCode(message []byte) *Code {
	var h prefixcode.Histogram
	prefixcode.Count(&h, message)
	lengths := h.Lengths(prefixcode.MaxLength)
	return codeFor(lengths[:])
}

// NewCode returns the code in which symbol i has a codeword of lengths[i] bits,
// or none if that is 0. The code need not use up all bit strings. The offset of
// an error is the index of the first length that does not fit.
func NewCode(lengths []uint8) (*Code, error) {
	if symbol, err := prefixcode.CheckLengths(lengths); err != nil {
		return nil, fault.At(codecName, int64(symbol), err)
	}
	return codeFor(lengths), nil
}

// Codeword returns the codeword for symbol in the low length bits of bits. The
// length is 0 if the symbol has none.
func (c *Code) Codeword(symbol byte) (bits uint64, length int) {
	bits, n := c.words.Codeword(symbol)
	return bits, int(n)
}

// Lengths returns the length of each symbol's codeword, which is all that
// [NewCode] needs to make the code again.
func (c *Code) Lengths() (lengths [256]uint8) {
	for symbol := range lengths {
		_, length := c.words.Codeword(byte(symbol))
		lengths[symbol] = uint8(length)
	}
	return lengths
}

// AppendEncode appends the codewords for message to dst, most significant bit
// first, and returns how many zero bits it added to fill the last byte. It
// stops at a symbol that has no codeword, with [ErrNoCodeword].
func (c *Code) AppendEncode(dst, message []byte) (packed []byte, padding int, err error) {
	size := uint64(0)
	for i, symbol := range message {
		_, length := c.words.Codeword(symbol)
		if length == 0 {
			message, err = message[:i], fault.Showing(fault.At(codecName, int64(i), ErrNoCodeword), fmt.Sprintf("0x%02X", symbol))
			break
		}
		size += uint64(length)
	}
	w := prefixcode.NewWriter(dst, int(size/8))
	prefixcode.WriteSymbols(&w, &c.words, message)
	return w.Bytes(), int(-size % 8), err
}

// AppendDecode appends the message in packed to dst. The last padding bits of
// packed, at most 8, are no part of it and must be zero. After an error, the
// result holds the symbols before the fault.
func (c *Code) AppendDecode(dst, packed []byte, padding int) ([]byte, error) {
	if padding < 0 || padding > 8*min(len(packed), 1) {
		return dst, fault.Showing(fault.At(codecName, int64(len(packed)), ErrPadding), fmt.Sprintf("of %d bits", padding))
	}
	r := prefixcode.Reader{Data: packed, End: 8*uint64(len(packed)) - uint64(padding)}
	for r.Position < r.End {
		if len(dst) == cap(dst) {
			dst = slices.Grow(dst, int((r.End-r.Position)/8)+1)
		}
		n, err := r.ReadSymbols(&c.code, dst[len(dst):cap(dst)])
		dst = dst[:len(dst)+n]
		if err != nil && r.Position < r.End {
			return dst, fault.At(codecName, int64(r.Position/8), err)
		}
	}
	if r.Peek() != 0 {
		return dst, fault.At(codecName, int64(r.Position/8), ErrPadding)
	}
	return dst, nil
}

// An Encoder is a transform.Transformer from any bytes to a stream of coded
// blocks. It never fails.
type Encoder struct {
	driver stream.Driver
	codec  *frame.Encoder
}

// NewEncoder returns an Encoder.
func NewEncoder() *Encoder { return new(Encoder) }

// Transform implements transform.Transformer.
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec == nil {
		e.codec = groupcode.NewEncoder(1)
	}
	return e.driver.Transform(e.codec, dst, src, atEOF)
}

// Reset implements transform.Transformer. It keeps the Encoder's memory.
func (e *Encoder) Reset() {
	e.driver.Reset()
	if e.codec != nil {
		e.codec.Reset()
	}
}

// A Decoder is a transform.Transformer that undoes an [Encoder].
type Decoder struct {
	driver stream.Driver
	codec  *frame.Decoder
}

// NewDecoder returns a Decoder.
func NewDecoder() *Decoder { return new(Decoder) }

// Transform implements transform.Transformer.
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec == nil {
		d.codec = groupcode.NewDecoder(1)
	}
	return d.driver.Transform(d.codec, dst, src, atEOF)
}

// Reset implements transform.Transformer. It keeps the Decoder's memory.
func (d *Decoder) Reset() {
	d.driver.Reset()
	if d.codec != nil {
		d.codec.Reset()
	}
}
