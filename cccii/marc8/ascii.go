package marc8

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/swar"
)

// An asciiScanner finds the ASCII that the fast paths copy eight bytes at a time.
// It is the byte to stop at, in each of its own.
type asciiScanner uint64

func (c *config) asciiScanner() asciiScanner {
	if c.charRefs {
		return '&' * swar.Ones
	}
	return 0
}

// takes reports whether b is from 0x20 to 0x7E, and not the byte to stop at.
func (s asciiScanner) takes(b byte) bool { return ' ' <= b && b < del && b != byte(s) }

// copyWord copies eight bytes, and returns how many at their start s takes.
func (s asciiScanner) copyWord(dst, src []byte) int {
	word := binary.LittleEndian.Uint64(src)
	binary.LittleEndian.PutUint64(dst, word)
	// Adding 1 marks DEL. The byte to stop at is made 0, which subtracting 1 marks.
	others := (word + swar.Ones) | ((word ^ uint64(s)) - swar.Ones)
	return swar.Index(swar.FirstUnprintable(word) | others&swar.HighBits)
}

func isASCII(data []byte) bool {
	var all uint64
	for ; len(data) >= 8; data = data[8:] {
		all |= binary.LittleEndian.Uint64(data)
	}
	for _, b := range data {
		all |= uint64(b)
	}
	return all&swar.HighBits == 0
}
