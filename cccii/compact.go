package cccii

import (
	"bytes"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// A Compactor is a transform.Transformer from unshifted CCCII to shifted. It chooses
// the shifts by a shortest-path search over 6 KiB of input at a time, and holds
// that much back until the end of its input. Its output is never longer than its
// input, and ends in the 3-byte state, even after an error, so that streams can be joined.
type Compactor struct {
	driver stream.Driver
	codec  compactor
}

// NewCompactor returns a Compactor. It heeds [FlushAtLineFeed], [Replace] and
// [Mappings]. From Mappings it uses only the codes that start with 0x7F. With Replace
// it also accepts shifted input, and its output may then be longer than its input.
func NewCompactor(opts ...Option) *Compactor {
	chosen := configure(opts)
	c := new(Compactor)
	c.codec.unshifted.in = newReceiver(chosen)
	c.codec.window.byLine, c.codec.window.site = chosen.flushAtLineFeed, chosen.site
	return c
}

// Transform implements transform.Transformer.
func (c *Compactor) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return c.driver.Transform(&c.codec, dst, src, atEOF)
}

// Reset returns c to the start of a stream.
func (c *Compactor) Reset() {
	c.driver.Reset()
	c.codec.unshifted.in.reset()
	c.codec.window.reset()
}

type compactor struct {
	unshifted expander
	window    window
}

func (c *compactor) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	c.unshifted.refusesShifts = !c.unshifted.in.replace
	return c.window.shift(&c.unshifted, dst, src, offset, atEOF)
}

const (
	// windowSize bounds the lookahead, in bytes of unshifted CCCII. A window's last
	// choice may cost a few bytes, out of at least a third of this many.
	windowSize = 6 << 10
	// overhang lets a window's source go on until the window is full, and the
	// window's output have shifts at its ends.
	overhang = 16
)

// A window collects unshifted CCCII, and writes it shifted when it is full.
type window struct {
	byLine bool // also write each line as soon as it is whole
	site   *overlay

	unshifted     [windowSize + overhang]byte
	start, filled int // unshifted[start:filled] is waiting

	search search
	lock   lock // after all that is in out

	out            [windowSize + 2*overhang]byte
	sent, produced int
}

func (w *window) reset() { w.start, w.filled, w.lock, w.sent, w.produced = 0, 0, unlocked, 0, 0 }

// shift converts src with source, a codec that writes unshifted CCCII, and adds shifts to its output.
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
			w.filled = copy(w.unshifted[:], w.unshifted[w.start:w.filled])
			w.start = 0
		}
		written, read, err := source.Convert(w.unshifted[w.filled:], src[nSrc:], offset+int64(nSrc), atEOF)
		w.filled, nSrc = w.filled+written, nSrc+read
		last := atEOF || err != nil
		switch {
		case w.ready() != nil:
		case last && (w.filled > 0 || w.lock != unlocked):
			w.flush(w.unshifted[:w.filled], true) // a fault is met again once this is sent
		default:
			return nDst, nSrc, err
		}
	}
}

