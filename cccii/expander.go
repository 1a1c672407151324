package cccii

import "github.com/transcodec/transcodec/internal/stream"

// An Expander is a transform.Transformer from shifted CCCII to plain, in which
// every code is three bytes. It is the standard's code receiver, CORE. Plain
// input passes unchanged, and so do codes that have no character.
type Expander struct {
	driver stream.Driver
	codec  expander
}

// NewExpander returns an Expander. It takes the option [Replace].
func NewExpander(opts ...Option) *Expander {
	e := new(Expander)
	if configure(opts).replace {
		e.codec.in.substitute = geta
	}
	return e
}

// Transform implements transform.Transformer.
func (e *Expander) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset returns e to the start of a stream.
func (e *Expander) Reset() {
	e.driver.Reset()
	e.codec.in.reset()
}

type expander struct {
	in    receiver
	batch batch
}

func (e *expander) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	return e.batch.writePlain(&e.in, dst, src, offset, atEOF)
}
