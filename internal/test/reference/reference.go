// Package reference is the obvious diropql interpreter, one command at a time, and
// some programs to run on it. Tests and benchmarks hold the real one against it.
package reference

import (
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/fault"
)

const numCells = 10000

// Limits are the totals that a program may not exceed.
type Limits struct{ Steps, Output int64 }

// Run appends to output what program prints, and counts the commands executed.
// A program with an unmatched p or q does not run at all.
func Run(output, program []byte, mode diropql.Overflow, limits Limits) (_ []byte, steps int64, err error) {
	match, err := matchLoops(program)
	if err != nil {
		return output, 0, err
	}
	var (
		cells   [numCells]byte
		pointer int
		printed int64
	)
	for pc := 0; pc < len(program); pc++ {
		if steps == limits.Steps && isCommand(program[pc]) {
			return output, steps, errorAt(pc, diropql.ErrStepLimit)
		}
		switch program[pc] {
		case 'l':
			if pointer--; pointer < 0 {
				pointer = numCells - 1
			}
		case 'r':
			if pointer++; pointer == numCells {
				pointer = 0
			}
		case 'i':
			if cells[pointer] < 255 || mode == diropql.Wrap {
				cells[pointer]++
			} else if mode == diropql.Fail {
				return output, steps, errorAt(pc, diropql.ErrOverflow)
			}
		case 'd':
			if cells[pointer] > 0 || mode == diropql.Wrap {
				cells[pointer]--
			} else if mode == diropql.Fail {
				return output, steps, errorAt(pc, diropql.ErrOverflow)
			}
		case 'o':
			if printed == limits.Output {
				return output, steps, errorAt(pc, diropql.ErrOutputLimit)
			}
			output = append(output, cells[pointer])
			printed++
		case 'p':
			if cells[pointer] == 0 {
				pc = int(match[pc])
			}
		case 'q':
			if cells[pointer] != 0 {
				pc = int(match[pc])
			}
		default:
			continue
		}
		steps++
	}
	return output, steps, nil
}

// matchLoops returns, at the index of each p and q, the index of its partner.
func matchLoops(program []byte) ([]int32, error) {
	match := make([]int32, len(program))
	var open []int32
	for at, command := range program {
		switch command {
		case 'p':
			open = append(open, int32(at))
		case 'q':
			if len(open) == 0 {
				return nil, errorAt(at, diropql.ErrUnmatchedQ)
			}
			partner := open[len(open)-1]
			open = open[:len(open)-1]
			match[at], match[partner] = partner, int32(at)
		}
	}
	if len(open) > 0 {
		return nil, errorAt(int(open[0]), diropql.ErrUnmatchedP)
	}
	return match, nil
}

func isCommand(b byte) bool { return b == 'd' || b == 'i' || b == 'l' || 'o' <= b && b <= 'r' }

func errorAt(offset int, sentinel error) error { return fault.At("reference", int64(offset), sentinel) }
