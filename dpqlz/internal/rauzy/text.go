package rauzy

import (
	"math/bits"
	"sort"
)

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

// A Text is a program that is spelled out only as it is read.
type Text struct {
	grammar
	dictionary []byte // the short words that have been read

	// What is still to come, in this order:
	unread []byte
	stack  []ruleID // the next word last
	row    uint32   // of steps, or 0 at the end
	steps  *stepTable
}

const (
	// shortWord is long enough for copying to be quick.
	shortWord = 256
	// maxDictionary is the size at which the dictionary starts afresh.
	maxDictionary = 16 << 20
)

func newText(g grammar, steps *stepTable) *Text {
	word, row := steps.next(0)
	t := &Text{grammar: g, dictionary: make([]byte, numLetters), stack: []ruleID{word}, row: row, steps: steps}
	for letter := range t.dictionary {
		t.dictionary[letter] = byte(letter)
	}
	t.advance()
	return t
}

// Next moves as much of the text as fits to dst, and returns how much that was.
func (t *Text) Next(dst []byte) (n int) {
	for n < len(dst) && !t.Done() {
		copied := copy(dst[n:], t.unread)
		n, t.unread = n+copied, t.unread[copied:]
		t.advance()
	}
	return n
}

// Done reports whether all of the text has been read.
func (t *Text) Done() bool { return len(t.unread) == 0 }

// advance finds the next short word, if the last has been read.
func (t *Text) advance() {
	for len(t.unread) == 0 {
		var word ruleID
		switch top := len(t.stack) - 1; {
		case top >= 0:
			word, t.stack = t.stack[top], t.stack[:top]
		case t.row != 0:
			word, t.row = t.steps.next(t.row)
		default:
			return
		}
		r := t.rule(word)
		for ; r.length > shortWord; r = t.rule(r.left) {
			t.stack = append(t.stack, r.right)
		}
		if r.spelledAt == 0 {
			if len(t.dictionary) > maxDictionary {
				t.clearDictionary()
			}
			t.spell(r)
		}
		t.unread = t.dictionary[r.spelledAt:][:r.length]
	}
}

func (t *Text) clearDictionary() {
	t.dictionary = t.dictionary[:numLetters]
	for id := numLetters; id < t.rules; id++ {
		t.rule(ruleID(id)).spelledAt = 0
	}
}

// spell appends a short word to the dictionary.
func (t *Text) spell(r *rule) {
	if r.spelledAt != 0 || r.length == 0 {
		t.dictionary = append(t.dictionary, t.dictionary[r.spelledAt:][:r.length]...)
		return
	}
	at := uint32(len(t.dictionary))
	t.spell(t.rule(r.left))
	t.spell(t.rule(r.right))
	r.spelledAt = at
}
