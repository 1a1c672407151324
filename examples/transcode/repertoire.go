package main

import (
	"bytes"
	"encoding/binary"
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
	name       string
	has        func(rune) bool
	policy     policy
	fits       bool // it tries bestFit first
	substitute string

	fates    []fate // by character
	hasASCII bool   // all of it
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

func newRepertoire(name string, has func(rune) bool, p policy, fits bool, substitute string) *repertoire {
	hasASCII := true
	for r := range rune(utf8.RuneSelf) {
		hasASCII = hasASCII && has(r)
	}
	return &repertoire{
		name: name, has: has, policy: p, fits: fits, substitute: p.substitute(substitute), hasASCII: hasASCII,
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
	const wordSize, highBits = 8, 0x8080808080808080 // which ASCII lacks
	for n < len(text) {
		if p.hasASCII && text[n] < utf8.RuneSelf {
			for n++; len(text)-n >= wordSize && binary.LittleEndian.Uint64(text[n:])&highBits == 0; {
				n += wordSize
			}
			continue
		}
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
	} else if p.fits {
		if standIn, ok := bestFit(r, p.has); ok {
			p.fates[r], p.standIns[r] = fitted, standIn
		}
	}
	return p.fates[r]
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
