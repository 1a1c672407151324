package bwt

import (
	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a transform.Transformer from any bytes to a stream of
// transformed blocks. It never fails.
type Encoder struct {
	driver stream.Driver
	codec  *frame.Encoder
}

// NewEncoder returns an Encoder. It heeds [BlockSize], [Concurrency] and [DC3].
func NewEncoder(options ...Option) *Encoder {
	c := newConfig(options)
	return &Encoder{codec: blocksort.NewEncoder(c.blockSize, c.concurrency, c.dc3)}
}

// Transform implements transform.Transformer.
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec == nil {
		*e = *NewEncoder()
	}
	return e.driver.Transform(e.codec, dst, src, atEOF)
}

// Reset implements transform.Transformer. It keeps the Encoder's memory.
func (e *Encoder) Reset() {
	e.driver.Reset()
	if e.codec != nil {
		e.codec.Reset()
	}
}

// A Decoder is a transform.Transformer that undoes an [Encoder].
type Decoder struct {
	driver stream.Driver
	codec  *frame.Decoder
}

// NewDecoder returns a Decoder. It heeds [Concurrency], and ignores [BlockSize]:
// a stream's own blocks, of up to 16 MiB, decide how much memory it needs.
func NewDecoder(options ...Option) *Decoder {
	return &Decoder{codec: blocksort.NewDecoder(newConfig(options).concurrency)}
}

// Transform implements transform.Transformer.
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec == nil {
		*d = *NewDecoder()
	}
	return d.driver.Transform(d.codec, dst, src, atEOF)
}

// Reset implements transform.Transformer. It keeps the Decoder's memory.
func (d *Decoder) Reset() {
	d.driver.Reset()
	if d.codec != nil {
		d.codec.Reset()
	}
}
