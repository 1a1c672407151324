package huffman

import (
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a transform.Transformer from any bytes to a stream of coded
// blocks. It never fails.
type Encoder struct {
	driver stream.Driver
	codec  *frame.Encoder
}

// NewEncoder returns an Encoder.
func NewEncoder() *Encoder { return new(Encoder) }

// Transform implements transform.Transformer.
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec == nil {
		e.codec = groupcode.NewEncoder(1)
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

// NewDecoder returns a Decoder.
func NewDecoder() *Decoder { return new(Decoder) }

// Transform implements transform.Transformer.
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec == nil {
		d.codec = groupcode.NewDecoder(1)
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
