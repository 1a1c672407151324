// Package utf16le reads UTF-16LE, and converts UTF-8 to and from UTF-16. Packages scsu
// and utf16strict share it. Offsets count bytes. The conversions, which are methods of
// [Order], also take big-endian units.
//
// From UTF-8, the vector kernels decode at every byte at once, as if a character began
// there. They then drop the units that began at continuation bytes:
//
//	bytes    61    D0    B4    E8    AA    9E
//	units    0061  0434  -     8A9E  -     -
//
// To UTF-8, they spell every unit in a lane of fixed width, and then close the gaps with
// one shuffle. The lanes are as narrow as the block's widest character allows:
//
//	units    0061      0434      8A9E
//	lanes    -- -- 61  -- D0 B4  E8 AA 9E
//
// A kernel stops before a block with a fault in it, and Go finds the very character.
package utf16le

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// UnitSize is the bytes in a code unit.
const UnitSize = 2

const (
	firstHighSurrogate = 0xD800
	firstLowSurrogate  = 0xDC00
	firstSupplementary = 0x10000
	surrogateBits      = 10 // of its character, that each surrogate carries
)

// Unit returns the code unit at an offset.
func Unit(text []byte, at int) rune {
	return rune(text[at+1])<<8 | rune(text[at])
}

// Rune returns the character at an offset, and its size. A lone surrogate stands
// for itself.
func Rune(text []byte, at int) (r rune, size int) {
	r = Unit(text, at)
	if IsHighSurrogate(r) && len(text)-at >= 2*UnitSize && IsLowSurrogate(Unit(text, at+UnitSize)) {
		return Join(r, Unit(text, at+UnitSize)), 2 * UnitSize
	}
	return r, UnitSize
}

// Size returns the bytes that r takes.
func Size(r rune) int {
	if r >= firstSupplementary {
		return 2 * UnitSize
	}
	return UnitSize
}

// IsHighSurrogate reports whether unit can start a surrogate pair.
func IsHighSurrogate(unit rune) bool { return unit&^halfMask == firstHighSurrogate }

// IsLowSurrogate reports whether unit can end one.
func IsLowSurrogate(unit rune) bool { return unit&^halfMask == firstLowSurrogate }

// halfMask selects what a surrogate carries of its character.
const halfMask = 1<<surrogateBits - 1

// Join is utf16.DecodeRune for halves that are known to be valid.
func Join(high, low rune) rune {
	return firstSupplementary + (high&halfMask<<surrogateBits | low&halfMask)
}

// Pair returns the surrogates of a supplementary character as they lie in memory,
// little-endian.
func Pair(r rune) uint32 {
	above := uint32(r - firstSupplementary)
	return firstLowSurrogate<<16 | firstHighSurrogate | above&halfMask<<16 | above>>surrogateBits
}

// IndexLineFeed returns the offset of the first U+000A, or -1.
func IndexLineFeed(text []byte) int {
	// The first byte 0x0A is quick to find, and mostly the one. Where it is not, as in
	// Gujarati, many others may follow.
	at := bytes.IndexByte(text, '\n')
	if at < 0 {
		return -1
	}
	for at -= at % UnitSize; at <= len(text)-8; at += 8 {
		differences := binary.LittleEndian.Uint64(text[at:at+8:at+8]) ^ '\n'*Ones
		if zeros := (differences - Ones) &^ differences & Marks; zeros != 0 { // as swar.FirstZero
			return at + Before(zeros)
		}
	}
	for ; at+1 < len(text); at += UnitSize {
		if Unit(text, at) == '\n' {
			return at
		}
	}
	return -1
}

// A 64-bit word holds four units, in lanes of 16 bits. As in package swar, a test
// marks a lane by setting its top bit.
const (
	Ones  = 0x0001000100010001 // times a unit, it repeats that unit
	Marks = 0x8000 * Ones

	BeyondASCII = 0xFF80 * Ones // the bits that ASCII leaves clear
)

// Before returns the bytes before the first lane that is not zero, or 8.
func Before(lanes uint64) int { return bits.TrailingZeros64(lanes) >> 3 &^ 1 }

// Word returns the eight bytes from an offset on, little-endian, with zeros for
// those past the end of text. It is zero if text is shorter than a word.
func Word(text []byte, at int) uint64 {
	last := len(text) - 8
	if at <= last {
		return binary.LittleEndian.Uint64(text[at : at+8 : at+8])
	}
	if last < 0 {
		return 0
	}
	return binary.LittleEndian.Uint64(text[last:]) >> (8 * uint(at-last))
}

// FirstUnprintable sets bits in the first lane that is not from 0x20 to 0x7F, and in
// none before it. See swar.FirstUnprintable.
func FirstUnprintable(word uint64) uint64 { return (word | (word - ' '*Ones)) & BeyondASCII }
