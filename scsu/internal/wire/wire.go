// Package wire is SCSU's format: its tags, its windows, and the state that the tags
// change. It reads and spells every tag; the inner loops of other packages do so only
// for the commonest. The source is Unicode Technical Standard #6, "A Standard
// Compression Scheme for Unicode".
//
// A window is 128 consecutive characters. There are eight static windows, and eight
// dynamic ones that tags can move. In single-byte mode the bytes from 0x80 up stand
// for the characters of the active dynamic window, ASCII for itself, and most
// controls are tags. Unicode mode is UTF-16BE, with some high bytes as tags. So
// "да, 世界" can be:
//
//	12      SC2: change to window 2, which starts at U+0400
//	B4 B0   да, U+0434 and U+0430
//	2C 20   the comma and the space
//	0F      SCU: change to Unicode mode
//	4E 16   世
//	75 4C   界
package wire

import "slices"

// The tags of single-byte mode, by their names in the standard. Those that end
// in 0 stand for eight, one for each window.
const (
	SQ0      = 0x01 // quote one character from a window
	SDX      = 0x0B // define a window above U+FFFF and change to it
	Reserved = 0x0C
	SQU      = 0x0E // quote one UTF-16 unit
	SCU      = 0x0F // change to Unicode mode
	SC0      = 0x10 // change to a window
	SD0      = 0x18 // define a window and change to it
)

// The tags of Unicode mode.
const (
	UC0       = 0xE0 // change to a window
	UD0       = 0xE8 // define a window and change to it
	UQU       = 0xF0 // quote one UTF-16 unit
	UDX       = 0xF1 // define a window above U+FFFF and change to it
	UReserved = 0xF2
)

const (
	// WindowCount is the number of dynamic windows, and of static ones.
	WindowCount = 8
	// WindowSize is the characters in a window, and the byte for the first of them.
	WindowSize = 0x80

	// FirstWide is the first of the characters that no window reaches: Han, Yi,
	// Hangul, the surrogates and a few more.
	FirstWide = 0x3400
	// PastWide is the first character after those.
	PastWide = 0xE000

	// FirstSupplementary is the first character that UTF-16 writes as a surrogate
	// pair. A window from here on is called extended.
	FirstSupplementary = 0x10000

	// firstFixedIndex is the window index of FixedStarts[0].
	firstFixedIndex = 0xF9

	// Signature is U+FEFF in the form that a reader can strip.
	Signature = "\x0E\xFE\xFF"
)

var (
	initialStarts = [WindowCount]rune{0x0080, 0x00C0, 0x0400, 0x0600, 0x0900, 0x3040, 0x30A0, 0xFF00}
	staticStarts  = [WindowCount]rune{0x0000, 0x0080, 0x0100, 0x0300, 0x2000, 0x2080, 0x2100, 0x3000}

	// FixedStarts serve the scripts that straddle a multiple of WindowSize.
	FixedStarts = [...]rune{0x00C0, 0x0250, 0x0370, 0x0530, 0x3040, 0x30A0, 0xFF60}
)

// Passes reports whether single-byte mode writes r as itself, in any window.
func Passes(r rune) bool {
	const controls = 1<<0 | 1<<'\t' | 1<<'\n' | 1<<'\r'
	return uint32(r-' ') < 0x60 || uint32(r) < ' ' && controls>>(r&31)&1 != 0
}

// IsWide reports whether no window can hold r.
func IsWide(r rune) bool { return uint32(r-FirstWide) < PastWide-FirstWide }

// NeedsUnicode reports whether unit starts a character that is best written in Unicode
// mode: a wide one, or an ideograph of plane 2 or 3, too scattered for windows to pay.
func NeedsUnicode(unit rune) bool {
	const unitsInPlane = 0x10000 >> SurrogateBits
	const plane2 = FirstHighSurrogate + unitsInPlane
	return uint32(unit-FirstWide) < FirstHighSurrogate-FirstWide || uint32(unit-plane2) < 2*unitsInPlane
}

// DirectByte returns the one byte for r in single-byte mode, if r is ASCII or in the
// active window at start, and else 0. A byte below 0x20 may still need a quote.
func DirectByte(start, r rune) byte {
	b := min(uint32(r-start), WindowSize) ^ WindowSize
	if r < WindowSize {
		b = uint32(r)
	}
	return byte(b)
}

// LooksLikeTag reports whether Unicode mode has to quote r.
func LooksLikeTag(r rune) bool { return uint32(r>>8-UC0) <= UReserved-UC0 }

// Within reports whether the window at start holds r.
func Within(start, r rune) bool { return uint32(r-start) < WindowSize }

// StartOfIndex returns the start that the argument of SDn or UDn names, or 0
// if that is reserved.
func StartOfIndex(index byte) rune {
	start := rune(index) * WindowSize
	switch {
	case start < FirstWide:
		return start
	case start+PastWide-FirstWide < FirstSupplementary:
		return start + PastWide - FirstWide
	case index >= firstFixedIndex:
		return FixedStarts[index-firstFixedIndex]
	}
	return 0
}

// indexOfStart is the inverse of StartOfIndex.
func indexOfStart(start rune) byte {
	if start%WindowSize != 0 {
		return firstFixedIndex + byte(slices.Index(FixedStarts[:], start))
	}
	return byte(CloseGap(start) / WindowSize)
}

// CloseGap numbers the characters that are not wide without a break.
func CloseGap(r rune) rune {
	if r >= PastWide {
		return r - (PastWide - FirstWide)
	}
	return r
}

// A Mode is the number of the active window in single-byte mode, or UnicodeMode.
type Mode uint8

// UnicodeMode is the mode in which a character is written as UTF-16.
const UnicodeMode Mode = WindowCount

// NoRune stands where there is no character.
const NoRune rune = -1
