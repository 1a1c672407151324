package wire

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf16"
)

// A spelling has room for the longest move and the longest character after it.
type Spelling [12]byte

// A move is a change of state: to a mode and, unless start is 0, with that
// mode's window defined anew.
type Move struct {
	To    Mode
	Start rune
}

// A modeSet has a bit for each mode.
type ModeSet uint16

const (
	AllWindows  ModeSet = 1<<WindowCount - 1
	OnlyUnicode ModeSet = 1 << UnicodeMode
)

func (m Mode) Set() ModeSet { return 1 << (m & 15) }

func (s ModeSet) Has(m Mode) bool { return s&m.Set() != 0 }

func (s ModeSet) Several() bool { return s&(s-1) != 0 }

func (s ModeSet) First() Mode { return Mode(bits.TrailingZeros16(uint16(s))) }

// Holding returns the windows that hold r.
func (s *State) Holding(r rune) (windows ModeSet) {
	for n := range s.Windows {
		if Within(s.Windows[n].Start, r) {
			windows |= 1 << n
		}
	}
	return windows
}

// ChangeTag returns SCn or UCn, whichever the mode calls for.
func (s *State) ChangeTag(n Mode) byte {
	if s.Mode == UnicodeMode {
		return UC0 + byte(n)
	}
	return SC0 + byte(n)
}

// ByteFor returns the byte that stands for r, which w holds.
func (w *Window) ByteFor(r rune) byte { return byte(r-w.Start) | WindowSize }

// SpellMove makes m, and writes the tag for it, if it needs one.
func (s *State) SpellMove(dst *Spelling, m Move) (n int) {
	switch {
	case m.Start >= FirstSupplementary:
		if dst[0] = SDX; s.Mode == UnicodeMode {
			dst[0] = UDX
		}
		binary.BigEndian.PutUint16(dst[1:], uint16(m.To)<<13|uint16((m.Start-FirstSupplementary)/WindowSize))
		s.Define(m.To, m.Start)
		return 3
	case m.Start != 0:
		dst[0], dst[1] = s.ChangeTag(m.To)+SD0-SC0, indexOfStart(m.Start)
		s.Define(m.To, m.Start)
		return 2
	case m.To == s.Mode:
		return 0
	case m.To == UnicodeMode:
		dst[0] = SCU
	default:
		dst[0] = s.ChangeTag(m.To)
	}
	s.Mode = m.To
	return 1
}

// SpellRune writes r, which the given windows hold, in the fewest bytes that
// leave the state as it is.
func (s *State) SpellRune(dst *[6]byte, r rune, windows ModeSet) (n int) {
	switch {
	case s.Mode == UnicodeMode:
		return spellUnits(dst, r)
	case Passes(r):
		dst[0] = byte(r)
		return 1
	case windows.Has(s.Mode):
		dst[0] = s.Active().ByteFor(r)
		return 1
	case windows != 0:
		n := windows.First() % WindowCount
		dst[0], dst[1] = SQ0+byte(n), s.Windows[n].ByteFor(r)
		return 2
	case r >= FirstSupplementary:
		high, low := utf16.EncodeRune(r)
		*dst = [6]byte{SQU, byte(high >> 8), byte(high), SQU, byte(low >> 8), byte(low)}
		return 6
	case r < FirstWide:
		if n, ok := StaticWindow(r); ok {
			dst[0], dst[1] = SQ0+n, byte(r)%WindowSize
			return 2
		}
	}
	dst[0], dst[1], dst[2] = SQU, byte(r>>8), byte(r)
	return 3
}

func spellUnits(dst *[6]byte, r rune) (n int) {
	switch {
	case r >= FirstSupplementary:
		high, low := utf16.EncodeRune(r)
		binary.BigEndian.PutUint32(dst[:], uint32(high)<<16|uint32(low))
		return 4
	case LooksLikeTag(r):
		dst[0], dst[1], dst[2] = UQU, byte(r>>8), byte(r)
		return 3
	}
	dst[0], dst[1] = byte(r>>8), byte(r)
	return 2
}

// Become appends the tags that turn s into target.
func (s *State) Become(dst []byte, target *State) []byte {
	var tag Spelling
	for n, w := range &target.Windows {
		if s.Windows[n] != w {
			dst = append(dst, tag[:s.SpellMove(&tag, Move{Mode(n), w.Start})]...)
		}
	}
	return append(dst, tag[:s.SpellMove(&tag, Move{To: target.Mode})]...)
}
