// Package greedy is the default encoder. It goes through the text once, chooses each
// tag from the next few characters and from what it remembers, and never goes back.
//
// Most characters need no choice: they are ASCII or in the active window, or wide in
// Unicode mode, and a kernel takes the whole run. For any other character, quoting it
// and moving to a state that suits it mostly cost the same, so the rules ask which
// state the text ahead wants. In "naïve λόγος — ok", with Latin-1 active:
//
//	naïve   6E 61 EF 76 65 20   a run, with the space
//	λ       1C FB CB            no window holds it, and ό would share one: define that
//	όγος    DC C3 CF D2 20      a run
//	—       05 14               a static window holds it, and nothing near it follows: quote
//	ok      20 6F 6B            a run
//
// This file has the loop, rules.go the choices, history.go what they remember and
// lookahead.go what they may see.
package greedy

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder encodes one string. Copy [Initial] to get one.
type Encoder struct {
	wire.Writer
	history

	// PauseAtLineFeed keeps every choice from looking past a line feed.
	PauseAtLineFeed bool
}

func (e *Encoder) pausesAt(unit rune) bool { return e.PauseAtLineFeed && unit == '\n' }

// Initial is an Encoder at the start of a string.
var Initial = Encoder{Writer: wire.InitialWriter}

// MinRoom is the room that Encode needs to go on.
const MinRoom = max(wire.MaxSpelling, 8)

const unitSize = utf16le.UnitSize

// Encode encodes text, which is whole units of UTF-16LE, and may use all of dst as
// scratch space. Its only error is transform.ErrShortDst. If text is open, so that
// more may come, it stops at a character whose choice needs to see that.
func (e *Encoder) Encode(dst, text []byte, open bool) (nDst, nSrc int, err error) {
	var ahead lookahead // filled in place, since a copy stalls the first reads
	ahead.text, ahead.open, ahead.wholeLen, ahead.wholeOpen = text, open, len(text), open
	if !e.PauseAtLineFeed {
		ahead.expiry = len(text)
	}
	for nSrc < len(text) && !ahead.starved {
		switch {
		case len(dst)-nDst < MinRoom:
			return nDst, nSrc, transform.ErrShortDst
		case e.Mode == wire.UnicodeMode:
			nDst, nSrc = e.inUnicodeMode(dst, nDst, nSrc, &ahead)
		default:
			nDst, nSrc = e.inSingleByteMode(dst, nDst, nSrc, &ahead)
		}
	}
	return nDst, nSrc, nil
}

