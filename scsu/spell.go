package scsu

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf16"
)

// A spelling has room for the longest move and the longest character after it.
type spelling [12]byte

// A move is a change of state: to a mode and, unless start is 0, with that
// mode's window defined anew.
type move struct {
	to    mode
	start rune
}

// A modeSet has a bit for each mode.
type modeSet uint16

const (
	allWindows  modeSet = 1<<windowCount - 1
	onlyUnicode modeSet = 1 << unicodeMode
)

func (m mode) set() modeSet { return 1 << (m & 15) }

func (s modeSet) has(m mode) bool { return s&m.set() != 0 }

func (s modeSet) several() bool { return s&(s-1) != 0 }

func (s modeSet) first() mode { return mode(bits.TrailingZeros16(uint16(s))) }

// holding returns the windows that hold r.
func (s *state) holding(r rune) (windows modeSet) {
	for n := range s.windows {
		if within(s.windows[n].start, r) {
			windows |= 1 << n
		}
	}
	return windows
}

// changeTag returns SCn or UCn, whichever the mode calls for.
func (s *state) changeTag(n mode) byte {
	if s.mode == unicodeMode {
		return tagUC0 + byte(n)
	}
	return tagSC0 + byte(n)
}

// byteFor returns the byte that stands for r, which w holds.
func (w *window) byteFor(r rune) byte { return byte(r-w.start) | windowSize }

// spellMove makes m, and writes the tag for it, if it needs one.
func (s *state) spellMove(dst *spelling, m move) (n int) {
	switch {
	case m.start >= firstSupplementary:
		if dst[0] = tagSDX; s.mode == unicodeMode {
			dst[0] = tagUDX
		}
		binary.BigEndian.PutUint16(dst[1:], uint16(m.to)<<13|uint16((m.start-firstSupplementary)/windowSize))
		s.define(m.to, m.start)
		return 3
	case m.start != 0:
		dst[0], dst[1] = s.changeTag(m.to)+tagSD0-tagSC0, indexOfStart(m.start)
		s.define(m.to, m.start)
		return 2
	case m.to == s.mode:
		return 0
	case m.to == unicodeMode:
		dst[0] = tagSCU
	default:
		dst[0] = s.changeTag(m.to)
	}
	s.mode = m.to
	return 1
}

// spellRune writes r, which the given windows hold, in the fewest bytes that
// leave the state as it is.
func (s *state) spellRune(dst *[6]byte, r rune, windows modeSet) (n int) {
	switch {
	case s.mode == unicodeMode:
		return spellUnits(dst, r)
	case passes(r):
		dst[0] = byte(r)
		return 1
	case windows.has(s.mode):
		dst[0] = s.active().byteFor(r)
		return 1
	case windows != 0:
		n := windows.first() % windowCount
		dst[0], dst[1] = tagSQ0+byte(n), s.windows[n].byteFor(r)
		return 2
	case r >= firstSupplementary:
		high, low := utf16.EncodeRune(r)
		*dst = [6]byte{tagSQU, byte(high >> 8), byte(high), tagSQU, byte(low >> 8), byte(low)}
		return 6
	case r < firstWide:
		if n, ok := staticWindow(r); ok {
			dst[0], dst[1] = tagSQ0+n, byte(r)%windowSize
			return 2
		}
	}
	dst[0], dst[1], dst[2] = tagSQU, byte(r>>8), byte(r)
	return 3
}

func spellUnits(dst *[6]byte, r rune) (n int) {
	switch {
	case r >= firstSupplementary:
		high, low := utf16.EncodeRune(r)
		binary.BigEndian.PutUint32(dst[:], uint32(high)<<16|uint32(low))
		return 4
	case looksLikeTag(r):
		dst[0], dst[1], dst[2] = tagUQU, byte(r>>8), byte(r)
		return 3
	}
	dst[0], dst[1] = byte(r>>8), byte(r)
	return 2
}
