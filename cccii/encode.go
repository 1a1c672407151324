package cccii

import (
	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a transform.Transformer from UTF-8 to CCCII. It skips a
// byte-order mark at the start of its input.
//
// A character without a code ends the stream with an [*Error], and
// encoding.ReplaceUnsupported and HTMLEscapeUnsupported pass that on. They go on
// only from an error of another type, and then write bare ASCII, for which the
// output must have left the 3-byte state. Use [Replace], or give them the encoder
// of [Encoding], which does both.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder that writes plain CCCII, three bytes to a code. It
// takes the options [Shifts], [FlushAtLineFeed], [BestFit], [Mappings] and [Replace].
func NewEncoder(opts ...Option) *Encoder {
	e := new(Encoder)
	e.codec.configure(configure(opts))
	return e
}

// Transform implements transform.Transformer.
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset returns e to the start of a stream.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec.reset()
}

type encoder struct {
	plain  plainEncoder
	window *window // for shifted output
}

// configure starts a stream.
func (e *encoder) configure(c config) {
	e.plain.config = c
	if c.shifts {
		if e.window == nil {
			e.window = new(window)
		}
		e.window.byLine, e.window.site = c.flushAtLineFeed, c.site
	}
	e.reset()
}

func (e *encoder) reset() {
	e.plain.skipped = false
	if e.plain.shifts {
		e.window.reset()
	}
}

func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if e.plain.shifts {
		return e.window.shift(&e.plain, dst, src, offset, atEOF)
	}
	return e.plain.Convert(dst, src, offset, atEOF)
}
