package stages

import (
	"errors"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/dpqlz/rle"
)

// An expander takes a batch of the huffman stage's blocks back through rle and
// mtf, side by side. A run that a block ends in is left to the next block. Only
// the first block's list is known, so the others run ahead on a stand-in, and are
// renamed when their turn comes.
//
// A few symbols can stand for any number of zeros, so each worker has a fixed
// room. What does not fit waits until the bwt stage has taken the rest.
type expander struct {
	output []byte // for the bwt stage
	origin int64  // the offset of the huffman block that output comes from
	err    error  // of the rle stage, due after output

	list    mtflist.List
	carry   []byte // the symbols that are left to the next block
	workers []*expandWorker
	waiting []*expandWorker // those with output that has not had its turn
}

type expandWorker struct {
	origin          int64
	symbols, unread []byte
	runs            rle.Decoder
	list            mtflist.List
	standIn         bool // list did not start as the true one
	room, output    []byte
	err             error // transform.ErrShortDst if more is to come
}

const (
	// expansion is how many bytes of room a worker has for a symbol. Text and
	// programs need 2 to 5.
	expansion = 8
	// loneRoom is for a worker that nobody waits for. It stays in the cache.
	loneRoom = 64 << 10
	// maxCarry is more symbols than any value and the run after it take.
	maxCarry = 64
)

func (e *expander) reset(origin int64) {
	*e = expander{origin: origin, list: mtflist.New(""), carry: e.carry[:0], workers: e.workers}
}

// load starts on a batch. The one before must be used up.
func (e *expander) load(blocks []frame.Block) {
	for len(e.workers) < len(blocks) {
		e.workers = append(e.workers, new(expandWorker))
	}
	e.waiting = e.workers[:len(blocks)]
	for i, w := range e.waiting {
		w.symbols = append(append(w.symbols[:0], e.carry...), blocks[i].Data...)
		whole := len(w.symbols)
		if len(blocks[i].Data) > 0 { // an empty block flushes the carry
			whole = startOfLastRun(w.symbols)
		}
		w.origin, w.unread, e.carry = blocks[i].Offset, w.symbols[:whole], append(e.carry[:0], w.symbols[whole:]...)
		w.list, w.standIn = e.list, i > 0
		if w.standIn {
			w.list = mtflist.New("")
		}
		room := expansion * len(w.symbols)
		if len(blocks) == 1 {
			room = loneRoom
		}
		w.room = slices.Grow(w.room[:0], room)
		w.runs.Reset()
	}
	frame.SideBySide(e.waiting, (*expandWorker).expand)
}

// startOfLastRun returns where the last value starts, which more digits may follow.
// If there is none near the end, the run is too long for the rle stage anyway.
func startOfLastRun(symbols []byte) int {
	for at := len(symbols) - 1; at >= max(len(symbols)-maxCarry, 0); at-- {
		if at == 0 || symbols[at] >= zerorun.Bias && symbols[at-1] != zerorun.Escape {
			return at
		}
	}
	return len(symbols)
}

func (w *expandWorker) expand() {
	nDst, nSrc, err := w.runs.Transform(w.room[:cap(w.room)], w.unread, true)
	w.output, w.unread, w.err = w.room[:nDst], w.unread[nSrc:], err
	w.list.Decode(w.output, w.output)
}

// ready makes sure that there is output, and reports false if that takes another
// batch, or there is a fault. After the last batch it goes on to the carry.
func (e *expander) ready(last bool) bool {
	for len(e.output) == 0 && e.err == nil {
		switch {
		case len(e.waiting) > 0:
			e.takeTurn(e.waiting[0])
		case last && len(e.carry) > 0:
			e.load([]frame.Block{{Offset: e.origin}})
		default:
			return false
		}
	}
	return len(e.output) > 0
}

// takeTurn takes the output of w, the first worker that waits, or has it make more.
func (e *expander) takeTurn(w *expandWorker) {
	if len(w.output) == 0 && w.err == transform.ErrShortDst {
		w.expand()
	}
	if w.standIn {
		e.list.Rename(w.output, w.list)
		w.list, w.standIn = e.list, false
	}
	e.list, e.origin, e.output, w.output = w.list, w.origin, w.output, nil
	if w.err == transform.ErrShortDst {
		return
	}
	e.waiting = e.waiting[1:]
	if bad, ok := errors.AsType[*Error](w.err); ok {
		bad.Offset, e.err = w.origin, bad
	}
}
