package main

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// bestFit spells r with characters that an encoder has: by the table, or else by its
// compatibility decomposition, without the accents that the encoder lacks.
func bestFit(r rune, has func(rune) bool) (standIn string, ok bool) {
	var spelling strings.Builder
	for _, part := range norm.NFKD.String(string(r)) {
		near, listed := nearest[part]
		switch {
		case has(part):
			spelling.WriteRune(part)
		case listed && !strings.ContainsFunc(near, func(r rune) bool { return !has(r) }):
			spelling.WriteString(near)
		case !isDispensable(part):
			return "", false
		}
	}
	return spelling.String(), true
}

// isDispensable reports whether r is invisible, or one of the accents that the
// European alphabets share. The marks of other scripts are vowels, or make another letter.
func isDispensable(r rune) bool {
	return '\u0300' <= r && r <= '\u0333' || unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// nearest has ASCII for the common characters that Unicode does not decompose.
var nearest = map[rune]string{
	'‘': "'", '’': "'", '‚': "'", '′': "'", 'ʼ': "'", '“': `"`, '”': `"`, '„': `"`,
	'‹': "<", '›': ">", '«': "<<", '»': ">>", '‐': "-", '‒': "-", '–': "-", '—': "--", '―': "--", '−': "-",
	'⁄': "/", '×': "x", '•': "*", '·': ".", '€': "EUR", '©': "(C)", '®': "(R)",
	'ß': "ss", 'ẞ': "SS", 'æ': "ae", 'Æ': "AE", 'œ': "oe", 'Œ': "OE", 'ø': "o", 'Ø': "O", 'ł': "l", 'Ł': "L",
	'đ': "d", 'Đ': "D", 'ð': "d", 'Ð': "D", 'þ': "th", 'Þ': "TH", 'ħ': "h", 'Ħ': "H", 'ı': "i",
}
