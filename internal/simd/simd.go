// Package simd says which vector kernels the library runs.
package simd

// A Level is a set of kernels. Each level's processors also run the lower ones.
type Level uint8

// The levels, from the lowest.
const (
	Portable Level = iota // plain Go
	AVX2                  // with BMI1, BMI2 and POPCNT
	AVX512                // F, BW, DQ, VL, CD, VBMI and VBMI2
)

var active = detect()

// Active returns the level in use: the highest that the processor, GODEBUG and
// the purego build tag allow.
func Active() Level { return active }

// Levels returns the levels that can run here, from the lowest.
func Levels() []Level { return []Level{Portable, AVX2, AVX512}[:detect()+1] }

// Use makes one of Levels active until restore is called. It is for tests and
// benchmarks, and no codec may be running on another goroutine.
func Use(level Level) (restore func()) {
	previous := active
	active = level
	return func() { active = previous }
}

func (l Level) String() string { return [...]string{"portable", "AVX2", "AVX-512"}[l] }
