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
	dictionary []byte   // the short words that have been read
	stack      []ruleID // the words still to come, the next one last
	unread     []byte   // what comes before those
}

// shortWord is long enough for copying to be quick.
const shortWord = 256

func newText(g grammar, word ruleID) *Text {
	t := &Text{grammar: g, dictionary: make([]byte, numLetters), stack: []ruleID{word}}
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
	for len(t.unread) == 0 && len(t.stack) > 0 {
		r := t.rule(t.stack[len(t.stack)-1])
		for t.stack = t.stack[:len(t.stack)-1]; r.length > shortWord; r = t.rule(r.left) {
			t.stack = append(t.stack, r.right)
		}
		if r.spelledAt == 0 {
			t.spell(r)
		}
		t.unread = t.dictionary[r.spelledAt:][:r.length]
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
