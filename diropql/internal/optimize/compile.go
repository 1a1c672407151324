package optimize

import (
	"slices"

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
}

// compile returns the block that starts at a token, followed by its two stubs.
func (c *compiler) compile(token int, known flags) (ops []Op, tokens int) {
	c.ops, c.token, c.offset, c.cost, c.work, c.read = c.ops[:0], token, 0, 0, 0, 0
	c.assume(known)
	for c.step() {
	}

	ops = slices.Clone(c.ops)
	last := len(ops) - 3
	for i := range last + 1 {
		ops[i].Next = &ops[i+1]
	}
	if ops[last].Jump = &ops[last+2]; ops[0].Place == nil {
		ops[0].Place = &Place{Token: token, flags: known}
	}
	return ops, c.read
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
	if c.work += a.work(); len(c.ops) > 0 && !c.ops[len(c.ops)-1].Stores && (a.Kind == Add || a.Kind == Set) {
		last := &c.ops[len(c.ops)-1]
		if last.Stores, last.Store = true, (Store{At: a.At, Amount: a.Amount, Cost: a.Cost}); a.Kind == Add {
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
	c.ops = append(c.ops, Op{Action: Action{Kind: Stub}, Place: &ifZero}, Op{Action: Action{Kind: Stub}, Place: &ifSet})
}
