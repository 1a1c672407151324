// Package wire holds the tags, windows and state of SCSU.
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
	WindowCount = 8
	WindowSize  = 0x80

	// No window reaches the characters from firstWide up to pastWide: Han,
	// Yi, Hangul, the surrogates and a few more.
	FirstWide = 0x3400
	PastWide  = 0xE000

	FirstSupplementary = 0x10000

	// firstFixedIndex is the window index of fixedStarts[0].
	firstFixedIndex = 0xF9

	Signature = "\x0E\xFE\xFF"
)

var (
	staticStarts = [WindowCount]rune{0x0000, 0x0080, 0x0100, 0x0300, 0x2000, 0x2080, 0x2100, 0x3000}

	// FixedStarts serve the scripts that straddle a multiple of windowSize.
	FixedStarts = [...]rune{0x00C0, 0x0250, 0x0370, 0x0530, 0x3040, 0x30A0, 0xFF60}
)

// Passes reports whether single-byte mode writes r as itself, in any window.
func Passes(r rune) bool {
	const controls = 1<<0 | 1<<'\t' | 1<<'\n' | 1<<'\r'
	return uint32(r-' ') < 0x60 || uint32(r) < ' ' && controls>>(r&31)&1 != 0
}

func IsWide(r rune) bool { return uint32(r-FirstWide) < PastWide-FirstWide }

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

// indexOfStart is the inverse of startOfIndex.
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

// A window is a dynamic window's position, with what it takes to go between its
// bytes and UTF-8 directly: all of its characters have the same length in UTF-8,
// and differ only in their last two bytes.
//
// The kernels know this layout.
type Window struct {
	Start rune
	Base  uint32 // the UTF-8 of start&^63, as a big-endian number
	Size  uint32 // the length of that UTF-8
}

func WindowAt(start rune) Window {
	code := uint32(start)
	switch base := code<<6&0x07000000 | code<<4&0x3F0000 | code<<2&0x3F00; {
	case start < 0x800:
		return Window{start, base | 0xC080, 2}
	case start < FirstSupplementary:
		return Window{start, base | 0xE08080, 3}
	default:
		return Window{start, base | 0xF0808080, 4}
	}
}

// A mode is the number of the active window in single-byte mode, or unicodeMode.
type Mode uint8

const UnicodeMode Mode = WindowCount

// A state is all that the tags so far have told a decoder.
type State struct {
	Windows [WindowCount]Window
	Mode    Mode
}

var InitialState = State{Windows: [WindowCount]Window{
	{0x0080, 0xC280, 2},
	{0x00C0, 0xC380, 2},
	{0x0400, 0xD080, 2},
	{0x0600, 0xD880, 2},
	{0x0900, 0xE0A480, 3},
	{0x3040, 0xE38180, 3},
	{0x30A0, 0xE38280, 3},
	{0xFF00, 0xEFBC80, 3},
}}

// Active returns the active window, in single-byte mode.
func (s *State) Active() *Window { return &s.Windows[s.Mode%WindowCount] }

// Quoted returns the character that b stands for after the tag SQn.
func (s *State) Quoted(n, b byte) rune {
	if b < WindowSize {
		return staticStarts[n%WindowCount] + rune(b)
	}
	return s.Windows[n%WindowCount].Start + rune(b-WindowSize)
}

// Define moves window n to start, and changes to it.
func (s *State) Define(n Mode, start rune) {
	s.Mode = n
	*s.Active() = WindowAt(start)
}

// NoRune is what a sequence that only changes the state decodes to.
const NoRune rune = -1
