package main

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// A repertoire stands before an encoder, and deals with each character that the
// encoder lacks. It asks about a character only once, so a text with nothing but
// those takes no longer than any other.
type repertoire struct {
	name       string
	has        func(rune) bool
	policy     policy
	bestFit    bool
	substitute string

	fates    []fate // by character
	standIns map[rune]string
	offset   int64
}

type fate uint8

const (
	undecided fate = iota
	kept
	fitted // by standIns
	lacking
)

func newRepertoire(name string, has func(rune) bool, p policy, bestFit bool, substitute string) *repertoire {
	return &repertoire{
		name: name, has: has, policy: p, bestFit: bestFit, substitute: p.substitute(substitute),
		fates: make([]fate, unicode.MaxRune+1), standIns: make(map[rune]string),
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

// omitUnmappable keeps from one of the library's encoders, under -c, what its
// strict twin refuses. They have some letters only whole, so the parts are judged together.
func omitUnmappable(o *options, twin, encoder transform.Transformer) steps {
	if o.policy() != omit {
		return steps{encoder}
	}
	return steps{composeSequences(), newRepertoire("", acceptedBy(twin), omit, false, ""), encoder}
}

func (p *repertoire) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	defer func() { p.offset += int64(nSrc) }()
	for nSrc < len(src) {
		run := p.keptPrefix(src[nSrc:min(len(src), nSrc+len(dst)-nDst)])
		nDst += copy(dst[nDst:], src[nSrc:nSrc+run])
		if nSrc += run; nSrc == len(src) {
			break
		}

		r, size := utf8.DecodeRune(src[nSrc:])
		if size == 1 && r == utf8.RuneError { // the text is valid, so the rest is to come
			return nDst, nSrc, transform.ErrShortSrc
		}
		standIn := p.substitute
		switch p.fateOf(r) {
		case kept:
			standIn = string(r)
		case fitted:
			standIn = p.standIns[r]
		default:
			if p.policy == stop {
				return nDst, nSrc, &fault{Codec: p.name, Offset: p.offset + int64(nSrc), Err: fmt.Errorf("no code for %#U", r)}
			}
		}
		if len(standIn) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += copy(dst[nDst:], standIn)
		nSrc += size
	}
	return nDst, nSrc, nil
}

func (p *repertoire) Reset() { p.offset = 0 }

// keptPrefix returns how much of text is known to pass as it is.
func (p *repertoire) keptPrefix(text []byte) (n int) {
	for n < len(text) {
		r, size := utf8.DecodeRune(text[n:])
		if p.fates[r] != kept || r == utf8.RuneError { // which may be a cut character
			break
		}
		n += size
	}
	return n
}

func (p *repertoire) fateOf(r rune) fate {
	if p.fates[r] != undecided {
		return p.fates[r]
	}
	p.fates[r] = lacking
	if p.has(r) {
		p.fates[r] = kept
	} else if standIn, ok := p.fit(r); ok {
		p.fates[r], p.standIns[r] = fitted, standIn
	}
	return p.fates[r]
}

// fit spells r with characters that the encoder has: by the table, or else by its
// compatibility decomposition, without the accents that the encoder lacks.
func (p *repertoire) fit(r rune) (standIn string, ok bool) {
	if !p.bestFit {
		return "", false
	}
	var spelling strings.Builder
	for _, part := range norm.NFKD.String(string(r)) {
		near, listed := nearest[part]
		switch {
		case p.has(part):
			spelling.WriteRune(part)
		case listed && !strings.ContainsFunc(near, func(r rune) bool { return !p.has(r) }):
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
