package execute

import (
	"bytes"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// An endlessCheck looks, between slices, for a proof that a loop will go on for ever
// without printing. There are two kinds.
//
// One is a cycle: the program has run some commands, printed nothing, and is in the
// same state as before. Brent's method finds that by comparing each state with the
// last whose number was a power of two (Richard P. Brent, "An Improved Monte Carlo
// Factorization Algorithm", 1980). The other is in the loop's text, and serves where
// a cycle would take too long to show; see inEndlessLoop.
type endlessCheck struct {
	slices int

	// The saved state. Its cells are centred on the pointer, since a program cannot
	// tell where on the ring it is.
	cells          *ring
	token          int
	printed, steps int64

	spare *ring
}

// proves takes r's state at the end of a slice, and reports whether it has a proof.
func (c *endlessCheck) proves(r *Runner) bool {
	if c.cells == nil {
		c.cells, c.spare = new(ring), new(ring)
	}
	r.cells.centre(c.spare, r.pointer)
	hasRun := c.slices > 0 && r.Steps > c.steps // not so if the slice was discarded
	if hasRun && r.token == c.token && r.Printed == c.printed && *c.spare == *c.cells {
		return true
	}
	c.slices++
	if c.slices&(c.slices-1) != 0 {
		return false
	}
	c.cells, c.spare = c.spare, c.cells
	c.token, c.printed, c.steps = r.token, r.Printed, r.Steps

	const tokensPerSlice = sliceWork / 64 // so that reading the text takes a small share of the time
	if r.loop.Len()/tokensPerSlice >= c.slices {
		return false
	}
	token := r.token
	if r.loop.At(token).Kind() == parse.Open && r.Cell() != 0 {
		token++ // the program is about to enter that loop
	}
	return inEndlessLoop(r.loop, token, r.Mode, bytes.IndexByte(r.cells[:], 0) < 0)
}

// inEndlessLoop reports whether a token lies in the body of a loop that can
// neither end, print nor fail: one that always comes back to its own cell, and
// has no command that could empty it. If no cell is empty, so is one that has no
// command that could empty any. It takes one pass over source.
func inEndlessLoop(source *parse.Loop, token int, mode cell.Mode, noneEmpty bool) bool {
	type loop struct{ open, at int }
	var (
		open []loop
		at   int

		// The last token so far of each sort.
		mayEmpty    = new([cell.Count]int32) // may help to empty that cell
		mayEmptyAny int                      // may help to empty any
		wayOut      int                      // prints, or may fail
		drift       int                      // ends a loop that does not come back
	)
	for i := range source.Len() {
		switch t := source.At(i); t.Kind() {
		case parse.Change:
			at = cell.Moved(at, t.Move())
			if t.Amount() != 0 && mode == cell.Fail {
				wayOut = i
			} else if t.Amount() < 0 || t.Amount() > 0 && mode == cell.Wrap {
				mayEmpty[at], mayEmptyAny = int32(i), i
			}
		case parse.Print:
			wayOut = i
		case parse.Open:
			open = append(open, loop{i, at})
		case parse.Close:
			l := open[len(open)-1]
			open = open[:len(open)-1]
			if at != l.at {
				drift = i
			}
			// The body has no token of a sort if the last such came before its p.
			keepsItsCell := drift <= l.open && int(mayEmpty[at]) <= l.open
			keepsAllCells := noneEmpty && mayEmptyAny <= l.open
			holdsToken := l.open < token && token <= i
			if holdsToken && (keepsItsCell || keepsAllCells) && wayOut <= l.open {
				return true
			}
		}
	}
	return false
}
