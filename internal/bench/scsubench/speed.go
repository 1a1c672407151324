package scsubench

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
)

// A job is a column of the tables.
type job struct {
	name       string
	form       form
	contenders func(workload, form, text) contenders
}

var jobs = []job{
	{"Encode UTF-8", utf8Form, encoders},
	{"Decode to UTF-8", utf8Form, decoders},
	{"Encode UTF-16", utf16Form, encoders},
	{"Decode to UTF-16", utf16Form, decoders},
}

// levels returns the kernel levels from the highest, but AVX2 first, as the commonest.
func levels() []simd.Level {
	levels := simd.Levels()
	slices.Reverse(levels)
	if at := slices.Index(levels, simd.AVX2); at > 0 {
		levels[0], levels[at] = levels[at], levels[0]
	}
	return levels
}

// A timing is one contender on one text, and its best time so far.
type timing struct {
	run     func()
	seconds float64
}

// A trial is one text's timings: ICU's, then one for each of levels, and perhaps dop251's.
type trial struct {
	text
	timings []timing
}

func newTrial(t text, c contenders) *trial {
	tr := &trial{text: t}
	add := func(run func()) { tr.timings = append(tr.timings, timing{run, math.Inf(1)}) }
	add(func() { c.icu(false) })
	for _, level := range levels() {
		add(measure.AtLevel(level, func() { c.ours(false) }))
	}
	if c.dop251 != nil {
		add(func() { c.dop251(false) })
	}
	return tr
}

// ratio returns a contender's speed as a multiple of ICU's.
func (t *trial) ratio(contender int) float64 {
	return t.timings[0].seconds / t.timings[contender].seconds
}

func bySpeedOf(contender int) func(a, b *trial) int {
	return func(a, b *trial) int { return cmp.Compare(a.ratio(contender), b.ratio(contender)) }
}

// race is measure.Race for thousands of short jobs. In a round, each contender
// goes through all the languages, so that a burst of noise spoils no language's
// every turn, and ICU does not run at a clock rate that AVX-512 has just lowered.
func race(trials []*trial, budget time.Duration, callsInTurn int) {
	const fewestCalls = 6
	deadline := time.Now().Add(budget)
	for round := 0; round*callsInTurn < fewestCalls || time.Now().Before(deadline); round++ {
		for i := range trials[0].timings {
			for _, t := range trials {
				timing := &t.timings[i]
				for range callsInTurn {
					start := time.Now()
					timing.run()
					timing.seconds = min(timing.seconds, time.Since(start).Seconds())
				}
			}
		}
	}
}

// slowest returns the few languages on which each kernel level does worst.
func slowest(trials []*trial) (few []*trial) {
	const fewEach = 8
	for level := range levels() {
		for _, t := range slices.SortedFunc(slices.Values(trials), bySpeedOf(1+level))[:min(fewEach, len(trials))] {
			if !slices.Contains(few, t) {
				few = append(few, t)
			}
		}
	}
	return few
}

// run times a job on each text of w.
func (j job) run(w workload) (trials []*trial) {
	for _, t := range w.chosenTexts() {
		trials = append(trials, newTrial(t, j.contenders(w, j.form, t)))
	}
	if w.unrehearsed {
		race(trials, 20*measure.Budget, 1)
		return trials
	}
	const callsInTurn = 3 // the first call fills the caches
	race(trials, 2*measure.Budget, callsInTurn)
	// The worst of hundreds of figures is likely to be noise, so look again.
	for range 3 {
		race(slowest(trials), measure.Budget/2, callsInTurn)
	}
	return trials
}

// reportSpeeds prints a table for each contender but ICU.
func reportSpeeds(workloads []workload) {
	var names []string
	for _, level := range levels() {
		names = append(names, "SCSU with the "+level.String()+" kernels")
	}
	names = append(names, "github.com/dop251/scsu")
	chosen := slices.DeleteFunc(slices.Clone(jobs), func(j job) bool { return !matches(*jobsFlag, j.name) })
	columns := []string{"Text"}
	for _, j := range chosen {
		columns = append(columns, j.name)
	}
	tables := make([][][]string, len(names))
	for _, w := range workloads {
		var results [][]*trial
		for _, j := range chosen {
			results = append(results, j.run(w))
		}
		for i := range tables {
			tables[i] = append(tables[i], rows(w.name, results, 1+i)...)
		}
	}
	for i, table := range tables {
		measure.Table(names[i]+", as multiples of ICU's speed: mean (slowest language)", columns...)
		for _, row := range table {
			measure.Row(row...)
		}
	}
}

// rows returns a contender's row for a workload, after one for each language if those
// are wanted. Results has the trials of each column.
func rows(name string, results [][]*trial, contender int) (rows [][]string) {
	add := func(name string, cell func([]*trial) string) {
		row, ran := []string{name}, false
		for _, trials := range results {
			if contender < len(trials[0].timings) {
				row, ran = append(row, cell(trials)), true
			} else {
				row = append(row, "–")
			}
		}
		if ran {
			rows = append(rows, row)
		}
	}
	for i := 0; measure.Verbose && len(results) > 0 && i < len(results[0]); i++ {
		add(results[0][i].language, func(trials []*trial) string {
			t := trials[i]
			return fmt.Sprintf("%s, %.0f ns", measure.Times(t.ratio(contender)), 1e9*t.timings[contender].seconds/float64(len(t.strings)))
		})
	}
	add(name, func(trials []*trial) string { return summary(trials, contender) })
	return rows
}

// summary gives the geometric mean over the languages, and the slowest.
func summary(trials []*trial, contender int) string {
	counted := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return t.skewsMean })
	if len(counted) == 0 {
		counted = trials
	}
	var ratios []float64
	for _, t := range counted {
		ratios = append(ratios, t.ratio(contender))
	}
	worst := slices.MinFunc(trials, bySpeedOf(contender))
	return fmt.Sprintf("%s (%.2f %s)", measure.Times(measure.GeoMean(ratios)), worst.ratio(contender), worst.language)
}
