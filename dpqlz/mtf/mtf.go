// Package mtf implements the move-to-front transform, the second stage of a
// .dpqlz file. Each byte is replaced by its place in a list, and then moves to
// the front of that list. After a Burrows-Wheeler transform, most places are
// small and many are zero. With the alphabet abn:
//
//	byte        b    a    n    n    a
//	list before abn  ban  abn  nab  nab
//	place       1    1    2    0    1
//
// See Jon Bentley, Daniel Sleator, Robert Tarjan and Victor Wei, "A Locally
// Adaptive Data Compression Scheme".
//
// The output is the specification's own sequence, a byte for a byte, with no
// framing. So the decoder cannot tell that its input was cut or changed; in a
// chain, the bwt stage does.
//
// The list starts as all 256 bytes in order, and then any input is valid both
// ways. With a shorter [Alphabet], a byte or a place outside it is an [*Error],
// returned once everything before it is written.
//
// # Use
//
// Neither direction holds anything back.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append functions may
// overwrite dst's spare capacity.
package mtf

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
	"github.com/transcodec/transcodec/internal/stream"
)

const codecName = "mtf"

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "mtf"
//	Offset int64  // of the faulty byte, counted in this stage's input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

var (
	// ErrNotInAlphabet is for a byte to be encoded that the [Alphabet] lacks.
	ErrNotInAlphabet = errors.New("the alphabet lacks the byte")
	// ErrInvalidIndex is for a place beyond the end of the [Alphabet].
	ErrInvalidIndex = errors.New("the alphabet has no index")
)

// An Option changes a default.
type Option func(config) config

type config struct{ alphabet string }

func newConfig(options []Option) config { return option.Apply(config{}, options) }

// Alphabet starts the list as the bytes of alphabet, in the order given, and
// refuses all others. The encoder and the decoder need the same one. A byte that
// is given again is ignored, and an empty alphabet is the default of all 256.
// A .dpqlz file uses "\x00dilopqr".
func Alphabet(alphabet string) Option {
	return func(c config) config { c.alphabet = alphabet; return c }
}

// An Encoder is a [transform.Transformer] from bytes to their places.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder. It heeds [Alphabet].
func NewEncoder(options ...Option) *Encoder {
	return &Encoder{codec: encoder{state{config: newConfig(options)}}}
}

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (e *Encoder) Reset() { e.driver.Reset(); e.codec.reset() }

// AppendEncode appends the place of each byte of src to dst, which may be
// src[:0]. After an error, the result holds the places before the fault.
// It heeds [Alphabet].
func AppendEncode(dst, src []byte, options ...Option) ([]byte, error) {
	e := encoder{state{config: newConfig(options)}}
	dst = slices.Grow(dst, len(src))
	n, _, err := e.Convert(dst[len(dst):cap(dst)], src, 0, true)
	return dst[:len(dst)+n], err
}

// A Decoder is a [transform.Transformer] that undoes an [Encoder].
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It heeds [Alphabet].
func NewDecoder(options ...Option) *Decoder {
	return &Decoder{codec: decoder{state{config: newConfig(options)}}}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (d *Decoder) Reset() { d.driver.Reset(); d.codec.reset() }

// AppendDecode appends the byte for each place in src to dst, which may be
// src[:0]. After an error, the result holds the bytes before the fault.
// It heeds [Alphabet].
func AppendDecode(dst, src []byte, options ...Option) ([]byte, error) {
	d := decoder{state{config: newConfig(options)}}
	dst = slices.Grow(dst, len(src))
	n, _, err := d.Convert(dst[len(dst):cap(dst)], src, 0, true)
	return dst[:len(dst)+n], err
}

type state struct {
	config
	list    mtflist.List
	members [256]bool
	size    int // of the alphabet; 0 until start has run
}

func (s *state) reset() { s.size = 0 }

func (s *state) start() {
	if s.size > 0 {
		return
	}
	s.list = mtflist.New(s.alphabet)
	s.members = [256]bool{}
	for i := range len(s.alphabet) {
		if c := s.alphabet[i]; !s.members[c] {
			s.members[c] = true
			s.size++
		}
	}
	if s.size == 0 {
		s.size = 256
	}
}

// fit returns as much of src as dst has room for.
func fit(dst, src []byte) ([]byte, error) {
	if len(dst) < len(src) {
		return src[:len(dst)], transform.ErrShortDst
	}
	return src, nil
}

type encoder struct{ state }

func (e *encoder) Convert(dst, src []byte, offset int64, _ bool) (nDst, nSrc int, err error) {
	e.start()
	src, err = fit(dst, src)
	if e.size < 256 {
		if i := slices.IndexFunc(src, func(c byte) bool { return !e.members[c] }); i >= 0 {
			src, err = src[:i], fault.Showing(fault.At(codecName, offset+int64(i), ErrNotInAlphabet), fmt.Sprintf("0x%02X", src[i]))
		}
	}
	e.list.Encode(dst, src)
	return len(src), len(src), err
}

type decoder struct{ state }

func (d *decoder) Convert(dst, src []byte, offset int64, _ bool) (nDst, nSrc int, err error) {
	d.start()
	src, err = fit(dst, src)
	if d.size < 256 {
		if i := slices.IndexFunc(src, func(place byte) bool { return int(place) >= d.size }); i >= 0 {
			src, err = src[:i], fault.Showing(fault.At(codecName, offset+int64(i), ErrInvalidIndex), fmt.Sprint(src[i]))
		}
	}
	d.list.Decode(dst, src)
	return len(src), len(src), err
}
