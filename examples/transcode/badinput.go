package main

import (
	"bytes"
	"errors"
	"math/bits"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

// The Transformers here make all decoders follow one policy for bad input.

// A fault is the error type that all of the library's packages share.
type fault = utf8strict.Error

const replacement = "\uFFFD"

func readUTF8(o *options) steps {
	if p := o.policy(); p != stop {
		return steps{&utf8Mender{validator: utf8strict.NewValidator(), substitute: p.substitute(replacement)}}
	}
	return steps{utf8strict.NewValidator(softErrors(o)...)}
}

func softErrors(o *options) []utf8strict.Option {
	return when(!o.replaceSoft.use(), utf8strict.StopAtSoftErrors())
}

// omitMarks takes out, under -c, the U+FFFD that decoder writes for bad input.
func omitMarks(o *options, decoder transform.Transformer) steps {
	if o.policy() != omit {
		return steps{decoder}
	}
	return steps{decoder, runes.Remove(runes.Predicate(func(r rune) bool { return r == utf8.RuneError }))}
}

// A utf8Mender writes its substitute for each faulty sequence of UTF-8: a first
// byte with the continuation bytes that belong to it, or else one byte.
type utf8Mender struct {
	transform.NopResetter
	validator  *utf8strict.Validator
	substitute string
}

func (m *utf8Mender) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	// The validator is quick but its errors are not, so it only finds the first.
	m.validator.Reset()
	nSrc, _ = m.validator.Span(src[:min(len(src), len(dst))], false)
	nDst = copy(dst, src[:nSrc])

	for nSrc < len(src) {
		size, due := 1, bits.LeadingZeros8(^src[nSrc]) // the leading ones give the length
		for due <= utf8.UTFMax && size < due && nSrc+size < len(src) && !utf8.RuneStart(src[nSrc+size]) {
			size++
		}
		if size < due && nSrc+size == len(src) && !atEOF {
			return nDst, nSrc, transform.ErrShortSrc
		}
		if len(dst)-nDst < utf8.UTFMax {
			return nDst, nSrc, transform.ErrShortDst
		}
		if sequence := src[nSrc : nSrc+size]; due == 0 || size > 1 && utf8.Valid(sequence) {
			nDst += copy(dst[nDst:], sequence)
		} else {
			nDst += copy(dst[nDst:], m.substitute)
		}
		nSrc += size
	}
	return nDst, nSrc, nil
}

// A checkedDecoder stops, or omits, where one of x/text's decoders would write
// U+FFFD for bad input. Those do not say where that is and cannot be rewound, so
// a second one follows the first, with room only for the text before the place.
type checkedDecoder struct {
	name            string
	policy          policy
	scout, follower transform.Transformer
	genuine         [][]byte // how the encoding spells U+FFFD itself
	offset          int64
}

func newCheckedDecoder(name string, e encoding.Encoding, p policy) *checkedDecoder {
	d := &checkedDecoder{name: name, policy: p, scout: e.NewDecoder(), follower: e.NewDecoder()}
	once, _ := e.NewEncoder().Bytes([]byte(replacement))
	if twice, err := e.NewEncoder().Bytes([]byte(replacement + replacement)); err == nil {
		spelling := twice[len(once):]
		d.genuine = append(d.genuine, spelling)
		if len(once) > len(spelling) { // by a byte-order mark, so either order may come
			swapped := slices.Clone(spelling)
			slices.Reverse(swapped)
			d.genuine = append(d.genuine, swapped)
		}
	}
	return d
}

func (d *checkedDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	defer func() { d.offset += int64(nSrc) }()
	follow := func(room []byte) (written int, err error) {
		written, consumed, err := d.follower.Transform(room, src[nSrc:], atEOF)
		nSrc += consumed
		return written, err
	}
	// Both write to dst. The follower stays behind, so the rest is still the scout's.
	scouted, _, _ := d.scout.Transform(dst, src, atEOF)
	for from := 0; ; {
		i := bytes.Index(dst[from:scouted], []byte(replacement))
		if i < 0 {
			written, err := follow(dst[nDst : nDst+len(dst)-from])
			return nDst + written, nSrc, err
		}
		written, _ := follow(dst[nDst : nDst+i])
		nDst += written
		isGenuine := slices.ContainsFunc(d.genuine, func(spelling []byte) bool { return bytes.HasPrefix(src[nSrc:], spelling) })
		if !isGenuine && d.policy == stop {
			return nDst, nSrc, &fault{Codec: d.name, Offset: d.offset + int64(nSrc), Err: errors.New("invalid or incomplete character")}
		}
		if written, _ = follow(dst[nDst : nDst+len(replacement)]); isGenuine {
			nDst += written
		}
		from += i + len(replacement)
	}
}

func (d *checkedDecoder) Reset() {
	d.scout.Reset()
	d.follower.Reset()
	d.offset = 0
}

// wholeUnits passes UTF-16LE on as it is, and judges an odd last byte, which
// would put every later file out of step.
type wholeUnits struct {
	replace bool
	offset  int64
}

func (w *wholeUnits) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	n := copy(dst[:len(dst)&^1], src[:len(src)&^1])
	w.offset += int64(n)
	switch {
	case n == len(src):
		return n, n, nil
	case len(dst)-n < 2:
		return n, n, transform.ErrShortDst
	case !atEOF:
		return n, n, transform.ErrShortSrc
	case w.replace:
		return n + copy(dst[n:], "\xFD\xFF"), len(src), nil // U+FFFD
	}
	return n, n, &fault{Codec: "utf-16le", Offset: w.offset, Err: errors.New("incomplete character")}
}

func (w *wholeUnits) Reset() { w.offset = 0 }
