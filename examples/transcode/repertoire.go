package main

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// A repertoire stands before an encoder, and deals with each character that the
// encoder lacks. It asks about a character only once, so a text with nothing but
// those takes no longer than any other.
type repertoire struct {
	transform.NopResetter
	has        func(rune) bool
	stops      bool // at a character that has no stand-in, in place of writing substitute
	fits       bool // it tries bestFit first
	substitute string

	kept     []bool // by character
	standIns map[rune]string
}

func newRepertoire(o *options, has func(rune) bool, substitute string) *repertoire {
	if o.omit.use() {
		substitute = ""
	}
	return &repertoire{
		has: has, stops: !o.goesOn(), fits: o.bestFit.use(), substitute: substitute,
		kept: make([]bool, unicode.MaxRune+1), standIns: make(map[rune]string),
	}
}

// acceptedBy asks encoder about a character. It comes after a letter, in case it is an accent.
func acceptedBy(encoder transform.Transformer) func(rune) bool {
	var text, encoded []byte
	return func(r rune) bool {
		var err error
		text = utf8.AppendRune(append(text[:0], 'a'), r)
		encoded, _, err = transform.Append(encoder, encoded[:0], text)
		return err == nil
	}
}

func (p *repertoire) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		run := p.keptPrefix(src[nSrc:min(len(src), nSrc+len(dst)-nDst)])
		nDst += copy(dst[nDst:], src[nSrc:nSrc+run])
		nSrc += run
		if nSrc == len(src) {
			break
		}

		r, size := utf8.DecodeRune(src[nSrc:])
		if size == 1 && r == utf8.RuneError { // the text is valid, so the rest is to come
			return nDst, nSrc, transform.ErrShortSrc
		}
		standIn, ok := p.standIn(r)
		if !ok {
			return nDst, nSrc, fmt.Errorf("no code for %#U", r)
		}
		if len(standIn) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += copy(dst[nDst:], standIn)
		nSrc += size
	}
	return nDst, nSrc, nil
}

// keptPrefix returns how much of text is known to pass as it is.
func (p *repertoire) keptPrefix(text []byte) (n int) {
	for n < len(text) {
		if text[n] < utf8.RuneSelf && p.kept[text[n]] {
			n++
			continue
		}
		r, size := utf8.DecodeRune(text[n:])
		if !p.kept[r] || r == utf8.RuneError { // which may be a cut character
			break
		}
		n += size
	}
	return n
}

// standIn returns what the encoder is to get for r, which may be r itself.
func (p *repertoire) standIn(r rune) (text string, ok bool) {
	if text, ok = p.standIns[r]; ok {
		return text, true
	}
	if p.kept[r] || p.has(r) {
		p.kept[r] = true
		return string(r), true
	}
	if p.fits {
		text, ok = bestFit(r, p.has)
	}
	if !ok && !p.stops {
		text, ok = p.substitute, true
	}
	if ok {
		p.standIns[r] = text
	}
	return text, ok
}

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

// omitUnmappable keeps from one of the library's encoders, under -c, what its
// strict twin refuses. They have some letters only whole, so the parts are judged together.
func omitUnmappable(o *options, twin, encoder transform.Transformer) steps {
	if !o.omit.use() {
		return steps{encoder}
	}
	return steps{composeSequences(), newRepertoire(&options{omit: o.omit}, acceptedBy(twin), ""), encoder}
}

// A composer is norm.NFC, but does not hold a line feed back in case an accent
// follows: nothing composes with one.
type composer struct{ transform.NopResetter }

func (composer) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return norm.NFC.Transform(dst, src, atEOF || bytes.HasSuffix(src, []byte("\n")))
}

// composeSequences leaves alone the characters that NFC would exchange even by
// themselves, such as the compatibility ideographs, which may have their own codes.
func composeSequences() transform.Transformer {
	var char []byte
	isStable := func(r rune) bool {
		char = utf8.AppendRune(char[:0], r)
		return r < utf8.RuneSelf || norm.NFC.Properties(char).Decomposition() == nil || norm.NFC.IsNormal(char)
	}
	return runes.If(runes.Predicate(isStable), composer{}, nil)
}
