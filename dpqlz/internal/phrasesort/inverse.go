package phrasesort

import (
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/cycle"
)

// A tree has a node for each ending of a phrase, found from the runs of the
// last column alone. The rows that start with an ending lie together, and those
// of them whose last letter is x lead, in order, to the rows that start with x
// and that ending.
//
// The rows that start with the sentinel or the delimiter are called stops, and
// are numbered from zero, in their order.
type tree struct {
	*runTable

	nodes        []node // parents before children
	stops        uint32
	delimiterRow uint32 // the first
}

// A node is some rows. One whose letter ends a phrase is a leaf, unless it is a
// root: its parent's ending is a whole phrase, and its rows are the stops at
// which that phrase comes next.
type node struct {
	letter   byte // the first of the ending
	parent   int32
	from, to uint32
	firstRun int32
}

const (
	numRoots = 2
	noParent = -1

	// minMeanLength keeps the tables that have an entry for each stop smaller
	// than those of blocksort.
	minMeanLength = 4
)

func (n *node) isLeaf() bool { return n.parent != noParent && endsPhrase(n.letter) }

// growTree returns nil if the phrases are too many, too short or too various to be of use.
func growTree(runs *runTable, maxStops int) *tree {
	firstRows := runs.firstRows()
	from, to := firstRows[delimiter], firstRows[delimiter+1]
	t := &tree{runTable: runs, stops: 1 + to - from, delimiterRow: from}
	maxNodes := min(t.size()/16, maxPhrases+t.size()/256)
	if meanLength := t.size() / int(t.stops); meanLength < minMeanLength || meanLength > maxNodes || int(t.stops) > maxStops {
		return nil
	}

	targets := runs.targets(firstRows)
	t.nodes = []node{
		{letter: sentinel, parent: noParent, from: 0, to: 1},
		{letter: delimiter, parent: noParent, from: from, to: to},
	}
	for at, leaves := 0, 0; at < len(t.nodes); at++ {
		if t.nodes[at].isLeaf() {
			leaves++
		} else {
			t.addChildren(int32(at), targets)
		}
		if len(t.nodes) > maxNodes || leaves > maxPhrases {
			return nil
		}
	}
	return t
}

func (t *tree) addChildren(parent int32, targets []uint32) {
	from, to := t.nodes[parent].from, t.nodes[parent].to
	run, found := slices.BinarySearch(t.starts, from)
	if !found {
		run--
	}
	t.nodes[parent].firstRun = int32(run)

	var childOf [256]uint8 // counted from 1
	base := len(t.nodes) - 1
	for ; from < to; run++ {
		letter, end := t.letters[run], min(t.starts[run+1], to)
		if childOf[letter] == 0 {
			row := targets[run] + from - t.starts[run]
			childOf[letter] = uint8(len(t.nodes) - base)
			t.nodes = append(t.nodes, node{letter: letter, parent: parent, from: row, to: row})
		}
		t.nodes[base+int(childOf[letter])].to += end - from
		from = end
	}
}

// stopsOf returns the stops that are the rows of a root or a leaf.
func (t *tree) stopsOf(n *node) (from, to uint32) {
	if n.letter == sentinel {
		return 0, 1
	}
	return n.from - t.delimiterRow + 1, n.to - t.delimiterRow + 1
}

func (t *tree) invert() (Text, bool) {
	var text Text
	route := tour{next: t.link(), phraseAt: make([]uint16, t.stops)}
	rows := uint32(0)
	for at := range t.nodes {
		if n := &t.nodes[at]; n.isLeaf() {
			from, to := t.stopsOf(n)
			fill(route.phraseAt[from:to], uint16(len(text.phrases)))
			t.addPhrase(&text, n)
		} else {
			rows += n.to - n.from
		}
	}
	text.dictionary = slices.Grow(text.dictionary, stride)

	// Rows that no node has are a cycle without a stop.
	var whole bool
	text.sequence, whole = route.walk()
	return text, whole && int(rows) == t.size()
}

func (t *tree) addPhrase(text *Text, leaf *node) {
	from := len(text.dictionary)
	for at := leaf.parent; at != noParent; at = t.nodes[at].parent {
		if letter := t.nodes[at].letter; letter != sentinel {
			text.dictionary = append(text.dictionary, letter)
		}
	}
	text.phrases = append(text.phrases, span{uint32(from), uint32(len(text.dictionary))})
}

