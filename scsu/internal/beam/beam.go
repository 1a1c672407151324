package beam

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/wire"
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
	rivals wire.Layout // where the rival's windows end up
	paths  []path
	trail  []mark
	steps  []step
}

const (
	beamWidth = 4

	// never is the next use of a window that the rest of the block does not need.
	never = 1 << 28
	// horizon bounds the look for the next use of a supplementary window. There
	// are so many that a full look for each could take quadratic time.
	horizon = 256
)

// A mark records a change in a path's modes, or a definition, for the way back.
type mark struct {
	previous int32
	at       int32
	start    rune
	modes    wire.ModeSet
}

// A step is a move before the character at an offset in the block.
type step struct {
	wire.Move
	at int32
}

// plan returns the steps from the given state through tokens, the last first.
// Where it costs nothing, it puts windows where the rival has them.
func (b *beam) plan(tokens []token, from, rival *wire.Writer) []step {
	b.tokens, b.rivals = tokens, rival.Windows
	b.trail = append(b.trail[:0], mark{modes: from.Mode.Set()})
	b.paths = append(b.paths[:0], path{starts: from.Windows, modes: from.Mode.Set()})
	for i := range tokens {
		known := len(b.paths)
		b.advance(int32(i))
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
func (b *beam) advance(i int32) {
	t := b.tokens[i]
	unicode, quoted, unheld := t.costs()
	windowed := t.r >= utf8.RuneSelf && !wire.IsWide(t.r)
	for k := range b.paths {
		var holding wire.ModeSet
		if windowed {
			// While a window at hand holds the token, a definition can wait.
			if holding = b.paths[k].starts.Holding(t.r); holding&b.paths[k].modes == 0 {
				b.forkAll(k, i, holding != 0 || unheld == quoted)
			}
		}
		p := &b.paths[k]
		best := p.enter(wire.AllWindows, unheld)
		if holding != 0 {
			best = p.enter(holding, t.count).or(p.enter(wire.AllWindows&^holding, quoted))
		}
		best = best.or(p.enter(wire.OnlyUnicode, unicode))
		p.cost += best.cost
		if best.modes != p.modes {
			p.modes = best.modes
			b.record(p, t.at, 0)
		}
	}
}

func (b *beam) record(p *path, at int32, start rune) {
	b.trail = append(b.trail, mark{p.mark, at, start, p.modes})
	p.mark = int32(len(b.trail) - 1)
}

// forkAll forks path k for each window that it lacks for token i. If the token is
// quotable in two bytes, a definition can wait unless it is used again at once,
// or doubles as the way out of Unicode mode.
func (b *beam) forkAll(k int, i int32, quotable bool) {
	t := b.tokens[i]
	canWait := quotable && t.count == 1 && !b.paths[k].modes.Has(wire.UnicodeMode)
	soon := b.tokens[i+1 : min(int(i)+2+settled, len(b.tokens))]
	for places := wire.PlacementsOf(t.r); places != 0; places &= places - 1 {
		start := places.First(t.r)
		if b.paths[k].slotOf(start) == wire.WindowCount && (!canWait || firstWithin(start, soon) < len(soon)) {
			b.fork(k, i, start)
		}
	}
}

// firstWithin returns the index of the first token in the window at start, or len(tokens).
func firstWithin(start rune, tokens []token) int {
	for i := range tokens {
		if wire.Within(start, tokens[i].r) {
			return i
		}
	}
	return len(tokens)
}

// fork adds a copy of path k that defines the window at start for token i.
func (b *beam) fork(k int, i int32, start rune) {
	parent := &b.paths[k]
	b.refresh(parent, i)
	victim, worst := 0, int32(-1)
	for n, next := range &parent.nextUse {
		idle := 4 * next // the low bits break ties
		if b.rivals[n] == start {
			idle += 2
		} else if b.rivals[n] != parent.starts[n] {
			idle++
		}
		if idle > worst {
			victim, worst = n, idle
		}
	}
	b.paths = append(b.paths, *parent)
	child := &b.paths[len(b.paths)-1]
	child.starts[victim], child.nextUse[victim] = start, i
	child.modes = wire.Mode(victim).Set()
	child.cost += definitionSize(start) + b.tokens[i].count
	b.record(child, b.tokens[i].at, start)
}

// refresh brings p.nextUse up to date for the tokens after i.
func (b *beam) refresh(p *path, i int32) {
	for n, next := range &p.nextUse {
		if next > i {
			continue
		}
		start, ahead := p.starts[n], b.tokens[i+1:]
		p.nextUse[n] = never
		if start >= wire.FirstSupplementary && len(ahead) > horizon {
			ahead, p.nextUse[n] = ahead[:horizon], i+horizon
		}
		if k := firstWithin(start, ahead); k < len(ahead) {
			p.nextUse[n] = i + 1 + int32(k)
		}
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
			needed = !paths[j].dominates(&paths[k])
		}
		if !needed {
			continue
		}
		if last := &paths[kept-1]; last.cost == paths[k].cost {
			b.refresh(last, i)
			if paths[k].dominates(last) {
				kept--
			}
		}
		paths[kept] = paths[k]
		kept++
	}
	b.paths = paths[:kept]
}

// retrace follows p's trail back to the start of the block.
func (b *beam) retrace(p *path) []step {
	b.steps = b.steps[:0]
	current := p.modes.First()
	for at := p.mark; at != 0; at = b.trail[at].previous {
		m := b.trail[at]
		before := b.trail[m.previous].modes
		if m.start != 0 || !before.Has(current) {
			b.steps = append(b.steps, step{wire.Move{To: current, Start: m.start}, m.at})
			current = before.First()
		}
	}
	return b.steps
}
