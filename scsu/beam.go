package scsu

import (
	"math/bits"
	"unicode/utf8"
)

// A beam finds a short way through a block's tokens.
//
// While the windows stay where they are, the problem is small. Any change of
// mode costs one byte, so each of the nine modes is either among the cheapest to
// have reached or one byte dearer: a cost and a set of modes say everything, and
// one path follows them exactly. The beam is over window positions alone. A path
// forks where a new window might pay, giving up the one that is needed last.
type beam struct {
	tokens []token
	paths  []path
	trail  []mark
	steps  []step
}

var (
	beamWidth = 6
	// horizon is how many tokens ahead a window's next use is looked for.
	horizon int32 = 256
)

type path struct {
	starts  [windowCount]rune
	nextUse [windowCount]int32 // no token before this one needs the window
	cost    int32
	modes   modeSet // those that can be reached at that cost
	mark    int32   // the latest in the trail
}

// A mark records a change in a path's modes, or a definition, for the way back.
type mark struct {
	previous int32
	at       int32
	start    rune
	modes    modeSet
}

// A step is a move before the character at an offset in the block.
type step struct {
	move
	at int32
}

// plan returns the steps from the given state through tokens, the last first.
// Where it costs nothing, it puts windows where the rival has them.
func (b *beam) plan(tokens []token, from, rival *state) []step {
	b.tokens = tokens
	b.trail = append(b.trail[:0], mark{modes: from.mode.set()})
	first := path{modes: from.mode.set()}
	var rivals [windowCount]rune
	for n := range first.starts {
		first.starts[n], rivals[n] = from.windows[n].start, rival.windows[n].start
	}
	b.paths = append(b.paths[:0], first)
	for i := range tokens {
		known := len(b.paths)
		b.advance(int32(i), &rivals)
		if len(b.paths) > known || len(b.paths) > 1 && i%8 == 0 {
			b.prune(int32(i))
		}
	}
	best := &b.paths[0]
	for i := range b.paths {
		if b.paths[i].cost < best.cost {
			best = &b.paths[i]
		}
	}
	return b.retrace(best)
}

// advance takes every path through token i, and adds their forks.
func (b *beam) advance(i int32, rivals *[windowCount]rune) {
	t := b.tokens[i]
	unicode, quoted, unheld := t.costs()
	windowed := t.r >= utf8.RuneSelf && !isWide(t.r)
	var starts [3]rune
	var startCount int
	for k := range b.paths {
		var holding modeSet
		if windowed {
			holding = b.paths[k].holding(t.r)
		}
		// While a window at hand holds the token, a definition can wait.
		if windowed && holding&b.paths[k].modes == 0 {
			if startCount == 0 {
				starts, startCount = startsAround(t.r)
			}
			if bits.OnesCount16(uint16(holding)) < startCount {
				for _, start := range starts[:startCount] {
					b.fork(k, i, start, rivals)
				}
			}
		}

		p := &b.paths[k]
		var cost int32
		var modes modeSet
		if holding != 0 {
			cost, modes = p.cheapest(holding, t.count)
			cost, modes = cheaper(cost, modes, p, allWindows&^holding, quoted)
		} else {
			cost, modes = p.cheapest(allWindows, unheld)
		}
		cost, modes = cheaper(cost, modes, p, onlyUnicode, unicode)
		p.cost += cost
		if modes != p.modes {
			p.modes = modes
			b.record(p, t.at, 0)
		}
	}
}

func (p *path) holding(r rune) (windows modeSet) {
	for n, start := range &p.starts {
		windows |= modeSet((uint64(uint32(r-start))-windowSize)>>63) << n
	}
	return windows
}

// cheapest returns the least that a token adds to p's cost in one of modes,
// where it takes size bytes, and those of modes that achieve it.
func (p *path) cheapest(modes modeSet, size int32) (int32, modeSet) {
	if modes&p.modes != 0 {
		return size, modes & p.modes
	}
	return size + 1, modes
}

