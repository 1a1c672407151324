package rauzy

// A ruleID names a word. The first 256 are the letters.
type ruleID uint32

const numLetters = 256

// A rule is a word that is two others, one after the other.
type rule struct {
	left, right ruleID
	length      uint32
	spelledAt   uint32 // its place in a Text's dictionary, or 0
}

// A grammar keeps its rules in pages, so that it grows without copying.
type grammar struct {
	pages []*[pageSize]rule
	rules int
}

const pageSize = 1024

func newGrammar() (g grammar) {
	g.add(rule{}) // the sentinel, which is no part of the text
	for letter := uint32(1); letter < numLetters; letter++ {
		g.add(rule{length: 1, spelledAt: letter})
	}
	return g
}

func (g *grammar) rule(id ruleID) *rule { return &g.pages[id/pageSize][id%pageSize] }

func (g *grammar) add(r rule) ruleID {
	if g.rules%pageSize == 0 {
		g.pages = append(g.pages, new([pageSize]rule))
	}
	id := ruleID(g.rules)
	*g.rule(id), g.rules = r, g.rules+1
	return id
}

func (g *grammar) join(left, right ruleID) ruleID {
	return g.add(rule{left: left, right: right, length: g.rule(left).length + g.rule(right).length})
}

// power returns n copies of a word, at least one, by squaring.
func (g *grammar) power(word ruleID, n uint32) ruleID {
	if n == 1 {
		return word
	}
	half := g.power(word, n/2)
	even := g.join(half, half)
	if n%2 == 0 {
		return even
	}
	return g.join(even, word)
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
