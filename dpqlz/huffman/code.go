package huffman

import (
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/internal/fault"
)

const (
	// maxLength is the longest codeword that one 64-bit load holds at any bit
	// position. No message under 500 GB needs a longer one.
	maxLength = 56
	// lookupBits is the longest codeword that is decoded by one look-up.
	lookupBits = 11
)

// A Code is a canonical prefix code for bytes: shorter codewords come first,
// and those of one length count upwards in the order of their symbols. It is
// safe for concurrent use. The zero value has no codewords.
type Code struct {
	words   [256]codeword
	longest uint8

	lookup  [1 << lookupBits]uint16 // symbol<<8 | length, or 0
	counts  [maxLength + 1]uint16   // of the codewords of each length
	symbols [256]byte               // in the order of their codewords
}

// A codeword has its bits above a low byte that holds their number.
type codeword uint64

func (w codeword) bits() uint64 { return uint64(w >> 8) }
func (w codeword) length() uint { return uint(w & 63) }

// BuildCode returns the Huffman code for message. Where weights are equal,
// merged nodes are taken before leaves, older ones first, and then lower
// symbols. A message of one symbol gets a codeword of one bit.
func BuildCode(message []byte) *Code {
	var h histogram
	h.add(message)
	lengths := h.lengths(maxLength)
	c := new(Code)
	c.assign(lengths[:])
	return c
}

// NewCode returns the code in which symbol i has a codeword of lengths[i] bits,
// or none if that is 0. The code need not use up all bit strings. The offset of
// an error is the index of the first length that does not fit.
func NewCode(lengths []uint8) (*Code, error) {
	if symbol, err := checkLengths(lengths); err != nil {
		return nil, fault.At(codecName, int64(symbol), err)
	}
	c := new(Code)
	c.assign(lengths)
	return c, nil
}

func checkLengths(lengths []uint8) (symbol int, err error) {
	free := uint64(1) << maxLength // bit strings that start with no codeword
	for symbol, length := range lengths {
		switch {
		case length == 0:
		case length > maxLength:
			return symbol, ErrCodeTooLong
		case symbol > 255, free < 1<<(maxLength-length):
			return symbol, ErrOversubscribed
		default:
			free -= 1 << (maxLength - length)
		}
	}
	return 0, nil
}

// assign makes c the code for lengths, which checkLengths must accept.
func (c *Code) assign(lengths []uint8) {
	*c = Code{}
	for _, length := range lengths {
		c.counts[length]++
		c.longest = max(c.longest, length)
	}
	var nextBits [maxLength + 1]uint64
	var nextPlace [maxLength + 1]uint16
	for length := uint8(1); length < c.longest; length++ {
		nextBits[length+1] = (nextBits[length] + uint64(c.counts[length])) << 1
		nextPlace[length+1] = nextPlace[length] + c.counts[length]
	}
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		bits := nextBits[length]
		c.words[symbol] = codeword(bits<<8 | uint64(length))
		c.symbols[nextPlace[length]] = byte(symbol)
		nextBits[length]++
		nextPlace[length]++
		if length <= lookupBits {
			unused := lookupBits - length
			entries := c.lookup[bits<<unused:][:1<<unused]
			for i := range entries {
				entries[i] = uint16(symbol)<<8 | uint16(length)
			}
		}
	}
}

// match returns the symbol whose codeword is at the top of window, and that
// codeword's length, which is 0 if there is none.
func (c *Code) match(window uint64) (symbol byte, length uint) {
	if entry := c.lookup[window>>(64-lookupBits)]; entry != 0 {
		return byte(entry >> 8), uint(entry & 63)
	}
	first, place := uint64(0), uint64(0) // of the codewords of this length
	for length := uint(1); length <= uint(c.longest); length++ {
		count := uint64(c.counts[length])
		if i := window>>(64-length) - first; i < count {
			return c.symbols[place+i], length
		}
		first, place = (first+count)<<1, place+count
	}
	return 0, 0
}

// Codeword returns the codeword for symbol in the low length bits of bits. The
// length is 0 if the symbol has none.
func (c *Code) Codeword(symbol byte) (bits uint64, length int) {
	return c.words[symbol].bits(), int(c.words[symbol].length())
}

// Lengths returns the length of each symbol's codeword, which is all that
// [NewCode] needs to make the code again.
func (c *Code) Lengths() (lengths [256]uint8) {
	for symbol, word := range c.words {
		lengths[symbol] = uint8(word.length())
	}
	return lengths
}

// AppendEncode appends the codewords for message to dst, most significant bit
// first, and returns how many zero bits it added to fill the last byte. It
// stops at a symbol that has no codeword, with [ErrNoCodeword].
func (c *Code) AppendEncode(dst, message []byte) (packed []byte, padding int, err error) {
	size := uint64(0)
	for i, symbol := range message {
		length := c.words[symbol].length()
		if length == 0 {
			message, err = message[:i], fault.Showing(fault.At(codecName, int64(i), ErrNoCodeword), fmt.Sprintf("0x%02X", symbol))
			break
		}
		size += uint64(length)
	}
	w := newBitWriter(dst, int(size/8))
	w.writeSymbols(c, message)
	return w.bytes(), int(-size % 8), err
}

// AppendDecode appends the message in packed to dst. The last padding bits of
// packed, at most 8, are no part of it and must be zero. After an error, the
// result holds the symbols before the fault.
func (c *Code) AppendDecode(dst, packed []byte, padding int) ([]byte, error) {
	if padding < 0 || padding > 8*min(len(packed), 1) {
		return dst, fault.Showing(fault.At(codecName, int64(len(packed)), ErrPadding), fmt.Sprintf("of %d bits", padding))
	}
	r := bitReader{data: packed, end: 8*uint64(len(packed)) - uint64(padding)}
	for r.position < r.end {
		if len(dst) == cap(dst) {
			dst = slices.Grow(dst, int((r.end-r.position)/8)+1)
		}
		n, err := r.readSymbols(c, dst[len(dst):cap(dst)])
		dst = dst[:len(dst)+n]
		if err != nil && r.position < r.end {
			return dst, fault.At(codecName, r.offset(), err)
		}
	}
	if r.peek() != 0 {
		return dst, fault.At(codecName, r.offset(), ErrPadding)
	}
	return dst, nil
}
