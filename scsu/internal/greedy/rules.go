package greedy

import (
	"cmp"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/internal/utf16le"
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
// The first few settle most choices from a character or two, and are small enough to be
// inlined in the loops. The rest are reached through choose. They look ahead by code
// units, and never past a line feed, so a line's bytes can be written when it ends.

const (
	// Horizon is the most text, in bytes, that a choice looks at after its character.
	Horizon = 64 * unitSize

	maxGap     = 12 * unitSize // of ASCII, within which a quote is settled
	maxAwaited = 8             // characters beyond ASCII in which a window may show that it recurs

	firstKana     = 0x3040
	byteOrderMark = 0xFEFF
	noWindow      = -2 * wire.WindowSize // as a start, it holds nothing
)

// A quote is a character that has been quoted from a window, and followed by nothing but
// printable ASCII. A change costs the same, so every such character is quoted at once,
// and the text after it may then overturn that. The tag of a dynamic window becomes a
// change; for a static window, the loop goes back and asks choose.
type quote struct {
	start      rune // of the window, or noWindow once the quote is settled
	static     bool
	nDst, nSrc int
}

func (q *quote) open(start rune, static bool, nDst, nSrc int) {
	q.start, q.static = start, static
	q.nDst, q.nSrc = nDst, nSrc
}

func (q *quote) settle() { q.start = noWindow }

// isOverturnedBy reports whether r, which the active window lacks, needs the same window.
func (q *quote) isOverturnedBy(r rune) bool { return wire.Within(q.start, r) }

// isOverturnedByGap reports whether so much ASCII has come, up to nSrc, that the
// quoted window is a better guess than the active one.
func (q *quote) isOverturnedByGap(nSrc int) bool { return nSrc-q.nSrc > maxGap && !q.static }

// staysWithLatest reports whether r is to be quoted from the window that was used last,
// which comes before any other that holds it.
func (e *Encoder) staysWithLatest(r rune) bool { return wire.Within(e.latestStart(), r) }

// useOneOf makes one of windows the latest, if there is one. Of two initial windows that
// overlap, the later has more of the letters.
func (h *history) useOneOf(windows wire.ModeSet) bool {
	if windows != 0 {
		h.use(windows.Last())
	}
	return windows != 0
}

// moveToExtended serves a supplementary character, which the given windows hold: one at
// most, since they do not overlap. A quote would be valid, but ICU's readers get it wrong.
func (h *history) moveToExtended(r rune, windows wire.ModeSet) wire.Move {
	if windows != 0 {
		return wire.Move{To: windows.First()}
	}
	return wire.Move{To: h.stalest(), Start: r &^ (wire.WindowSize - 1)}
}

// entersUnicode reports whether to enter Unicode mode for a wide character. It does
// unless the text ends, or one of the next two units needs no tag in the active window.
func entersUnicode(active, next, afterNext rune) bool {
	return wire.IsWide(next) || min(next, afterNext) >= utf8.RuneSelf && !wire.Within(active, next) && !wire.Within(active, afterNext)
}

// belongsInUnicode reports whether unit is always written as it is in Unicode mode. A low
// surrogate is met there only after a high one that has stayed.
func belongsInUnicode(unit rune) bool { return wire.NeedsUnicode(unit) || utf16le.IsLowSurrogate(unit) }

// isCostly reports whether unit starts a character of more than two bytes in Unicode mode.
func isCostly(unit rune) bool { return unit >= wire.FirstHighSurrogate && unit>>8 <= wire.UReserved }

// staysInUnicode reports whether too little comes before the next wide character, or the
// end of the line, to leave Unicode mode for. It must hold in every run of kernel.EncodeUnicode.
func staysInUnicode(r, next, afterNext rune) bool {
	return r == '\n' || next == '\n' || wire.NeedsUnicode(next) || wire.NeedsUnicode(afterNext)
}

// leavesForASCII reports whether r and next repay leaving Unicode mode for any window.
// The latest is as likely as any to be needed after them.
func leavesForASCII(r, next rune) bool { return wire.Passes(r) && wire.Passes(next) }

// repayLeaving returns the windows that are worth leaving Unicode mode for at once: those
// that hold both a character and the next.
func repayLeaving(holding, holdingNext wire.ModeSet) wire.ModeSet { return holding & holdingNext }

func (e *Encoder) stay() wire.Move { return wire.Move{To: e.Mode} }

// choose serves any character that the rules above leave. It does not change e, so a
// choice that has to wait for more text is simply made again.
func (e *Encoder) choose(r rune, ahead *lookahead) wire.Move {
	switch {
	case wire.IsWide(r), r < ' ' && !wire.Passes(r): // half a pair, or a control that looks like a tag
		return e.stay()
	case e.Mode == wire.UnicodeMode:
		return e.leaveOrStay(r, ahead)
	case r == byteOrderMark: // it can serve as a signature only when quoted
		return e.stay()
	}
	// A definition costs no more than a quote, but leaves the active window.
	next := ahead.next()
	switch _, static := wire.StaticWindow(r); {
	case static && sharesWindow(r, next): // two of these repay a definition, and three the way back as well
		third := ahead.next()
		goesBack := wire.NeedsUnicode(third) || wire.Within(e.Active(), third)
		if goesBack && !sharesWindow(r, third) && e.isNew(r) {
			return e.stay()
		}
	case static:
		return e.stay()
	case wire.NeedsUnicode(next) && next == unitAt(ahead.text, 0) && !isCostly(r): // a wide one follows at once
		return wire.Move{To: wire.UnicodeMode}
	case wire.Within(e.Active(), next) && e.isNew(r) && !sharesWindow(r, next) && !recurs(r, ahead): // r is a stray
		return e.stay()
	}
	return e.define(r, next)
}

// leaveOrStay leaves Unicode mode where that repays the way back. The first switch
// deals with new windows; what it lets through leaves for one of windows, if there is any.
func (e *Encoder) leaveOrStay(r rune, ahead *lookahead) wire.Move {
	windows, next := e.Holding(r), unitAt(ahead.text, 0)
	ahead.exhausted = next == wire.NoRune
	switch _, static := wire.StaticWindow(r); {
	case isCostly(r):
		if windows == 0 && !wire.NeedsUnicode(next) {
			return e.define(r, next)
		}
	case next == wire.NoRune:
		return e.stay()
	case r >= utf8.RuneSelf && windows == 0:
		if further := ahead.next(); sharesWindow(r, further) || !static && !e.isNew(r) {
			return e.define(r, further)
		}
	case r < utf8.RuneSelf: // any window would do for r
		windows = e.Holding(next)
	case !wire.Passes(next):
		return e.stay() // leaving costs no more at the next character
	}
	switch {
	case windows == 0:
		return e.stay()
	case windows.Has(e.latest):
		return wire.Move{To: e.latest}
	}
	return wire.Move{To: windows.Last()}
}

// sharesWindow reports whether one new window would suit both r and other. That of the
// punctuation at U+3000 would hold only half of the hiragana.
func sharesWindow(r, other rune) bool {
	return (r < firstKana) == (other < firstKana) && wire.PlacementsOf(r).AlsoHolding(r, other) != 0
}

// recurs reports whether r's window is needed again soon.
func recurs(r rune, ahead *lookahead) bool {
	for range maxAwaited {
		if next := ahead.next(); next == wire.NoRune || sharesWindow(r, next) {
			return next != wire.NoRune
		}
	}
	return false
}

// define defines a window for r, where it also holds next if it can. It gives up the
// window that was used least recently, unless that lies near r: Urdu needs the Arabic
// one, and Bengali Devanagari's punctuation.
func (e *Encoder) define(r, next rune) wire.Move {
	const near = 0x800
	places, h := wire.PlacementsOf(r), e.history
	if places.Several() {
		places = cmp.Or(places.AlsoHolding(r, next), places)
	}
	n := h.stalest()
	if e.Windows[n%wire.WindowCount]^r < near { // they differ only in their low bits
		h.use(n)
		n = h.stalest()
	}
	return wire.Move{To: n, Start: places.First(r)}
}

// A history is what the rules remember of the text so far.
type history struct {
	fresher    uint64    // byte n has a bit for each window that was last used before window n
	passedOver uint64    // has a bit for each block, modulo 64, of which a character went without a window
	latest     wire.Mode // the window that was used last
}

// initialHistory has the windows in the order in which they are given up. Text in any
// script has a use for the Latin ones, and Japanese needs the three before them at once.
func initialHistory() (h history) {
	for _, n := range [...]wire.Mode{3, 4, 2, 7, 6, 5, 1, 0} {
		h.use(n)
	}
	return h
}

func (h *history) use(n wire.Mode) {
	row, column := uint64(0xFF)<<(8*n&63), uint64(swar.Ones)<<(n&7)
	h.fresher = (h.fresher | row) &^ column
	h.latest = n
}

func (h *history) stalest() wire.Mode { return wire.Mode(swar.Index(swar.FirstZero(h.fresher))) }

func (e *Encoder) latestStart() rune { return e.Windows[e.latest%wire.WindowCount] }

// passOver notes that r has gone without a window. A byte-order mark leaves no trace,
// since for Smallest it is written apart.
func (h *history) passOver(r rune) {
	if r != byteOrderMark {
		h.passedOver |= 1 << (r >> 7 & 63)
	}
}

// isNew reports whether r's block is met for the first time, and so is likely not to recur.
func (h *history) isNew(r rune) bool { return h.passedOver>>(r>>7&63)&1 == 0 }

// A lookahead reads the text after a character, up to the horizon.
type lookahead struct {
	text      []byte
	at        int
	exhausted bool // a unit was wanted after the end of text
}

// next returns the next unit that is not ASCII, which costs the same in every window,
// or wire.NoRune at a line feed and at the end.
func (a *lookahead) next() rune {
	for text, at := a.text, a.at; uint(at+1) < uint(len(text)); at += unitSize {
		switch unit := utf16le.Unit(text, at); {
		case unit >= utf8.RuneSelf:
			a.at = at + unitSize
			return unit
		case unit == '\n':
			return wire.NoRune
		}
	}
	a.exhausted = true
	return wire.NoRune
}

// unitAt returns the unit at an offset, or wire.NoRune past the end of text.
func unitAt(text []byte, at int) rune {
	if uint(at+1) >= uint(len(text)) {
		return wire.NoRune
	}
	return utf16le.Unit(text, at)
}

// peek returns the two units at an offset. After a line feed, the second is zero.
func peek(text []byte, at int) (next, afterNext rune) {
	if next = unitAt(text, at); next != '\n' {
		afterNext = unitAt(text, at+unitSize)
	}
	return
}

func isPair(high, low rune) bool { return utf16le.IsHighSurrogate(high) && utf16le.IsLowSurrogate(low) }
