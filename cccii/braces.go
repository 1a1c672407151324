package cccii

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/internal/hexrun"
	"github.com/transcodec/transcodec/internal/stream"
)

// A BraceExpander is a transform.Transformer for UTF-8 text in which a catalogue has
// exported characters as codes in braces. It turns both {213021} and {u4e00} into 一.
// The first is a CCCII code, and the second is a code point of four to six digits.
// Letter case does not matter. It also takes the few codes of EACC that CCCII's bytes
// cannot spell, such as {212320}. All else stays as it is, codes that have no character
// included, so it never fails.
type BraceExpander struct {
	driver stream.Driver
}

// ExpandBraces returns a BraceExpander.
func ExpandBraces() *BraceExpander { return new(BraceExpander) }

// Transform implements transform.Transformer.
func (b *BraceExpander) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return b.driver.Transform(braces{}, dst, src, atEOF)
}

// Reset returns b to the start of a stream.
func (b *BraceExpander) Reset() { b.driver.Reset() }

type braces struct{}

func (braces) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		if len(dst)-nDst < utf8.UTFMax {
			return nDst, nSrc, transform.ErrShortDst
		}
		rest := src[nSrc:]
		if rest[0] != '{' {
			text, _, _ := bytes.Cut(rest[:min(len(rest), len(dst)-nDst)], []byte("{"))
			nDst, nSrc = nDst+copy(dst[nDst:], text), nSrc+len(text)
			continue
		}
		r, size, undecided := braced(rest)
		if undecided && !atEOF {
			break
		}
		if size == 0 {
			r, size = '{', 1
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+size
	}
	return nDst, nSrc, nil
}

// braced reads the character in braces that starts src. Its size is 0 if there
// is none, and undecided is set if more input could change that.
func braced(src []byte) (r rune, size int, undecided bool) {
	const codePointDigits, codeDigits = 4, 6
	if len(src) > 1 && src[1]|0x20 == 'u' {
		value, size, undecided := hexrun.Number(src, len("{u"), codePointDigits, '}')
		if !utf8.ValidRune(rune(value)) {
			return 0, 0, false
		}
		return rune(value), size, undecided
	}
	value, size, undecided := hexrun.Number(src, len("{"), codeDigits, '}')
	if r, ok := Code(value).Rune(); ok {
		return r, size, false
	}
	for _, odd := range oddEACC {
		if odd.code == Code(value) {
			return odd.char, size, false
		}
	}
	return 0, 0, undecided
}
