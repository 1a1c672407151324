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
//
// A program may have too much code to compile, and must still cost only a few
// nanoseconds a command. So compiling is rationed, and the exact interpreter runs a
// huge loop from compact copies of the parts that it reaches; see excerpts.go.
package execute

import (
	"encoding/binary"
	"math/bits"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
	"github.com/transcodec/transcodec/internal/swar"
)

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

// Limits are the totals that a Machine may reach.
type Limits struct {
	Steps, Output, Work int64

	LoopSize   int64 // of the longest loop
	Unrationed int64 // the work up to which a Runner compiles all that it likes
}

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

// strides has the move that each command makes. Which way a program goes next
// cannot be predicted, so both ways share their code and take no branch.
var strides = [256]int8{'l': -1, 'r': 1}

// ShortLoop is the length of the loops that Straight takes: plq, prq and pdq.
const ShortLoop = 3

// Straight executes source as it stands. It takes the longest easy prefix: it
// stops before whatever may meet a fault or finds dst full, and before any loop
// but the three that encoders write. It counts no work, and so leaves long scans
// to RunShortLoop.
func (m *Machine) Straight(dst, src []byte) (nDst, nSrc int) {
	dst = dst[:min(int64(len(dst)), m.Limits.Output-m.Printed)]
	budget := m.Limits.Steps - m.Steps
	src = src[:min(int64(len(src)), budget)]
	spare := budget - int64(len(src)) // after a step for each byte
	p := m.pointer
scan:
	for nSrc < len(src) {
		rest := src[nSrc:]
		switch command := rest[0]; {
		case strides[command] != 0:
			n := runLength(rest)
			p = cell.Moved(p, n*int(strides[command]))
			nSrc += n
		case command == 'o':
			if nDst == len(dst) {
				break scan
			}
			dst[nDst] = m.cells[p]
			nDst++
			nSrc++
		case command == 'p':
			if len(rest) < ShortLoop || rest[2] != 'q' || m.Limits.LoopSize < ShortLoop {
				break scan
			}
			stride := int(strides[rest[1]])
			if stride == 0 {
				extra := loopExtra(int(m.cells[p]))
				if rest[1] != 'd' || extra > spare {
					break scan
				}
				m.cells[p], spare, nSrc = 0, spare-extra, nSrc+ShortLoop
				continue
			}
			turns := m.movesToZero(p, stride, longScan)
			if loopExtra(turns) > spare || turns >= longScan {
				break scan
			}
			p, spare, nSrc = cell.Moved(p, turns*stride), spare-loopExtra(turns), nSrc+ShortLoop
		case command == 'i' || command == 'd':
			n := runLength(rest)
			value := int(m.cells[p]) + n
			if command == 'd' {
				value -= 2 * n
			}
			if !cell.Fits(value) {
				if m.Mode == cell.Fail {
					break scan
				}
				value = m.Mode.Settle(value)
			}
			m.cells[p] = byte(value)
			nSrc += n
		case command == 'q':
			break scan
		default:
			n := parse.CommentLength(rest)
			spare += int64(n)
			nSrc += n
		}
	}
	m.pointer = p
	m.Steps += budget - spare - int64(len(src)-nSrc)
	m.Printed += int64(nDst)
	return nDst, nSrc
}

// loopExtra returns how many more commands a short loop takes than it has bytes.
func loopExtra(turns int) int64 { return int64(1 + 2*turns - ShortLoop) }

// longScan is further than package diropql's encoder ever scans.
const longScan = 160

// RunShortLoop runs a whole loop if it is one of Straight's and meets no fault, and
// reports whether it did. It runs a long scan only if mayWork is set.
func (m *Machine) RunShortLoop(loop [ShortLoop]byte, mayWork bool) bool {
	if _, n := m.Straight(nil, loop[:]); n > 0 {
		return true
	}
	stride := int(strides[loop[1]])
	if stride == 0 || !mayWork {
		return false
	}
	turns := m.movesToZero(m.pointer, stride, cell.Count)
	steps := ShortLoop + loopExtra(turns)
	if turns < longScan || turns >= cell.Count || steps > m.Limits.Steps-m.Steps {
		return false
	}
	m.pointer = cell.Moved(m.pointer, turns*stride)
	m.Steps += steps
	m.Work += int64(turns / 4)
	return true
}

// span is how many bytes are searched at once: two words.
const span = 16

// firstMarked returns the index of the first byte of a span that is not zero,
// or span. It takes no branch.
func firstMarked(low, high uint64) int {
	inLow := swar.Index(low)
	lowIsEmpty := -(inLow >> 3) // all ones if inLow is 8, and else zero
	return inLow + swar.Index(high)&lowIsEmpty
}

// runLength counts the copies of its first byte that src starts with, though
// perhaps not all of them. Unlike swar.RunLength it has no loop to mispredict.
func runLength(src []byte) int {
	if len(src) < span {
		return 1
	}
	pattern := swar.Repeat(src[0])
	return firstMarked(binary.LittleEndian.Uint64(src)^pattern, binary.LittleEndian.Uint64(src[8:])^pattern)
}

// movesToZero returns how many moves by stride, 1 or -1, lead from p to an empty
// cell, or at least limit if there is none so near.
func (m *Machine) movesToZero(p, stride, limit int) (moves int) {
	leftward := stride >> 1 // all ones for -1, and zero for 1
	for moves < limit {
		if p < span || p >= cell.Count-span {
			if m.cells[p] == 0 {
				break
			}
			p, moves = cell.Moved(p, stride), moves+1
			continue
		}
		n := firstMarked(swar.FirstZero(m.ahead(p, leftward)), swar.FirstZero(m.ahead(p+8*stride, leftward)))
		moves += n
		if n < span {
			break
		}
		p += span * stride
	}
	return moves
}

// ahead returns eight cells from p on, in the order in which a scan meets them.
// Going left, those are the eight that end at p, reversed.
func (m *Machine) ahead(p, leftward int) uint64 {
	word := binary.LittleEndian.Uint64(m.cells[p-(7&leftward):])
	return swar.Blend(uint64(leftward), bits.ReverseBytes64(word), word)
}
