package greedy

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// Horizon is the most text, in bytes, that a choice looks at after its character.
const Horizon = 64 * utf16le.UnitSize

// A lookahead reads the code units after the character that a choice is about.
// It gives wire.NoRune at the horizon, and at the end of the text.
type lookahead struct {
	text    []byte
	at, end int  // the next unit, and the horizon
	open    bool // more text may come
	starved bool // a unit was asked for that has not come yet, so the choice is void
}

// from starts a choice about the character that ends at an offset.
func (a *lookahead) from(at int) { a.at, a.end = at, min(at+Horizon, len(a.text)) }

func (a *lookahead) next() rune {
	if a.at >= a.end {
		return a.stop()
	}
	a.at += utf16le.UnitSize
	return utf16le.Unit(a.text, a.at-utf16le.UnitSize)
}

func (a *lookahead) stop() rune {
	a.starved = a.open && a.end == len(a.text)
	return wire.NoRune
}

// finished reports whether the text has been read to its end.
func (a *lookahead) finished() bool { return a.next() == wire.NoRune && a.end == len(a.text) }

// nextBeyondASCII is next, but skips ASCII, which costs the same in every window.
func (a *lookahead) nextBeyondASCII() rune {
	const beyondASCII = 0xFF80 * utf16le.Ones
	at, text := a.at, a.text[:a.end]
	for ; at <= len(text)-8; at += 8 {
		word := binary.LittleEndian.Uint64(text[at : at+8 : at+8])
		if word&beyondASCII != 0 {
			skipped := utf16le.Before(word & beyondASCII)
			a.at = at + skipped + utf16le.UnitSize
			return rune(uint16(word >> (8 * skipped & 63)))
		}
	}
	for a.at = at; ; {
		if unit := a.next(); uint32(unit) >= utf8.RuneSelf {
			return unit
		}
	}
}
