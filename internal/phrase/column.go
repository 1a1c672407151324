package phrase

import "github.com/transcodec/transcodec/internal/blocksort"

// A Column gathers a last column for the inverse transform: as runs if they
// are long, and letter by letter if not.
type Column struct {
	size int

	letters []byte   // of each run
	starts  []uint32 // the first row of each run, and then the end

	spelled []byte
}

// minMeanRun keeps the runs' tables about as small as the column spelled out.
const minMeanRun = 8

// NewColumn returns a Column for size letters in at most so many runs.
func NewColumn(size, runs int) *Column {
	if runs > size/minMeanRun {
		return &Column{size: size, spelled: make([]byte, 0, size)}
	}
	return &Column{size: size, letters: make([]byte, 0, runs), starts: make([]uint32, 1, runs+1)}
}

// Add appends n copies of letter, at least one.
func (c *Column) Add(letter byte, n int) {
	if c.starts == nil {
		c.spell(letter, n)
		return
	}
	c.letters = append(c.letters, letter)
	c.starts = append(c.starts, c.starts[len(c.starts)-1]+uint32(n))
}

func (c *Column) spell(letter byte, n int) {
	from := len(c.spelled)
	c.spelled = c.spelled[:from+n]
	fill(c.spelled[from:], letter)
}

// Invert returns the program, or false if the column is the transform of none.
// The column must be full and have one sentinel, at index, and is used up. The
// program may be kept in spare, if that has room.
func (c *Column) Invert(index int, spare []byte) (Text, bool) {
	if c.starts != nil {
		if tree, ok := growTree(c.letters, c.starts); ok {
			return tree.invert()
		}
		c.spelled = make([]byte, 0, c.size)
		for run, letter := range c.letters {
			c.spell(letter, int(c.starts[run+1]-c.starts[run]))
		}
		c.letters, c.starts = nil, nil
	}
	if cap(spare) < c.size-1 {
		spare = make([]byte, c.size-1)
	}
	text := spare[:c.size-1]
	return Text{unread: text}, new(blocksort.Inverter).Invert(text, c.spelled, index)
}
