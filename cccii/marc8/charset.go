package marc8

import (
	_ "embed" // for the tables
	"math/bits"

	"github.com/transcodec/transcodec/internal/table"
)

//go:generate go run ../../internal/tablegen marc8

const (
	esc, del = 0x1B, 0x7F

	recordTerminator, fieldTerminator = 0x1D, 0x1E

	maxMarks = 32
)

// Sets go by the last byte of the escape sequence that designates them.
const (
	asciiFinal, greekFinal, eaccFinal = 'B', 'S', '1'
	// The sets from here on are the small ones, reached by ESC and that byte alone.
	firstShortFinal = 'a'
)

// A charset is one of the eleven single-byte sets.
type charset struct {
	final byte
	chars [128]table.Char
}

// combining is set in a charset's combining marks.
const combining = 1 << 24

// A setID is a set's place in charsets, or eaccSet. The default sets come first.
type setID uint8

const (
	asciiSet setID = iota
	anselSet
	eaccSet = setID(len(charsets))
)

//go:embed tables/eacc.bin
var eacc table.ByCode

// setFor returns the set that final designates.
func setFor(final byte) (id setID, ok bool) {
	if final == eaccFinal {
		return eaccSet, true
	}
	for i := range charsets {
		if charsets[i].final == final {
			return setID(i), true
		}
	}
	return 0, false
}

// c1Controls are the four bytes from 0x80 to 0x9F that MARC-8 uses, whatever G1
// is: the two ends of a non-sorting phrase, the joiner and the non-joiner.
var c1Controls = [0x20]rune{0x08: '\u0098', 0x09: '\u009C', 0x0D: '\u200D', 0x0E: '\u200C'}

func isGraphic(b byte) bool { return '!' <= b && b <= '~' }

// isControl reports whether r is an ASCII control, which carries no marks.
func isControl(r rune) bool { return r < ' ' || r == del }

// A double mark spans two bases. Unicode has one character for it, after the
// first base; MARC-8 has a half before each.
const (
	ligature, ligatureRight       = '\u0361', '\uFE21'
	doubleTilde, doubleTildeRight = '\u0360', '\uFE23'
)

// halves is a set of double marks, whose right halves belong to the next base.
type halves uint8

func leftHalf(r rune) halves  { return halfIf(r == ligature, r == doubleTilde) }
func rightHalf(r rune) halves { return halfIf(r == ligatureRight, r == doubleTildeRight) }

func halfIf(isLigature, isTilde bool) halves {
	switch {
	case isLigature:
		return 1
	case isTilde:
		return 2
	}
	return 0
}

// isLeftHalf is leftHalf for a charset's marks. The two differ in their last bit.
func isLeftHalf(c table.Char) bool {
	const ligatureInUTF8 = 0xA1CD
	return c|0x0100 == ligatureInUTF8|combining
}

// printablePrefix returns how many of a word's lowest bytes are 0x20 to 0x7E.
func printablePrefix(word uint64) int {
	const ones = 0x0101010101010101
	return bits.TrailingZeros64((word|(word+ones)|(word-' '*ones))&(0x80*ones)) / 8
}
