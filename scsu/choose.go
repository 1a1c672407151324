package scsu

import "unicode/utf8"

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
	maxSkipped = 24 // ASCII characters in a row that a choice looks past: whole words
	maxWeighed = 4  // other characters that one step of a choice looks at
	maxAwaited = 32 // characters in which a window may show that it recurs

	// maxLookahead bounds the bytes that a choice reads, the character's own included.
	maxLookahead = (maxWeighed + 3) * (maxSkipped + utf8.UTFMax)
)

func (p *planner) stay() move { return move{to: p.mode} }

// isDirect reports whether r takes one byte as things stand, in single-byte mode.
func (p *planner) isDirect(r rune) bool { return within(p.active().start, r) || passes(r) }

// changeOrQuote changes to one of windows if that is needed again before the
// active one, by one of the next two characters beyond ASCII.
func (p *planner) changeOrQuote(windows modeSet, ahead *reader) move {
	r := ahead.nextBeyondASCII()
	if r == noRune {
		// With no sign from the text, follow a window that is quoted twice running.
		if n := windows.first(); p.lastUsed[n%windowCount] == p.clock {
			return move{to: n}
		}
		return p.stay()
	}
	next := p.holders.of(r)
	if next&windows == 0 && !next.has(p.mode) {
		next = p.holders.of(ahead.nextBeyondASCII())
	}
	if next&windows != 0 {
		return p.changeTo(next&windows, ahead)
	}
	return p.stay()
}

// changeTo changes to the one of windows that holds the text ahead longest.
func (p *planner) changeTo(windows modeSet, ahead *reader) move {
	if !windows.several() {
		return move{to: windows.first()}
	}
	return move{to: p.longestLasting(windows, ahead)}
}

func (p *planner) longestLasting(windows modeSet, ahead *reader) mode {
	for i := 0; i < maxWeighed && windows.several(); i++ {
		r := ahead.nextBeyondASCII()
		if r == noRune || isWide(r) {
			break
		}
		if next := windows & p.holders.of(r); next != 0 {
			windows = next
		}
	}
	return p.freshest(windows)
}

// enterOrQuote enters Unicode mode for a wide character, unless the active
// window is needed again at once.
func (p *planner) enterOrQuote(ahead *reader) move {
	next := ahead.next()
	if isWide(next) || next != noRune && !p.isDirect(next) && !p.isDirect(ahead.next()) {
		return move{to: unicodeMode}
	}
	return p.stay()
}

// defineOrQuote serves a character that could have a window and has none.
func (p *planner) defineOrQuote(r rune, ahead *reader) move {
	if r >= firstSupplementary {
		return move{p.stalest(r), r &^ (windowSize - 1)}
	}
	_, static := staticWindow(r)
	afterRune := ahead.at
	next := ahead.nextBeyondASCII()
	shared := sharesWindow(r, next)
	switch {
	case static && !shared:
		return p.stay()
	case static:
		// Two characters repay the definition, but not the way back.
		third := ahead.nextBeyondASCII()
		if !sharesWindow(r, third) && (isWide(third) || p.isDirect(third)) && p.passOver(r, ahead) {
			return p.stay()
		}
	case isWide(next) && ahead.text[afterRune] >= utf8.RuneSelf && !looksLikeTag(r):
		return move{to: unicodeMode}
	case !shared && p.isDirect(next) && !recurs(r, ahead):
		// The first of these is likely to be the last, unless its script is at hand.
		if ahead.finished() || r>>8 != next>>8 && p.passOver(r, ahead) {
			return p.stay()
		}
	}
	ahead.at = afterRune
	return p.defineFor(r, ahead)
}

// recurs reports whether r's window is needed again soon.
func recurs(r rune, ahead *reader) bool {
	for range maxAwaited {
		next := ahead.next()
		if next == noRune {
			break
		}
		if sharesWindow(r, next) {
			return true
		}
	}
	return false
}

func areNear(r, other rune) bool { return max(r-other, other-r) < windowSize }

// sharesWindow reports whether one window could hold both r and other.
func sharesWindow(r, other rune) bool {
	if r&^(windowSize-1) == other&^(windowSize-1) {
		return true
	}
	if !areNear(r, other) {
		return false
	}
	for _, start := range &fixedStarts {
		if within(start, r) && within(start, other) {
			return true
		}
	}
	return false
}

// defineFor defines the window around r that holds the text ahead longest.
func (p *planner) defineFor(r rune, ahead *reader) move {
	starts, n := startsAround(r)
	for i := 0; i < maxWeighed && n > 1; i++ {
		next, kept := ahead.nextBeyondASCII(), 0
		for _, start := range starts[:n] {
			if within(start, next) {
				starts[kept] = start
				kept++
			}
		}
		if kept > 0 {
			n = kept
		}
	}
	return move{p.stalest(r), starts[0]}
}

// leaveOrStay leaves Unicode mode where that repays the way back. encodeWide
// relies on its staying when a wide character is one of the next two.
func (p *planner) leaveOrStay(r rune, windows modeSet, ahead *reader) move {
	if isWide(r) {
		return p.stay()
	}
	costly := isCostlyUnit(r)
	if costly && windows != 0 {
		return p.changeTo(windows, ahead)
	}
	afterRune := ahead.at
	next := ahead.next()
	afterNext := ahead.at
	switch {
	case isWide(next), r < ' ' && !passes(r):
		return p.stay()
	case costly:
		return move{p.stalest(r), r &^ (windowSize - 1)}
	case next == noRune, !isCostlyUnit(next) && isWide(ahead.next()):
		return p.stay()
	case r < utf8.RuneSelf:
		windows = allWindows
	case windows == 0:
		ahead.at = afterRune
		if !sharesWindow(r, ahead.nextBeyondASCII()) {
			if _, static := staticWindow(r); static || p.passOver(r, ahead) {
				return p.stay()
			}
		}
		ahead.at = afterRune
		return p.defineFor(r, ahead)
	}
	if !passes(next) {
		windows &= p.holders.of(next)
	}
	if windows == 0 {
		return p.stay() // leaving costs no more at the next character
	}
	ahead.at = afterNext
	return p.changeTo(windows, ahead)
}

// isCostlyUnit reports whether r takes more than two bytes in Unicode mode.
func isCostlyUnit(r rune) bool { return r >= firstSupplementary || looksLikeTag(r) }
