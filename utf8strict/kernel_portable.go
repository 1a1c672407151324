package utf8strict

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
)

// The portable kernels, in the files named _fast, look at eight bytes at a time,
// as a little-endian word. Text keeps to one script for long stretches, so they try
// for several characters of one length at once. Their loops leave a byte to spare
// in each slice, which lets the compiler advance it by plain addition.

const (
	wordSize  = 8
	bothLanes = 1<<32 | 1 // repeats a mask in each half of a word
)

// These test the character at the bottom of w. Unlike swar's, they need not decode it.

func isTwoBytes(w uint64) bool {
	const aboveASCII = 0x1E // the value's bits from 7 up
	return w&swar.TwoByteMask == swar.TwoByteForm && w&aboveASCII != 0
}

func isThreeBytes(w uint64) bool {
	const block, surrogates = 0x200F, 0x200D // the value's bits from 11 up, and those of ED A0
	return w&swar.ThreeByteMask == swar.ThreeByteForm && w&block != 0 && w&block != surrogates
}

func isFourBytes(w uint64) bool {
	return w&swar.FourByteMask == swar.FourByteForm && (w&7<<2|w>>12&3)-1 < 16 // planes 1 to 16
}

// isDecoded reports whether utf8.DecodeRune found a character.
func isDecoded(r rune, size int) bool { return r != utf8.RuneError || size > 1 }

// hiddenZero is never changed. The compiler splits a store in three when it can
// tell that the high bytes are zero.
var hiddenZero uint64

func putWord(dst []byte, w uint64) { binary.LittleEndian.PutUint64(dst, w|hiddenZero) }
