package phrasesort

import "github.com/transcodec/transcodec/dpqlz/internal/blocksort"

// A Column gathers a last column for the inverse transform: as runs if they
// are long, and letter by letter if not.
type Column struct {
	size    int
	runs    *runTable
	tree    *tree // of the runs, if the column is to be inverted by phrases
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

// FindPhrases prepares to invert the full column by its phrases, and reports whether
// it has at most so many, and they recur enough to be of use. The inverse then takes
// 18 bytes for each phrase of the program, and otherwise five for each letter.
func (c *Column) FindPhrases(most int) bool {
	if c.runs != nil {
		c.tree = growTree(c.runs, most)
	}
	return c.tree != nil
}

// Invert returns the program, or false if the column is the transform of none.
// The column must be full and have one sentinel, at index, and is used up. The
// program may be kept in spare, if that is about the right size.
func (c *Column) Invert(index int, spare []byte) (Text, bool) {
	if c.tree != nil {
		return c.tree.invert()
	}
	if excess := cap(spare) - (c.size - 1); excess < 0 || excess > c.size/2 {
		spare = make([]byte, c.size-1)
	}
	if runs := c.runs; runs != nil {
		c.runs, c.spelled = nil, make([]byte, 0, c.size)
		for run, letter := range runs.letters {
			c.Add(letter, int(runs.length(run)))
		}
	}
	text := spare[:c.size-1]
	return Text{unread: text}, new(blocksort.Inverter).Invert(text, c.spelled, index)
}

// A runTable is a last column, as runs of one letter.
type runTable struct {
	letters []byte
	starts  []uint32 // the first row of each run, and then the end
}

func (t *runTable) size() int { return int(t.starts[len(t.letters)]) }

func (t *runTable) length(run int) uint32 { return t.starts[run+1] - t.starts[run] }

// firstRows returns the first row that starts with each letter, or would.
func (t *runTable) firstRows() (rows [256]uint32) {
	for run, letter := range t.letters {
		rows[letter] += t.length(run)
	}
	row := uint32(0)
	for letter, count := range rows {
		rows[letter], row = row, row+count
	}
	return rows
}

// targets returns the row that starts one letter before each run's first row.
// The run's other rows lead to those after it.
func (t *runTable) targets(firstRows [256]uint32) []uint32 {
	targets := make([]uint32, len(t.letters))
	for run, letter := range t.letters {
		targets[run] = firstRows[letter]
		firstRows[letter] += t.length(run)
	}
	return targets
}
