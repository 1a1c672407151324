package greedy

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/source"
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

	// MaxLookahead bounds the bytes that a choice reads, the character's own included.
	MaxLookahead = (maxWeighed + 3) * (source.MaxSkipped + utf8.UTFMax)
)

func (p *Planner) stay() wire.Move { return wire.Move{To: p.Mode} }

// isDirect reports whether r takes one byte as things stand, in single-byte mode.
func (p *Planner) isDirect(r rune) bool { return wire.Within(p.Active().Start, r) || wire.Passes(r) }

// changeOrQuote changes to one of windows if that is needed again before the
// active one, by one of the next two characters beyond ASCII.
func (p *Planner) changeOrQuote(windows wire.ModeSet, ahead *source.Reader) wire.Move {
	r := ahead.NextBeyondASCII()
	if r == wire.NoRune {
		// With no sign from the text, follow a window that is quoted twice running.
		if n := windows.First(); p.lastUsed[n%wire.WindowCount] == p.clock {
			return wire.Move{To: n}
		}
		return p.stay()
	}
	next := p.holders.Of(r)
	if next&windows == 0 && !next.Has(p.Mode) {
		next = p.holders.Of(ahead.NextBeyondASCII())
	}
	if next&windows != 0 {
		return p.changeTo(next&windows, ahead)
	}
	return p.stay()
}

// changeTo changes to the one of windows that holds the text ahead longest.
func (p *Planner) changeTo(windows wire.ModeSet, ahead *source.Reader) wire.Move {
	if !windows.Several() {
		return wire.Move{To: windows.First()}
	}
	return wire.Move{To: p.longestLasting(windows, ahead)}
}

func (p *Planner) longestLasting(windows wire.ModeSet, ahead *source.Reader) wire.Mode {
	for i := 0; i < maxWeighed && windows.Several(); i++ {
		r := ahead.NextBeyondASCII()
		if r == wire.NoRune || wire.IsWide(r) {
			break
		}
		if next := windows & p.holders.Of(r); next != 0 {
			windows = next
		}
	}
	return p.freshest(windows)
}

// enterOrQuote enters Unicode mode for a wide character, unless the active
// window is needed again at once.
func (p *Planner) enterOrQuote(ahead *source.Reader) wire.Move {
	next := ahead.Next()
	if wire.IsWide(next) || next != wire.NoRune && !p.isDirect(next) && !p.isDirect(ahead.Next()) {
		return wire.Move{To: wire.UnicodeMode}
	}
	return p.stay()
}

// defineOrQuote serves a character that could have a window and has none.
func (p *Planner) defineOrQuote(r rune, ahead *source.Reader) wire.Move {
	if r >= wire.FirstSupplementary {
		return wire.Move{To: p.stalest(r), Start: r &^ (wire.WindowSize - 1)}
	}
	_, static := wire.StaticWindow(r)
	afterRune := ahead.At
	next := ahead.NextBeyondASCII()
	shared := sharesWindow(r, next)
	switch {
	case static && !shared:
		return p.stay()
	case static:
		// Two characters repay the definition, but not the way back.
		third := ahead.NextBeyondASCII()
		if !sharesWindow(r, third) && (wire.IsWide(third) || p.isDirect(third)) && p.passOver(r, ahead) {
			return p.stay()
		}
	case wire.IsWide(next) && ahead.Text[afterRune] >= utf8.RuneSelf && !wire.LooksLikeTag(r):
		return wire.Move{To: wire.UnicodeMode}
	case !shared && p.isDirect(next) && !recurs(r, ahead):
		// The first of these is likely to be the last, unless its script is at hand.
		if ahead.Finished() || r>>8 != next>>8 && p.passOver(r, ahead) {
			return p.stay()
		}
	}
	ahead.At = afterRune
	return p.defineFor(r, ahead)
}

// recurs reports whether r's window is needed again soon.
func recurs(r rune, ahead *source.Reader) bool {
	for range maxAwaited {
		next := ahead.Next()
		if next == wire.NoRune {
			break
		}
		if sharesWindow(r, next) {
			return true
		}
	}
	return false
}

func areNear(r, other rune) bool { return max(r-other, other-r) < wire.WindowSize }

// sharesWindow reports whether one window could hold both r and other.
func sharesWindow(r, other rune) bool {
	if r&^(wire.WindowSize-1) == other&^(wire.WindowSize-1) {
		return true
	}
	if !areNear(r, other) {
		return false
	}
	for _, start := range &wire.FixedStarts {
		if wire.Within(start, r) && wire.Within(start, other) {
			return true
		}
	}
	return false
}

// defineFor defines the window around r that holds the text ahead longest.
func (p *Planner) defineFor(r rune, ahead *source.Reader) wire.Move {
	starts, n := wire.StartsAround(r)
	for i := 0; i < maxWeighed && n > 1; i++ {
		next, kept := ahead.NextBeyondASCII(), 0
		for _, start := range starts[:n] {
			if wire.Within(start, next) {
				starts[kept] = start
				kept++
			}
		}
		if kept > 0 {
			n = kept
		}
	}
	return wire.Move{To: p.stalest(r), Start: starts[0]}
}

// leaveOrStay leaves Unicode mode where that repays the way back. encodeWide
// relies on its staying when a wide character is one of the next two.
func (p *Planner) leaveOrStay(r rune, windows wire.ModeSet, ahead *source.Reader) wire.Move {
	if wire.IsWide(r) {
		return p.stay()
	}
	costly := isCostlyUnit(r)
	if costly && windows != 0 {
		return p.changeTo(windows, ahead)
	}
	afterRune := ahead.At
	next := ahead.Next()
	afterNext := ahead.At
	switch {
	case wire.IsWide(next), r < ' ' && !wire.Passes(r):
		return p.stay()
	case costly:
		return wire.Move{To: p.stalest(r), Start: r &^ (wire.WindowSize - 1)}
	case next == wire.NoRune, !isCostlyUnit(next) && wire.IsWide(ahead.Next()):
		return p.stay()
	case r < utf8.RuneSelf:
		windows = wire.AllWindows
	case windows == 0:
		ahead.At = afterRune
		if !sharesWindow(r, ahead.NextBeyondASCII()) {
			if _, static := wire.StaticWindow(r); static || p.passOver(r, ahead) {
				return p.stay()
			}
		}
		ahead.At = afterRune
		return p.defineFor(r, ahead)
	}
	if !wire.Passes(next) {
		windows &= p.holders.Of(next)
	}
	if windows == 0 {
		return p.stay() // leaving costs no more at the next character
	}
	ahead.At = afterNext
	return p.changeTo(windows, ahead)
}

// isCostlyUnit reports whether r takes more than two bytes in Unicode mode.
func isCostlyUnit(r rune) bool { return r >= wire.FirstSupplementary || wire.LooksLikeTag(r) }
