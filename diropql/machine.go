package diropql

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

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

const (
	eachByte = 0x0101010101010101
	lowBits  = 0x7F * eachByte
)

// zeroToRight returns how many moves lead from p to an empty cell, or -1.
func (m *machine) zeroToRight(p int) int {
	if moves := bytes.IndexByte(m.cells[p:], 0); moves >= 0 {
		return moves
	}
	if at := bytes.IndexByte(m.cells[:p], 0); at >= 0 {
		return numCells - p + at
	}
	return -1
}

// zeroToLeft is the mirror of zeroToRight.
func (m *machine) zeroToLeft(p int) int {
	for moves := 0; moves < numCells; {
		if p < 7 {
			if m.cells[p] == 0 {
				return moves
			}
			p, moves = moved(p, -1), moves+1
			continue
		}
		word := binary.LittleEndian.Uint64(m.cells[p-7 : p+1])
		if zeros := ^(word&lowBits + lowBits | word | lowBits); zeros != 0 {
			return moves + bits.LeadingZeros64(zeros)/8
		}
		p, moves = moved(p, -8), moves+8
	}
	return -1
}