// ready returns the line or the full window that is waiting, if there is one.
func (w *window) ready() []byte {
	waiting := w.unshifted[w.start:w.filled]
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

// flush moves to out the units that start in the first windowSize bytes of unshifted,
// and then unlocks if they are the last.
func (w *window) flush(unshifted []byte, last bool) {
	runs, size := w.search.shortest(unshifted, w.lock, w.site)
	out := w.out[:0]
	for i, r := range runs {
		end := size
		if i+1 < len(runs) {
			end = runs[i+1].start()
		}
		if r.lock() != w.lock {
			out = appendShift(out, w.lock, r.lock())
			w.lock = r.lock()
		}
		out = appendRun(out, unshifted[r.start():end], w.lock)
	}
	if last {
		out = appendShift(out, w.lock, unlocked)
		w.lock = unlocked
	}
	w.start += size
	w.sent, w.produced = 0, len(out)
}

// appendRun appends unshifted as it is sent in the state l, which suits it. Dst has room.
func appendRun(dst, unshifted []byte, l lock) []byte {
	switch l.width() {
	case 3:
		return append(dst, unshifted...)
	case 1:
		out, n := dst[len(dst):cap(dst)], 0
		for i := 0; i < len(unshifted); i, n = i+1, n+1 {
			if isGraphic(unshifted[i]) {
				i += 2
			}
			out[n] = unshifted[i]
		}
		return dst[:len(dst)+n]
	}
	for len(unshifted) > 0 {
		if !isGraphic(unshifted[0]) {
			dst, unshifted = append(dst, unshifted[0]), unshifted[1:]
		} else if c := codeAt(unshifted); l.shortens(c) {
			dst, unshifted = append(dst, c.Section(), c.Position()), unshifted[3:]
		} else {
			dst, unshifted = appendSSU(dst, c), unshifted[3:]
		}
	}
	return dst
}

// Choosing shifts is a shortest-path problem. The nodes are the shift states after
// each code, and an edge costs the bytes that send the next code, with any shift
// before it. Viterbi's algorithm (Andrew Viterbi, "Error Bounds for Convolutional
// Codes and an Asymptotically Optimum Decoding Algorithm", 1967) keeps, for each
// state, only the shortest path that ends there, and retraces the winner at the end.
//
// Here are the paths for codes that all lie in one section. Each pair of numbers is
// a path's length after that code, without and with the way back to the 3-byte state.
//
//	codes                1      2      3      4      5
//	3-byte state       3  3   6  6   9  9  12 12  15 15
//	plane locked       7  9   9 11  11 13  13 15  15 17
//	section locked     6  9   7 10   8 11   9 12  10 13
//
// So the lock pays from the fifth code on.

// A run is a stretch of units that are sent in one state. Its upper half is the
// offset of the first unit, and its lower half is the lock.
type run uint32

func (r run) start() int { return int(r >> 16) }
func (r run) lock() lock { return lock(r) }

// A path is a way to send the units so far. Its upper half is its length in bytes,
// and its lower half is its last run. So min picks the shorter path, and of equals
// the one that shifted earlier or not at all.
type path uint64

const (
	oneByte    path = 1 << 32
	lengthBits      = ^(oneByte - 1)
	impossible      = oneByte << 20 // longer than any window, and far from overflow
	// impossibleNear still names a plane, which a control can enter.
	impossibleNear = impossible | firstGraphic<<8
)

// The costs of the edges, which are the lengths that appendShift and appendRun write.
// A switcher is a code, and so is shorter in the 2-byte state too.
const (
	codeInThree, codeInTwo, codeInOne = 3 * oneByte, 2 * oneByte, oneByte

	codeBySSU = codeInTwo + codeInThree // the switcher, and a whole code

	unlockTwo = codeInTwo                       // HOM
	unlockOne = path(len(escapeHome)) * oneByte // ESC $ A

	lockParameters = 2 * oneByte // of PSL or SSL
	lockFromThree  = codeInThree + lockParameters
	lockFromTwo    = codeInTwo + lockParameters
	lockFromOne    = unlockOne + lockFromThree
)

func (p path) lock() lock { return lock(p) }

// A search finds the shifts for one window.
type search struct {
	// before holds, for a run that starts at each code, the run that best comes
	// before it: one if the new run is locked, and one if it is not.
	before [windowSize / 3]struct{ locked, unlocked run }
	runs   [windowSize/3 + 1]run
}

// shortest returns the runs in which to send one window of unshifted CCCII, starting in the
// state from, and the size of the units that they cover. They are the shortest with the way
// back to the 3-byte state counted, which keeps the stream from ever growing longer than
// its unshifted form.
//
// A lock is best entered just before a code that it shortens, so four of the
// 1 + 94 + 94² states are enough to follow: the 3-byte state, the section of the
// latest code, its plane (near), and the best of the other planes (far).
func (s *search) shortest(unshifted []byte, from lock, site *overlay) (runs []run, size int) {
	three, one := impossible, impossible    // the paths that end in the 3- and 1-byte states
	near, far := impossibleNear, impossible // and those that end in the 2-byte state
	switch from.width() {
	case 3:
		three = 0
	case 2:
		near = path(from)
	default:
		one = path(from)
	}

	for size < min(len(unshifted), windowSize) {
		at := size
		if b := unshifted[at]; !isGraphic(b) && (b != del || !site.startsWithHanja(unshifted[at:])) {
			size++ // one byte on every path
			continue
		}
		c := codeAt(unshifted[at : at+3])
		size += 3

		two := min(near, far)
		if lock(c>>8) == one.lock() && one+unlockOne <= three && one+lockFromOne <= two {
			// No other path can catch up while the section lasts.
			three, near, far = impossible, impossibleNear, impossible
			size += sectionPrefix(unshifted[size:max(size, min(len(unshifted), windowSize))], one.lock())
			continue
		}
		unlocking := min(two+unlockTwo, one+unlockOne)
		locking := min(three+lockFromThree, two+lockFromTwo, one+lockFromOne)
		before := &s.before[uint(at)/3]
		before.locked, before.unlocked = run(locking), run(unlocking)
		here := path(at) << 16
		three = min(three, unlocking&lengthBits|here) + codeInThree
		locking = locking&lengthBits | here

		section, plane := lock(c>>8), planeLock(c.Plane())
		nearCost, farCost := codeInTwo, codeBySSU
		if c.Section() == controlSection || c.Plane() == del {
			switch {
			case c.Plane() == del: // a hanja, which only the 3-byte state can carry
				one, near, far = impossible, impossibleNear, impossible
				continue
			case c == c.control(): // short under any plane
				plane, farCost = near.lock(), codeInTwo
			default: // a character that the 2-byte state would take for a control
				nearCost = codeBySSU
			}
		}

		if one.lock() != section {
			one = impossible
		}
		one = min(one, locking|path(section)) + codeInOne

		same := impossible // the path that has this plane locked already
		if far.lock() == plane {
			same, far = far, near
		} else if near.lock() == plane {
			same = near
		} else {
			far = two
		}
		near, far = min(same, locking|path(plane))+nearCost, far+farCost
	}
	return s.retrace(run(min(three, min(near, far)+unlockTwo, one+unlockOne))), size
}

// sectionPrefix returns the length of the units at the start of unshifted that can
// be sent in the 1-byte state l.
func sectionPrefix(unshifted []byte, l lock) (n int) {
	for n < len(unshifted)-2 {
		if first := unshifted[n]; first == l.plane() && unshifted[n+1] == l.section() {
			n += 3
		} else if first <= ' ' {
			n++
		} else {
			break
		}
	}
	return n
}

// retrace returns the runs of the path that ends with last.
func (s *search) retrace(last run) []run {
	first := len(s.runs) - 1
	s.runs[first] = last
	for last.start() > 0 {
		before := s.before[last.start()/3]
		if last.lock() == unlocked {
			last = before.unlocked
		} else {
			last = before.locked
		}
		first--
		s.runs[first] = last
	}
	return s.runs[first:]
}