// A hand has an entry for each row of a node: the stop at the end of the phrase
// that the row starts in. Spare is as long, and is where its children's hands go.
type hand struct{ stops, spare []uint32 }

// link returns the stop that follows each stop in the text.
//
// A root's rows are stops themselves, so its hand counts upwards. Stepping a letter
// back keeps the order of rows that end in the same letter. So dealing a node's hand
// into a pile for each last letter gives the hands of its children. A leaf's rows
// are stops again, one phrase earlier, so its hand is their part of the result.
func (t *tree) link() []uint32 {
	next, stops, spare := make([]uint32, t.stops), make([]uint32, t.stops), make([]uint32, t.stops)
	for i := range stops {
		stops[i] = uint32(i)
	}
	hands := make([]hand, len(t.nodes))
	hands[0], hands[1] = hand{stops[:1], spare[:1]}, hand{stops[1:], spare[1:]}

	var piles [256][]uint32 // the room that is left for each letter
	for first := numRoots; first < len(t.nodes); {
		children := t.siblingsFrom(first)
		parent := children[0].parent
		t.layPiles(&piles, children, hands[first:], hands[parent], next)
		t.deal(&piles, &t.nodes[parent], hands[parent].stops)
		first += len(children)
	}
	return next
}

// siblingsFrom returns the children of one node, which lie together from first on.
func (t *tree) siblingsFrom(first int) []node {
	end := first + 1
	for end < len(t.nodes) && t.nodes[end].parent == t.nodes[first].parent {
		end++
	}
	return t.nodes[first:end]
}

// layPiles gives each child its pile: a leaf in next, and any other in the parent's
// spare. Once dealt, the parent's own stops are the spare of its children.
func (t *tree) layPiles(piles *[256][]uint32, children []node, hands []hand, parent hand, next []uint32) {
	used := uint32(0)
	for i := range children {
		child := &children[i]
		if child.isLeaf() {
			from, to := t.stopsOf(child)
			piles[child.letter] = next[from:to]
			continue
		}
		size := child.to - child.from
		hands[i] = hand{parent.spare[used:][:size], parent.stops[used:][:size]}
		piles[child.letter] = hands[i].stops
		used += size
	}
}

// deal moves the stops of n's rows to the piles of their last letters, a run at a time.
func (t *tree) deal(piles *[256][]uint32, n *node, stops []uint32) {
	const block = 16 // as with stride, copying too much is faster than copying exactly
	for run, row := n.firstRun, n.from; row < n.to; run++ {
		pile, end := &piles[t.letters[run]], min(t.starts[run+1], n.to)
		count := int(end - row)
		if count <= block && len(stops) >= block && len(*pile) >= block {
			copied := [block]uint32(stops)
			*(*[block]uint32)(*pile) = copied
		} else {
			copy(*pile, stops[:count])
		}
		*pile, stops, row = (*pile)[count:], stops[count:], end
	}
}

// A tour is a text as a walk from stop to stop, which begins and ends at stop 0.
// It implements cycle.Steps.
type tour struct {
	next     []uint32 // a permutation
	phraseAt []uint16 // the phrase that comes after each stop
}

// walk returns the phrases in order, or false if it does not pass every stop.
func (t *tour) walk() ([]uint16, bool) {
	last := slices.Index(t.next, 0)
	sequence, scratch := make([]uint16, len(t.next)), make([]uint16, len(t.next))
	sequence[0] = t.phraseAt[last]
	whole := new(cycle.Walker[uint16]).Walk(sequence[1:], scratch, t, uint32(last))
	slices.Reverse(sequence)
	return sequence, whole
}

func (t *tour) Follow(f *cycle.Front, phrases []uint16, stop uint32) (rest []uint16, next uint32) {
	for at := len(phrases) - 1; ; at-- {
		phrases[at], stop = t.phraseAt[stop], t.next[stop]
		if f.Ends(stop) {
			return phrases[:at], stop
		}
	}
}

func (t *tour) Advance(f *cycle.Front, out []uint16) (ended uint32) {
	next, phraseAt, at := t.next, t.phraseAt[:len(t.next)], uint32(0)
	for cursor := range f.Rows {
		stop := f.Rows[cursor]
		f.Rows[cursor], out[at] = next[stop], phraseAt[stop]
		at += f.Stride
	}
	return f.Ended()
}
