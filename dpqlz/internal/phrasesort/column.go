package phrasesort

import "github.com/transcodec/transcodec/dpqlz/internal/blocksort"

// A Column gathers a last column for the inverse transform: as runs if they
// are long, and letter by letter if not.
type Column struct {
	size    int
	runs    *runTable
	spelled []byte
}

// minMeanRun keeps the runs' tables about as small as the column spelled out.
const minMeanRun = 8

// NewColumn returns a Column for size letters in so many runs.
func NewColumn(size, runs int) *Column {
	if runs > size/minMeanRun {
		return &Column{size: size, spelled: make([]byte, 0, size)}
	}
	return &Column{size: size, runs: &runTable{make([]byte, 0, runs), make([]uint32, 1, runs+1)}}
}

// Add appends a run of n letters, at least one.
func (c *Column) Add(letter byte, n int) {
	if t := c.runs; t != nil {
		t.letters, t.starts = append(t.letters, letter), append(t.starts, uint32(t.size()+n))
		return
	}
	from := len(c.spelled)
	c.spelled = c.spelled[:from+n]
	fill(c.spelled[from:], letter)
}

// Invert returns the program, or false if the column is the transform of none.
// The column must be full and have one sentinel, at index, and is used up. The
// program may be kept in spare, if that is about the right size.
func (c *Column) Invert(index int, spare []byte) (Text, bool) {
	if excess := cap(spare) - (c.size - 1); excess < 0 || excess > c.size/2 {
		spare = nil // for the collector
	}
	room := func() []byte {
		if spare == nil {
			return make([]byte, c.size-1)
		}
		return spare[:c.size-1]
	}
	if runs := c.runs; runs != nil {
		if tree, ok := growTree(runs); ok {
			return tree.invert()
		}
		if len(runs.letters) <= fewRuns {
			text := room()
			return Text{unread: text}, runs.walk(text)
		}
		c.runs, c.spelled = nil, make([]byte, 0, c.size)
		for run, letter := range runs.letters {
			c.Add(letter, int(runs.length(run)))
		}
	}
	text := room()
	return Text{unread: text}, new(blocksort.Inverter).Invert(text, c.spelled, index)
}
