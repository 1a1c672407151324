package greedy

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// Horizon is the most text, in bytes, that a choice looks at after its character.
const Horizon = 64 * unitSize

// A lookahead reads the code units after the character that a choice is about.
// It gives wire.NoRune at the horizon, and at the end of the text.
type lookahead struct {
	text    []byte
	at, end int  // the next unit, and the horizon
	open    bool // more text may come
	starved bool // a unit was wanted that has not come yet, so the choice is void
}

// from starts a choice about the unit that ends at an offset.
func (a *lookahead) from(at int) { a.at, a.end = at, at+Horizon }

func (a *lookahead) next() rune {
	switch at := a.at; {
	case at >= a.end:
	case uint(at+1) < uint(len(a.text)):
		a.at += unitSize
		return utf16le.Unit(a.text, at)
	default:
		a.starved = a.open
	}
	return wire.NoRune
}

// finished reports whether the text has been read to its end.
func (a *lookahead) finished() bool { return a.next() == wire.NoRune && a.at < a.end }

// pairedWith returns the character that starts with a high surrogate, which stands
// for itself if no low one comes next.
func (a *lookahead) pairedWith(high rune) rune {
	if a.at+1 >= len(a.text) {
		a.starved = a.open
	} else if low := utf16le.Unit(a.text, a.at); utf16le.IsLowSurrogate(low) {
		a.at += unitSize
		return utf16le.Join(high, low)
	}
	return high
}

// nextBeyondASCII is next, but skips ASCII, which costs the same in every window.
func (a *lookahead) nextBeyondASCII() rune {
	const beyondASCII = 0xFF80 * utf16le.Ones
	at := a.at
	for last := min(a.end, len(a.text)) - 8; at <= last; at += 8 {
		word := binary.LittleEndian.Uint64(a.text[at : at+8 : at+8])
		if word&beyondASCII != 0 {
			skipped := utf16le.Before(word & beyondASCII)
			a.at = at + skipped + unitSize
			return rune(uint16(word >> (8 * skipped & 63)))
		}
	}
	for a.at = at; ; {
		if unit := a.next(); uint32(unit) >= utf8.RuneSelf {
			return unit
		}
	}
}
