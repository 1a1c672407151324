// Package rauzy inverts a Burrows-Wheeler transform that has very few runs, in
// memory that depends on the runs and not on the length of the text. As a rule the
// time does too. So a small file that holds a huge program is checked at once, and
// the program is spelled out only as far as it is read.
//
// The step from a row to the one that starts a letter later moves each run as a
// whole: it is an interval exchange. For "banana", with $ as the sentinel:
//
//	rows by their first letter    $ a₁ a₂ a₂ b n n     where the runs come from
//	rows by their last letter     a₁ n n b $ a₂ a₂     where they go
//
// Rauzy induction cuts rows off the end, and lets whatever went there take its
// next step too. Here a₂ goes to the last two rows, and from there on as n does,
// so it becomes "an" and takes n's place in the lower line. When only row 0 is
// left, its word is the text. As in Euclid's algorithm, which is the case of two
// intervals, a division stands for many equal steps. The words are kept as a
// grammar in which each is two earlier ones.
//
// Some columns would need a rule for nearly every letter. The induction then stops
// early, and the text is read by stepping through the rows that are left, a word at
// a time. That takes time by the length of the text, but no more memory.
//
// See Gérard Rauzy, "Échanges d'intervalles et transformations induites" (1979).
package rauzy

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"
)

// A Run is so many copies of a letter in the last column.
type Run struct {
	Letter byte
	Length uint32
}

// The two lines in which the intervals stand.
const (
	upper = iota
	lower
)

type interval struct {
	length uint32
	word   ruleID
	links  [2]struct{ prev, next int32 }
}

// An exchange has each line as a circular list through intervals[0], which is none.
type exchange struct {
	intervals []interval
	grammar
}

// The grammar may have so many rules, at 16 bytes each.
const (
	rulesPerRun = 64
	maxRules    = 1 << 22
)

// Invert returns the text whose last column is runs, or false if the rows do not
// form one cycle. The column must have one NUL, the sentinel.
func Invert(runs []Run) (*Text, bool) {
	e := newExchange(runs)
	e.induce(numLetters + rulesPerRun*min(len(runs)+16, maxRules/rulesPerRun))
	last := e.last(upper)
	isOnlyOne := e.intervals[last].links[upper].prev == 0
	if last == e.last(lower) && !isOnlyOne {
		return nil, false // its rows lead only to themselves
	}
	steps := newStepTable(e)
	if !steps.isOneCycle() {
		return nil, false
	}
	return newText(e.grammar, steps), true
}

// induce cuts off rows until both lines end in the same interval, or the grammar
// has so many rules.
func (e *exchange) induce(rules int) {
	for e.rules < rules {
		from, to := e.last(upper), e.last(lower)
		switch a, b := &e.intervals[from], &e.intervals[to]; {
		case from == to:
			return
		case a.length > b.length:
			e.shorten(from, lower)
		case a.length < b.length:
			e.shorten(to, upper)
		default:
			b.word = e.join(b.word, a.word)
			e.remove(lower, to)
			e.insert(lower, to, from)
			e.remove(lower, from)
			e.remove(upper, from)
		}
	}
}

func newExchange(runs []Run) *exchange {
	e := &exchange{intervals: make([]interval, len(runs)+1), grammar: newGrammar()}
	order := make([]int32, len(runs))
	for i, run := range runs {
		order[i] = int32(i + 1)
		e.intervals[i+1] = interval{length: run.Length, word: ruleID(run.Letter)}
		e.insert(lower, order[i], e.last(lower))
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(runs[a-1].Letter, runs[b-1].Letter) })
	for _, i := range order {
		e.insert(upper, i, e.last(upper))
	}
	return e
}

func (e *exchange) last(line int) int32 { return e.intervals[0].links[line].prev }

func (e *exchange) remove(line int, i int32) {
	link := e.intervals[i].links[line]
	e.intervals[link.prev].links[line].next, e.intervals[link.next].links[line].prev = link.next, link.prev
}

func (e *exchange) insert(line int, i, after int32) {
	next := e.intervals[after].links[line].next
	e.intervals[i].links[line].prev, e.intervals[i].links[line].next = after, next
	e.intervals[after].links[line].next, e.intervals[next].links[line].prev = i, i
}

// shorten takes steps for as long as the winner, which ends the other line, is
// longer than the loser that ends this one. Each loser is cut off the winner, and
// moves to just after it, so in one round those behind the winner all get their turn.
func (e *exchange) shorten(winner int32, line int) {
	w := &e.intervals[winner]
	first, round := e.last(line), uint32(0)
	rounds, word := uint32(1), w.word // each step stands for so many rounds
	for loser := first; w.length > rounds*e.intervals[loser].length; {
		l := &e.intervals[loser]
		w.length, round = w.length-rounds*l.length, round+l.length
		if line == lower {
			l.word = e.join(l.word, word)
		} else {
			l.word = e.join(word, l.word)
		}
		e.remove(line, loser)
		e.insert(line, loser, winner)

		loser = e.last(line)
		if loser == first {
			rounds, round = max((w.length-1)/round, 1), 0
			word = e.power(w.word, rounds)
		}
	}
}

// A stepTable leads from each row that the induction has left to the next. Usually
// there is only row 0, which leads to itself.
type stepTable struct {
	steps []step // one for each interval of the upper line, and then the end
	// firstSteps has the step that each page of rows starts in, and then the last.
	firstSteps []int32
	pageBits   int
}

type step struct {
	from, to uint32 // the first row, and the row that it leads to
	word     ruleID
}

// maxPageBits keeps firstSteps in the processor's cache.
const maxPageBits = 16

func newStepTable(e *exchange) *stepTable {
	targets, rows := make([]uint32, len(e.intervals)), uint32(0)
	for i := e.intervals[0].links[lower].next; i != 0; i = e.intervals[i].links[lower].next {
		targets[i], rows = rows, rows+e.intervals[i].length
	}
	t, row := new(stepTable), uint32(0)
	for i := e.intervals[0].links[upper].next; i != 0; i = e.intervals[i].links[upper].next {
		t.steps = append(t.steps, step{row, targets[i], e.intervals[i].word})
		row += e.intervals[i].length
	}
	t.pageBits = max(bits.Len32(rows)-min(bits.Len(uint(len(t.steps)))+2, maxPageBits), 0)
	t.steps = append(t.steps, step{from: rows})
	for i, s := range t.steps[1:] {
		for int64(len(t.firstSteps))<<t.pageBits < int64(s.from) {
			t.firstSteps = append(t.firstSteps, int32(i))
		}
	}
	t.firstSteps = append(t.firstSteps, int32(len(t.steps)-2))
	return t
}

// next returns the word that row starts with, and the row that starts after it.
func (t *stepTable) next(row uint32) (word ruleID, next uint32) {
	page := row >> t.pageBits
	steps := t.steps[t.firstSteps[page] : t.firstSteps[page+1]+1]
	s := &steps[0]
	if len(steps) > 1 {
		s = &steps[sort.Search(len(steps)-1, func(i int) bool { return steps[i+1].from > row })]
	}
	return s.word, s.to + row - s.from
}

// isOneCycle reports whether the way from row 0 back to itself passes every row.
func (t *stepTable) isOneCycle() bool {
	left := t.steps[len(t.steps)-1].from - 1
	for _, row := t.next(0); row != 0; _, row = t.next(row) {
		left--
	}
	return left == 0
}
