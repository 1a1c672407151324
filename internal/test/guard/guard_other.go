//go:build !linux && !darwin

package guard

import "testing"

// Enforced says whether touching a guard faults on this system.
const Enforced = false

// New returns a region of at least size bytes.
func New(_ testing.TB, size int) *Region {
	return &Region{mapping: make([]byte, size+1), end: size}
}
