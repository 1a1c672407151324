package greedy

import (
	"math"

	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A history is what the rules remember of the text so far.
type history struct {
	clock    uint64 // counts the tags that name a window
	lastUsed [wire.WindowCount]uint64
	// passedOver has a bit for each block of wire.WindowSize characters, set once
	// one of them has gone without a new window that might have paid.
	passedOver [256 / 64]uint64
}

func (h *history) use(n wire.Mode) {
	h.clock++
	h.lastUsed[n%wire.WindowCount] = h.clock
}

// usedLast reports whether the latest tag that named a window named n.
func (h *history) usedLast(n wire.Mode) bool {
	return h.lastUsed[n%wire.WindowCount] == h.clock && h.clock > 0
}

// passOver reports whether r's block is met for the first time, and so may as
// well go without a window. It must be the last step of a choice.
func (h *history) passOver(r rune, ahead *lookahead) bool {
	block := uint8(wire.CloseGap(r) / wire.WindowSize)
	marks, mark := &h.passedOver[block/64], uint64(1)<<(block%64)
	first := *marks&mark == 0
	if !ahead.starved { // or the choice is made again
		*marks |= mark
	}
	return first
}

// expendable lists the initial windows in the order in which they are given up. The
// Latin ones go last, since text in any script has a use for them, and before those
// the three that Japanese needs at once.
var expendable = [wire.WindowCount]wire.Mode{3, 2, 4, 7, 6, 5, 1, 0}

// freshest returns the one of windows, which is not empty, that was used last, or
// the lowest if none has been.
func (h *history) freshest(windows wire.ModeSet) wire.Mode {
	best := windows.First()
	for windows &= windows - 1; windows != 0; windows &= windows - 1 {
		if n := windows.First(); h.lastUsed[n%wire.WindowCount] > h.lastUsed[best%wire.WindowCount] {
			best = n
		}
	}
	return best
}

// stalest returns the window to give up for r's: the least recently used. Of those
// never used it first spares any in r's stretch of 0x800 characters, as Urdu needs
// the Arabic one, and Bengali Devanagari's punctuation.
func (e *Encoder) stalest(r rune) (stalest wire.Mode) {
	const stretch = 0x800
	oldest := uint64(math.MaxUint64)
	for _, n := range &expendable {
		switch used := e.lastUsed[n%wire.WindowCount]; {
		case n == e.Mode:
		case used == 0 && e.Windows[n%wire.WindowCount]^r >= stretch:
			return n
		case used < oldest:
			stalest, oldest = n, used
		}
	}
	return stalest
}
