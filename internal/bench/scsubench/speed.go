package scsubench

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/udhr"
)

// A lane is one contender on one language, and its best time so far.
type lane struct {
	run     func()
	seconds float64
}

// A heat is one language's lanes: ICU, each kernel level from the highest, and
// perhaps dop251.
type heat struct {
	udhr.Language
	textLen int
	lanes   []lane
}

func newHeat(language udhr.Language, c contenders) *heat {
	h := &heat{Language: language, textLen: c.textLen}
	add := func(run func()) { h.lanes = append(h.lanes, lane{run, math.Inf(1)}) }
	add(func() { c.icu(room) })
	for _, level := range slices.Backward(simd.Levels()) {
		add(measure.AtLevel(level, func() { c.ours(room) }))
	}
	if c.dop251 != nil {
		add(func() { c.dop251(room) })
	}
	return h
}

// ratio returns a lane's speed as a multiple of ICU's.
func (h *heat) ratio(lane int) float64 { return h.lanes[0].seconds / h.lanes[lane].seconds }

func bySpeedOf(lane int) func(a, b *heat) int {
	return func(a, b *heat) int { return cmp.Compare(a.ratio(lane), b.ratio(lane)) }
}

// race is measure.Race for thousands of short jobs. In a round, each contender
// goes through all the languages, so that a burst of noise spoils no language's
// every turn, and ICU does not run at a clock rate that AVX-512 has just lowered.
func race(heats []*heat, budget time.Duration) {
	const minRounds, callsInTurn = 2, 3 // the first call fills the caches
	deadline := time.Now().Add(budget)
	for round := 0; round < minRounds || time.Now().Before(deadline); round++ {
		for i := range heats[0].lanes {
			for _, h := range heats {
				lane := &h.lanes[i]
				for range callsInTurn {
					start := time.Now()
					lane.run()
					lane.seconds = min(lane.seconds, time.Since(start).Seconds())
				}
			}
		}
	}
}

// slowest returns the few languages on which each kernel level does worst.
func slowest(heats []*heat) (few []*heat) {
	const fewEach = 8
	for level := range simd.Levels() {
		for _, h := range slices.SortedFunc(slices.Values(heats), bySpeedOf(1+level))[:min(fewEach, len(heats))] {
			if !slices.Contains(few, h) {
				few = append(few, h)
			}
		}
	}
	return few
}

func reportSpeed(direction string, workloads []workload, contendersFor func(workload, []byte) contenders) {
	workloads = chosen(direction, workloads)
	if len(workloads) == 0 {
		return
	}
	columns := []string{"Text", "ICU"}
	for _, level := range slices.Backward(simd.Levels()) {
		columns = append(columns, level.String())
	}
	columns = append(columns, "dop251")
	measure.Table("SCSU "+direction+", as multiples of ICU's speed: mean (slowest language)", columns...)
	row := func(cells []string) { measure.Row(append(cells, "–")[:len(columns)]...) }

	for _, w := range workloads {
		var heats []*heat
		for _, language := range chosenLanguages() {
			heats = append(heats, newHeat(language, contendersFor(w, language.Text)))
		}
		race(heats, measure.Budget/20*time.Duration(len(heats)))
		// The worst of hundreds of figures is likely to be noise, so look again.
		for range 4 {
			race(slowest(heats), measure.Budget)
		}
		if measure.Verbose {
			for _, h := range heats {
				row(h.cells())
			}
		}
		row(summary(w.String(), heats))
	}
}

func (h *heat) cells() []string {
	cells := []string{h.Code, measure.Rate(h.textLen, h.lanes[0].seconds)}
	for lane := 1; lane < len(h.lanes); lane++ {
		cells = append(cells, measure.Times(h.ratio(lane)))
	}
	return cells
}

// summary gives geometric means over the languages that are less than half ASCII,
// if there are any, and the slowest of all.
func summary(name string, heats []*heat) []string {
	counted := slices.DeleteFunc(slices.Clone(heats), (*heat).MostlyASCII)
	if len(counted) == 0 {
		counted = heats
	}
	mean := func(figure func(*heat) float64) float64 {
		var figures []float64
		for _, h := range counted {
			figures = append(figures, figure(h))
		}
		return measure.GeoMean(figures)
	}
	cells := []string{name, measure.Rate(1, mean(func(h *heat) float64 { return h.lanes[0].seconds / float64(h.textLen) }))}
	for lane := 1; lane < len(heats[0].lanes); lane++ {
		worst := slices.MinFunc(heats, bySpeedOf(lane))
		ratio := mean(func(h *heat) float64 { return h.ratio(lane) })
		cells = append(cells, fmt.Sprintf("%s (%.2f %s)", measure.Times(ratio), worst.ratio(lane), worst.Code))
	}
	return cells
}
