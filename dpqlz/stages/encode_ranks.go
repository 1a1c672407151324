package stages

import (
	"bytes"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/dpqlz/rle"
)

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
		r.list, r.zeros, r.pieces = w.list, w.trailingZeros, append(r.pieces, w.run, w.symbols)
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
