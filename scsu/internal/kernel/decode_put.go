package kernel

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A codeUnit names a text form by the type of its units: UTF-8 or UTF-16LE. The
// compiler makes a copy of a generic function for each, without the other's code.
type codeUnit interface{ uint8 | uint16 }

func isUTF16[U codeUnit]() bool { return ^U(0) > 0xFF }

// isLone reports whether r is a surrogate that U cannot hold by itself.
func isLone[U codeUnit](r rune) bool { return !isUTF16[U]() && utf16.IsSurrogate(r) }

// putUnit and putSupplementary write a character, and return its length. They may
// use all of dst.
func putUnit[U codeUnit](dst *[4]byte, unit uint16) int {
	if isUTF16[U]() {
		binary.LittleEndian.PutUint16(dst[:], unit)
		return 2
	}
	row := &utf8Rows[unit/rowLen]
	binary.LittleEndian.PutUint32(dst[:], row.first+uint32(unit%rowLen)*row.step)
	return int(row.first >> 24)
}

func putSupplementary[U codeUnit](dst *[4]byte, r rune) int {
	if isUTF16[U]() {
		binary.LittleEndian.PutUint32(dst[:], surrogatePair(uint32(r)))
	} else {
		binary.LittleEndian.PutUint32(dst[:], swar.FourBytes(uint32(r)))
	}
	return 4
}

// surrogatePair returns the UTF-16LE of r as a little-endian number.
func surrogatePair(r uint32) uint32 {
	high := wire.FirstHighSurrogate + (r-wire.FirstSupplementary)>>wire.SurrogateBits
	return high | (wire.FirstLowSurrogate+r%(1<<wire.SurrogateBits))<<16
}

// A utf8Row is 64 characters whose UTF-8 differs only in its last byte. To look the
// row up takes no branch on the length, which no processor predicts well.
type utf8Row struct {
	first uint32 // the first character's UTF-8, little-endian, with its length as a fourth byte
	step  uint32 // 1 in the last byte
}

const rowLen = 64

var utf8Rows [wire.FirstSupplementary / rowLen]utf8Row

func init() {
	for i := range utf8Rows {
		var text [4]byte
		size := utf8.EncodeRune(text[:], rune(i*rowLen))
		text[3] = byte(size)
		utf8Rows[i] = utf8Row{binary.LittleEndian.Uint32(text[:]), 1 << (8 * (size - 1))}
	}
}
