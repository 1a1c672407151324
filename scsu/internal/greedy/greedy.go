// Package greedy is the default encoder.
package greedy

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder encodes one string. Reset it first.
type Encoder struct {
	wire.Writer
	history
}

var Initial = Encoder{Writer: wire.InitialWriter}

// Reset starts a string.
func (e *Encoder) Reset() { *e = Initial }

// MinRoom is the room that Encode needs to go on.
const MinRoom = 8

// Encode encodes text, which is whole units of UTF-16LE, and may use all of dst as
// scratch space. Its only error is transform.ErrShortDst. If more text may come,
// as open says, it stops at a character whose choice needs to see that.
func (e *Encoder) Encode(dst, text []byte, open bool) (nDst, nSrc int, err error) {
	var ahead lookahead
	ahead.text, ahead.open = text, open
	for uint(nSrc+1) < uint(len(text)) {
		if len(dst)-nDst < MinRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		r := rune(text[nSrc+1])<<8 | rune(text[nSrc])
		if e.Mode == wire.UnicodeMode {
			if isBMPWide(r) {
				dst[nDst+1], dst[nDst] = byte(r), byte(r>>8)
				nDst, nSrc = nDst+unit, nSrc+unit
				if len(text)-nSrc >= longRun && needsUnicode(utf16le.Unit(text, nSrc)) {
					nDst, nSrc = kernel.EncodeUnicode(dst, text, nDst, nSrc)
				}
				continue
			}
		} else if b := e.DirectByte(r); b >= ' ' {
			dst[nDst] = b
			nDst, nSrc = nDst+1, nSrc+unit
			if len(text)-nSrc >= longRun {
				nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, e.Active())
			}
			continue
		} else if windows := e.Holding(r); windows != 0 {
			ahead.from(nSrc + unit)
			next := ahead.next()
			if uint32(next) < utf8.RuneSelf {
				next = ahead.nextBeyondASCII()
			}
			needed := e.Holding(next)
			if needed&(windows|e.Mode.Set()) == 0 {
				needed = e.neededLater(windows, next, &ahead)
			}
			if needed &= windows; needed != 0 {
				windows = needed
			}
			n := windows.First()
			if needed.Several() {
				n = e.longestLasting(needed, &ahead)
			}
			if ahead.starved {
				break
			}
			e.PutFromWindow((*[2]byte)(dst[nDst:nDst+2:nDst+2]), n, r, needed != 0)
			e.use(n)
			nDst, nSrc = nDst+2, nSrc+unit
			continue
		} else if isBMPWide(r) {
			ahead.from(nSrc + unit)
			change := e.entersUnicode(&ahead)
			if ahead.starved {
				break
			}
			e.PutWide((*[3]byte)(dst[nDst:nDst+3:nDst+3]), r, change)
			nDst, nSrc = nDst+3, nSrc+unit
			continue
		} else if n, ok := wire.StaticWindow(r); ok && r >= utf8.RuneSelf {
			ahead.from(nSrc + unit)
			if !sharesWindow(r, ahead.nextBeyondASCII()) && !ahead.starved {
				dst[nDst], dst[nDst+1] = wire.SQ0+n, byte(r)%wire.WindowSize
				nDst, nSrc = nDst+2, nSrc+unit
				continue
			}
		} else if e.Active() >= wire.FirstSupplementary {
			if written, read := kernel.EncodeWindow(dst, text, nDst, nSrc, e.Active()); read > nSrc {
				nDst, nSrc = written, read
				continue
			}
		}
		if nDst, nSrc = e.encodeRune(dst, nDst, nSrc, &ahead); ahead.starved {
			break
		}
	}
	return nDst, nSrc, nil
}

const (
	unit = utf16le.UnitSize
	// longRun is the bytes of text after which a run is worth the call of a kernel.
	longRun = 4 * unit
)

func isBMPWide(r rune) bool { return uint32(r-wire.FirstWide) < 0xD800-wire.FirstWide }

func (e *Encoder) encodeRune(dst []byte, nDst, nSrc int, ahead *lookahead) (int, int) {
	r, size := utf16le.Unit(ahead.text, nSrc), unit
	if utf16le.IsHighSurrogate(r) {
		if ahead.open && nSrc+size == len(ahead.text) {
			ahead.starved = true
			return nDst, nSrc
		}
		r, size = utf16le.Rune(ahead.text, nSrc)
	}
	ahead.from(nSrc + size)
	m, windows := e.stay(), e.Holding(r)
	switch {
	case e.Mode == wire.UnicodeMode:
		m = e.leaveOrStay(r, windows, ahead)
	case r < utf8.RuneSelf || windows.Has(e.Mode):
	case r >= wire.FirstSupplementary:
		m = e.reachExtended(r, windows)
	case wire.IsWide(r):
		if e.entersUnicode(ahead) {
			m.To = wire.UnicodeMode
		}
	default:
		m = e.defineOrQuote(r, ahead)
	}
	if ahead.starved {
		return nDst, nSrc
	}
	out := dst[:nDst]
	if m != e.stay() {
		if out = e.AppendMove(out, m); m.To != wire.UnicodeMode && (m.Start != 0 || windows != 0) {
			e.use(m.To)
		}
	}
	return len(e.AppendRune(out, r)), nSrc + size
}
