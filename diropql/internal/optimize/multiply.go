package optimize

import (
	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

const (
	maxTerms = 32
	// maxTurnCost keeps the count of commands far from overflowing.
	maxTurnCost = 1 << 24
)

// A term is what each turn of a loop adds to one cell.
type term struct {
	at     int
	amount int16
}

// A multiplication is a loop whose turns all add the same amounts. Each cell
// then moves one way only, so clamping once gives the same as clamping on every
// turn, and a cell overflows in some turn just if its total does.
type multiplication struct {
	counter int
	step    int   // what a turn adds to the counter
	cost    int64 // of a turn
	keeps   bool  // the counter has its value again afterwards
	terms   [maxTerms]term
	len     int
}

func (m *multiplication) find(at int) *term {
	for i := range m.terms[:m.len] {
		if m.terms[i].at == at {
			return &m.terms[i]
		}
	}
	return nil
}

// add adds to what a turn does, and reports whether that is still a multiplication.
func (m *multiplication) add(at, amount int, mode cell.Mode) (ok bool) {
	if at == m.counter {
		m.step, ok = mode.Merge(m.step, amount)
		return ok
	}
	t := m.find(at)
	if t == nil {
		if m.len == maxTerms {
			return false
		}
		t, m.len = &m.terms[m.len], m.len+1
		*t = term{at: at}
	}
	sum, ok := mode.Merge(int(t.amount), amount)
	t.amount = int16(sum)
	return ok
}

// ends reports whether the number of turns is a multiple of the counter's value.
// Modulo 256 it is for any odd step, since that has a reciprocal.
func (m *multiplication) ends(mode cell.Mode) bool {
	return m.cost <= maxTurnCost && (m.step == -1 || mode == cell.Wrap && m.step%2 != 0)
}

// turnsPerUnit returns that multiple: the reciprocal of -step. An odd number is
// its own modulo 8, and each of Newton's steps doubles the bits that are right.
func (m *multiplication) turnsPerUnit() int {
	odd := uint8(-m.step)
	x := odd
	x *= 2 - odd*x
	x *= 2 - odd*x
	return int(x)
}

// readMultiplication reports whether the loop that opens at a token only moves
// and adds, and is a multiplication. Its counter is the cell at the given offset.
func (c *compiler) readMultiplication(m *multiplication, counter, open int) bool {
	const longest = 1 << 14 // tokens
	m.counter, m.step, m.cost, m.keeps, m.len = counter, 0, 0, false, 0
	for i, at := open+1, counter; ; i++ {
		t := c.at(i)
		m.cost += int64(t.Commands())
		if t.Kind() != parse.Change {
			return t.Kind() == parse.Close && at == counter && m.ends(c.mode)
		}
		at += t.Move()
		if !withinReach(at) || i-open > longest || t.Amount() != 0 && !m.add(at, t.Amount(), c.mode) {
			return false
		}
	}
}

// multiply compiles m, as constants if its counter is known.
func (c *compiler) multiply(m *multiplication) {
	terms := m.terms[:0]
	for _, t := range m.terms[:m.len] {
		if t.amount != 0 {
			terms = append(terms, t)
		}
	}
	c.countTurns(m)
	if turns := c.value(m.counter); turns >= 0 {
		if m.keeps {
			c.cost += int64(turns) * m.cost
		} else {
			c.empty(m.counter, m.cost)
		}
		for _, t := range terms {
			c.add(t.at, turns*int(t.amount))
		}
		return
	}
	if len(terms) == 0 && !m.keeps {
		c.empty(m.counter, m.cost)
		return
	}
	c.flush(m.counter)
	if len(terms) == 0 { // for the cost alone
		c.emit(Action{Kind: Copy, At: offset(m.counter), To: offset(m.counter), Cost: int32(m.cost)})
	}
	for ; len(terms) > 0; terms = terms[1:] {
		o := Action{Kind: Copy, At: offset(m.counter), To: offset(terms[0].at), Amount: terms[0].amount}
		if !m.keeps && len(terms) <= 2 {
			o.Kind = Transfer
			if len(terms) == 2 {
				terms = terms[1:]
				o.Kind, o.To2, o.Amount2 = Transfer2, offset(terms[0].at), terms[0].amount
			}
		}
		if len(terms) == 1 {
			o.Cost = int32(m.cost)
		}
		c.emitSum(o)
	}
	if !m.keeps {
		c.learnZero(m.counter)
	}
}

// countTurns replaces the value of m's counter with the number of turns.
func (c *compiler) countTurns(m *multiplication) {
	switch value := c.value(m.counter); {
	case m.step == -1:
	case value >= 0:
		c.add(m.counter, value*m.turnsPerUnit()-value)
	default:
		c.flush(m.counter)
		c.emit(Action{Kind: Scale, At: offset(m.counter), Amount: int16(m.turnsPerUnit())})
	}
	m.step = -1
}

// emitSum emits an op that adds to its To, and perhaps its To2.
func (c *compiler) emitSum(o Action) {
	c.forget(o.To.Distance())
	if o.Kind == Transfer2 {
		c.forget(o.To2.Distance())
	}
	c.emit(o)
}

// collapse compiles all turns of a loop that are still to come as one
// multiplication, if what is known of the cells makes them linear.
//
//	while a { a -= 1; t = 0; c += b, t += b, b = 0; b += t, t = 0 }
//
// At the p it may fail, for want of knowing t. At the q, after one real turn, t is
// zero. Collapse runs the next turn on symbols, and finds that t is zero again, b
// is as it was, and only a and c have been added to. So every later turn does the
// same, and together they are c += a × b; a = 0.
func (c *compiler) collapse(open int) bool {
	const longest = 128 // tokens
	if c.after(open)-open > longest {
		return false
	}
	t := &c.turn
	*t = turn{compiler: c, cells: t.cells[:0], products: t.products[:0]}
	t.counter = c.offset
	if !t.run(open) || !t.repeats() {
		return false
	}
	c.countTurns(&t.multiplication)
	for _, p := range t.products {
		c.flush(t.counter)
		c.flush(p.To2.Distance())
		c.emitSum(p)
	}
	c.multiply(&t.multiplication)
	return true
}

// A turn is the effect of a loop's body in terms of the values that it starts
// with. The multiplication has the constant part, and products have the rest.
type turn struct {
	compiler *compiler
	multiplication
	products []Action
	inner    multiplication // room to read one
	cells    []symbol
}

// A symbol is the state of a cell in the course of a turn.
type symbol struct {
	at int
	value
	// An accumulator holds its own first value plus some terms, and may not be
	// read. Its sign is that of the terms, which unless cells wrap must agree.
	sign int
	// A scratch cell is read or cleared somewhere in the body. Only then does its
	// known value count, since an accumulator's would not come back.
	scratch bool
}

// A value is a constant, or whatever a cell held at the start of the turn.
type value struct {
	constant bool
	n        int // the constant, or the cell's offset
}

var zero, one = value{true, 0}, value{true, 1}

func (t *turn) first(s *symbol) value {
	if n := t.compiler.value(s.at); n >= 0 && s.scratch {
		return value{true, n}
	}
	return value{false, s.at}
}

func (t *turn) symbol(at int) *symbol {
	for i := range t.cells {
		if t.cells[i].at == at {
			return &t.cells[i]
		}
	}
	t.cells = append(t.cells, symbol{at: at, value: value{false, at}})
	return &t.cells[len(t.cells)-1]
}

// run goes through the body of the loop at open, and reports whether it is
// simple enough. A first pass finds the scratch cells: the inner loops' counters.
func (t *turn) run(open int) bool {
	mark := func(m *multiplication) bool {
		s := t.symbol(m.counter)
		s.scratch = true
		s.value = t.first(s)
		return m.counter != t.counter
	}
	return t.traverse(open, func(int, value, int16) bool { return true }, mark) && t.traverse(open, t.addTo, t.pour)
}

func (t *turn) traverse(open int, add func(at int, v value, factor int16) bool, pour func(*multiplication) bool) bool {
	c, at, m := t.compiler, t.counter, &t.inner
	t.cost = 0
	for i := open + 1; ; i++ {
		token := c.at(i)
		t.cost += int64(token.Commands())
		switch token.Kind() {
		case parse.Change:
			at += token.Move()
			if !withinReach(at) || !add(at, one, int16(token.Amount())) {
				return false
			}
		case parse.Open:
			if !c.readMultiplication(m, at, i) || !pour(m) {
				return false
			}
			i = c.after(i) - 1
		default:
			return token.Kind() == parse.Close && at == t.counter
		}
	}
}

// pour applies an inner loop.
func (t *turn) pour(m *multiplication) bool {
	source := t.symbol(m.counter)
	turns := source.value
	switch {
	case turns.constant:
		turns.n = turns.n * m.turnsPerUnit() & 255
		t.cost += int64(turns.n) * m.cost
	case source.sign != 0 || m.step != -1:
		return false
	default:
		t.product(turns, turns.n, 0).Cost += int32(m.cost)
	}
	source.value = zero
	for _, term := range m.terms[:m.len] {
		if !t.addTo(term.at, turns, term.amount) {
			return false
		}
	}
	return true
}

// addTo adds v times factor to a cell.
func (t *turn) addTo(at int, v value, factor int16) bool {
	if factor == 0 || v == zero {
		return true
	}
	s, mode := t.symbol(at), t.compiler.mode
	switch {
	case s.constant && v.constant:
		sum := s.n + v.n*int(factor)
		s.n = mode.Settle(sum)
		return mode != cell.Fail || cell.Fits(sum)
	case s.value == zero && factor == 1:
		s.value = v
		return true
	case s.value != (value{false, at}) || mode != cell.Wrap && s.sign*int(factor) < 0:
		return false
	}
	s.sign = int(factor)
	if v.constant {
		return t.add(at, v.n*int(factor), mode)
	}
	t.product(v, at, factor)
	return at != t.counter
}

// product returns an op that adds v times factor to a cell on each turn. One op
// serves for a cost and a term together.
func (t *turn) product(v value, to int, factor int16) *Action {
	for i := range t.products {
		if p := &t.products[i]; p.To2 == offset(v.n) && (factor == 0 || p.Amount == 0) {
			if factor != 0 {
				p.To, p.Amount = offset(to), factor
			}
			return p
		}
	}
	t.products = append(t.products, Action{Kind: Product, At: offset(t.counter), To2: offset(v.n), To: offset(to), Amount: factor})
	return &t.products[len(t.products)-1]
}

// repeats reports whether the next turn would be the same again, until the end.
func (t *turn) repeats() bool {
	for i := range t.cells {
		if s := &t.cells[i]; s.value != t.first(s) {
			return false
		}
	}
	for _, p := range t.products {
		if t.symbol(p.To2.Distance()).sign != 0 {
			return false
		}
	}
	return t.ends(t.compiler.mode)
}
