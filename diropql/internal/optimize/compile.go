package optimize

import (
	"math"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// A block ends after about so many tokens, which keeps its Work within range.
const maxBlock = 256

// A compiler compiles one block after another.
type compiler struct {
	source *parse.Loop
	mode   cell.Mode

	ops    []Op
	token  int    // the next one
	offset int    // of the current cell from the pointer
	cost   int64  // the fixed number of commands so far
	facts  []fact // about the cells that the block has touched
	flags  flags  // about the others, around the pointer
	work   int    // of the ops so far
	read   int    // tokens that have been looked at
	turn   turn
	slab   []Op // has room for the next blocks
}

// compile returns the block that starts at a token. Its last op leads to two stubs.
func (c *compiler) compile(token int, known flags) (ops []Op, tokens int) {
	c.ops, c.token, c.offset, c.cost, c.work, c.read = c.ops[:0], token, 0, 0, 0, 0
	c.assume(known)
	for c.step() {
	}

	ops = c.allocate(c.ops)
	last := &ops[len(ops)-1]
	for i := range ops[1:] {
		ops[i].Next = &ops[i+1]
	}
	last.Next.Jump, last.Jump.Jump = last, last
	if ops[0].Place == nil {
		ops[0].Place = &Place{Token: token, flags: known}
	}
	return ops, c.read
}

// allocate returns a lasting copy of ops. Blocks lie side by side in the order in
// which they first ran, so that the processor can fetch ahead in a large program.
func (c *compiler) allocate(ops []Op) []Op {
	const largestSlab = 1 << 12
	if len(ops) > cap(c.slab)-len(c.slab) {
		c.slab = make([]Op, 0, len(ops)+min(2*cap(c.slab), largestSlab))
	}
	c.slab = append(c.slab, ops...)
	return c.slab[len(c.slab)-len(ops):]
}

func (c *compiler) at(index int) parse.Token {
	c.read++
	return c.source.At(index)
}

// step compiles a token, or a loop, and reports whether the block goes on.
func (c *compiler) step() bool {
	if c.token == c.source.Len() || c.read > maxBlock || max(c.offset, -c.offset) > maxMove-parse.MaxMove {
		next := Place{Token: c.token, flags: c.leave(c.offset)}
		c.end(Exit{}, next, next)
		return false
	}
	t := c.at(c.token)
	switch t.Kind() {
	case parse.Change:
		c.offset += t.Move()
		c.add(c.offset, t.Amount())
	case parse.Print:
		c.flush(c.offset)
		c.emit(Action{Kind: Print, At: offset(c.offset), Amount: int16(t.Count())})
	default:
		return c.bracket(t)
	}
	c.token, c.cost = c.token+1, c.cost+int64(t.Commands())
	return true
}

// bracket compiles a p or a q. They do the same: go to the body if the cell is
// set, and else to what follows the loop.
func (c *compiler) bracket(t parse.Token) bool {
	partner := c.source.Partner(t, c.token)
	open, after := min(c.token, partner), max(c.token, partner)+1
	value := c.value(c.offset)
	var m multiplication
	switch {
	case value == 0:
	case c.readMultiplication(&m, c.offset, open):
		if c.peek(&m, after) {
			return false
		}
		after = c.joinCopy(&m, after)
		c.multiply(&m)
	case c.collapse(open), c.walk(open, after):
	case open == c.token && (value > 0 || open > 0 && c.source.At(open-1).Kind() == parse.Open): // pp enters both
		after = open + 1
	default:
		c.flush(c.offset)
		known := c.leave(c.offset)
		ifZero := flags{known.zero | flagBit(0), known.one &^ flagBit(0), known.unstored}
		c.cost++
		c.end(Exit{At: offset(c.offset)}, Place{Token: after, flags: ifZero}, Place{Token: open + 1, flags: known})
		return false
	}
	c.token, c.cost = after, c.cost+1
	return true
}

// emit adds an action: as the Store of the op before if it can, or else as an op.
func (c *compiler) emit(a Action) {
	c.work += a.work()
	if len(c.ops) > 0 && !c.ops[len(c.ops)-1].Stores && (a.Kind == Add || a.Kind == Set) {
		last := &c.ops[len(c.ops)-1]
		last.Stores, last.Store = true, (Store{At: a.At, Amount: a.Amount, Cost: a.Cost})
		if a.Kind == Add {
			last.Store.Keep = 255
		}
		return
	}
	c.ops = append(c.ops, Op{Action: a})
}

// work returns about how long a takes, where an Add takes one unit. A walk counts
// its turns for itself.
func (a *Action) work() int {
	switch a.Kind {
	case Add, Set:
		return 1
	case Print:
		return 2 + int(a.Amount)
	case Transfer2, Product:
		return 3
	}
	return 2
}

// end ends the block with e, which moves to the current cell.
func (c *compiler) end(e Exit, ifZero, ifSet Place) {
	if len(c.ops) == 0 {
		c.ops = append(c.ops, Op{})
	}
	const exitWork = 2
	e.Move, e.Cost, e.Work = int16(c.offset), c.cost, int16(c.work+exitWork)
	last := &c.ops[len(c.ops)-1]
	last.Exits, last.Exit = true, e
	last.Next, last.Jump = &Op{Action: Action{Kind: Stub}, Place: &ifZero}, &Op{Action: Action{Kind: Stub}, Place: &ifSet}
}

// spareLoop looks at what follows m, from the token at index on. If m pours its
// counter into an empty cell, and a loop on that cell comes next, it returns the
// cell, the index of the p, and the number of commands up to and with the p.
func (c *compiler) spareLoop(m *multiplication, index int) (spare, open int, cost int64, ok bool) {
	if index+1 >= c.source.Len() || m.step != -1 {
		return 0, 0, 0, false
	}
	move := c.at(index)
	if move.Kind() != parse.Change || move.Amount() != 0 || c.at(index+1).Kind() != parse.Open {
		return 0, 0, 0, false
	}
	spare = m.counter + move.Move()
	t := m.find(spare)
	ok = t != nil && t.amount == 1 && c.value(spare) == 0 && max(spare, -spare) <= maxMove
	return spare, index + 1, int64(move.Commands()) + 1, ok
}

func (c *compiler) after(open int) int { return c.source.Partner(c.source.At(open), open) + 1 }

// joinCopy folds the usual way to copy a cell, which pours it into an empty one
// as well and then back:
//
//	p d ri ri ll q  rr  p d ll i rr q       cell[1] += cell[0]
//
// If the tokens after m are such a second loop, it makes m do the work of both.
// It returns the index of the first token that m does not stand for.
func (c *compiler) joinCopy(m *multiplication, after int) int {
	spare, open, cost, ok := c.spareLoop(m, after)
	if !ok {
		return after
	}
	var back multiplication
	if !c.readMultiplication(&back, spare, open) || back.step != -1 {
		return after
	}
	joined := *m
	joined.find(spare).amount, joined.cost = 0, m.cost+back.cost
	for _, t := range back.terms[:back.len] {
		if t.at == m.counter && t.amount == 1 {
			joined.keeps = true
		} else if t.at == m.counter || !joined.add(t.at, int(t.amount), c.mode) {
			return after
		}
	}
	*m, c.offset, c.cost = joined, spare, c.cost+cost
	return c.after(open)
}

// peek folds the usual way to test a cell without losing it, which pours it into
// an empty one, and back as the first thing in a loop on that:
//
//	p d ri l q  r  p  p d li r q  …  q       if cell[0] != 0 { … }
//
// If m is the first of those loops, it ends the block and reports so.
func (c *compiler) peek(m *multiplication, after int) bool {
	if m.len != 1 || c.value(m.counter) >= 0 {
		return false
	}
	spare, open, cost, ok := c.spareLoop(m, after)
	var back multiplication
	if !ok || c.at(open+1).Kind() != parse.Open || !c.readMultiplication(&back, spare, open+1) ||
		back.step != -1 || back.len != 1 || back.terms[0] != (term{m.counter, 1}) || m.cost+back.cost > math.MaxInt16 {
		return false
	}
	c.flush(m.counter)
	e, beyond := Exit{At: offset(m.counter), UnitCost: int16(m.cost + back.cost)}, c.leave(spare)
	c.offset, c.cost = spare, c.cost+1+cost
	// A set cell goes on at the p of the loop that pours it back, which now finds
	// nothing to pour.
	c.end(e, Place{Token: c.after(open), flags: beyond}, Place{Token: open + 1, flags: beyond})
	return true
}

// walk compiles a loop as one op if it moves along an array, and on each turn at
// most adds to one cell or pours one into another. It reports whether it did.
func (c *compiler) walk(open, after int) bool {
	const longest = 12 // tokens
	if after-open > longest {
		return false
	}
	o, at := Action{Kind: Scan, At: offset(c.offset), Cost: 1}, c.offset
	for i := open + 1; i < after-1; i++ {
		t := c.at(i)
		o.Cost += int32(t.Commands())
		var m multiplication
		switch {
		case t.Kind() == parse.Change && t.Amount() == 0:
			at += t.Move()
		case o.Kind != Scan:
			return false
		case t.Kind() == parse.Change:
			at += t.Move()
			o.Kind, o.To, o.Amount = WalkAdd, offset(at), int16(t.Amount())
		case t.Kind() == parse.Open && c.readMultiplication(&m, at, i) && m.step == -1 && m.len == 1:
			o.Kind, o.To2, o.Amount2 = WalkTransfer, offset(at), int16(m.cost)
			o.To, o.Amount, i = offset(m.terms[0].at), m.terms[0].amount, c.after(i)-1
		default:
			return false
		}
	}
	// A loop whose next cell is a known flag is a decision, and no walk.
	if at == c.offset || o.Kind == WalkAdd && o.To == offset(at) && c.value(at) >= 0 {
		return false
	}
	c.forgetAll()
	o.Move = int16(at - c.offset)
	c.emit(o)
	c.ops[len(c.ops)-1].Place = &Place{Token: open, Distance: c.offset, Owed: c.cost}
	c.learnZero(c.offset)
	return true
}
