package marc8

import (
	"encoding/binary"
	"math/bits"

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
	// As swar.FirstUnprintable, and adding 1 marks DEL too. The byte to stop at is
	// made 0, which subtracting 1 marks.
	stops := word | (word - ' '*swar.Ones) | (word + swar.Ones) | ((word ^ uint64(s)) - swar.Ones)
	return swar.Index(stops & swar.HighBits)
}

// copyRun copies whole words for as long as s takes them, and returns how much it took.
func (s asciiScanner) copyRun(dst, src []byte) (n int) {
	for size := min(len(dst), len(src)); n <= size-8; n += 8 {
		// The next word's place does not wait for this one's count.
		if taken := s.copyWord(dst[n:n+8:n+8], src[n:n+8:n+8]); taken < 8 {
			return n + taken
		}
	}
	return n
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

// countBelow counts the bytes of data that are less than limit, which is at most 0x80.
func countBelow(data []byte, limit byte) (count int) {
	for ; len(data) >= 8; data = data[8:] {
		word := binary.LittleEndian.Uint64(data)
		count += bits.OnesCount64(^(word | ((word | swar.HighBits) - swar.Repeat(limit))) & swar.HighBits)
	}
	for _, b := range data {
		if b < limit {
			count++
		}
	}
	return count
}
