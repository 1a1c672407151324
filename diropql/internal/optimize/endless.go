package optimize

import (
	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// InEndlessLoop reports whether a token lies in the body of a loop that can
// neither end, print nor fail: one that always comes back to its own cell, and
// has no command that could empty it. If no cell is empty, so is one that has no
// command that could empty any. It takes one pass over source.
func InEndlessLoop(source *parse.Loop, token int, mode cell.Mode, noneEmpty bool) bool {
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