func cheaper(cost int32, modes modeSet, p *path, others modeSet, size int32) (int32, modeSet) {
	switch size, others = p.cheapest(others, size); {
	case size < cost:
		return size, others
	case size == cost:
		return cost, modes | others
	}
	return cost, modes
}

func (b *beam) record(p *path, at int32, start rune) {
	b.trail = append(b.trail, mark{p.mark, at, start, p.modes})
	p.mark = int32(len(b.trail) - 1)
}

// fork adds a copy of path k that defines the window at start for token i.
func (b *beam) fork(k int, i int32, start rune, rivals *[windowCount]rune) {
	parent := &b.paths[k]
	for _, other := range &parent.starts {
		if other == start {
			return
		}
	}
	b.refresh(parent, i)
	victim, worst := 0, int32(-1)
	for n, next := range &parent.nextUse {
		idle := 4 * min(next-i, horizon/2)
		if rivals[n] == start {
			idle += 2
		} else if rivals[n] != parent.starts[n] {
			idle++
		}
		if idle > worst {
			victim, worst = n, idle
		}
	}
	b.paths = append(b.paths, *parent)
	child := &b.paths[len(b.paths)-1]
	child.starts[victim], child.nextUse[victim] = start, i
	child.modes = mode(victim).set()
	child.cost += definitionSize(start) + b.tokens[i].count
	b.record(child, b.tokens[i].at, start)
}

func definitionSize(start rune) int32 {
	if start >= firstSupplementary {
		return 3
	}
	return 2
}

// refresh brings p.nextUse up to date for the tokens after i. A window that is
// not needed soon is looked for again when half of the horizon has gone by.
func (b *beam) refresh(p *path, i int32) {
	for n, next := range &p.nextUse {
		if next > i+horizon/2 {
			continue
		}
		next = max(next, i+1)
		end := min(i+horizon, int32(len(b.tokens)))
		for next < end && !within(p.starts[n], b.tokens[next].r) {
			next++
		}
		if int(next) >= len(b.tokens) {
			next = 1 << 28
		}
		p.nextUse[n] = next
	}
}

// prune drops the paths that another makes needless, then the dearest.
func (b *beam) prune(i int32) {
	paths := b.paths
	for k := 1; k < len(paths); k++ {
		for j := k; j > 0 && paths[j].cost < paths[j-1].cost; j-- {
			paths[j], paths[j-1] = paths[j-1], paths[j]
		}
	}
	kept := 1
	for k := 1; k < len(paths) && kept < beamWidth; k++ {
		b.refresh(&paths[k], i)
		needed := true
		for j := 0; j < kept && needed; j++ {
			needed = !paths[j].dominates(&paths[k], i)
		}
		if !needed {
			continue
		}
		if last := &paths[kept-1]; last.cost == paths[k].cost {
			if b.refresh(last, i); paths[k].dominates(last, i) {
				kept--
			}
		}
		paths[kept] = paths[k]
		kept++
	}
	b.paths = paths[:kept]
}

// dominates reports whether p could catch up with all that other has, and still
// be no dearer.
func (p *path) dominates(other *path, i int32) bool {
	spare := other.cost - p.cost
	sameModes := p.modes.has(unicodeMode) || !other.modes.has(unicodeMode)
	for n, start := range &other.starts {
		own := mode(n)
		if p.starts[n] != start {
			for own = 0; own < windowCount && p.starts[own] != start; {
				own++
			}
		}
		switch {
		case other.nextUse[n] > i+horizon/2:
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

// retrace follows p's trail back to the start of the block.
func (b *beam) retrace(p *path) []step {
	b.steps = b.steps[:0]
	current := p.modes.first()
	for at := p.mark; at != 0; at = b.trail[at].previous {
		m := b.trail[at]
		before := b.trail[m.previous].modes
		if m.start != 0 || !before.has(current) {
			b.steps = append(b.steps, step{move{current, m.start}, m.at})
			current = before.first()
		}
	}
	return b.steps
}
