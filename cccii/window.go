package cccii

import (
	"bytes"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

const (
	// windowSize bounds the lookahead, in bytes of plain CCCII. A window's last
	// choice may cost a few bytes, out of at least a third of this many.
	windowSize = 6 << 10
	// overhang lets a window's source go on until the window is full, and the
	// window's output have shifts at its ends.
	overhang = 16
)

// A window collects plain CCCII, and writes it shifted when it is full.
type window struct {
	byLine bool // or when it has a whole line
	site   *overlay

	plain         [windowSize + overhang]byte
	start, filled int // plain[start:filled] is waiting

	search search
	lock   lock // after all that is in out

	out            [windowSize + 2*overhang]byte
	sent, produced int
}

func (w *window) reset() { w.start, w.filled, w.lock, w.sent, w.produced = 0, 0, unlocked, 0, 0 }

// shift is the Convert of source, a codec that writes plain CCCII, with shifts.
func (w *window) shift(source stream.Codec, dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n := copy(dst[nDst:], w.out[w.sent:w.produced])
		nDst, w.sent = nDst+n, w.sent+n
		if w.sent < w.produced {
			return nDst, nSrc, transform.ErrShortDst
		}
		if ready := w.ready(); ready != nil {
			w.flush(ready, false)
			continue
		}

		if w.start > 0 {
			w.start, w.filled = 0, copy(w.plain[:], w.plain[w.start:w.filled])
		}
		written, read, err := source.Convert(w.plain[w.filled:], src[nSrc:], offset+int64(nSrc), atEOF)
		w.filled, nSrc = w.filled+written, nSrc+read
		switch last := atEOF || err != nil; {
		case w.ready() != nil:
		case last && (w.filled > 0 || w.lock != unlocked):
			w.flush(w.plain[:w.filled], true) // a fault is met again once this is sent
		default:
			return nDst, nSrc, err
		}
	}
}

// ready returns the line or the full window that is waiting, if there is one.
func (w *window) ready() []byte {
	waiting := w.plain[w.start:w.filled]
	if w.byLine {
		if end := bytes.IndexByte(waiting, '\n'); end >= 0 {
			return waiting[:end+1]
		}
	}
	if len(waiting) >= windowSize {
		return waiting
	}
	return nil
}

// flush moves to out the units that start in the first windowSize bytes of plain,
// and then unlocks if they are the last.
func (w *window) flush(plain []byte, last bool) {
	runs, size := w.search.shortest(plain, w.lock, w.site)
	out := w.out[:0]
	for i, r := range runs {
		end := size
		if i+1 < len(runs) {
			end = runs[i+1].start()
		}
		if r.lock() != w.lock {
			out, w.lock = appendShift(out, w.lock, r.lock()), r.lock()
		}
		out = appendRun(out, plain[r.start():end], w.lock)
	}
	if last {
		out, w.lock = appendShift(out, w.lock, unlocked), unlocked
	}
	w.start, w.sent, w.produced = w.start+size, 0, len(out)
}

// appendRun appends plain as it is sent in the state l, which suits it. Dst has room.
func appendRun(dst, plain []byte, l lock) []byte {
	switch l.width() {
	case 3:
		return append(dst, plain...)
	case 1:
		out, n := dst[len(dst):cap(dst)], 0
		for i := 0; i < len(plain); i, n = i+1, n+1 {
			if isGraphic(plain[i]) {
				i += 2
			}
			out[n] = plain[i]
		}
		return dst[:len(dst)+n]
	}
	for len(plain) > 0 {
		if !isGraphic(plain[0]) {
			dst, plain = append(dst, plain[0]), plain[1:]
		} else if c := codeAt(plain); l.shortens(c) {
			dst, plain = append(dst, c.Section(), c.Position()), plain[3:]
		} else {
			dst, plain = appendSSU(dst, c), plain[3:]
		}
	}
	return dst
}
