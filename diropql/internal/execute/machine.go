// Package execute runs diropql programs, in three ways that give the same result.
//
// Code outside loops runs once, so [Machine.Straight] takes it from the source as
// it stands. A loop is parsed, and starts on the exact interpreter, which tests
// every token against the limits. A loop that keeps turning is then compiled, a
// block at a time, to ops that test nothing but the work done and the pointer.
//
// The ops run optimistically, on a copy of the machine, for a slice of time. If
// they turn out to have passed a limit or an overflow, the copy is dropped and a
// shorter slice is tried, until only a few ops' worth is left for the exact
// interpreter, which finds the very command. A fault ends the program, so this
// search happens once.
//
// The ops do not wrap the pointer either. The cells form a ring, and a program
// cannot tell where on it it is. So the copy is turned to have the pointer in the
// middle, and again whenever the pointer nears an end.
package execute

import "github.com/transcodec/transcodec/diropql/internal/cell"

// A Machine is all that a program can change, and the rules that it runs by.
type Machine struct {
	Mode   cell.Mode
	Limits Limits

	cells   ring
	pointer int

	Steps   int64 // commands executed
	Printed int64
	// Work counts the operations really carried out. The unit is the cheapest
	// op, and other tasks count as many as take about as long.
	Work int64
}

// Limits are the totals that a Machine may reach, and the size of its longest loop.
type Limits struct{ Steps, Output, Work, LoopSize int64 }

// Cell returns the value of the current cell.
func (m *Machine) Cell() byte { return m.cells[m.pointer] }

type ring [cell.Count]byte

const middle = cell.Count / 2

// centre copies c to dst, turned so that the cell at pointer is at the middle.
func (c *ring) centre(dst *ring, pointer int) {
	first := cell.Moved(pointer, -middle)
	n := copy(dst[:], c[first:])
	copy(dst[n:], c[:first])
}
