package huffman

import (
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/fault"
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
