package utf8strict

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a [transform.Transformer] from UTF-8 to UTF-32LE.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// ToUTF32LE returns a Transformer from UTF-8 to UTF-32LE.
func ToUTF32LE(opts ...Option) *Decoder { return &Decoder{codec: decoder{configure(opts)}} }

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset readies d for a new stream.
func (d *Decoder) Reset() { d.driver.Reset() }

type decoder struct{ config }

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	return d.convert(widen, dst, src, offset, atEOF)
}

// An Encoder is a [transform.Transformer] from UTF-32LE to UTF-8.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// FromUTF32LE returns a Transformer from UTF-32LE to UTF-8.
func FromUTF32LE(opts ...Option) *Encoder { return &Encoder{codec: encoder{configure(opts)}} }

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset readies e for a new stream.
func (e *Encoder) Reset() { e.driver.Reset() }

type encoder struct{ config }

func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	return e.convert(narrow, dst, src, offset, atEOF)
}

// AppendUTF32LE appends the UTF-32LE form of src, which is UTF-8, to dst and
// returns the extended slice. With an error, it has appended all that came
// before the fault.
//
// It does not allocate if dst has room for four bytes a character. It may
// overwrite any of dst's spare capacity, which must not overlap src.
func AppendUTF32LE(dst, src []byte, opts ...Option) ([]byte, error) {
	c := configure(opts)
	for read := 0; ; {
		nDst, nSrc, err := c.convert(widen, dst[len(dst):cap(dst)], src[read:], int64(read), true)
		dst, read = dst[:len(dst)+nDst], read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = slices.Grow(dst, unitSize*max(1, countStarts(src[read:])))
	}
}

// countStarts counts the bytes of src that are not continuation bytes.
func countStarts(src []byte) int {
	count := len(src)
	for ; len(src) >= 8; src = src[8:] {
		word := binary.LittleEndian.Uint64(src)
		count -= bits.OnesCount64(word &^ (word << 1) & highBits)
	}
	for _, b := range src {
		if isContinuation(b) {
			count--
		}
	}
	return count
}
