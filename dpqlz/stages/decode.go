package stages

import (
	"errors"
	"io"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a [transform.Transformer] that undoes an [Encoder], or several
// whose streams were joined. The zero value has the default options.
type Decoder struct {
	driver stream.Driver
	codec  *decoder
}

// NewDecoder returns a Decoder. It heeds [MaxOutput] and [Concurrency].
func NewDecoder(options ...Option) *Decoder {
	c := newConfig(options)
	d := &decoder{huffman: groupcode.NewDecoder(c.concurrency), bwt: blocksort.NewDecoder(c.concurrency), maxOutput: c.maxOutput}
	d.bwt.Admit = d.admit
	d.reset()
	return &Decoder{codec: d}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec == nil {
		*d = *NewDecoder()
	}
	nDst, nSrc, err = d.driver.Transform(d.codec, dst, src, atEOF)
	if bad, ok := errors.AsType[*Error](err); ok && bad.Codec == frame.Huffman.Name {
		err = fault.PartOf(bad, "stages") // the outermost stage finds all damage, and is not its cause
	}
	return nDst, nSrc, err
}

// Reset implements [transform.Transformer]. It keeps the Decoder's memory.
func (d *Decoder) Reset() {
	d.driver.Reset()
	if d.codec != nil {
		d.codec.reset()
	}
}

// A decoder runs a stage only when the later ones have nothing left to do. A
// fault thus waits until all that came before it is through, and gives way to
// any fault that turns up in there.
type decoder struct {
	huffman    *frame.Decoder
	huffmanErr error
	expander   expander
	bwt        *frame.Decoder
	drained    bool // the bwt stage has seen the end of its input
	unsent     frame.Queue
	err        error // due when unsent is empty

	maxOutput, admitted int64
}

func (d *decoder) reset() {
	d.startStream(0)
	d.huffmanErr, d.unsent, d.err, d.admitted = nil, nil, nil, 0
}

func (d *decoder) startStream(offset int64) {
	d.huffman.Reset()
	d.expander.reset(offset)
	d.bwt.Reset()
	d.drained = false
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, done := d.unsent.Send(dst[nDst:])
		nDst += n
		stopped := d.huffman.Ended() || d.huffmanErr != nil
		switch {
		case !done:
			return nDst, nSrc, transform.ErrShortDst
		case d.err != nil:
			return nDst, nSrc, d.err
		case d.expander.ready(stopped):
			d.invert()
		case !d.drained && (stopped || d.expander.err != nil):
			d.drain()
		case d.drained && nSrc < len(src) && src[nSrc] == frame.Huffman.Magic:
			d.startStream(offset + int64(nSrc))
		case d.drained:
			_, _, err = d.huffman.Next(src[nSrc:], func(int) int64 { return offset + int64(nSrc) }, atEOF)
			return nDst, nSrc, err // for trailing data, if there is any
		default:
			var blocks []frame.Block
			blocks, n, d.huffmanErr = d.huffman.Next(src[nSrc:], func(i int) int64 { return offset + int64(nSrc+i) }, atEOF)
			nSrc += n
			if len(blocks) == 0 && d.huffmanErr == nil && !d.huffman.Ended() {
				return nDst, nSrc, nil
			}
			d.expander.load(blocks)
		}
	}
}

// invert gives the bwt stage what the expander has ready.
func (d *decoder) invert() {
	blocks, n, err := d.bwt.Next(d.expander.output, d.origin, false)
	d.expander.output = d.expander.output[n:]
	d.unsent, d.err = blocks, explainInner(err)
}

// drain ends the input of the bwt stage. If that leaves it short, the cause is
// the fault of an earlier stage, should there be one.
func (d *decoder) drain() {
	blocks, _, err := d.bwt.Next(nil, d.origin, true)
	d.unsent, d.drained = blocks, true
	err = explainInner(err)
	for _, cause := range []error{explainInner(d.expander.err), d.huffmanErr} {
		if cause != nil && (err == nil || errors.Is(err, io.ErrUnexpectedEOF)) {
			err = cause
		}
	}
	d.err = err
}

// origin is the offset in the compressed input of all that the expander has ready.
func (d *decoder) origin(int) int64 { return d.expander.origin }

func (d *decoder) admit(size int, offset int64) error {
	if int64(size) > d.maxOutput-d.admitted {
		return codecio.OverLimit("stages", offset, d.maxOutput)
	}
	d.admitted += int64(size)
	return nil
}

// explainInner replaces the hint of a fault behind the huffman stage, whose
// checksums rule out the usual causes.
func explainInner(err error) error {
	if inner, ok := errors.AsType[*Error](err); ok && inner.Err != ErrOutputLimit {
		return fault.Hinting(inner, "the huffman stream is sound, but holds something other than the output of bwt, mtf and rle")
	}
	return err
}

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
		w.origin, w.unread = blocks[i].Offset, w.symbols[:whole]
		e.carry = append(e.carry[:0], w.symbols[whole:]...)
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
	e.list, e.origin, e.output = w.list, w.origin, w.output
	w.output = nil
	if w.err == transform.ErrShortDst {
		return
	}
	e.waiting = e.waiting[1:]
	if bad, ok := errors.AsType[*Error](w.err); ok {
		bad.Offset, e.err = w.origin, bad
	}
}
