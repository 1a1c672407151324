package greedy

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// overUTF8 returns a lookahead that gives the units that UTF-16 would have, up to the
// same horizon, so that the rules cannot tell the two forms apart.
//
// Only peek and nextBeyondASCII read UTF-8. The other methods must stay small enough to
// be inlined: they see an empty text that is open, and so starve the few choices that
// use them. Those are made again once the text is converted.
func overUTF8(text []byte, open, pauses bool) lookahead {
	return lookahead{text: text[:0], open: true, wholeLen: len(text), wholeOpen: open, inUTF8: true, pauses: pauses}
}

// fromUTF8 starts a choice about r, whose UTF-8 ends at an offset.
func (a *lookahead) fromUTF8(at int, r rune) {
	if a.at, a.end = at, at+horizonUnits; a.pauses && r == '\n' {
		a.end = at
	}
}

// peekInUTF8 has short cuts for what mostly comes in and after Unicode mode.
func (a *lookahead) peekInUTF8() (first, second rune) {
	if a.at >= a.end {
		return wire.NoRune, wire.NoRune
	}
	word := utf16le.Word(a.whole(), a.at)
	if first, ok := swar.ThreeByteRune(uint32(word)); ok {
		if second, ok := swar.ThreeByteRune(uint32(word >> 24)); ok {
			return first, second
		}
	} else if uint16(swar.FirstUnprintable(word)) == 0 {
		return rune(byte(word)), rune(byte(word >> 8))
	}
	start := a.position
	first, second = a.nextInUTF8(false), a.nextInUTF8(false)
	a.position = start
	return first, second
}

// nextInUTF8 takes a surrogate for half of its character's four bytes. Invalid text
// starves the choice.
func (a *lookahead) nextInUTF8(skipASCII bool) rune {
	for text, at := a.whole(), a.at; at < a.end; {
		if at >= len(text) {
			a.starved = a.starved || a.wholeOpen
			break
		}
		word := utf16le.Word(text, at)
		unit, size, ok := rune(byte(word)), 2, true
		switch {
		case unit < utf8.RuneSelf:
			if size = 1; unit == '\n' && a.pauses {
				a.end = at + 1
			}
			if skipASCII {
				at += max(swar.Index(swar.FirstUnprintable(word)), 1)
				continue
			}
		case unit < swar.TwoByteForm&0xFF: // the second half, or a stray byte
			unit = wire.FirstLowSurrogate | rune(word&0x0F<<6|word>>8&0x3F)
			ok = at >= 2 && text[at-2] >= swar.FourByteForm&0xFF
		case unit < swar.ThreeByteForm&0xFF:
			unit, ok = swar.TwoByteRune(uint32(word))
		case unit < swar.FourByteForm&0xFF:
			unit, ok = swar.ThreeByteRune(uint32(word))
			size = 3
		default:
			unit, ok = swar.FourByteRune(uint32(word))
			unit = utf16le.FirstUnit(unit)
		}
		if !ok {
			a.starved = true
			break
		}
		a.at, a.end = at+size, a.end+size-1 // the horizon counts it as one
		return unit
	}
	return wire.NoRune
}
