// Package cell holds the arithmetic of diropql's cells, on which the optimiser
// and the machine must agree.
package cell

// Count is the number of cells. They form a ring.
const Count = 10000

// A Mode says what happens at the ends of a cell's range.
type Mode int

// The modes, numbered as package diropql's.
const (
	Clamp Mode = iota
	Wrap
	Fail
)

// Fits reports whether a cell can hold value.
func Fits(value int) bool { return uint(value) <= 255 }

// Settle returns what a cell holds after a run of i or of d that would have
// taken it to value. Under Fail, value must fit.
func (mode Mode) Settle(value int) int {
	if mode == Wrap {
		return value & 255
	}
	return min(max(value, 0), 255)
}

// Merge returns one addition that does what a and then b do to a cell, if there
// is one. Unless cells wrap, i and d do not cancel: id takes 255 to 254.
func (mode Mode) Merge(a, b int) (sum int, ok bool) {
	if mode == Wrap {
		return int(int8(a + b)), true
	}
	return min(max(a+b, -256), 256), a*b >= 0 // 256 overflows every cell, as more would
}

// Moved returns the pointer p after a move of at most one lap.
func Moved(p, by int) int {
	p += by
	if uint(p) >= Count {
		if p < 0 {
			return p + Count
		}
		return p - Count
	}
	return p
}
