package marc8

import (
	"encoding/binary"
	"math/bits"
)

const eachByte = 0x0101010101010101

// An asciiScanner finds the ASCII that the fast paths copy eight bytes at a time.
// It is the byte to stop at, in each of its own.
type asciiScanner uint64

func (c config) asciiScanner() asciiScanner {
	if c.charRefs {
		return '&' * eachByte
	}
	return 0
}

// takes reports whether b is from 0x20 to 0x7E, and not the byte to stop at.
func (s asciiScanner) takes(b byte) bool { return ' ' <= b && b < del && b != byte(s) }

// copyWord copies eight bytes, and returns how many at their start s takes.
func (s asciiScanner) copyWord(dst, src []byte) int {
	word := binary.LittleEndian.Uint64(src)
	binary.LittleEndian.PutUint64(dst, word)
	stops := word | (word + eachByte) | (word - ' '*eachByte) | (word ^ uint64(s) - eachByte)
	return bits.TrailingZeros64(stops&(0x80*eachByte)) / 8
}
