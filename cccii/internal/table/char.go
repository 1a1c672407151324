package table

import (
	"encoding/binary"
	"unicode/utf8"
)

// A Char is a character below U+40000 as its UTF-8, first byte lowest, ready to
// be stored. A four-byte form lacks its first byte, which is always 0xF0.
type Char uint32

// CharOf returns the Char for r.
func CharOf(r rune) Char {
	var text [2 * utf8.UTFMax]byte
	size := utf8.EncodeRune(text[:], r)
	return Char(binary.LittleEndian.Uint32(text[size/utf8.UTFMax:]))
}

// Put writes c to dst, of which it uses four bytes, and returns its length.
func (c Char) Put(dst []byte) int {
	// Text mixes lengths at random, so a shift finds them rather than a branch.
	// Digit n of the constant, from the right, is the length of a character whose
	// first byte is 0xn_, or 0 for a continuation byte; c>>2&0x3C is four times n.
	const lengthByHighNibble = 0x0322_0000_1111_1111
	size := uint64(lengthByHighNibble) >> (c >> 2 & 0x3C) & 0xF
	if size == 0 {
		c, size = c<<8|0xF0, 4
	}
	binary.LittleEndian.PutUint32(dst, uint32(c))
	return int(size)
}

// HasThreeBytes reports whether c is its own UTF-8, three bytes long.
func (c Char) HasThreeBytes() bool { return c&0xF0 == 0xE0 }

// Rune returns c's code point.
func (c Char) Rune() rune {
	var text [utf8.UTFMax]byte
	r, _ := utf8.DecodeRune(text[:c.Put(text[:])])
	return r
}
