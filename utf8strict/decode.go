package utf8strict

import "github.com/transcodec/transcodec/internal/stream"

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
