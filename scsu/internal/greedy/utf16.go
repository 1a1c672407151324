package greedy

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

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
	dst = dst[:len(dst):len(dst)] // frees a register
	settled := false              // in an extended window: emoji seldom stay in one long enough for a kernel
	for text := ahead.whole(); uint(nSrc+1) < uint(len(text)) && nDst <= len(dst)-MinRoom; {
		r, active, next := utf16le.Unit(text, nSrc), e.Active(), wire.NoRune
		if uint(nSrc+3) < uint(len(text)) {
			next = utf16le.Unit(text, nSrc+unitSize)
		}
		if wire.Within(active, r) || r < utf8.RuneSelf && wire.Passes(r) {
			dst[nDst] = wire.DirectByte(active, r)
			nDst, nSrc = nDst+1, nSrc+unitSize
			if wire.Within(active, next) || uint32(next) < utf8.RuneSelf || active >= wire.FirstSupplementary {
				nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, active)
			}
			continue
		}

		// A character of a window takes two bytes whatever its tag, so the ASCII after
		// it can be written in the course of looking ahead.
		ascii := 0
		if windows := e.Holding(r); windows != 0 {
			if uint32(next) < utf8.RuneSelf {
				ascii, next = kernel.NarrowASCII(dst, text, nDst+2, nSrc+unitSize)
			}
			needed := e.Holding(next)
			n, change := changeIfNeeded(windows, needed)
			if !e.tells(windows, needed) || (needed & windows).Several() {
				ahead.from(nSrc + unitSize)
				if n, change = e.changeOrQuote(windows, ahead.catchUp(ascii, next), ahead); ahead.starved {
					break
				}
			}
			e.PutFromWindow((*[2]byte)(dst[nDst:nDst+2:nDst+2]), n, r, change)
			e.use(n)
			nDst, nSrc = nDst+2+ascii, nSrc+(1+ascii)*unitSize
			if !change && wire.Within(active, next) && uint(nSrc+3) < uint(len(text)) &&
				wire.DirectByte(active, utf16le.Unit(text, nSrc+unitSize)) != 0 { // the run goes on after the quote
				nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, active)
			}
			continue
		}

		m := e.stay()
		switch n, static := wire.StaticWindow(r); {
		case r < utf8.RuneSelf:
		case static:
			if uint32(next) < utf8.RuneSelf {
				ascii, next = kernel.NarrowASCII(dst, text, nDst+2, nSrc+unitSize)
			}
			if next < utf8.RuneSelf || areNear(r, next) {
				if ahead.from(nSrc + unitSize); !e.quotesStatic(r, ahead.catchUp(ascii, next), ahead) || ahead.starved {
					ahead.from(nSrc + unitSize)
					m = e.define(r, ahead)
					break
				}
			}
			wire.PutStatic((*[2]byte)(dst[nDst:nDst+2:nDst+2]), n, r)
			nDst, nSrc = nDst+2+ascii, nSrc+(1+ascii)*unitSize
			continue
		case utf16le.IsHighSurrogate(r):
			if !utf16le.IsLowSurrogate(next) {
				ahead.starved = next == wire.NoRune && ahead.wholeOpen
				break
			}
			r = utf16le.Join(r, next)
			switch windows := e.Holding(r); {
			case windows.Has(e.Mode):
				dst[nDst] = wire.DirectByte(active, r)
				if nDst, nSrc = nDst+1, nSrc+2*unitSize; settled {
					nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, active)
				}
				settled = true
				continue
			case windows != 0:
				e.PutFromWindow((*[2]byte)(dst[nDst:nDst+2:nDst+2]), windows.First(), r, true) // see mayQuote
				e.use(e.Mode)
				nDst, nSrc, settled = nDst+2, nSrc+2*unitSize, false
				continue
			}
			ahead.from(nSrc + 2*unitSize)
			m, settled = e.define(r, ahead), false
		case wire.IsWide(r):
			change, plain := e.plainlyEntersUnicode(next)
			if !plain {
				ahead.from(nSrc + unitSize)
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
			ahead.from(nSrc + unitSize)
			m = e.defineOrQuote(r, ahead)
		}
		if ahead.starved {
			break
		}
		if nDst, nSrc = e.write(dst, nDst, m, r), nSrc+utf16le.Size(r); e.Mode == wire.UnicodeMode {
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
		m := e.leaveOrStay(r, ahead)
		if ahead.starved {
			break
		}
		if m == e.stay() && r < wire.FirstSupplementary && !wire.LooksLikeTag(r) {
			wire.PutUnit((*[2]byte)(dst[nDst:nDst+2:nDst+2]), r)
			nDst, nSrc = nDst+unitSize, nSrc+unitSize
			continue
		}
		if nDst, nSrc = e.write(dst, nDst, m, r), nSrc+utf16le.Size(r); e.Mode != wire.UnicodeMode {
			break
		}
	}
	return nDst, nSrc
}
