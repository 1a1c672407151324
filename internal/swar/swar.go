// Package swar holds the tricks that treat a 64-bit word as eight bytes ("SIMD
// within a register"). All are small enough to be inlined.
//
// A word is loaded little-endian, so its lowest byte is the first in memory. A
// test marks a byte by setting that byte's top bit, and [Index] counts the bytes
// before the first mark. To find the space in "ab cdefg":
//
//	word                 67 66 65 64 63 20 62 61
//	word ^ Repeat(' ')   47 46 45 44 43 00 42 41
//	FirstZero of that    00 00 00 00 00 80 00 00
//	Index of that        2
//
// The tests named First are exact up to their first mark, and may mark later
// bytes falsely, since a borrow travels upwards. See Henry S. Warren, Hacker's
// Delight, section 6-1.
package swar

import (
	"encoding/binary"
	"math/bits"
)

// Masks that are alike in every byte.
const (
	Ones     = 0x0101010101010101 // times a byte, it repeats that byte
	HighBits = 0x80 * Ones        // the marks; set in every byte that is not ASCII
	LowSeven = 0x7F * Ones
)

// Repeat returns the word whose bytes are all b.
func Repeat(b byte) uint64 { return uint64(b) * Ones }

// Index returns the place of the first byte that is not zero, or 8 if there is none.
func Index(marks uint64) int { return bits.TrailingZeros64(marks) >> 3 }

// FirstBelow marks the first byte that is less than limit, which is at most 0x80.
// Subtracting limit turns a clear top bit on just when the byte is too small for it.
func FirstBelow(word uint64, limit byte) uint64 { return (word - Repeat(limit)) &^ word & HighBits }

// FirstZero marks the first byte that is zero.
func FirstZero(word uint64) uint64 { return (word - Ones) &^ word & HighBits }

// FirstUnprintable marks the first byte that is not from 0x20 to 0x7F: either its
// top bit is set already, or subtracting a space sets it.
func FirstUnprintable(word uint64) uint64 { return (word | (word - ' '*Ones)) & HighBits }

// NonZero marks exactly the bytes that are not zero. Adding 0x7F to a byte's low
// seven bits carries into its top bit, and never further, unless they are all clear.
func NonZero(word uint64) uint64 { return (word&LowSeven + LowSeven | word) & HighBits }

// Blend takes the bits of set where mask has ones, and those of unset elsewhere.
func Blend(mask, set, unset uint64) uint64 { return unset ^ (unset^set)&mask }

// everySeventhBit is the sum of 1<<(7*k) for k from 0 to 7. Multiplying by it adds
// eight copies of a value, each seven places further left. Bits that lie a byte
// apart so come to lie side by side, and the other way round. No two bits meet in
// one place, so nothing carries.
const everySeventhBit = 0x0002040810204081

// GatherMarks returns the mark of byte k as bit k. Marks has no other bits set.
func GatherMarks(marks uint64) uint64 { return marks * everySeventhBit >> 56 }

// GatherLowBits returns the lowest bit of byte k as bit k.
func GatherLowBits(word uint64) uint64 { return word & Ones * (everySeventhBit << 7) >> 56 }

// SpreadBits returns bit k of value, which is below 128, as byte k.
func SpreadBits(value uint64) uint64 { return value * everySeventhBit & Ones }

// RunLength counts the copies of its first byte that data starts with.
// Data is not empty.
func RunLength(data []byte) (n int) {
	for pattern := Repeat(data[0]); len(data)-n >= 8; n += 8 {
		if differences := binary.LittleEndian.Uint64(data[n:]) ^ pattern; differences != 0 {
			return n + Index(differences)
		}
	}
	for n < len(data) && data[n] == data[0] {
		n++
	}
	return n
}
