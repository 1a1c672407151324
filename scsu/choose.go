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
	maxSkipped = 48 // ASCII characters that one choice looks past
	maxWeighed = 6  // other characters that one step of a choice looks at

	// maxLookahead bounds the bytes that a choice reads, the character's own included.
	maxLookahead = maxSkipped + 8 + (2*maxWeighed+4)*utf8.UTFMax
)

// choose returns the move to make before r, which the given windows hold.
func (p *planner) choose(r rune, windows modeSet, ahead *reader) choice {
	switch {
	case p.mode == unicodeMode:
		return p.chooseInUnicodeMode(r, windows, ahead)
	case r < utf8.RuneSelf || windows.has(p.mode):
		return p.stay()
	case windows != 0:
		return p.changeOrQuote(windows, ahead)
	case isWide(r):
		return p.enterOrQuote(ahead)
	}
	return p.defineOrQuote(r, ahead)
}

func (p *planner) stay() choice { return changeTo(p.mode) }

func (p *planner) passOver() choice { return choice{move{to: p.mode}, true} }

func changeTo(m mode) choice { return choice{move: move{to: m}} }

// isDirect reports whether r takes one byte as things stand, in single-byte mode.
func (p *planner) isDirect(r rune) bool { return passes(r) || within(p.active().start, r) }

// changeOrQuote changes to one of windows if that is needed again before the active one is.
func (p *planner) changeOrQuote(windows modeSet, ahead *reader) choice {
	for range maxWeighed / 2 {
		r := ahead.nextBeyondASCII()
		if r == noRune {
			break
		}
		next := p.holding(r)
		if next&windows != 0 {
			return changeTo(p.longestLasting(next&windows, ahead))
		}
		if next.has(p.mode) {
			return p.stay()
		}
	}
	// With no sign from the text, follow a window that is quoted twice running.
	if n := p.freshest(windows); p.lastUsed[n%windowCount] == p.clock {
		return changeTo(n)
	}
	return p.stay()
}

// longestLasting returns the one of windows that holds the text ahead longest.
func (p *planner) longestLasting(windows modeSet, ahead *reader) mode {
	for i := 0; i < maxWeighed && windows&(windows-1) != 0; i++ {
		r := ahead.nextBeyondASCII()
		if r == noRune {
			break
		}
		if next := windows & p.holding(r); next != 0 {
			windows = next
		} else if isWide(r) {
			break
		}
	}
	return p.freshest(windows)
}

// enterOrQuote enters Unicode mode for a wide character, unless the active
// window is needed again at once.
func (p *planner) enterOrQuote(ahead *reader) choice {
	next := ahead.next()
	if next == noRune || p.isDirect(next) || !isWide(next) && p.isDirect(ahead.next()) {
		return p.stay()
	}
	return changeTo(unicodeMode)
}

// defineOrQuote serves a character that could have a window and has none.
func (p *planner) defineOrQuote(r rune, ahead *reader) choice {
	if r >= firstSupplementary {
		return p.defineFor(r, ahead)
	}
	_, static := staticWindow(r)
	from := *ahead
	next := ahead.nextBeyondASCII()
	switch {
	case static && !sharesWindow(r, next):
		return p.stay()
	case static:
		// Two characters repay the definition, but not the way back.
		if third := ahead.nextBeyondASCII(); !sharesWindow(r, third) && (isWide(third) || p.isDirect(third)) && !p.wasPassedOver(r) {
			return p.passOver()
		}
	case isWide(next) && ahead.skipped == 0 && !looksLikeTag(r):
		return changeTo(unicodeMode)
	case p.isDirect(next) && !sharesWindow(r, next) && !p.wasPassedOver(r):
		return p.passOver()
	}
	ahead.at, ahead.skipped = from.at, from.skipped
	return p.defineFor(r, ahead)
}

// sharesWindow reports whether one window could hold both r and other.
func sharesWindow(r, other rune) bool {
	if r/windowSize == other/windowSize {
		return true
	}
	if max(r-other, other-r) >= windowSize {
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
func (p *planner) defineFor(r rune, ahead *reader) choice {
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
	return choice{move: move{p.stalest(), starts[0]}}
}

// chooseInUnicodeMode leaves Unicode mode where that repays the way back. The
// kernel narrowWide relies on its staying when a wide character is within two.
func (p *planner) chooseInUnicodeMode(r rune, windows modeSet, ahead *reader) choice {
	if isWide(r) || r < ' ' && !passes(r) {
		return p.stay()
	}
	afterRune := ahead.at
	next := ahead.next()
	if isCostlyUnit(r) {
		ahead.at = afterRune
		switch {
		case windows != 0:
			return changeTo(p.longestLasting(windows, ahead))
		case isWide(next):
			return p.stay()
		}
		return p.defineFor(r, ahead)
	}
	afterNext := ahead.at
	if next == noRune || isWide(next) || !isCostlyUnit(next) && isWide(ahead.next()) {
		return p.stay()
	}

	if r < utf8.RuneSelf {
		windows = allWindows
	}
	if windows == 0 {
		ahead.at = afterRune
		if next = ahead.nextBeyondASCII(); !sharesWindow(r, next) && !p.wasPassedOver(r) {
			return p.passOver()
		}
		if _, static := staticWindow(r); static && !sharesWindow(r, next) {
			return p.stay()
		}
		ahead.at, ahead.skipped = afterRune, 0
		return p.defineFor(r, ahead)
	}
	if !passes(next) {
		windows &= p.holding(next)
	}
	if windows == 0 {
		return p.stay() // leaving costs no more at the next character
	}
	ahead.at = afterNext
	return changeTo(p.longestLasting(windows, ahead))
}

// isCostlyUnit reports whether r takes more than two bytes in Unicode mode.
func isCostlyUnit(r rune) bool { return r >= firstSupplementary || looksLikeTag(r) }
