// Package measure times contenders against each other and prints the results.
package measure

import (
	"math"
	"time"

	"github.com/transcodec/transcodec/internal/simd"
)

// Budget is roughly how long a Race gives each contender.
var Budget = 60 * time.Millisecond

const (
	minRounds = 5
	minTurn   = 500 * time.Microsecond // long enough for the clock, short enough to dodge noise
)

// Race runs the contenders in turn, round after round, and returns the seconds
// that one call of each took in its best round. Interleaving exposes all to the
// same noise, and noise only ever adds time.
func Race(contenders ...func()) []float64 {
	best := make([]float64, len(contenders))
	repeats := make([]int, len(contenders))
	for i, run := range contenders {
		repeats[i] = 1
		for turn(run, repeats[i]) < minTurn {
			repeats[i] *= 2
		}
		best[i] = math.Inf(1)
	}
	deadline := time.Now().Add(Budget * time.Duration(len(contenders)))
	for round := 0; round < minRounds || time.Now().Before(deadline); round++ {
		for i, run := range contenders {
			if repeats[i] > 1 {
				run() // win back the caches from the contender before
			}
			best[i] = min(best[i], turn(run, repeats[i]).Seconds()/float64(repeats[i]))
		}
	}
	return best
}

func turn(run func(), repeats int) time.Duration {
	start := time.Now()
	for range repeats {
		run()
	}
	return time.Since(start)
}

// AtLevel returns run with the given kernels in use.
func AtLevel(level simd.Level, run func()) func() {
	return func() {
		defer simd.Use(level)()
		run()
	}
}

// GeoMean returns the geometric mean of ratios.
func GeoMean(ratios []float64) float64 {
	sum := 0.0
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}
