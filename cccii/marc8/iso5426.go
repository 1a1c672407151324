package marc8

import (
	"slices"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// ISO5426 is ASCII with ISO 5426 in the bytes above 0x7F, the usual character set of
// older UNIMARC records. Like MARC-8 it puts a combining mark before its letter, but
// its bytes differ: é is C2 65. It has no escape sequences.
//
// Give it to [Charset] to convert records, or to get a [Decoder] or [Encoder] that
// takes options. Its own decoder and encoder behave as those of [Encoding] do, so a
// Writer made from either must be closed.
var ISO5426 encoding.Encoding = iso5426Encoding{}

type iso5426Encoding struct{}

func (iso5426Encoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: &Decoder{codec: decoder{config: config{replace: true, iso5426: loadISO5426()}}}}
}

func (iso5426Encoding) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: &Encoder{codec: encoder{config: config{resumable: true, iso5426: loadISO5426()}}}}
}

func (iso5426Encoding) String() string { return iso5426Charset.name }

// The bytes from C0 to DF are combining marks. The two double marks share their left half.
const firstISOMark, isoLeftHalf, isoLigatureRight, isoDoubleTildeRight = 0xC0, 0xDD, 0xDE, 0xDF

// iso5426Chars has the characters of the bytes above 0x7F. C8 is a diaeresis and C9
// an umlaut, which Unicode does not tell apart.
var iso5426Chars = [0x100]uint16{
	0x88: '\u0098', '\u009C', // the ends of a phrase that is not sorted on
	0xA1: '¡', '„', '£', '$', '¥', '†', '§', '′', '‘', '“', '«', '♭', '©', '℗', '®',
	0xB0: 'ʻ', 'ʼ', '‚', 0, 0, 0, '‡', '·', '″', '’', '”', '»', '♯', 'ʹ', 'ʺ', '¿',
	0xC0: 0x309, 0x300, 0x301, 0x302, 0x303, 0x304, 0x306, 0x307, 0x308, 0x308, 0x30A, 0x315, 0x313, 0x30B, 0x31B, 0x30C,
	0xD0: 0x327, 0x31C, 0x326, 0x328, 0x325, 0x32E, 0x323, 0x324, 0x332, 0x333, 0x329, 0x32D, 0, doubleTilde, ligatureRight, doubleTildeRight,
	0xE1: 'Æ', 'Đ', 0, 0, 0, 'Ĳ', 0, 'Ł', 'Ø', 'Œ', 0, 'Þ',
	0xF1: 'æ', 'đ', 'ð', 0, 'ı', 'ĳ', 0, 'ł', 'ø', 'œ', 'ß', 'þ',
}

func isISOMark(b byte) bool { return firstISOMark <= b && b <= isoDoubleTildeRight }

// scanISO5426 is a decoder's scan for ESC and the bytes above 0x7F.
func scanISO5426(src []byte, atEOF bool) (token, error) {
	t := token{baseToken, rune(iso5426Chars[src[0]]), 1}
	switch {
	case src[0] == esc:
		return t, ErrBadEscape
	case t.char == 0:
		return t, ErrUnknownCode
	case isISOMark(src[0]):
		t.kind = markToken
	}
	if src[0] == isoLeftHalf {
		const reach = 8 // for the right half, past the first letter and the marks of both
		ahead := src[:min(len(src), reach)]
		at := slices.IndexFunc(ahead, func(b byte) bool { return b == isoLigatureRight || b == isoDoubleTildeRight || b < ' ' })
		if at < 0 && len(ahead) < reach && !atEOF {
			return t, ErrTruncated
		}
		if at >= 0 && ahead[at] == isoLigatureRight {
			t.char = ligature
		}
	}
	return t, nil
}

// An alphabet is what an encoder needs to write ISO 5426 as it writes ANSEL. The nil
// alphabet stands for MARC-8.
type alphabet struct {
	codes map[rune]code // but for ASCII
	marks []mark
}

func (a *alphabet) code(r rune) code {
	if a == nil || r < utf8.RuneSelf {
		return codeOf(r)
	}
	return a.codes[r]
}

func (a *alphabet) mark(c code) *mark {
	if a == nil {
		return &marks[c]
	}
	return &a.marks[c]
}

var (
	iso5426Alphabet alphabet // to be reached through loadISO5426
	iso5426Once     sync.Once
)

func loadISO5426() *alphabet {
	iso5426Once.Do(iso5426Alphabet.fill)
	return &iso5426Alphabet
}

func (a *alphabet) fill() {
	a.codes, a.marks = make(map[rune]code), make([]mark, 1)
	for b, char := range iso5426Chars {
		a.add(rune(char), byte(b))
	}
	a.add(ligature, isoLeftHalf)
	a.add('\uFE20', isoLeftHalf)
	a.add('\uFE22', isoLeftHalf)
	// UNIMARC in Unicode often keeps the two controls at their old numbers.
	a.add('\u0088', 0x88)
	a.add('\u0089', 0x89)

	const firstComposed, lastComposed = 'À', '≯'
	for r := firstComposed; r <= lastComposed; r++ {
		if a.codes[r] == 0 {
			a.addComposed(r)
		}
	}
}

// add makes b the way to write r, unless there is one.
func (a *alphabet) add(r rune, b byte) {
	c := code(asciiSet)<<8 | code(b)
	switch {
	case r == 0 || a.code(r) != 0:
	case isISOMark(b):
		a.codes[r] = code(len(a.marks))
		a.marks = append(a.marks, mark{char: r, code: c, class: norm.NFD.PropertiesString(string(r)).CCC()})
	default:
		a.codes[r] = c
	}
}

// addComposed gives r a code with parts, if a has all of its canonical decomposition.
func (a *alphabet) addComposed(r rune) {
	parts := []rune(string(norm.NFD.PropertiesString(string(r)).Decomposition()))
	if len(parts) == 0 || slices.ContainsFunc(parts, func(part rune) bool { return a.code(part) == 0 }) {
		return
	}
	last := a.code(parts[len(parts)-1])
	if len(parts) == 1 {
		a.codes[r] = last
		return
	}
	rest, _ := utf8.DecodeRuneInString(norm.NFC.String(string(parts[:len(parts)-1])))
	a.codes[r] = table.Indirect | last<<16 | code(rest)
}
