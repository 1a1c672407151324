package greedy

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// The rules rest on these costs in bytes, tag included:
//
//	                          stay   change   define
//	single-byte mode
//	  in the active window      1
//	  in another window         2       2
//	  in a static window        2                3
//	  elsewhere below U+10000   3                3
//	  wide                      3       3
//	Unicode mode                2       2        3
//
// The first few rules settle most choices from a character or two, and are small
// enough to be inlined in the loop. What they leave goes to choose. No rule changes
// the Encoder, so a choice that has to wait for more text is simply made again.

const (
	maxAwaited    = 8 // characters beyond ASCII in which a window may show that it recurs
	byteOrderMark = '\uFEFF'
	noWindow      = -2 * wire.WindowSize // as a start, it holds nothing
)

// A quote is a character that has been quoted from a window, and followed by nothing but
// printable ASCII. A change costs the same, so every such character is quoted at once,
// and the text after it may then overturn that: a dynamic window's tag becomes a
// change, and for a static window a definition is weighed.
type quote struct {
	start      rune // of the window, or noWindow once the quote is settled
	static     bool
	nDst, nSrc int
}

func (q *quote) settle() { q.start = noWindow }

// isOverturnedBy reports whether r, the next character beyond ASCII, needs the same window.
func (q *quote) isOverturnedBy(r rune) bool { return wire.Within(q.start, r) }

// isOverturnedByGap reports whether so much ASCII has come, up to nSrc, that the
// quoted window is a better guess than the active one.
func (q *quote) isOverturnedByGap(nSrc int) bool { return nSrc-q.nSrc > maxGap && !q.static }

// preferred returns the one to use of some windows that serve alike. Of two initial
// windows that overlap, the later has more of the letters.
func preferred(windows wire.ModeSet) wire.Mode { return windows.Last() }

// moveToExtended serves a supplementary character that the active window lacks. A quote
// would be valid, but ICU's readers get it wrong.
func (e *Encoder) moveToExtended(r rune, windows wire.ModeSet) wire.Move {
	if windows != 0 {
		return wire.Move{To: windows.First()}
	}
	return wire.Move{To: e.stalest(), Start: r &^ (wire.WindowSize - 1)}
}

// entersUnicode reports whether to enter Unicode mode for a wide character. It does
// unless the active window is needed again at once.
func entersUnicode(active, next, afterNext rune) bool {
	return wire.IsWide(next) || !isDirect(active, next) && !isDirect(active, afterNext)
}

// isDirect reports whether unit needs no tag in the window at active. Nor does the end of the text.
func isDirect(active, unit rune) bool { return unit < utf8.RuneSelf || wire.Within(active, unit) }

// isCostly reports whether unit starts a character of more than two bytes in Unicode mode.
func isCostly(unit rune) bool {
	return uint32(unit-wire.FirstHighSurrogate) < (wire.UReserved+1)<<8-wire.FirstHighSurrogate
}

// staysInUnicode reports whether too little comes before the next wide character, or
// the end of the line, to leave Unicode mode for. It holds for every run of
// kernel.EncodeUnicode.
func staysInUnicode(r, next, afterNext rune) bool {
	return wire.NeedsUnicode(next) || wire.NeedsUnicode(afterNext) || r == '\n' || next == '\n'
}

func (e *Encoder) stay() wire.Move { return wire.Move{To: e.Mode} }

// choose serves any character that the rules above leave.
func (e *Encoder) choose(r rune, ahead *lookahead) wire.Move {
	switch {
	case wire.IsWide(r): // half a pair
		return e.stay()
	case e.Mode == wire.UnicodeMode:
		return e.leaveOrStay(r, e.Holding(r), ahead)
	case r == byteOrderMark: // only when quoted can it serve as a signature
		return e.stay()
	}
	return e.defineOrQuote(r, ahead)
}

// defineOrQuote serves a character that could have a window and has none. A
// definition costs no more than a quote, but leaves the active window.
func (e *Encoder) defineOrQuote(r rune, ahead *lookahead) wire.Move {
	places, next := wire.PlacementsOf(r), ahead.next()
	shared := places.AlsoHolding(r, next) != 0
	switch _, static := wire.StaticWindow(r); {
	case static && (!shared || next>>8 == 0x30 && e.Holding(next) != 0):
		return e.stay()
	case static: // two of these repay a definition, and three the way back as well
		third := ahead.next()
		if places.AlsoHolding(r, third) == 0 && (wire.NeedsUnicode(third) || e.needsActive(third)) && e.isNew(r) {
			return e.stay()
		}
	case shared:
	case wire.NeedsUnicode(next) && next == ahead.adjacent() && !wire.LooksLikeTag(r):
		return wire.Move{To: wire.UnicodeMode}
	case e.needsActive(next) && e.isNew(r) && !recurs(r, places, ahead):
		return e.stay()
	}
	return e.define(r, places, next)
}

