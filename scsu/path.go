package scsu

// A path is the cheapest way that the beam knows to a set of window positions.
type path struct {
	starts  [windowCount]rune
	nextUse [windowCount]int32 // the next token in the window, unless that is past
	cost    int32
	modes   modeSet // those that can be reached at that cost
	mark    int32   // the latest in the trail
}

func (p *path) holding(r rune) (windows modeSet) {
	for n, start := range &p.starts {
		windows |= modeSet((uint64(uint32(r-start))-windowSize)>>63) << n
	}
	return windows
}

// An offer is what a token would add to a path's cost, and in which modes.
type offer struct {
	cost  int32
	modes modeSet
}

// enter returns the best offer among modes, where the token takes size bytes.
func (p *path) enter(modes modeSet, size int32) offer {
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
func (p *path) slotOf(start rune) (n mode) {
	for n < windowCount && p.starts[n] != start {
		n++
	}
	return n
}

func definitionSize(start rune) int32 {
	if start >= firstSupplementary {
		return 3
	}
	return 2
}

// dominates reports whether p could catch up with all that other has, and still
// be no dearer.
func (p *path) dominates(other *path) bool {
	spare := other.cost - p.cost
	sameModes := p.modes.has(unicodeMode) || !other.modes.has(unicodeMode)
	for n, start := range &other.starts {
		own := mode(n)
		if p.starts[n] != start {
			own = p.slotOf(start)
		}
		switch {
		case other.nextUse[n] == never:
			sameModes = sameModes && (!other.modes.has(mode(n)) || p.modes&allWindows != 0)
		case own == windowCount:
			if spare -= definitionSize(start); spare < 0 {
				return false
			}
		case other.modes.has(mode(n)) && !p.modes.has(own):
			sameModes = false
		}
	}
	return spare > 0 || sameModes
}
