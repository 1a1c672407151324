package execute

import (
	"bytes"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// A lookout sees, between slices, whether a loop will go on for ever in silence.
//
// It finds a return to an earlier state by Brent's method, which compares each
// with the last whose number was a power of two (Richard P. Brent, "An Improved
// Monte Carlo Factorization Algorithm", 1980). At those it also reads the loop's
// text, for an endless one whose cycle would take too long to show.
type lookout struct {
	slices    int
	now, then *ring // centred, since a turn of the ring makes no difference
	token     int
	printed   int64
	steps     int64
}

func (l *lookout) seesEndless(r *Runner) bool {
	if l.now == nil {
		l.now, l.then = new(ring), new(ring)
	}
	r.cells.centre(l.now, r.pointer)
	// A slice that was discarded leaves the state as it was, and proves nothing.
	if l.slices > 0 && r.Steps > l.steps && r.token == l.token && r.Printed == l.printed && *l.now == *l.then {
		return true
	}
	if l.slices++; l.slices&(l.slices-1) != 0 {
		return false
	}
	l.now, l.then = l.then, l.now
	l.token, l.printed, l.steps = r.token, r.Printed, r.Steps
	const tokensPerSlice = sliceWork / 64 // so that reading takes a small share of the time
	if r.loop.Len()/tokensPerSlice >= l.slices {
		return false
	}
	token := r.token
	if r.loop.At(token).Kind() == parse.Open && r.Cell() != 0 {
		token++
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
		threats = new([cell.Count]int32) // may help to empty that cell
		threat  int                      // may help to empty any
		wayOut  int                      // prints, or may fail
		drift   int                      // ends a loop that does not come back
	)
	for i := range source.Len() {
		switch t := source.At(i); t.Kind() {
		case parse.Change:
			at = cell.Moved(at, t.Move())
			if t.Amount() != 0 && mode == cell.Fail {
				wayOut = i
			} else if t.Amount() < 0 || t.Amount() > 0 && mode == cell.Wrap {
				threats[at], threat = int32(i), i
			}
		case parse.Print:
			wayOut = i
		case parse.Open:
			open = append(open, loop{i, at})
		case parse.Close:
			l := open[len(open)-1]
			if open = open[:len(open)-1]; at != l.at {
				drift = i
			}
			staysSet := max(drift, int(threats[at])) <= l.open || noneEmpty && threat <= l.open
			if l.open < token && token <= i && staysSet && wayOut <= l.open {
				return true
			}
		}
	}
	return false
}
