// Package guard gives tests memory that lies between unreadable pages, so that
// a stray access faults instead of going unnoticed.
package guard

// A Region is usable memory with a guard before it and another after it.
// Where Enforced is false, the guards are ordinary memory.
type Region struct {
	mapping    []byte
	start, end int // of the usable part
}

// Head returns n bytes that start right after the first guard.
func (r *Region) Head(n int) []byte { return r.mapping[r.start : r.start+n : r.start+n] }

// Tail returns n bytes that end right before the second guard.
func (r *Region) Tail(n int) []byte { return r.mapping[r.end-n : r.end : r.end] }

// Overhang returns Tail(n), extended by one byte into the second guard.
func (r *Region) Overhang(n int) []byte { return r.mapping[r.end-n : r.end+1] }
