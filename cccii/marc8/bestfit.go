package marc8

import (
	_ "embed" // for the table
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// maxFit is room for the longest best fit, the 33 bytes of the ligature U+FDFA.
const maxFit = 40

// nearRunes leads from characters that MARC-8 lacks to near ones that it has: from a
// Chinese character to its variant, from Persian's forms of Arabic letters and digits
// to the basic ones, and from brackets to simpler ones.
//
//go:embed tables/fits.bin
var nearRunes table.RuneMap

// findFit looks for near characters to write in place of r, and leaves them in e.fitText.
func (e *encoder) findFit(r rune) bool {
	fit := e.bestFit(e.fitText[:0], r)
	if isFraction(r) && e.held.base != 0 && isDigit(e.held.char) {
		fit = e.bestFit(append(fit[:0], ' '), r) // 1½ is not 11/2
	}
	if !e.canWrite(fit) {
		fit = e.appendNear(e.fitText[:0], r, string(fit))
		if !e.canWrite(fit) {
			return false
		}
	}
	e.fitAt, e.fitEnd = 0, copy(e.fitText[:], fit)
	return true
}

// appendNear is the second try for r, whose first fit cannot be written. It appends
// CCCII's best fit, if that table is in use, or else what nearRunes has for each
// character of the first fit.
func (e *encoder) appendNear(dst []byte, r rune, first string) []byte {
	if e.cccii != nil && e.cccii.ByRune().Get(r) > table.Indirect {
		near, _ := e.cccii.Rune(e.cccii.ByRune().Get(r) - table.Indirect)
		return utf8.AppendRune(dst, near)
	}
	for _, part := range first {
		dst = utf8.AppendRune(dst, e.nearRunes.Get(part))
	}
	return dst
}

// canWrite reports whether step would take all of text, after what is held.
func (e *encoder) canWrite(text []byte) bool {
	for trial := e.held; len(text) > 0; {
		r, c, size, _ := e.scan(text)
		switch {
		case c == 0:
			return false
		case !c.standsForMarks():
			trial.start(r, c)
		case trial.add(c, &e.config) != nil:
			return false
		}
		text = text[size:]
	}
	return true
}

// appendFit appends the characters that r looks like or is a compatibility form
// of, which MARC-8 may lack too, or else r itself.
func appendFit(dst []byte, r rune) []byte {
	if near := lookAlike(r); near != "" || isInvisible(r) {
		return append(dst, near...)
	}
	itself := utf8.AppendRune(dst, r)
	parts := norm.NFKD.Properties(itself[len(dst):]).Decomposition()
	if parts == nil {
		return itself
	}
	for _, part := range string(parts) {
		dst = appendFit(dst, part)
	}
	return dst
}

// mayHaveFit reports whether BestFit is worth trying for r. It links none of that option's tables.
func mayHaveFit(r rune) bool {
	const farsiYeh, firstBracket, lastBracket = 'ی', '『', '〛'
	return lookAlike(r) != "" || isInvisible(r) || r == farsiYeh || firstBracket <= r && r <= lastBracket || unicode.Is(unicode.Han, r)
}

// lookAlike returns the near characters that no decomposition leads to, if any.
// The list is model-made.
func lookAlike(r rune) string {
	switch r {
	case '‘', '’', '‚', '‛', '‹', '›', '′', '‵', '´', 'ʽ', 'ˈ':
		return "'"
	case '„', '‟', '″', '‶', '〝', '〞', '〟':
		return `"`
	case '‐', '‒', '–', '−', '⁃', '─':
		return "-"
	case '—', '―', '⸺', '⸻':
		return "--"
	case '\u1680', '\u2028', '\u2029':
		return " "
	case 'ʿ':
		return "ʻ" // the ayn of ANSEL
	case '\u0331':
		return "\u0332" // ANSEL's underscore, which catalogues use for the line below ḏ and ṯ
	case '•', '‧', '∙', '⋅':
		return "·"
	case '⁄', '∕':
		return "/"
	case '×':
		return "x"
	case '〜':
		return "~"
	}
	return ""
}

// isInvisible reports whether r only steers the direction of text, the breaking of
// lines or the choice of a glyph.
func isInvisible(r rune) bool {
	switch r {
	case '\u00AD', '\u061C', '\u200B', '\u200E', '\u200F', '\u2060', byteOrderMark:
		return true
	}
	return '\u202A' <= r && r <= '\u202E' || '\u2066' <= r && r <= '\u2069' || unicode.Is(unicode.Variation_Selector, r)
}

func isFraction(r rune) bool { return '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅟' }
