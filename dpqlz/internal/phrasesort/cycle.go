package phrasesort

// A cycle is a text as a walk from stop to stop, which begins and ends at stop 0.
//
// Each step misses the cache. So the walk is cut at marked stops into legs,
// which are walked side by side: once to measure them, and again to put their
// phrases in place.
type cycle struct {
	next     []uint32 // a permutation
	phraseAt []uint16 // the phrase that comes after each stop
	legs     []leg
}

type leg struct {
	from, to uint32 // its place in the text
	next     uint32 // the leg after it
}

const (
	cursors = 32
	legBits = 8 // one stop in 1<<legBits is marked
	legMask = 1<<legBits - 1
)

// The mark's place varies from group to group, or in a text that repeats itself
// all marks would fall in one repetition.
func markOf(leg uint32) uint32  { return leg<<legBits | leg&legMask }
func isMarked(stop uint32) bool { return (stop^stop>>legBits)&legMask == 0 }

// walk returns the phrases in order, or false if it does not pass every stop.
func (c *cycle) walk() ([]uint16, bool) {
	last := uint32(len(c.next) - 1)
	numLegs := last >> legBits
	if markOf(numLegs) <= last {
		numLegs++
	}
	c.legs = make([]leg, numLegs)
	c.walkLegs(nil)

	length := uint32(0)
	for l := &c.legs[0]; ; l = &c.legs[l.next] {
		l.from = length
		if length += l.to; l.next == 0 {
			break
		}
	}
	if length <= last {
		return nil, false
	}
	sequence := make([]uint16, length)
	c.walkLegs(sequence)
	return sequence, true
}

// walkLegs finds each leg's to and next, and fills sequence unless it is nil.
func (c *cycle) walkLegs(sequence []uint16) {
	type cursor struct{ leg, stop, at uint32 }
	var room [cursors]cursor
	active, next, phraseAt := room[:0], c.next, c.phraseAt
	for waiting := uint32(0); ; {
		for ; len(active) < cursors && int(waiting) < len(c.legs); waiting++ {
			active = append(active, cursor{waiting, markOf(waiting), c.legs[waiting].from})
		}
		if len(active) == 0 {
			return
		}
		for i := len(active) - 1; i >= 0; i-- {
			cur := &active[i]
			if sequence != nil {
				sequence[cur.at] = phraseAt[cur.stop]
			}
			cur.at++
			if cur.stop = next[cur.stop]; isMarked(cur.stop) {
				c.legs[cur.leg].to, c.legs[cur.leg].next = cur.at, cur.stop>>legBits
				*cur = active[len(active)-1]
				active = active[:len(active)-1]
			}
		}
	}
}
