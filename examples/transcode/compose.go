package main

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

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
