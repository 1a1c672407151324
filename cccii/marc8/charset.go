package marc8

import (
	_ "embed" // for the tables

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/swar"
)

//go:generate go run ../internal/tablegen marc8

const (
	esc, del = 0x1B, 0x7F

	recordTerminator, fieldTerminator, subfieldDelimiter = 0x1D, 0x1E, 0x1F

	maxMarks = 32
)

// A setID is the last byte of the escape sequence that designates a set.
type setID byte

const (
	asciiSet, anselSet, greekSet, eaccSet setID = 'B', 'E', 'S', '1'

	cyrillicSet, hebrewSet, arabicSet      setID = 'N', '2', '3'
	extendedCyrillicSet, extendedArabicSet setID = 'Q', '4'

	// The sets from here on are the small ones, reached by ESC and that byte alone.
	firstSmallSet setID = 'a'
)

// isExtended reports whether s is written in G1, beside its basic set in G0.
func (s setID) isExtended() bool { return s == extendedCyrillicSet || s == extendedArabicSet }

// A charset holds the characters of a single-byte set. The array charsets has
// one for each setID, that of EACC being empty.
type charset [128]table.Char

// combining is set in a charset's combining marks.
const combining = 1 << 24

// isBase reports whether a charset's entry is a character, and not a mark.
func isBase(c table.Char) bool { return c != 0 && c < combining }

// isTwoByteBase is isBase for the letters of alphabets, which have two bytes in UTF-8.
func isTwoByteBase(c table.Char) bool { return c&(combining|swar.TwoByteMask) == swar.TwoByteForm }

//go:embed tables/eacc.bin
var eacc table.ByCode

// c1Controls are the four bytes from 0x80 to 0x9F that MARC-8 uses, whatever G1
// is: the two ends of a non-sorting phrase, the joiner and the non-joiner.
var c1Controls = [0x20]rune{0x08: '\u0098', 0x09: '\u009C', 0x0D: '\u200D', 0x0E: '\u200C'}

func isC1(b byte) bool { return 0x80 <= b && b < 0xA0 }

func isGraphic(b byte) bool { return '!' <= b && b <= '~' }

// isControl reports whether r is an ASCII control, which carries no marks.
func isControl(r rune) bool { return r < ' ' || r == del }

// isSeparator reports whether r ends a subfield, and so any set that was left open.
func isSeparator(r rune) bool { return recordTerminator <= r && r <= subfieldDelimiter }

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

// isHalf reports whether a charset's entry is a half of a double mark. The double
// tilde's differ from the ligature's in one bit.
func isHalf(c table.Char) bool {
	const (
		leftInUTF8, leftBit   = 0xA1CD, 1 << 8
		rightInUTF8, rightBit = 0xA3B8EF, 2 << 16
	)
	return c|leftBit == leftInUTF8|combining || c|rightBit == rightInUTF8|combining
}
