package marc8

import (
	"bytes"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/internal/hexrun"
)

const refOpener, minStandardRef = "&#x", len("&#x0000;")

// carriesRefs reports whether a reference can stand amid s, which is not ASCII.
// Hebrew and Arabic have & and # where ASCII does, and writers put direction marks
// among them without a shift. Read by those sets, the bytes would spell nothing.
func (s setID) carriesRefs() bool { return s == hebrewSet || s == arabicSet }

// charRef reads the reference that starts src, in the forms that c allows.
func (c *config) charRef(src []byte) (r rune, size int, undecided bool) {
	if !c.strict {
		return anyCharRef(src)
	}
	r, size, undecided = oneRef(src)
	if size < minStandardRef || !utf8.ValidRune(r) {
		return 0, 0, undecided
	}
	return r, size, false
}

// anyCharRef reads the reference, or the surrogate pair of them, that starts src.
// Its size is 0 if there is none, and undecided is set if more input could change that.
func anyCharRef(src []byte) (r rune, size int, undecided bool) {
	r, size, undecided = oneRef(src)
	switch {
	case utf16.IsSurrogate(r):
		low, lowSize, undecided := oneRef(src[size:])
		if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
			return 0, 0, undecided
		}
		return r, size + lowSize, false
	case r > utf8.MaxRune, r < utf8.RuneSelf && size < minStandardRef:
		// MARC-8 has ASCII, so a short reference to it is taken for text about references.
		return 0, 0, undecided
	}
	return r, size, false
}

func oneRef(src []byte) (r rune, size int, undecided bool) {
	if n := min(len(src), len(refOpener)); string(src[:n]) != refOpener {
		return 0, 0, string(src[:n]) == refOpener[:n]
	}
	value, size, undecided := hexrun.Number(src, len(refOpener), 1, ';')
	return rune(value), size, undecided
}

// firstCharRef returns the first reference in text, or nil.
func firstCharRef(text []byte) []byte {
	for {
		at := bytes.Index(text, []byte(refOpener))
		if at < 0 {
			return nil
		}
		if _, size, _ := anyCharRef(text[at:]); size > 0 {
			return text[at : at+size]
		}
		text = text[at+len(refOpener):]
	}
}

// misleads reports whether the ampersand that starts src could be read as the
// start of a reference. With a mark it could, since the mark moves out of the way.
func (c *config) misleads(src []byte) (misleading, undecided bool) {
	_, size, undecided := anyCharRef(src)
	next, _ := utf8.DecodeRune(src[1:])
	return size > 0 || c.iso5426.code(next).standsForMarks(), undecided || !utf8.FullRune(src[1:])
}

// appendCharRef appends a reference of four digits, or as many more as r needs.
func appendCharRef(dst []byte, r rune) []byte {
	dst = append(dst, refOpener...)
	for shift := 20; shift >= 0; shift -= 4 {
		if shift < 16 || r>>shift != 0 {
			dst = append(dst, "0123456789ABCDEF"[r>>shift&0xF])
		}
	}
	return append(dst, ';')
}
