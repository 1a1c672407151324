package phrasesort

import "math/bits"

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

// fewRuns is how many runs stay in the fastest cache. A program that says the
// same over and over has no more, however long it is.
const fewRuns = 1024

// walk fills text from its end, with a step for each letter, and reports
// whether the walk takes in every row. It is for a table of few runs.
func (t *runTable) walk(text []byte) bool {
	// With more pages than runs, searching on from a page's first run takes no
	// more than two steps a row, on average.
	var firstRuns [2 * fewRuns]uint16
	pageBits := max(bits.Len(uint(len(text)))-bits.Len(fewRuns), 0)
	for page, run := 0, 0; page <= len(text)>>pageBits; page++ {
		for int(t.starts[run+1]) <= page<<pageBits {
			run++
		}
		firstRuns[page] = uint16(run)
	}

	targets, row := t.targets(t.firstRows()), uint32(0)
	for at := len(text) - 1; at >= 0; at-- {
		run := firstRuns[row>>pageBits]
		for t.starts[run+1] <= row {
			run++
		}
		if text[at] = t.letters[run]; text[at] == sentinel {
			return false
		}
		row += targets[run] - t.starts[run]
	}
	return true
}
