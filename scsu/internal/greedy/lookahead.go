package greedy

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

const (
	horizonUnits = 64
	// Horizon is the most text, in bytes, that a choice looks at after its character.
	Horizon = horizonUnits * unitSize
)

// A lookahead reads the code units after the character that a choice is about.
// It gives wire.NoRune at the horizon, and at the end of the text.
type lookahead struct {
	position
	text    []byte
	open    bool // more text may come
	starved bool // a unit was wanted that has not come yet, so the choice is void

	// Text may be only the start of the whole. To pause at a line feed it is cut there,
	// and it is cut anew for a choice that starts past expiry.
	wholeOpen        bool
	inUTF8, pauses   bool // see overUTF8
	wholeLen, expiry int
}

func (a *lookahead) whole() []byte { return a.text[:a.wholeLen:a.wholeLen] }

// A position has the offsets of the next unit, and of the horizon.
type position struct{ at, end int }

// from starts a choice about the unit that ends at an offset.
func (a *lookahead) from(at int) {
	if a.at, a.end = at, at+Horizon; at > a.expiry {
		a.cut()
	}
}

// cut ends text at the next line feed, which may be the choice's own character.
func (a *lookahead) cut() {
	const reach = 8 * Horizon
	start := a.at - unitSize
	end := a.wholeLen
	if at := utf16le.IndexLineFeed(a.text[start:min(start+reach, end)]); at >= 0 {
		end, a.open, a.expiry = a.at+at, false, a.at+at
	} else {
		a.open, a.expiry = a.wholeOpen, start+reach-Horizon
	}
	a.text = a.text[:end]
}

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

// catchUp is nextBeyondASCII for a loop that has seen so many characters of printable
// ASCII, and then next.
func (a *lookahead) catchUp(ascii int, next rune) rune {
	if a.at += ascii * unitSize; next < utf8.RuneSelf {
		return a.nextBeyondASCII()
	}
	a.at += unitSize
	return next
}

// peek returns the first two units after the character, and leaves them to be read.
func (a *lookahead) peek() (first, second rune) {
	if at := a.at; uint(at+3) < uint(len(a.text)) {
		return utf16le.Unit(a.text, at), utf16le.Unit(a.text, at+unitSize)
	}
	if a.inUTF8 {
		return a.peekInUTF8()
	}
	start := a.position
	first, second = a.next(), a.next()
	a.position = start
	return first, second
}

// goesOn reports whether finished is sure to be false, however far the choice reads.
func (a *lookahead) goesOn() bool { return a.end <= len(a.text) }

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
	if a.inUTF8 {
		return a.nextInUTF8(true)
	}
	text, at := a.text[:min(a.end, len(a.text))], a.at
	for ; at <= len(text)-8; at += 8 {
		if word := binary.LittleEndian.Uint64(text[at : at+8 : at+8]); word&utf16le.BeyondASCII != 0 {
			skipped := utf16le.Before(word & utf16le.BeyondASCII)
			a.at = at + skipped + unitSize
			return rune(uint16(word >> (8 * skipped & 63)))
		}
	}
	for ; uint(at+1) < uint(len(text)); at += unitSize {
		if unit := utf16le.Unit(text, at); unit >= utf8.RuneSelf {
			a.at = at + unitSize
			return unit
		}
	}
	a.at, a.starved = at, a.starved || a.open && at < a.end
	return wire.NoRune
}
