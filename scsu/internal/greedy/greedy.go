// Package greedy is the default encoder. It goes through the text once, chooses each
// tag from the next few characters and from what it remembers, and never goes back.
//
// Most characters need no choice: they are ASCII or in the active window, or wide in
// Unicode mode, and a kernel copies the whole run. For any other character, quoting it
// and moving to a state that suits it mostly cost the same, so the rules ask which
// state the text ahead wants. In "naïve λόγος — ok", with Latin-1 active:
//
//	naïve   6E 61 EF 76 65 20   a run, with the space
//	λ       1C FB CB            no window holds it, and ό would share one: define that
//	όγος    DC C3 CF D2 20      a run
//	—       05 14               a static window holds it, and nothing near it follows: quote
//	ok      20 6F 6B            a run
//
// Every choice is made in rules.go, from UTF-16. [Encoder.Encode] is the one loop: it
// finds what kind of character it has, asks the rule for that kind, and writes the answer.
package greedy

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder encodes one string. Copy [Initial] to get one.
type Encoder struct {
	wire.Writer
	history
}

// Initial is an Encoder at the start of a string.
var Initial = Encoder{wire.InitialWriter, initialHistory()}

const (
	// MinRoom is the room that an Encoder needs to go on: for a quote, and the text that settles it.
	MinRoom = 3 * (1 + maxGap/unitSize)

	unitSize = utf16le.UnitSize
	// shortRun is the bytes of a run that are copied before a kernel is called for the rest.
	shortRun = 6 * unitSize
)

// Encode encodes text, which is whole units of UTF-16LE, and may use all of dst as
// scratch space. Its only error is transform.ErrShortDst. If text is open, so that
// more may come, it stops at a character whose choice needs to see that. No choice
// looks past a line feed.
func (e *Encoder) Encode(dst, text []byte, open bool) (nDst, nSrc int, err error) {
	for waits := false; nSrc < len(text) && !waits; {
		switch {
		case len(dst)-nDst < MinRoom:
			return nDst, nSrc, transform.ErrShortDst
		case e.Mode == wire.UnicodeMode:
			nDst, nSrc, waits = e.inUnicodeMode(dst, text, nDst, nSrc, open)
		default:
			nDst, nSrc, waits = e.inSingleByteMode(dst, text, nDst, nSrc, open)
		}
	}
	return nDst, nSrc, nil
}

// inSingleByteMode goes on from the given counts, up to the end of a long run or through
// one of the rarer choices. It reports whether it waits for more text.
func (e *Encoder) inSingleByteMode(dst, text []byte, nDst, nSrc int, open bool) (_, _ int, waits bool) {
	dst, text = dst[:len(dst):len(dst)], text[:len(text):len(text)] // frees two registers
	end := min(len(text), nSrc+int(uint(len(dst)-nDst)/3)*unitSize) // no unit takes more than three bytes
	active, q := e.Active(), &quote{start: noWindow}
	for near := text[:min(nSrc+shortRun, end)]; ; {
		var r rune
		for ; uint(nSrc+1) < uint(len(near)); nDst, nSrc = nDst+1, nSrc+unitSize {
			r = utf16le.Unit(near, nSrc)
			if uint32(r-' ') < utf8.RuneSelf-' ' {
				dst[nDst] = byte(r)
			} else if wire.Within(active, r) {
				dst[nDst] = byte(r-active) | wire.WindowSize
				q.settle()
			} else {
				break
			}
		}
		if uint(nSrc+1) >= uint(len(near)) {
			break
		}

		reach := maxGap
		if q.isOverturnedBy(r) {
			if q.static {
				return e.encodeRare(dst, text, q.nDst, q.nSrc, open)
			}
			active = q.start
			dst[q.nDst], dst[nDst] = e.Change(e.latest), byte(r-active)|wire.WindowSize
			q.settle()
		} else if r < ' ' {
			if !wire.Passes(r) {
				dst[nDst] = wire.SQ0
				nDst++
			}
			dst[nDst], reach = byte(r), shortRun
			q.settle()
		} else if start := e.Windows[e.latest%wire.WindowCount]; wire.Within(start, r) {
			q.start, q.static, q.nDst, q.nSrc = start, false, nDst, nSrc
			dst[nDst+1], dst[nDst] = byte(r-start)|wire.WindowSize, wire.SQ0+byte(e.latest)
			nDst++
		} else if windows := e.Holding(r); windows != 0 {
			e.use(preferred(windows))
			start := e.Windows[e.latest%wire.WindowCount]
			q.start, q.static, q.nDst, q.nSrc = start, false, nDst, nSrc
			dst[nDst+1], dst[nDst] = byte(r-start)|wire.WindowSize, wire.SQ0+byte(e.latest)
			nDst++
		} else if wire.IsWide(r) {
			next, afterNext := peek(text, nSrc+unitSize)
			if utf16le.IsHighSurrogate(r) && utf16le.IsLowSurrogate(next) {
				return e.encodePairs(dst, text, nDst, nSrc)
			}
			if open && afterNext == wire.NoRune && !wire.IsWide(next) {
				return nDst, nSrc, true
			}
			e.PutWide((*[3]byte)(dst[nDst:nDst+3:nDst+3]), r, entersUnicode(active, next, afterNext))
			if e.Mode == wire.UnicodeMode {
				return nDst + 3, nSrc + unitSize, false
			}
			nDst += 2
			q.settle()
		} else if n, static := wire.StaticWindow(r); static {
			q.start, q.static, q.nDst, q.nSrc = r&^(wire.WindowSize-1), true, nDst, nSrc
			dst[nDst+1], dst[nDst] = byte(r)%wire.WindowSize, wire.SQ0+n
			nDst++
		} else {
			return e.encodeRare(dst, text, nDst, nSrc, open)
		}
		nDst, nSrc = nDst+1, nSrc+unitSize
		near = text[:min(nSrc+reach, end)]
	}

	switch {
	case q.start == noWindow:
	case nSrc-q.nSrc <= maxGap && (open || nSrc < len(text)): // the text or the room ended too soon
		return q.nDst, q.nSrc, nSrc == len(text)
	case q.isOverturnedByGap(nSrc):
		dst[q.nDst] = e.Change(e.latest)
	}
	if nSrc < len(text) {
		nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, e.Active())
	}
	return nDst, nSrc, false
}

