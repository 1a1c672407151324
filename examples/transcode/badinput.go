package main

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/utf8strict"
)

// The library's codecs stop at bad input or replace it, and x/text's only replace
// it. The Transformers here let all of them stop, replace (-replace) or omit (-c).

const replacement = "\uFFFD"

func readUTF8(o *options) steps {
	if o.omit.use() {
		return steps{utf8Filter{}}
	}
	return steps{utf8strict.NewValidator(o.utf8Reading()...)}
}

// omitMarks takes out, under -c, the U+FFFD that decoder writes for bad input.
func omitMarks(o *options, decoder transform.Transformer) steps {
	if !o.omit.use() {
		return steps{decoder}
	}
	return steps{decoder, runes.Remove(runes.Predicate(func(r rune) bool { return r == utf8.RuneError }))}
}

// A utf8Filter leaves out what is not UTF-8. Unlike omitMarks, it keeps a real U+FFFD.
type utf8Filter struct{ transform.NopResetter }

func (utf8Filter) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if len(src) > len(dst) {
		src, atEOF, err = src[:len(dst)], false, transform.ErrShortDst
	}
	for start := max(len(src)-utf8.UTFMax+1, 0); start < len(src) && !atEOF; start++ {
		if !utf8.FullRune(src[start:]) {
			src, err = src[:start], cmp.Or(err, transform.ErrShortSrc)
		}
	}
	if utf8strict.Validate(src) == nil {
		return copy(dst, src), len(src), err
	}
	return copy(dst, bytes.ToValidUTF8(src, nil)), len(src), err
}

// checked is the codec that decodes one of x/text's encodings.
func checked(e encoding.Encoding) codec {
	return func(o *options) steps {
		if !o.omit.use() && o.replace.use() {
			return steps{e.NewDecoder()}
		}
		return steps{newCheckedDecoder(e, o.omit.value)}
	}
}

// orOmitting is decoder, but for -c. There it uses the same encoding of x/text's,
// in which a checkedDecoder can tell a real U+FFFD from a fault.
func orOmitting(same encoding.Encoding, decoder codec) codec {
	return func(o *options) steps {
		if o.omit.use() {
			return steps{newCheckedDecoder(same, true)}
		}
		return decoder(o)
	}
}

// A checkedDecoder stops, or omits, where one of x/text's decoders would write
// U+FFFD for bad input. Those do not say where that is and cannot be rewound, so
// a second one follows the first, with room only for the text before the place.
type checkedDecoder struct {
	omits           bool
	scout, follower transform.Transformer
	genuine         [][]byte // how the encoding spells U+FFFD itself
}

func newCheckedDecoder(e encoding.Encoding, omits bool) *checkedDecoder {
	d := &checkedDecoder{omits: omits, scout: e.NewDecoder(), follower: e.NewDecoder()}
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
		if !isGenuine && !d.omits {
			return nDst, nSrc, errors.New("invalid or incomplete character")
		}
		written, _ = follow(dst[nDst : nDst+len(replacement)])
		if isGenuine {
			nDst += written
		}
		from += i + len(replacement)
	}
}

func (d *checkedDecoder) Reset() {
	d.scout.Reset()
	d.follower.Reset()
}

// wholeUnits passes UTF-16LE on as it is, and judges an odd last byte, which
// would put every later file out of step.
type wholeUnits struct {
	transform.NopResetter
	replace bool
}

func (w wholeUnits) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	n := copy(dst[:len(dst)&^1], src[:len(src)&^1])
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
	return n, n, errors.New("incomplete character")
}
