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
		if m.cost += int64(t.Commands()); t.Kind() != parse.Change {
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
			if o.Kind = Transfer; len(terms) == 2 {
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
	if c.forget(o.To.Distance()); o.Kind == Transfer2 {
		c.forget(o.To2.Distance())
	}
	c.emit(o)
}
