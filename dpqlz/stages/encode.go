package stages

import (
	"bytes"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/dpqlz/rle"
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

// A ranker takes a batch of the bwt stage's blocks through mtf and rle, side by
// side. Those stages know nothing of blocks, so two things cross from each block
// to the next. The list does, but can be found ahead at little cost. And a run of
// zeros may, so the runs at a block's ends are written afterwards.
type ranker struct {
	list    mtflist.List
	zeros   uint64 // at the end of the blocks so far, and not yet written
	workers []*rankWorker
	pieces  [][]byte
}

type rankWorker struct {
	block []byte
	list  mtflist.List

	leadingZeros, trailingZeros uint64
	run, symbols                []byte // the digits of the leading run, and what follows it
}

func (r *ranker) reset() { r.list, r.zeros = mtflist.New(""), 0 }

// encode returns the symbols for blocks, which it destroys, in pieces.
func (r *ranker) encode(blocks []frame.Block, last bool) [][]byte {
	for len(r.workers) < len(blocks) {
		r.workers = append(r.workers, new(rankWorker))
	}
	workers := r.workers[:len(blocks)]
	for i, w := range workers {
		if i > 0 {
			r.list.Skip(blocks[i-1].Data)
		}
		w.block, w.list = blocks[i].Data, r.list
	}
	frame.SideBySide(workers, (*rankWorker).encode)

	r.pieces = r.pieces[:0]
	for i, w := range workers {
		w.run = zerorun.Append(w.run[:0], r.zeros+w.leadingZeros)
		if last && i == len(workers)-1 {
			w.symbols = zerorun.Append(w.symbols, w.trailingZeros)
		}
		r.list, r.zeros = w.list, w.trailingZeros
		r.pieces = append(r.pieces, w.run, w.symbols)
	}
	return r.pieces
}

func (w *rankWorker) encode() {
	w.list.Encode(w.block, w.block)
	rest := bytes.TrimLeft(w.block, "\x00") // not empty: a header's first two bytes differ
	middle := bytes.TrimRight(rest, "\x00")
	w.leadingZeros, w.trailingZeros = uint64(len(w.block)-len(rest)), uint64(len(rest)-len(middle))
	w.symbols = rle.AppendEncode(slices.Grow(w.symbols[:0], len(middle)), middle)
}
