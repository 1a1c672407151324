// Package simd says which vector kernels the library runs.
package simd

import "slices"

// A Level is a set of kernels. A processor that runs one level also runs the
// lower ones of its own architecture.
type Level uint8

// The levels, from the lowest.
const (
	Portable Level = iota // Go alone
	NEON                  // every arm64 processor
	AVX2                  // with BMI1, BMI2 and POPCNT
	AVX512                // F, BW, DQ, VL, CD, VBMI and VBMI2: Ice Lake, Zen 4 and later
)

// MaxKernelInput is the most input that one call of an assembly kernel is given.
// The runtime cannot preempt assembly, so a longer call would hold up the garbage
// collector, and with it every goroutine.
const MaxKernelInput = 64 << 10

// Limit cuts src to what one call of a kernel may be given.
func Limit(src []byte) []byte { return src[:min(len(src), MaxKernelInput)] }

var active = slices.Max(Levels())

// Active returns the level in use: the highest that the processor, GODEBUG and
// the purego build tag allow.
func Active() Level { return active }

// Levels returns the levels that can run here, from the lowest.
func Levels() []Level { return append([]Level{Portable}, vectorLevels()...) }

// Use makes one of Levels active until restore is called. It is for tests and
// benchmarks, and no codec may be running on another goroutine.
func Use(level Level) (restore func()) {
	previous := active
	active = level
	return func() { active = previous }
}

func (l Level) String() string {
	return [...]string{"portable", "NEON", "AVX2", "AVX-512"}[l]
}
