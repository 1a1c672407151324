package cccii

import (
	"encoding/binary"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// A Compactor is a transform.Transformer from plain CCCII to shifted. It chooses
// the shifts by a shortest-path search over 2,048 codes at a time, and holds
// that many back. Its output is never longer than its input, and ends in the
// 3-byte state, even after an error, so that streams can be joined.
type Compactor struct {
	driver stream.Driver
	codec  compactor
}

// NewCompactor returns a Compactor. It takes the option [Replace], with which it
// also accepts shifted input, and its output may be the longer.
func NewCompactor(opts ...Option) *Compactor {
	c := new(Compactor)
	if configure(opts).replace {
		c.codec.in.substitute = geta
	}
	return c
}

// Transform implements transform.Transformer.
func (c *Compactor) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return c.driver.Transform(&c.codec, dst, src, atEOF)
}

// Reset returns c to the start of a stream.
func (c *Compactor) Reset() {
	c.driver.Reset()
	c.codec.in.reset()
	c.codec.window.reset()
}

type compactor struct {
	in     receiver
	window window
}

func (c *compactor) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	c.in.plainOnly = c.in.substitute == 0
	return c.window.writeShifted(&c.in, dst, src, offset, atEOF)
}

// windowSize bounds the lookahead. A window's last choice may cost a few bytes,
// out of at least this many.
const windowSize = 2048

// A window collects units, and writes them shifted when it is full.
type window struct {
	units  [windowSize]Code
	filled int
	lock   lock // after all that is in out
	search search

	// out has room for the plain form of a window and the shifts around it.
	out            [3*windowSize + 16]byte
	sent, produced int
}

func (w *window) reset() { w.filled, w.lock, w.sent, w.produced = 0, unlocked, 0, 0 }

// writeShifted is a stream.Codec's Convert from in to shifted CCCII.
func (w *window) writeShifted(in source, dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n := copy(dst[nDst:], w.out[w.sent:w.produced])
		nDst, w.sent = nDst+n, w.sent+n
		if w.sent < w.produced {
			return nDst, nSrc, transform.ErrShortDst
		}

		n, size, err := in.read(w.units[w.filled:], src[nSrc:], offset+int64(nSrc), atEOF)
		w.filled, nSrc = w.filled+n, nSrc+size
		switch last := atEOF || err != nil; {
		case w.filled == windowSize:
			w.flush(false)
		case last && (w.filled > 0 || w.lock != unlocked):
			w.flush(true) // a fault is met again once this is sent
		default:
			return nDst, nSrc, err
		}
	}
}

// flush moves the units to out, and then unlocks if they are the last.
func (w *window) flush(last bool) {
	out, units := w.out[:0], w.units[:w.filled]
	runs := w.search.shortest(units, w.lock)
	for i, r := range runs {
		end := len(units)
		if i+1 < len(runs) {
			end = runs[i+1].start()
		}
		if r.lock() != w.lock {
			out, w.lock = appendShift(out, w.lock, r.lock()), r.lock()
		}
		out = appendRun(out, units[r.start():end], w.lock)
	}
	if last {
		out, w.lock = appendShift(out, w.lock, unlocked), unlocked
	}
	w.filled, w.sent, w.produced = 0, 0, len(out)
}

// appendRun appends units in the state l, which suits them, to a dst that has
// the capacity.
func appendRun(dst []byte, units []Code, l lock) []byte {
	switch l.width() {
	case 3:
		return dst[:len(dst)+putPlain(dst[len(dst):cap(dst)], units)]
	case 2:
		for _, c := range units {
			switch {
			case l.shortens(c):
				dst = binary.BigEndian.AppendUint16(dst, uint16(c))
			case c.isByte():
				dst = append(dst, byte(c))
			default:
				dst = appendSSU(dst, c)
			}
		}
	default:
		for _, c := range units {
			dst = append(dst, c.Position())
		}
	}
	return dst
}
