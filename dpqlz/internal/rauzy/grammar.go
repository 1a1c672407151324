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
