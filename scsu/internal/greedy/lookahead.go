package greedy

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// These read the text after the character that a choice is about. They go by code
// units, so a surrogate counts as a wide character, and they never read past a line feed.

const (
	// Horizon is the most text, in bytes, that a choice looks at after its character.
	Horizon = 64 * unitSize
	// maxGap is how much ASCII the commonest choices look past.
	maxGap = 16 * unitSize
)

// unitAt returns the unit at an offset, or wire.NoRune past the end of text.
func unitAt(text []byte, at int) rune {
	if uint(at+1) >= uint(len(text)) {
		return wire.NoRune
	}
	return utf16le.Unit(text, at)
}

// peek returns the two units at an offset. After a line feed it gives zero.
func peek(text []byte, at int) (next, afterNext rune) {
	if next = unitAt(text, at); next != '\n' {
		afterNext = unitAt(text, at+unitSize)
	}
	return
}

// A lookahead reads up to the horizon, for the rarer choices.
type lookahead struct {
	text      []byte
	at        int
	exhausted bool // a unit was wanted after the end of text
}

// next returns the next unit that is not ASCII, which costs the same in every window,
// or wire.NoRune at a line feed and at the end.
func (a *lookahead) next() rune {
	for at := a.at; at < len(a.text)-1; at += unitSize {
		switch unit := utf16le.Unit(a.text, at); {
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

// adjacent returns the unit right after the character, and leaves it to be read.
func (a *lookahead) adjacent() rune {
	a.exhausted = a.exhausted || len(a.text) == 0
	return unitAt(a.text, 0)
}
