package cccii

import (
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// An Expander is a transform.Transformer from shifted CCCII to plain, in which
// every code is three bytes. It is the standard's code receiver, CORE. Plain
// input passes unchanged, and so do codes that have no character.
type Expander struct {
	driver stream.Driver
	codec  expander
}

// NewExpander returns an Expander. It takes the option [Replace], and from
// [Mappings] the codes that start with 0x7F.
func NewExpander(opts ...Option) *Expander {
	return &Expander{codec: expander{in: newReceiver(configure(opts))}}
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
	in receiver
	// plainOnly refuses shifts, for the compactor.
	plainOnly bool
}

func (e *expander) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		written, read := expandFast(dst[nDst:], src[nSrc:], e.in.lock)
		if nDst, nSrc = nDst+written, nSrc+read; len(dst)-nDst < unitRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		unit, size, err := e.in.next(src[nSrc:], offset+int64(nSrc), atEOF)
		switch {
		case size == 0:
			return nDst, nSrc, err
		case e.plainOnly && (unit == shifted || size > 3):
			e.in.reset()
			return nDst, nSrc, describe(ErrNotPlain, src[nSrc:], size, offset+int64(nSrc))
		case unit == malformed:
			nDst += copy(dst[nDst:], plainGeta)
			written, read := replaceBadBytes(dst[nDst:], src[nSrc+size:], plainGeta)
			nDst, nSrc = nDst+written, nSrc+read
		case unit != shifted:
			nDst += putUnit(dst[nDst:], unit)
		}
		nSrc += size
	}
}