// encodePairs encodes a row of supplementary characters in single-byte mode.
func (e *Encoder) encodePairs(dst, text []byte, nDst, nSrc int) (_, _ int, waits bool) {
	for direct := 0; direct < 2 && len(dst)-nDst >= MinRoom; direct++ {
		high, low := unitAt(text, nSrc), unitAt(text, nSrc+unitSize)
		if !utf16le.IsHighSurrogate(high) || !utf16le.IsLowSurrogate(low) {
			break
		}
		r := utf16le.Join(high, low)
		if !wire.Within(e.Active(), r) {
			m := e.moveToExtended(r, e.Holding(r))
			e.use(m.To)
			if direct = 0; m.Start == 0 {
				dst[nDst] = e.Change(m.To)
				nDst++
			} else {
				nDst = len(e.AppendMove(dst[:nDst], m))
			}
		}
		dst[nDst] = byte(r) | wire.WindowSize
		nDst, nSrc = nDst+1, nSrc+2*unitSize
	}
	nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, e.Active())
	return nDst, nSrc, false
}

// inUnicodeMode is like inSingleByteMode.
func (e *Encoder) inUnicodeMode(dst, text []byte, nDst, nSrc int, open bool) (_, _ int, waits bool) {
	for uint(nSrc+1) < uint(len(text)) && len(dst)-nDst >= MinRoom {
		r, after := utf16le.Unit(text, nSrc), nSrc+unitSize
		out := (*[3]byte)(dst[nDst : nDst+3 : nDst+3])
		if wire.NeedsUnicode(r) || utf16le.IsLowSurrogate(r) {
			wire.PutUnit(out, r)
			nDst, nSrc = nDst+unitSize, after
			if wire.IsWide(unitAt(text, after)) {
				nDst, nSrc = kernel.EncodeUnicode(dst, text, nDst, nSrc)
			}
			continue
		}
		next, afterNext := peek(text, after)
		if !isCostly(r) && staysInUnicode(r, next, afterNext) {
			wire.PutUnit(out, r)
			nDst, nSrc = nDst+unitSize, after
			continue
		}
		if open && afterNext == wire.NoRune {
			return nDst, nSrc, true
		}
		windows := e.Holding(r) & e.Holding(next)
		if windows == 0 {
			return e.encodeRare(dst, text, nDst, nSrc, open)
		}
		n := preferred(windows)
		out[0], out[1], out[2] = e.Change(n), e.ByteFor(n, r), e.ByteFor(n, next)
		e.use(n)
		return nDst + 3, after + unitSize, false
	}
	return nDst, nSrc, false
}

// encodeRare encodes one character whose rule may read far ahead.
func (e *Encoder) encodeRare(dst, text []byte, nDst, nSrc int, open bool) (_, _ int, waits bool) {
	if len(dst)-nDst < MinRoom {
		return nDst, nSrc, false
	}
	r, size := utf16le.Rune(text, nSrc)
	after := nSrc + size
	ahead := lookahead{text: text[after:min(after+Horizon, len(text))]}
	m := e.choose(r, &ahead)
	if open && ahead.exhausted && len(ahead.text) < Horizon {
		return nDst, nSrc, true
	}
	switch {
	case m == e.stay():
		e.passOver(r)
		return len(e.AppendRune(dst[:nDst], r)), after, false
	case m.To == wire.UnicodeMode:
		e.PutWide((*[3]byte)(dst[nDst:]), r, true)
		return nDst + 3, after, false
	case r >= utf8.RuneSelf: // ASCII would do in any window
		e.use(m.To)
	}
	nDst = len(e.AppendMove(dst[:nDst], m))
	dst[nDst] = wire.DirectByte(e.Active(), r)
	return nDst + 1, after, false
}
