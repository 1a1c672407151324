package stages

import (
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a [transform.Transformer] that compresses any bytes. It never
// fails. The zero value has the default options.
//
// To write a file, prefer [NewWriter]: a transform.Writer forgets that a write
// has failed, and then closes without an error.
type Encoder struct {
	driver stream.Driver
	codec  *encoder
}

// NewEncoder returns an Encoder. It heeds [BlockSize] and [Concurrency].
func NewEncoder(options ...Option) *Encoder {
	c := newConfig(options)
	e := &encoder{bwt: blocksort.NewEncoder(c.blockSize, c.concurrency, false), huffman: groupcode.NewEncoder(c.concurrency)}
	e.reset()
	return &Encoder{codec: e}
}

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec == nil {
		*e = *NewEncoder()
	}
	return e.driver.Transform(e.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer]. It keeps the Encoder's memory.
func (e *Encoder) Reset() {
	e.driver.Reset()
	if e.codec != nil {
		e.codec.reset()
	}
}

// An encoder runs a stage only when the later ones have nothing left to do, so
// each batch can stay in the memory of the stage that made it.
type encoder struct {
	bwt     *frame.Encoder
	ranker  ranker
	symbols [][]byte // that the huffman stage has yet to take
	huffman *frame.Encoder
	unsent  frame.Queue
}

func (e *encoder) reset() {
	e.bwt.Reset()
	e.ranker.reset()
	e.huffman.Reset()
	e.symbols, e.unsent = nil, nil
}

func (e *encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, done := e.unsent.Send(dst[nDst:])
		nDst += n
		switch {
		case !done:
			return nDst, nSrc, transform.ErrShortDst
		case e.huffman.Ended():
			return nDst, nSrc, nil
		case len(e.symbols) > 0:
			e.unsent, n = e.huffman.Next(e.symbols[0], false)
			e.symbols[0] = e.symbols[0][n:]
			if len(e.symbols[0]) == 0 {
				e.symbols = e.symbols[1:]
			}
		case e.bwt.Ended():
			e.unsent, _ = e.huffman.Next(nil, true)
		default:
			blocks, n := e.bwt.Next(src[nSrc:], atEOF)
			nSrc += n
			if len(blocks) == 0 {
				return nDst, nSrc, nil
			}
			e.symbols = e.ranker.encode(blocks, e.bwt.Ended())
		}
	}
}
