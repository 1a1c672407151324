package greedy

import (
	"unicode/utf16"
	"unicode/utf8"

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
// They look ahead by code units, so that a surrogate counts as a wide character that
// no window holds.

const (
	maxWeighed = 4  // characters beyond ASCII that decide between overlapping windows
	maxAwaited = 32 // characters in which a window may show that it recurs
)

func (e *Encoder) stay() wire.Move { return wire.Move{To: e.Mode} }

// isDirect reports whether unit needs no tag as things stand, in single-byte mode.
// While an extended window is active, any surrogate is taken to be of that.
func (e *Encoder) isDirect(unit rune) bool {
	return wire.Within(e.Active(), unit) || wire.Passes(unit) || e.Active() >= wire.FirstSupplementary && utf16.IsSurrogate(unit)
}

// changeOrQuote serves a character of the given windows, which are not active. It
// changes to one if that is needed again before the active one, by one of the next
// two characters beyond ASCII. The first of those, next, has been read.
func (e *Encoder) changeOrQuote(windows wire.ModeSet, next rune, ahead *lookahead) (n wire.Mode, change bool) {
	needed := e.Holding(next)
	if !e.tells(windows, needed) {
		if next == wire.NoRune {
			return e.changeUnaided(windows)
		}
		needed = e.Holding(ahead.nextBeyondASCII())
	}
	if needed &= windows; needed.Several() {
		return e.longestLasting(needed, ahead), true
	}
	return changeIfNeeded(windows, needed)
}

// mayQuote reports whether r may be quoted from its window. For a supplementary
// character that would be valid, but ICU's readers get it wrong.
func mayQuote(r rune) bool { return r < wire.FirstSupplementary }

// tells reports whether a character ahead, which the needed windows hold, decides
// between the active window and the given ones.
func (e *Encoder) tells(windows, needed wire.ModeSet) bool {
	return needed&(windows|e.Mode.Set()) != 0
}

// changeIfNeeded changes to the first of windows that is needed, or quotes from the first.
func changeIfNeeded(windows, needed wire.ModeSet) (n wire.Mode, change bool) {
	if needed &= windows; needed != 0 {
		windows = needed
	}
	return windows.First(), needed != 0
}

// changeUnaided has no sign from the text, and follows a window that is quoted twice running.
func (e *Encoder) changeUnaided(windows wire.ModeSet) (n wire.Mode, change bool) {
	return windows.First(), e.usedLast(windows.First())
}

// longestLasting returns the one of windows that holds the text ahead longest.
func (e *Encoder) longestLasting(windows wire.ModeSet, ahead *lookahead) wire.Mode {
	for i := 0; i < maxWeighed && windows.Several(); i++ {
		next := ahead.nextBeyondASCII()
		if next == wire.NoRune || wire.IsWide(next) {
			break
		}
		if still := windows & e.Holding(next); still != 0 {
			windows = still
		}
	}
	return e.freshest(windows)
}

// entersUnicode reports whether to enter Unicode mode for a wide character. It does
// unless the active window is needed again at once.
func (e *Encoder) entersUnicode(ahead *lookahead) bool {
	next, afterNext := ahead.peek()
	if enters, plain := e.plainlyEntersUnicode(next); plain {
		return enters
	}
	return next != wire.NoRune && !e.isDirect(next) && !e.isDirect(afterNext)
}

// plainlyEntersUnicode is entersUnicode where the next unit is enough to tell.
func (e *Encoder) plainlyEntersUnicode(next rune) (enters, plain bool) {
	enters = wire.NeedsUnicode(next)
	return enters, enters || wire.Within(e.Active(), next)
}

// quotesStatic reports whether to quote a character that only a static window holds.
// Two such repay a definition, and three the way back as well.
func (e *Encoder) quotesStatic(r, next rune, ahead *lookahead) bool {
	if !sharesWindow(r, next) {
		return true
	}
	third := ahead.nextBeyondASCII()
	return !sharesWindow(r, third) && (wire.NeedsUnicode(third) || e.isDirect(third)) && e.passOver(r, ahead)
}

// defineOrQuote serves a character that could have a window and has none. A
// definition costs no more than a quote, but leaves the active window.
func (e *Encoder) defineOrQuote(r rune, ahead *lookahead) wire.Move {
	if r >= wire.FirstSupplementary {
		return e.define(r, ahead)
	}
	afterRune := ahead.position
	_, static := wire.StaticWindow(r)
	switch next := ahead.nextBeyondASCII(); {
	case static:
		if e.quotesStatic(r, next, ahead) {
			return e.stay()
		}
	case sharesWindow(r, next):
	case wire.NeedsUnicode(next) && !wire.LooksLikeTag(r):
		ahead.position = afterRune
		if adjacent, _ := ahead.peek(); adjacent == next {
			return wire.Move{To: wire.UnicodeMode}
		}
	case e.isDirect(next):
		// The first of these is likely to be the last, unless its script is at hand.
		sameScript := r>>8 == next>>8
		if sameScript && ahead.goesOn() || recurs(r, ahead) {
			break
		}
		if ahead.finished() || !sameScript && e.passOver(r, ahead) {
			return e.stay()
		}
	}
	ahead.position = afterRune
	return e.define(r, ahead)
}

// recurs reports whether r's window is needed again soon.
func recurs(r rune, ahead *lookahead) bool {
	for awaited := 0; awaited < maxAwaited; {
		switch next := ahead.next(); {
		case next == wire.NoRune:
			return false
		case sharesWindow(r, next):
			return true
		case !utf16le.IsHighSurrogate(next):
			awaited++
		}
	}
	return false
}

// sharesWindow reports whether one window could hold both r and other.
func sharesWindow(r, other rune) bool {
	sameBlock := uint32(r^other) < wire.WindowSize
	return sameBlock || areNear(r, other) && wire.PlacementsOf(r).AlsoHolding(r, other) != 0
}

// areNear is a quick test that sharesWindow has to pass.
func areNear(r, other rune) bool { return uint32(r-other+wire.WindowSize) < 2*wire.WindowSize }

// define defines the window around r that holds the text ahead longest.
func (e *Encoder) define(r rune, ahead *lookahead) wire.Move {
	places := wire.PlacementsOf(r)
	for i := 0; i < maxWeighed && places.Several(); i++ {
		next := ahead.nextBeyondASCII()
		if next == wire.NoRune {
			break
		}
		if still := places.AlsoHolding(r, next); still != 0 {
			places = still
		}
	}
	return wire.Move{To: e.stalest(r), Start: places.First(r)}
}

// leaveOrStay leaves Unicode mode where that repays the way back. It stays for all
// that kernel.EncodeUnicode takes, which looks past a pause.
func (e *Encoder) leaveOrStay(r rune, ahead *lookahead) wire.Move {
	windows := e.Holding(r)
	costly := r >= wire.FirstSupplementary || wire.LooksLikeTag(r) // more than two bytes
	if costly && windows != 0 {
		return wire.Move{To: windows.First()}
	}
	next, afterNext := ahead.peek()
	switch {
	case wire.NeedsUnicode(next), wire.IsWide(r), r < ' ' && !wire.Passes(r):
		return e.stay()
	case costly:
		return e.define(r, ahead)
	case next == wire.NoRune, e.pausesAt(next), wire.NeedsUnicode(afterNext):
		return e.stay()
	case r < utf8.RuneSelf:
		windows = wire.AllWindows
	case windows == 0:
		afterRune := ahead.position
		if !sharesWindow(r, ahead.nextBeyondASCII()) {
			if _, static := wire.StaticWindow(r); static || e.passOver(r, ahead) {
				return e.stay()
			}
		}
		ahead.position = afterRune
		return e.define(r, ahead)
	}
	if !wire.Passes(next) {
		windows &= e.Holding(next)
	}
	switch {
	case windows == 0:
		return e.stay() // leaving costs no more at the next character
	case !windows.Several():
		return wire.Move{To: windows.First()}
	}
	if next >= utf8.RuneSelf {
		ahead.nextBeyondASCII() // that one is weighed already
	}
	return wire.Move{To: e.longestLasting(windows, ahead)}
}
