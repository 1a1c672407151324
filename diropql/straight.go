package diropql

import (
	"encoding/binary"
	"math/bits"
)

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
		switch command := rest[0]; command {
		case 'r':
			n := runLength(rest, 'r')
			p = moved(p, n)
			nSrc += n
		case 'l':
			n := runLength(rest, 'l')
			p = moved(p, -n)
			nSrc += n
		case 'i', 'd':
			n := runLength(rest, command)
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
		case 'o':
			if nDst == len(dst) {
				break scan
			}
			dst[nDst] = m.cells[p]
			nDst++
			nSrc++
		case 'p':
			turns, stride := -1, 1
			switch {
			case len(rest) < 3:
			case string(rest[:3]) == "prq":
				turns = m.zeroToRight(p)
			case string(rest[:3]) == "plq":
				turns, stride = m.zeroToLeft(p), -1
			}
			extra := int64(1 + 2*turns - len("plq"))
			if turns < 0 || extra > spare {
				break scan
			}
			spare -= extra
			p = moved(p, turns*stride)
			nSrc += len("plq")
		case 'q':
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

// runLength counts some or all of the copies of command that src starts with:
// at least one, and at most 16. It has no branch that depends on the count.
func runLength(src []byte, command byte) int {
	if len(src) < 16 {
		return 1
	}
	pattern := uint64(command) * eachByte
	low := bits.TrailingZeros64(binary.LittleEndian.Uint64(src) ^ pattern)
	high := bits.TrailingZeros64(binary.LittleEndian.Uint64(src[8:]) ^ pattern)
	return (low + high&-(low>>6)) >> 3
}
