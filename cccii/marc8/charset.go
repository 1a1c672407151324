package marc8

import (
	"bytes"
	_ "embed" // for the tables
	"encoding/binary"
	"iter"
	"math/bits"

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

// maxEscape is the length of ESC $ ) 1 and ESC ) ! E.
const maxEscape = 4

// graphicSets says which sets the bytes 0x21 to 0x7E and 0xA1 to 0xFE are from.
type graphicSets struct{ g0, g1 setID }

var defaultSets = graphicSets{asciiSet, anselSet}

func (g graphicSets) of(b byte) setID {
	if b < 0x80 {
		return g.g0
	}
	return g.g1
}

// char returns b's entry in its set.
func (g graphicSets) char(b byte) table.Char { return charsets[g.of(b)][b&0x7F] }

// hasHigh reports whether b, which is above 0x7F, is a control or in a single-byte G1.
func (g graphicSets) hasHigh(b byte) bool {
	return g.char(b) != 0 || isC1(b) && c1Controls[b-0x80] != 0
}

// designate obeys the escape sequence that starts src. For an error, which is a
// sentinel, size is the length of the faulty sequence.
func (g *graphicSets) designate(src []byte) (size int, err error) {
	// By ISO 2022, bytes from 0x20 to 0x2F lead up to a final one.
	for size = 1; size < len(src) && size < maxEscape && src[size]&0xF0 == 0x20; {
		size++
	}
	switch {
	case size == maxEscape:
		return size, ErrBadEscape
	case size == len(src):
		return size, ErrTruncated
	case !isGraphic(src[size]):
		return size, ErrBadEscape
	}

	id := setID(src[size])
	ok, toG1 := charsets[id] != nil, false
	switch string(src[1:size]) {
	case "":
		ok = ok && id >= firstSmallSet
		if id == 's' {
			id, ok = asciiSet, true
		}
	case "(", ",":
	case ")", "-":
		toG1 = true
	case "$", "$,", "$(":
		ok = id == eaccSet
	case "$)", "$-":
		ok, toG1 = id == eaccSet, true
	case "(!", ",!":
		ok = id == anselSet
	case ")!", "-!":
		ok, toG1 = id == anselSet, true
	default:
		ok = false
	}

	switch {
	case !ok:
		return size + 1, ErrBadEscape
	case toG1:
		g.g1 = id
	default:
		g.g0 = id
	}
	return size + 1, nil
}

// appendShift appends the sequences after which a code of set can be written, and
// returns the sets that they leave. An extended set has G1 for its own codes only.
func (g graphicSets) appendShift(dst []byte, set setID) ([]byte, graphicSets) {
	to := graphicSets{set, anselSet}
	if set.isExtended() {
		to = graphicSets{g.g0, set}
		if g.g0 == eaccSet {
			to.g0 = asciiSet // since beside EACC some readers take G1's bytes in threes too
		}
	}
	if to.g1 != g.g1 {
		dst = append(dst, esc, ')', byte(to.g1))
	}
	return appendEscape(dst, g.g0, to.g0), to
}

// appendEscape appends the sequence that changes G0 from one set to another.
func appendEscape(dst []byte, from, to setID) []byte {
	switch {
	case to == from:
		return dst
	case to == eaccSet:
		return append(dst, esc, '$', byte(to))
	case to >= firstSmallSet:
		return append(dst, esc, byte(to))
	case to == asciiSet && from >= firstSmallSet:
		return append(dst, esc, 's')
	}
	return append(dst, esc, '(', byte(to))
}

// designations yields what each valid escape sequence in text names, with the other
// half of the sets zero, and how many bytes lie between it and the next ESC.
func designations(text []byte) iter.Seq2[graphicSets, int] {
	return func(yield func(graphicSets, int) bool) {
		for at := bytes.IndexByte(text, esc); at >= 0; {
			next := bytes.IndexByte(text[at+1:], esc)
			end := len(text)
			if next >= 0 {
				next += at + 1
				end = next
			}
			var named graphicSets
			if size, err := named.designate(text[at:]); err == nil && !yield(named, end-at-size) {
				return
			}
			at = next
		}
	}
}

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
