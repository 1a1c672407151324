package diropql

const numCells = 10000

// A machine is all that a program can change.
type machine struct {
	cells   [numCells]byte
	pointer int
	steps   int64 // commands executed
	printed int64
}

func isCommand(b byte) bool {
	switch b {
	case 'd', 'i', 'r', 'o', 'p', 'q', 'l':
		return true
	}
	return false
}

// moved returns the pointer p after a move of less than one lap.
func moved(p, by int) int {
	p += by
	if uint(p) >= numCells {
		if p < 0 {
			return p + numCells
		}
		return p - numCells
	}
	return p
}

// fits reports whether a cell can hold value.
func fits(value int) bool { return uint(value) <= 255 }

// settle returns what a cell holds after a run of i or of d that would have
// taken it to value, which does not fit.
func (mode Overflow) settle(value int) int {
	if mode == Wrap {
		return value & 255
	}
	return min(max(value, 0), 255)
}
