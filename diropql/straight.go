package diropql

import (
	"encoding/binary"
	"math/bits"
)

// strides has the move that each command makes. Which way a program goes next
// cannot be predicted, so both ways share their code and take no branch.
var strides = [256]int8{'l': -1, 'r': 1}

// runStraight executes source as it stands, since compiling does not pay for
// code that runs once. It takes the longest easy prefix: it stops before
// whatever may go wrong, and before any loop but plq and prq.
func (m *machine) runStraight(dst, src []byte, mode Overflow, budget int64) (nDst, nSrc int) {
	src = src[:min(int64(len(src)), budget)]
	spare := budget - int64(len(src)) // after a step for each byte
	p := m.pointer
scan:
	for nSrc < len(src) {
		rest := src[nSrc:]
		switch command := rest[0]; {
		case strides[command] != 0:
			n := runLength(rest)
			p = moved(p, n*int(strides[command]))
			nSrc += n
		case command == 'o':
			if nDst == len(dst) {
				break scan
			}
			dst[nDst] = m.cells[p]
			nDst++
			nSrc++
		case command == 'p':
			if len(rest) < len("plq") || rest[2] != 'q' || strides[rest[1]] == 0 {
				break scan
			}
			stride := int(strides[rest[1]])
			turns := m.movesToZero(p, stride)
			extra := int64(1 + 2*turns - len("plq"))
			if turns >= numCells || extra > spare {
				break scan
			}
			spare -= extra
			p = moved(p, turns*stride)
			nSrc += len("plq")
		case command == 'i' || command == 'd':
			n := runLength(rest)
			value := int(m.cells[p]) + n
			if command == 'd' {
				value -= 2 * n
			}
			if !fits(value) {
				if mode == Fail {
					break scan
				}
				value = mode.settle(value)
			}
			m.cells[p] = byte(value)
			nSrc += n
		case command == 'q':
			break scan
		default:
			spare++
			nSrc++
		}
	}
	m.pointer = p
	m.steps += budget - spare - int64(len(src)-nSrc)
	m.printed += int64(nDst)
	return nDst, nSrc
}

const (
	eachByte = 0x0101010101010101
	window   = 16 // bytes that are searched at once
)

// firstNonZero returns the index of the first such byte in a window, or its size.
func firstNonZero(low, high uint64) int {
	inLow := bits.TrailingZeros64(low)
	return (inLow + bits.TrailingZeros64(high)&-(inLow>>6)) >> 3
}

// runLength counts the copies of its first byte that src starts with, though
// perhaps not all of them.
func runLength(src []byte) int {
	if len(src) < window {
		return 1
	}
	pattern := uint64(src[0]) * eachByte
	return firstNonZero(binary.LittleEndian.Uint64(src)^pattern, binary.LittleEndian.Uint64(src[8:])^pattern)
}

// movesToZero returns how many moves by stride, 1 or -1, lead from p to an empty
// cell, or at least numCells if there is none.
func (m *machine) movesToZero(p, stride int) (moves int) {
	leftward := uint64(stride >> 1)
	zeros := func(at int) uint64 { // marks the first among eight cells from at
		word := binary.LittleEndian.Uint64(m.cells[at-7&int(leftward):])
		word ^= (word ^ bits.ReverseBytes64(word)) & leftward
		return (word - eachByte) &^ word & (0x80 * eachByte)
	}
	for moves < numCells {
		if p < window || p >= numCells-window {
			if m.cells[p] == 0 {
				break
			}
			p, moves = moved(p, stride), moves+1
			continue
		}
		n := firstNonZero(zeros(p), zeros(p+8*stride))
		if moves += n; n < window {
			break
		}
		p += window * stride
	}
	return moves
}
