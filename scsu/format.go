package scsu

// The tags of single-byte mode, by their names in the standard. Those that end
// in 0 stand for eight, one for each window.
const (
	tagSQ0      = 0x01 // quote one character from a window
	tagSDX      = 0x0B // define a window above U+FFFF and change to it
	tagReserved = 0x0C
	tagSQU      = 0x0E // quote one UTF-16 unit
	tagSCU      = 0x0F // change to Unicode mode
	tagSC0      = 0x10 // change to a window
	tagSD0      = 0x18 // define a window and change to it
)

// The tags of Unicode mode.
const (
	tagUC0       = 0xE0 // change to a window
	tagUD0       = 0xE8 // define a window and change to it
	tagUQU       = 0xF0 // quote one UTF-16 unit
	tagUDX       = 0xF1 // define a window above U+FFFF and change to it
	tagUReserved = 0xF2
)

const (
	windowCount = 8
	windowSize  = 0x80

	// No window reaches the characters from firstWide up to pastWide: Han,
	// Yi, Hangul, the surrogates and a few more.
	firstWide = 0x3400
	pastWide  = 0xE000

	firstSupplementary = 0x10000

	// firstFixedIndex is the window index of fixedStarts[0].
	firstFixedIndex = 0xF9

	signature = "\x0E\xFE\xFF"
)

var (
	staticStarts = [windowCount]rune{0x0000, 0x0080, 0x0100, 0x0300, 0x2000, 0x2080, 0x2100, 0x3000}

	// fixedStarts serve the scripts that straddle a multiple of windowSize.
	fixedStarts = [...]rune{0x00C0, 0x0250, 0x0370, 0x0530, 0x3040, 0x30A0, 0xFF60}
)

// passes reports whether single-byte mode writes r as itself, in any window.
func passes(r rune) bool {
	const controls = 1<<0 | 1<<'\t' | 1<<'\n' | 1<<'\r'
	return uint32(r-' ') < 0x60 || uint32(r) < ' ' && controls>>(r&31)&1 != 0
}

func isWide(r rune) bool { return uint32(r-firstWide) < pastWide-firstWide }

// looksLikeTag reports whether Unicode mode has to quote r.
func looksLikeTag(r rune) bool { return uint32(r>>8-tagUC0) <= tagUReserved-tagUC0 }

// within reports whether the window at start holds r.
func within(start, r rune) bool { return uint32(r-start) < windowSize }

// staticWindow returns the static window that holds r, if one does.
func staticWindow(r rune) (n byte, ok bool) {
	for n, start := range &staticStarts {
		if within(start, r) {
			return byte(n), true
		}
	}
	return 0, false
}

// startOfIndex returns the start that the argument of SDn or UDn names, or 0
// if that is reserved.
func startOfIndex(index byte) rune {
	start := rune(index) * windowSize
	switch {
	case start < firstWide:
		return start
	case start+pastWide-firstWide < firstSupplementary:
		return start + pastWide - firstWide
	case index >= firstFixedIndex:
		return fixedStarts[index-firstFixedIndex]
	}
	return 0
}

// indexOfStart is the inverse of startOfIndex.
func indexOfStart(start rune) byte {
	if start%windowSize != 0 {
		for i, fixed := range &fixedStarts {
			if start == fixed {
				return firstFixedIndex + byte(i)
			}
		}
	}
	return byte(closeGap(start) / windowSize)
}

// closeGap numbers the characters that are not wide without a break.
func closeGap(r rune) rune {
	if r >= pastWide {
		return r - (pastWide - firstWide)
	}
	return r
}

// startsAround returns the windows that can be defined to hold r, which is
// neither ASCII nor wide. Those made for a script come first.
func startsAround(r rune) (starts [3]rune, n int) {
	for _, fixed := range &fixedStarts {
		if within(fixed, r) {
			starts[n] = fixed
			n++
		}
	}
	starts[n] = r &^ (windowSize - 1)
	return starts, n + 1
}

// A window is a dynamic window's position, with what it takes to go between its
// bytes and UTF-8 directly: all of its characters have the same length in UTF-8,
// and differ only in their last two bytes.
//
// The kernels know this layout.
type window struct {
	start rune
	base  uint32 // the UTF-8 of start&^63, as a big-endian number
	size  uint32 // the length of that UTF-8
}

func windowAt(start rune) window {
	code := uint32(start)
	switch base := code<<6&0x07000000 | code<<4&0x3F0000 | code<<2&0x3F00; {
	case start < 0x800:
		return window{start, base | 0xC080, 2}
	case start < firstSupplementary:
		return window{start, base | 0xE08080, 3}
	default:
		return window{start, base | 0xF0808080, 4}
	}
}

// A mode is the number of the active window in single-byte mode, or unicodeMode.
type mode uint8

const unicodeMode mode = windowCount

// A state is all that the tags so far have told a decoder.
type state struct {
	windows [windowCount]window
	mode    mode
}

var initialState = state{windows: [windowCount]window{
	{0x0080, 0xC280, 2},
	{0x00C0, 0xC380, 2},
	{0x0400, 0xD080, 2},
	{0x0600, 0xD880, 2},
	{0x0900, 0xE0A480, 3},
	{0x3040, 0xE38180, 3},
	{0x30A0, 0xE38280, 3},
	{0xFF00, 0xEFBC80, 3},
}}

// active returns the active window, in single-byte mode.
func (s *state) active() *window { return &s.windows[s.mode%windowCount] }

// quoted returns the character that b stands for after the tag SQn.
func (s *state) quoted(n, b byte) rune {
	if b < windowSize {
		return staticStarts[n%windowCount] + rune(b)
	}
	return s.windows[n%windowCount].start + rune(b-windowSize)
}
