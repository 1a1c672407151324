package greedy

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/utf16le"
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

	// The rules may be shown less than the whole text. With pauses, text ends at a line
	// feed, until a choice starts past expiry. In UTF-8 it is empty and open, which
	// starves all but nextBeyondASCII.
	wholeOpen, pauses, inUTF8 bool
	wholeLen, expiry          int
}

func (a *lookahead) whole() []byte { return a.text[:a.wholeLen] }

// A position has the offsets of the next unit, and of the horizon.
type position struct{ at, end int }

// from starts a choice about the unit that ends at an offset.
func (a *lookahead) from(at int) {
	if a.at, a.end = at, at+Horizon; at > a.expiry {
		a.cut()
	}
}

// cut ends the text at the next line feed, which may be the choice's own character.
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
		return a.nextBeyondASCIIInUTF8()
	}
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

// nextBeyondASCIIInUTF8 is starved by a wide or supplementary character, and by an
// invalid one. The choice is then made again on UTF-16.
func (a *lookahead) nextBeyondASCIIInUTF8() rune {
	for text, at := a.whole(), a.at; at < a.end; {
		if at >= len(text) {
			a.starved = a.starved || a.wholeOpen
			break
		}
		word, ok := utf16le.Word(text, at)
		if !ok {
			word = utf16le.ShortWord(text[at:])
		}
		switch lead := byte(word); {
		case lead == '\n' && a.pauses:
			return wire.NoRune
		case lead < utf8.RuneSelf:
			at += max(swar.Index(swar.FirstUnprintable(word)), 1)
			continue
		}
		r, ok := swar.TwoByteRune(uint32(word))
		size := 2
		if !ok {
			r, ok = swar.ThreeByteRune(uint32(word))
			size = 3
		}
		if !ok || wire.IsWide(r) {
			a.starved = true
			break
		}
		a.at, a.end = at+size, a.end+size-1 // it is one unit
		return r
	}
	return wire.NoRune
}
