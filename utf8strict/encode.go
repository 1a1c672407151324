package utf8strict

import "github.com/transcodec/transcodec/internal/stream"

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
