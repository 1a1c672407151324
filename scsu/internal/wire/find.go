package wire

import (
	"encoding/binary"
	"math/bits"

	"github.com/transcodec/transcodec/internal/swar"
)

// A ModeSet has a bit for each mode.
type ModeSet uint16

// The sets of all the modes but Unicode mode, and of that alone.
const (
	AllWindows  ModeSet = 1<<WindowCount - 1
	OnlyUnicode ModeSet = 1 << UnicodeMode
)

// Set returns the set of m alone.
func (m Mode) Set() ModeSet { return 1 << (m & 15) }

// Has reports whether m is in s.
func (s ModeSet) Has(m Mode) bool { return s&m.Set() != 0 }

// Several reports whether s has more than one mode.
func (s ModeSet) Several() bool { return s&(s-1) != 0 }

// First returns the lowest mode of s, which is not empty.
func (s ModeSet) First() Mode { return Mode(bits.TrailingZeros16(uint16(s))) }

// Last returns the highest window of s, which has at least one. It ignores Unicode mode.
func (s ModeSet) Last() Mode { return Mode(bits.Len8(uint8(s) >> 1)) }

// A Layout is where each dynamic window starts.
type Layout [WindowCount]rune

// Holding returns the windows that hold r.
func (l *Layout) Holding(r rune) (windows ModeSet) {
	for n, start := range l {
		var holds ModeSet
		if Within(start, r) {
			holds = 1
		}
		windows |= holds << n
	}
	return windows
}

// An index answers [Layout.Holding] with three loads, from tables that are small
// enough to set up for each string.
//
// Each table takes some of a character's bits, and has a bit for every window in which
// they occur. U+1F642 is 3<<15 | 59<<9 | 4<<4 | 2, so it is in the windows that high[3],
// middle[59] and low[4] have in common. The last four bits do not matter, since windows
// start at multiples of 0x10; and the tables can be asked apart, since no window crosses
// a multiple of 0x200.
type index struct {
	high, middle [64]uint8
	low          [32]uint8
}

func indexOf(starts []rune) (x index) {
	for n, start := range starts {
		x.toggle(Mode(n), start)
	}
	return x
}

// toggle enters window n at start, or takes it out again.
func (x *index) toggle(n Mode, start rune) {
	window := uint8(n.Set())
	x.high[start>>15&63] ^= window
	x.middle[start>>9&63] ^= window
	row := x.low[start>>4&31:] // a window covers eight of these
	binary.LittleEndian.PutUint64(row, binary.LittleEndian.Uint64(row)^swar.Repeat(window))
}

// Holding returns the windows that hold r: none for NoRune, whose high bits no character has.
func (x *index) Holding(r rune) ModeSet {
	return ModeSet(x.high[r>>15&63] & x.middle[r>>9&63] & x.low[r>>4&31])
}

var staticIndex, fixedIndex = indexOf(staticStarts[:]), indexOf(FixedStarts[:])

// StaticWindow returns the static window that holds r, if one does.
func StaticWindow(r rune) (n byte, ok bool) {
	windows := staticIndex.Holding(r)
	return byte(windows.First()), windows != 0
}

// Placements is a set of the places at which a window can be defined to hold some
// character: a bit for each of FixedStarts, and last the character's own block of
// WindowSize.
type Placements uint8

const ownBlock Placements = 1 << len(FixedStarts)

// PlacementsOf returns those for r, which is neither ASCII nor wide.
func PlacementsOf(r rune) Placements { return Placements(fixedIndex.Holding(r)) | ownBlock }

// AlsoHolding returns those of p, a set for r, that also hold other.
func (p Placements) AlsoHolding(r, other rune) Placements {
	holding := Placements(fixedIndex.Holding(other))
	if uint32(r^other) < WindowSize {
		holding |= ownBlock
	}
	return p & holding
}

// Several reports whether p has more than one place.
func (p Placements) Several() bool { return p&(p-1) != 0 }

// First returns the start of the first of p, a set for r that is not empty. So a
// window that was made for a script comes before r's own block.
func (p Placements) First(r rune) rune {
	if n := bits.TrailingZeros8(uint8(p)); n < len(FixedStarts) {
		return FixedStarts[n]
	}
	return r &^ (WindowSize - 1)
}
