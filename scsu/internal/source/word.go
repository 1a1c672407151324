package source

import (
	"encoding/binary"
	"math/bits"

	"github.com/transcodec/transcodec/internal/swar"
)

// These helpers look at several bytes at once, and are small enough to be inlined.

// Unprintable marks the lowest byte of word that is not from 0x20 to 0x7F, and
// perhaps higher ones.
func Unprintable(word uint64) uint64 { return (word | (word - ' '*swar.Ones)) & swar.HighBits }

// PrintablePrefix counts the bytes of word below the one that unprintable marks.
func PrintablePrefix(word uint64) int { return bits.TrailingZeros64(Unprintable(word)) / 8 }

// PaddedWord returns the eight bytes of text from at on, little-endian, with
// zeros for those past its end. It fails at the end, and if text is too short.
func PaddedWord(text []byte, at int) (word uint64, ok bool) {
	last := len(text) - 8
	if at <= last {
		return binary.LittleEndian.Uint64(text[at:]), true
	}
	if last < 0 {
		return 0, false
	}
	return binary.LittleEndian.Uint64(text[last:]) >> (8 * (at - last) & 63), at < len(text)
}

// Big-endian UTF-8 below each of these is shorter than its name says.
const (
	TwoByteLead   = 0x80 << 24
	ThreeByteLead = 0xE0 << 24
	FourByteLead  = 0xF0 << 24
)

// TwoByteRune and its likes decode the UTF-8 that starts in the high byte of
// text, if it is valid and has that length.
func TwoByteRune(text uint32) (r rune, ok bool) {
	r = rune(text>>18&0x07C0 | text>>16&0x3F)
	return r, text&0xE0C00000 == 0xC0800000 && r >= 0x80
}

func ThreeByteRune(text uint32) (r rune, ok bool) {
	r = rune(text>>12&0xF000 | text>>10&0x0FC0 | text>>8&0x3F)
	const overlongOrSurrogate = 1<<0 | 1<<(0xD800>>11)
	return r, text&0xF0C0C000 == 0xE0808000 && uint32(overlongOrSurrogate)>>(r>>11&31)&1 == 0
}

func FourByteRune(text uint32) (r rune, ok bool) {
	r = rune(text>>6&0x1C0000 | text>>4&0x3F000 | text>>2&0x0FC0 | text&0x3F)
	return r, text&0xF8C0C0C0 == 0xF0808080 && uint32(r-0x10000) < 0x100000
}
