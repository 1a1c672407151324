package beam

import "github.com/transcodec/transcodec/scsu/internal/wire"

// A path is the cheapest way that the beam knows to a set of window positions.
type path struct {
	starts  wire.Layout
	nextUse [wire.WindowCount]int32 // the next token in the window, unless that is past
	cost    int32
	modes   wire.ModeSet // those that can be reached at that cost
	mark    int32        // the latest in the trail
}

// An offer is what a token would add to a path's cost, and in which modes.
type offer struct {
	cost  int32
	modes wire.ModeSet
}

// enter returns the best offer among modes, where the token takes size bytes.
func (p *path) enter(modes wire.ModeSet, size int32) offer {
	if modes&p.modes != 0 {
		return offer{size, modes & p.modes}
	}
	return offer{size + 1, modes}
}

func (o offer) or(other offer) offer {
	switch {
	case other.cost < o.cost:
		return other
	case other.cost == o.cost:
		o.modes |= other.modes
	}
	return o
}

// slotOf returns the window that p has at start, or windowCount.
func (p *path) slotOf(start rune) (n wire.Mode) {
	for n < wire.WindowCount && p.starts[n] != start {
		n++
	}
	return n
}

func definitionSize(start rune) int32 {
	if start >= wire.FirstSupplementary {
		return 3
	}
	return 2
}

// dominates reports whether p could catch up with all that other has, and still
// be no dearer.
func (p *path) dominates(other *path) bool {
	spare := other.cost - p.cost
	sameModes := p.modes.Has(wire.UnicodeMode) || !other.modes.Has(wire.UnicodeMode)
	for n, start := range &other.starts {
		own := wire.Mode(n)
		if p.starts[n] != start {
			own = p.slotOf(start)
		}
		switch {
		case other.nextUse[n] == never:
			sameModes = sameModes && (!other.modes.Has(wire.Mode(n)) || p.modes&wire.AllWindows != 0)
		case own == wire.WindowCount:
			if spare -= definitionSize(start); spare < 0 {
				return false
			}
		case other.modes.Has(wire.Mode(n)) && !p.modes.Has(own):
			sameModes = false
		}
	}
	return spare > 0 || sameModes
}