// inSingleByteMode goes on from the given counts for as long as the mode, the text and
// the room last, and until a choice is starved. The commonest choices are written
// here, to save the calls that write makes.
func (e *Encoder) inSingleByteMode(dst []byte, nDst, nSrc int, ahead *lookahead) (int, int) {
	settled := false // in an extended window: emoji seldom stay in one long enough for a kernel
	for text := ahead.whole(); uint(nSrc+1) < uint(len(text)) && nDst <= len(dst)-MinRoom; {
		r, active, next := utf16le.Unit(text, nSrc), e.Active(), wire.NoRune
		if uint(nSrc+3) < uint(len(text)) {
			next = utf16le.Unit(text, nSrc+unitSize)
		}
		if wire.Within(active, r) {
			dst[nDst] = byte(r-active) | wire.WindowSize
			if nDst, nSrc = nDst+1, nSrc+unitSize; wire.Within(active, next) || uint32(next) < utf8.RuneSelf {
				nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, active)
			}
			continue
		}
		if r < utf8.RuneSelf && wire.Passes(r) {
			dst[nDst] = byte(r)
			if nDst, nSrc = nDst+1, nSrc+unitSize; wire.Within(active, next) || uint32(next) < utf8.RuneSelf || active >= wire.FirstSupplementary {
				nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, active)
			}
			continue
		}
		if windows := e.Holding(r); windows != 0 {
			gap := 0
			if uint32(next) < utf8.RuneSelf {
				gap, next = kernel.EncodeASCII(dst, text, nDst+2, nSrc+unitSize)
			}
			needed := e.Holding(next)
			n, change := changeIfNeeded(windows, needed)
			if !e.tells(windows, needed) || (needed & windows).Several() {
				ahead.from(nSrc + unitSize)
				if ahead.at += gap * unitSize; next >= utf8.RuneSelf {
					ahead.at += unitSize
				} else {
					next = ahead.nextBeyondASCII()
				}
				if n, change = e.changeOrQuote(windows, next, ahead); ahead.starved {
					break
				}
			}
			e.PutFromWindow((*[2]byte)(dst[nDst:nDst+2:nDst+2]), n, r, change)
			e.use(n)
			nDst, nSrc = nDst+2+gap, nSrc+unitSize+gap*unitSize
			continue
		}
		ahead.from(nSrc + unitSize)
		m := e.stay()
		switch n, static := wire.StaticWindow(r); {
		case r < utf8.RuneSelf:
		case static:
			gap := 0
			if uint32(next) < utf8.RuneSelf {
				gap, next = kernel.EncodeASCII(dst, text, nDst+2, nSrc+unitSize)
			}
			if ahead.at += gap * unitSize; next >= utf8.RuneSelf {
				ahead.at += unitSize
			} else {
				next = ahead.nextBeyondASCII()
			}
			if (!areNear(r, next) || e.quotesStatic(r, next, ahead)) && !ahead.starved {
				wire.PutStatic((*[2]byte)(dst[nDst:nDst+2:nDst+2]), n, r)
				nDst, nSrc = nDst+2+gap, nSrc+unitSize+gap*unitSize
				continue
			}
			ahead.from(nSrc + unitSize)
			m = e.define(r, ahead)
		case utf16le.IsHighSurrogate(r):
			r = ahead.pairedWith(r)
			switch windows := e.Holding(r); {
			case windows.Has(e.Mode):
				dst[nDst] = wire.DirectByte(active, r)
				if nDst, nSrc = nDst+1, nSrc+2*unitSize; settled {
					nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, active)
				}
				settled = true
				continue
			case windows != 0:
				e.PutFromWindow((*[2]byte)(dst[nDst:nDst+2:nDst+2]), windows.First(), r, !mayQuote(r))
				e.use(e.Mode)
				nDst, nSrc, settled = nDst+2, nSrc+2*unitSize, false
				continue
			case r >= wire.FirstSupplementary:
				m, settled = e.define(r, ahead), false
			}
		case wire.IsWide(r):
			change, plain := e.plainlyEntersUnicode(next)
			if !plain {
				if change = e.entersUnicode(ahead); ahead.starved {
					return nDst, nSrc
				}
			}
			e.PutWide((*[3]byte)(dst[nDst:nDst+3:nDst+3]), r, change)
			if nDst, nSrc = nDst+3, nSrc+unitSize; change {
				return nDst, nSrc
			}
			continue
		default:
			m = e.defineOrQuote(r, ahead)
		}
		if nDst = e.write(dst, nDst, m, r, ahead); ahead.starved {
			break
		}
		if nSrc += utf16le.Size(r); e.Mode == wire.UnicodeMode {
			break
		}
	}
	return nDst, nSrc
}

// inUnicodeMode is like inSingleByteMode.
func (e *Encoder) inUnicodeMode(dst []byte, nDst, nSrc int, ahead *lookahead) (int, int) {
	for text := ahead.whole(); uint(nSrc+1) < uint(len(text)) && nDst <= len(dst)-MinRoom; {
		r := utf16le.Unit(text, nSrc)
		if wire.NeedsUnicode(r) || utf16le.IsLowSurrogate(r) {
			wire.PutUnit((*[2]byte)(dst[nDst:nDst+2:nDst+2]), r)
			nDst, nSrc = nDst+unitSize, nSrc+unitSize
			if nSrc+1 < len(text) && wire.IsWide(utf16le.Unit(text, nSrc)) {
				nDst, nSrc = kernel.EncodeUnicode(dst, text, nDst, nSrc)
			}
			continue
		}
		if ahead.from(nSrc + unitSize); utf16le.IsHighSurrogate(r) {
			r = ahead.pairedWith(r)
		}
		if nDst = e.write(dst, nDst, e.leaveOrStay(r, ahead), r, ahead); ahead.starved {
			break
		}
		if nSrc += utf16le.Size(r); e.Mode != wire.UnicodeMode {
			break
		}
	}
	return nDst, nSrc
}

// write makes the move m and writes r, unless the choice was starved.
func (e *Encoder) write(dst []byte, nDst int, m wire.Move, r rune, ahead *lookahead) int {
	switch {
	case ahead.starved:
		return nDst
	case m == e.stay():
		return len(e.AppendRune(dst[:nDst], r))
	case m.To == wire.UnicodeMode:
		return len(e.AppendRune(e.AppendMove(dst[:nDst], m), r))
	case m.Start == 0:
		dst[nDst] = e.Change(m.To)
		nDst++
	default:
		nDst = len(e.AppendMove(dst[:nDst], m))
	}
	if r >= utf8.RuneSelf { // ASCII would do in any window
		e.use(m.To)
	}
	dst[nDst] = wire.DirectByte(e.Active(), r)
	return nDst + 1
}
