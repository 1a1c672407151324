package greedy

import (
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// This file holds the planner's rules. They rest on these costs in bytes, tag included:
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
// A move seldom costs more than staying, so what decides is the state that it
// leaves for the characters ahead.

const (
	maxWeighed = 4  // other characters that one step of a choice looks at
	maxAwaited = 32 // characters in which a window may show that it recurs
)

func (e *Encoder) stay() wire.Move { return wire.Move{To: e.Mode} }

// isDirect reports whether unit costs no tag as things stand, in single-byte mode.
// Any surrogate is taken to be of an extended window that is active.
func (e *Encoder) isDirect(unit rune) bool {
	return wire.Within(e.Active(), unit) || wire.Passes(unit) || e.Active() >= wire.FirstSupplementary && utf16.IsSurrogate(unit)
}

func (e *Encoder) neededLater(windows wire.ModeSet, next rune, ahead *lookahead) wire.ModeSet {
	if next != wire.NoRune {
		return e.Holding(ahead.nextBeyondASCII())
	}
	// With no sign from the text, follow a window that is quoted twice running.
	if n := windows.First(); e.usedLast(n) {
		return n.Set()
	}
	return 0
}

// reachExtended makes a window active for a supplementary character. A quote
// would be valid, but deployed versions of ICU misread it.
func (e *Encoder) reachExtended(r rune, windows wire.ModeSet) wire.Move {
	if windows != 0 {
		return wire.Move{To: windows.First()}
	}
	return wire.Move{To: e.stalest(r), Start: r &^ (wire.WindowSize - 1)}
}

// changeTo changes to the one of windows that holds the text ahead longest.
func (e *Encoder) changeTo(windows wire.ModeSet, ahead *lookahead) wire.Move {
	if !windows.Several() {
		return wire.Move{To: windows.First()}
	}
	return wire.Move{To: e.longestLasting(windows, ahead)}
}

func (e *Encoder) longestLasting(windows wire.ModeSet, ahead *lookahead) wire.Mode {
	for i := 0; i < maxWeighed && windows.Several(); i++ {
		r := ahead.nextBeyondASCII()
		if r == wire.NoRune || wire.IsWide(r) {
			break
		}
		if next := windows & e.Holding(r); next != 0 {
			windows = next
		}
	}
	return e.freshest(windows)
}

// entersUnicode reports whether to enter Unicode mode for a wide character: unless
// the active window is needed again at once.
func (e *Encoder) entersUnicode(ahead *lookahead) bool {
	next := ahead.next()
	return needsUnicode(next) || next != wire.NoRune && !e.isDirect(next) && !e.isDirect(ahead.next())
}

// defineOrQuote serves a character that could have a window and has none.
func (e *Encoder) defineOrQuote(r rune, ahead *lookahead) wire.Move {
	_, static := wire.StaticWindow(r)
	afterRune := ahead.at
	next := ahead.nextBeyondASCII()
	shared := sharesWindow(r, next)
	switch {
	case static && !shared:
		return e.stay()
	case static:
		// Two characters repay the definition, but not the way back.
		third := ahead.nextBeyondASCII()
		if !sharesWindow(r, third) && (needsUnicode(third) || e.isDirect(third)) && e.passOver(r, ahead) {
			return e.stay()
		}
	case needsUnicode(next) && ahead.at == afterRune+utf16le.UnitSize && !wire.LooksLikeTag(r):
		return wire.Move{To: wire.UnicodeMode}
	case !shared && e.isDirect(next) && !recurs(r, ahead):
		// The first of these is likely to be the last, unless its script is at hand.
		if ahead.finished() || r>>8 != next>>8 && e.passOver(r, ahead) {
			return e.stay()
		}
	}
	ahead.at = afterRune
	return e.defineFor(r, ahead)
}

// recurs reports whether r's window is needed again soon.
func recurs(r rune, ahead *lookahead) bool {
	for range maxAwaited {
		next := ahead.next()
		if next == wire.NoRune {
			break
		}
		if sharesWindow(r, next) {
			return true
		}
	}
	return false
}

// sharesWindow reports whether one window could hold both r and other.
func sharesWindow(r, other rune) bool {
	return uint32(r-other+wire.WindowSize) < 2*wire.WindowSize && wire.SharedPlacements(r, other) != 0
}

// defineFor defines the window around r that holds the text ahead longest.
func (e *Encoder) defineFor(r rune, ahead *lookahead) wire.Move {
	places := wire.PlacementsOf(r)
	for i := 0; i < maxWeighed && places&(places-1) != 0; i++ {
		next := ahead.nextBeyondASCII()
		if next == wire.NoRune {
			break
		}
		if shared := places & wire.SharedPlacements(r, next); shared != 0 {
			places = shared
		}
	}
	return wire.Move{To: e.stalest(r), Start: places.First(r)}
}

// leaveOrStay leaves Unicode mode where that repays the way back. encodeWide
// relies on its staying when a wide character is one of the next two.
func (e *Encoder) leaveOrStay(r rune, windows wire.ModeSet, ahead *lookahead) wire.Move {
	if wire.IsWide(r) || r >= 0x20000 && r < 0x40000 {
		return e.stay()
	}
	costly := r >= wire.FirstSupplementary || wire.LooksLikeTag(r) // above two bytes
	if costly && windows != 0 {
		return e.changeTo(windows, ahead)
	}
	afterRune := ahead.at
	next := ahead.next()
	afterNext := ahead.at
	switch {
	case needsUnicode(next), r < ' ' && !wire.Passes(r):
		return e.stay()
	case costly:
		return e.reachExtended(r, windows)
	case next == wire.NoRune, needsUnicode(ahead.next()):
		return e.stay()
	case r < utf8.RuneSelf:
		windows = wire.AllWindows
	case windows == 0:
		ahead.at = afterRune
		if !sharesWindow(r, ahead.nextBeyondASCII()) {
			if _, static := wire.StaticWindow(r); static || e.passOver(r, ahead) {
				return e.stay()
			}
		}
		ahead.at = afterRune
		return e.defineFor(r, ahead)
	}
	if !wire.Passes(next) {
		windows &= e.Holding(next)
	}
	if windows == 0 {
		return e.stay() // leaving costs no more at the next character
	}
	ahead.at = afterNext
	return e.changeTo(windows, ahead)
}

// needsUnicode reports whether unit starts a character that is best written in
// Unicode mode: a wide one, or one of the ideographs of planes 2 and 3, which are
// too scattered for windows.
func needsUnicode(unit rune) bool {
	const firstSurrogate, plane2, plane4 = 0xD800, 0xD840, 0xD8C0
	return wire.IsWide(unit) && unit < firstSurrogate || unit >= plane2 && unit < plane4
}
