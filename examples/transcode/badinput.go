package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

// The Transformers here make all formats treat bad input alike: they stop with
// its offset, or under -replace they mark it and go on.

// A fault is the error type that all of the library's packages share.
type fault = utf8strict.Error

const replacement = "\uFFFD"

// checked makes one of utf8strict's Transformers stop at every error, or at none.
func checked[T transform.Transformer](fresh func(...utf8strict.Option) T, replace bool) transform.Transformer {
	if replace {
		return lenient{fresh()}
	}
	return fresh(utf8strict.StopAtSoftErrors())
}

// A lenient Transformer writes U+FFFD for a hard error of utf8strict too.
type lenient struct{ transform.Transformer }

func (l lenient) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for {
		written, consumed, err := l.Transformer.Transform(dst[nDst:], src[nSrc:], atEOF)
		nDst, nSrc = nDst+written, nSrc+consumed
		bad, ok := errors.AsType[*fault](err)
		if !ok {
			return nDst, nSrc, err
		}
		if len(dst)-nDst < len(replacement) {
			return nDst, nSrc, transform.ErrShortDst // the error will come again
		}
		nDst += copy(dst[nDst:], replacement)
		nSrc++
		for bad.Err == utf8strict.ErrMissingContinuation && !utf8.RuneStart(src[nSrc]) {
			nSrc++
		}
		if bad.Err == utf8strict.ErrTruncated {
			nSrc = len(src)
		}
		l.Reset()
	}
}

// A strictDecoder fails where one of x/text's decoders would write U+FFFD in
// silence. Those do not say where that is and cannot be rewound, so a second
// one follows the first, with room only for the text before the place.
type strictDecoder struct {
	name            string
	scout, follower transform.Transformer
	genuine         []string // how the encoding spells U+FFFD itself
	offset          int64
}

func newStrictDecoder(name string, e encoding.Encoding) *strictDecoder {
	d := &strictDecoder{name: name, scout: e.NewDecoder(), follower: e.NewDecoder()}
	switch name {
	case "utf-16", "utf-16le", "utf-16be":
		d.genuine = []string{"\xFF\xFD", "\xFD\xFF"} // in the other byte order, each is U+FDFF
	case "utf-32be":
		d.genuine = []string{"\x00\x00\xFF\xFD"}
	case "utf-32":
		d.genuine = []string{"\x00\x00\xFF\xFD", "\xFD\xFF\x00\x00"}
	case "gb18030":
		d.genuine = []string{"\x84\x31\xA4\x37"}
	}
	return d
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	scouted, _, _ := d.scout.Transform(dst, src, atEOF)
	for from := 0; ; {
		end, i := len(dst), bytes.Index(dst[from:scouted], []byte(replacement))
		if i >= 0 {
			end = from + i
		}
		written, consumed, err := d.follower.Transform(dst[nDst:end], src[nSrc:], atEOF)
		nDst, nSrc, d.offset = nDst+written, nSrc+consumed, d.offset+int64(consumed)
		if i < 0 {
			return nDst, nSrc, err
		}
		if !slices.ContainsFunc(d.genuine, func(s string) bool { return bytes.HasPrefix(src[nSrc:], []byte(s)) }) {
			return nDst, nSrc, &fault{Codec: d.name, Offset: d.offset, Err: errors.New("invalid or incomplete character")}
		}
		from = end + len(replacement)
	}
}

func (d *strictDecoder) Reset() {
	d.scout.Reset()
	d.follower.Reset()
	d.offset = 0
}

// A strictEncoder adds the character and its offset to the error of one of
// x/text's encoders.
type strictEncoder struct {
	name    string
	encoder transform.Transformer
	offset  int64
}

func (e *strictEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = e.encoder.Transform(dst, src, atEOF)
	e.offset += int64(nSrc)
	if err != nil && err != transform.ErrShortDst && err != transform.ErrShortSrc {
		r, _ := utf8.DecodeRune(src[nSrc:])
		err = &fault{Codec: e.name, Offset: e.offset, Err: fmt.Errorf("no code for %#U", r)}
	}
	return nDst, nSrc, err
}

func (e *strictEncoder) Reset() {
	e.encoder.Reset()
	e.offset = 0
}
