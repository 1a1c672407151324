package scsu

import (
	"encoding/binary"
	"math/bits"
)

// These helpers look at several bytes at once, and are small enough to be inlined.

const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// hasControl reports whether one of word's bytes is below 0x20.
func hasControl(word uint64) bool { return (word-' '*eachByte)&^word&highBits != 0 }

// hasTag reports whether one of word's bytes is a tag in single-byte mode, or NUL.
func hasTag(word uint64) bool {
	const lowBits = 0x7F * eachByte
	low := word & lowBits
	notPassing := (low ^ '\t'*eachByte + lowBits) & (low ^ '\n'*eachByte + lowBits) & (low ^ '\r'*eachByte + lowBits)
	return notPassing&^(word|(low+(0x80-' ')*eachByte))&highBits != 0
}

// unprintable marks the lowest byte of word that is not from 0x20 to 0x7F, and
// perhaps higher ones.
func unprintable(word uint64) uint64 { return (word | (word - ' '*eachByte)) & highBits }

// printablePrefix counts the bytes of word below the one that unprintable marks.
func printablePrefix(word uint64) int { return bits.TrailingZeros64(unprintable(word)) / 8 }

// blend takes the bits of set where mask has ones, and of unset elsewhere.
func blend(mask, set, unset uint64) uint64 { return unset ^ (unset^set)&mask }

// paddedWord returns the eight bytes of text from at on, little-endian, with
// zeros for those past its end. It fails at the end, and if text is too short.
func paddedWord(text []byte, at int) (word uint64, ok bool) {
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
	twoByteLead   = 0x80 << 24
	threeByteLead = 0xE0 << 24
	fourByteLead  = 0xF0 << 24
)

// twoByteRune and its likes decode the UTF-8 that starts in the high byte of
// text, if it is valid and has that length.
func twoByteRune(text uint32) (r rune, ok bool) {
	r = rune(text>>18&0x07C0 | text>>16&0x3F)
	return r, text&0xE0C00000 == 0xC0800000 && r >= 0x80
}

func threeByteRune(text uint32) (r rune, ok bool) {
	r = rune(text>>12&0xF000 | text>>10&0x0FC0 | text>>8&0x3F)
	const overlongOrSurrogate = 1<<0 | 1<<(0xD800>>11)
	return r, text&0xF0C0C000 == 0xE0808000 && uint32(overlongOrSurrogate)>>(r>>11&31)&1 == 0
}

func fourByteRune(text uint32) (r rune, ok bool) {
	r = rune(text>>6&0x1C0000 | text>>4&0x3F000 | text>>2&0x0FC0 | text&0x3F)
	return r, text&0xF8C0C0C0 == 0xF0808080 && uint32(r-0x10000) < 0x100000
}
