package optimize

import (
	"slices"

	"github.com/transcodec/transcodec/diropql/internal/cell"
)

// maxFacts keeps the searches short. The oldest fact gives way to a new one.
const maxFacts = 24

// A fact is what the compiler knows of a cell, and what it has yet to do to it.
type fact struct {
	at    int
	known bool
	n     int // the value if it is known, and else an amount to add
	// Unless cells wrap, i and d do not cancel. But any series of them does the same
	// as going to its highest sum, its lowest and then n, if those span no more than
	// a cell: the cell can then meet only one end of its range.
	high, low int
	// stored is the value that the ops have left in the cell, or -1. If that is to
	// be replaced, the store counts clearCost commands for each of its units.
	stored    int
	clearCost int64
}

func (c *compiler) find(at int) *fact {
	for i := range c.facts {
		if c.facts[i].at == at {
			return &c.facts[i]
		}
	}
	return nil
}

// fact returns the fact for a cell, which may be a new one.
func (c *compiler) fact(at int) *fact {
	if f := c.find(at); f != nil {
		return f
	}
	if len(c.facts) == maxFacts {
		c.store(&c.facts[0])
		c.facts = slices.Delete(c.facts, 0, 1)
	}
	n, bit := c.value(at), flagBit(at)
	c.facts = append(c.facts, fact{at: at, known: n >= 0, n: max(n, 0), stored: n})
	c.flags.zero, c.flags.one = c.flags.zero&^bit, c.flags.one&^bit
	return &c.facts[len(c.facts)-1]
}

// value returns the value of a cell, or -1 if it is not known.
func (c *compiler) value(at int) int {
	switch f := c.find(at); {
	case f != nil && f.known:
		return f.n
	case c.flags.zero&flagBit(at) != 0:
		return 0
	case c.flags.one&flagBit(at) != 0:
		return 1
	}
	return -1
}

// store emits what is yet to do to a cell.
func (c *compiler) store(f *fact) {
	switch {
	case !f.known:
		added := 0
		addUpTo := func(sum int) {
			if sum != added {
				c.emit(Action{Kind: Add, At: offset(f.at), Amount: int16(sum - added)})
			}
			added = sum
		}
		if f.high > max(f.n, 0) {
			addUpTo(f.high)
		}
		if f.low < min(f.n, 0) {
			addUpTo(f.low)
		}
		addUpTo(f.n)
		f.n, f.high, f.low = 0, 0, 0
	case f.n == f.stored:
	case f.stored >= 0: // the cheaper op
		c.emit(Action{Kind: Add, At: offset(f.at), Amount: int16(f.n - f.stored)})
		f.stored = f.n
	default:
		c.emit(Action{Kind: Set, At: offset(f.at), Amount: int16(f.n), Cost: int32(f.clearCost)})
		f.stored = f.n
	}
}

func (c *compiler) flush(at int) {
	if f := c.find(at); f != nil {
		c.store(f)
	}
}

// forgetAll flushes every cell, before the pointer moves by an unknown distance.
func (c *compiler) forgetAll() {
	for i := range c.facts {
		c.store(&c.facts[i])
	}
	c.assume(flags{})
}

// forget flushes a cell that an op is about to change.
func (c *compiler) forget(at int) {
	f := c.fact(at)
	c.store(f)
	*f = fact{at: at, stored: -1}
}

func (c *compiler) add(at, amount int) {
	if amount == 0 {
		return
	}
	f := c.fact(at)
	if f.known && (c.mode != cell.Fail || cell.Fits(f.n+amount)) {
		f.n = c.mode.Settle(f.n + amount)
		return
	}
	if c.mode == cell.Wrap {
		f.n, _ = c.mode.Merge(f.n, amount)
		return
	}
	if sum := f.n + amount; f.known || max(f.high, sum)-min(f.low, sum) > 255 {
		c.forget(at)
	}
	f.n, _ = c.mode.Merge(0, f.n+amount)
	f.high, f.low = max(f.high, f.n), min(f.low, f.n)
}

// empty makes a cell zero, at a cost for each unit of its value.
func (c *compiler) empty(at int, unitCost int64) {
	f := c.fact(at)
	if f.known {
		c.cost += int64(f.n) * unitCost
	} else {
		c.store(f)
		f.clearCost = unitCost
	}
	f.known, f.n = true, 0
}

// learnZero notes that the ops so far have left a cell zero.
func (c *compiler) learnZero(at int) { *c.fact(at) = fact{at: at, known: true} }

// assume starts a block with the given flags.
func (c *compiler) assume(known flags) {
	c.facts, c.flags = c.facts[:0], flags{zero: known.zero, one: known.one}
	for at := range distances(known.unstored) {
		c.fact(at).stored = 0
	}
}

// leave returns the flags around a cell, and stores all that they cannot say.
func (c *compiler) leave(current int) (known flags) {
	known = flags{zero: seenFrom(c.flags.zero, current), one: seenFrom(c.flags.one, current)}
	for i := range c.facts {
		f := &c.facts[i]
		bit := flagBit(f.at - current)
		switch {
		case !f.known || f.n > 1:
		case f.n == 0:
			known.zero |= bit
		case f.stored == 0 && bit != 0:
			known.one, known.unstored = known.one|bit, known.unstored|bit
			continue
		default:
			known.one |= bit
		}
		c.store(f)
	}
	return known
}