func (e *Encoder) needsActive(unit rune) bool { return wire.Within(e.Active(), unit) }

// recurs reports whether one of the places for r's window is needed again soon.
func recurs(r rune, places wire.Placements, ahead *lookahead) bool {
	for range maxAwaited {
		next := ahead.next()
		if next == wire.NoRune || places.AlsoHolding(r, next) != 0 {
			return next != wire.NoRune
		}
	}
	return false
}

// define defines a window for r, at one of its places that also holds next if there is one.
func (e *Encoder) define(r rune, places wire.Placements, next rune) wire.Move {
	if places.Several() && places.AlsoHolding(r, next) != 0 {
		places = places.AlsoHolding(r, next)
	}
	return wire.Move{To: e.expendable(r), Start: places.First(r)}
}

// leaveOrStay leaves Unicode mode where that repays the way back. The given windows hold r.
func (e *Encoder) leaveOrStay(r rune, windows wire.ModeSet, ahead *lookahead) wire.Move {
	costly := r >= wire.FirstHighSurrogate && (r >= wire.FirstSupplementary || wire.LooksLikeTag(r))
	switch next := ahead.adjacent(); {
	case costly && windows != 0:
		return wire.Move{To: windows.Last()}
	case wire.NeedsUnicode(next), r < ' ' && !wire.Passes(r):
		return e.stay()
	case costly:
		return e.define(r, wire.PlacementsOf(r), next)
	case r >= utf8.RuneSelf && windows == 0:
		_, static := wire.StaticWindow(r)
		places, further := wire.PlacementsOf(r), ahead.next()
		if next == wire.NoRune || (places.AlsoHolding(r, further) == 0 || e.Holding(further) != 0) && (static || e.isNew(r)) {
			return e.stay()
		}
		return e.define(r, places, further)
	case r < utf8.RuneSelf && !wire.Passes(next):
		windows = e.Holding(next)
	case r < utf8.RuneSelf:
		windows = wire.AllWindows
		if needed := e.Holding(ahead.next()); needed != 0 {
			windows = needed
		}
	case !wire.Passes(next):
		windows = 0
	}
	if windows == 0 {
		return e.stay() // leaving costs no more at the next character
	}
	if windows.Has(e.latest) {
		return wire.Move{To: e.latest}
	}
	return wire.Move{To: windows.Last()}
}

// expendable returns the window to give up for r's: the least recently used, unless
// that lies near r. Urdu needs the Arabic window, and Bengali Devanagari's punctuation.
func (e *Encoder) expendable(r rune) wire.Mode {
	const near = 0x800
	n := e.stalest()
	if r < wire.FirstSupplementary && e.Windows[n%wire.WindowCount]^r < near {
		h := e.history
		h.use(n)
		return h.stalest()
	}
	return n
}

// A history is what the rules remember of the text so far.
type history struct {
	// Byte n of fresher has a bit for each window that was last used before window n.
	fresher uint64
	// passedOver has a bit for each block of wire.WindowSize characters, modulo 64,
	// of which one has gone without a window.
	passedOver uint64
	latest     wire.Mode // the window that was used last
}

// initialHistory has the windows in the order in which they are given up. The Latin
// ones go last, since text in any script has a use for them, and before those the
// three that Japanese needs at once.
func initialHistory() (h history) {
	for _, n := range [...]wire.Mode{3, 4, 2, 7, 6, 5, 1, 0} {
		h.use(n)
	}
	return h
}

func (h *history) use(n wire.Mode) {
	masks := &rowsAndColumns[n%wire.WindowCount]
	h.fresher = (h.fresher | masks[0]) & masks[1]
	h.latest = n
}

var rowsAndColumns = func() (masks [8][2]uint64) {
	for n := range masks {
		masks[n] = [2]uint64{0xFF << (8 * n), ^(uint64(swar.Ones) << n)}
	}
	return masks
}()

func (h *history) stalest() wire.Mode { return wire.Mode(swar.Index(swar.FirstZero(h.fresher))) }

func (h *history) passOver(r rune) { h.passedOver |= 1 << (r >> 7 & 63) }

// isNew reports whether r's block is met for the first time, and so is likely to be
// met for the last.
func (h *history) isNew(r rune) bool { return h.passedOver>>(r>>7&63)&1 == 0 }
