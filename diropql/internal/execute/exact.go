package execute

import (
	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// exact interprets tokens from r.token on, and tests each against the limits.
// Once it has done so much work, it stops at the next q that jumps back, and returns
// the index of its p. If no such q comes soon, it stops anyway, and turned is -1.
func (r *Runner) exact(work int) (turned int, stop Stop) {
	p, steps, left := r.pointer, r.Limits.Steps-r.Steps, work
	tokens, first, windowWork := r.window(r.token)
	i := r.token - first
	left -= windowWork
	turned = -1

	for ; ; i++ {
		if uint(i) >= uint(len(tokens)) {
			next := first + i
			if left < -parse.PageSize || next == r.loop.Len() {
				break
			}
			tokens, first, windowWork = r.window(next)
			i, left = next-first, left-windowWork
		}
		t := tokens[i]
		left -= tokenWork
		if t.Kind() == parse.Change {
			move, amount := t.Move(), t.Amount()
			p = cell.Moved(p, move)
			sum, commands := int(r.cells[p])+amount, int64(max(move, -move)+max(amount, -amount))
			steps -= commands
			if steps < 0 || !cell.Fits(sum) {
				if steps < 0 || r.Mode == cell.Fail {
					steps += commands
					stop = r.changeFault(sum, commands, steps)
					break
				}
				sum = r.Mode.Settle(sum)
			}
			r.cells[p] = byte(sum)
			continue
		}
		value := r.cells[p]
		if t.Kind() == parse.Print {
			n := r.printExactly(value, t.Count(), steps)
			steps, left = steps-int64(n), left-n
			if n < t.Count() {
				stop, r.command = OutputLimit, n
				if steps == 0 {
					stop = StepLimit
				}
				break
			}
			continue
		}
		if steps == 0 {
			stop = StepLimit
			break
		}
		steps--
		if (value == 0) != (t.Kind() == parse.Open) {
			continue
		}
		distance := t.Distance()
		switch {
		case distance == parse.PageSize:
			i = r.loop.Partner(t, first+i) - first
			left -= farJumpWork
		case value == 0:
			i += distance
		default:
			i -= distance
		}
		if value != 0 && left < 0 {
			turned, i = first+i, i+1
			break
		}
	}
	r.pointer, r.token = p, first+i
	r.Steps = r.Limits.Steps - steps
	r.Work += int64(work - left)
	return turned, stop
}

// changeFault judges a Change that has too few steps, or overflows, or both.
func (r *Runner) changeFault(value int, commands, steps int64) Stop {
	safe := commands - int64(max(value-255, -value, 0))
	if r.Mode == cell.Fail && safe < min(steps, commands) {
		r.command = int(safe)
		return Overflow
	}
	r.command = int(steps)
	return StepLimit
}

// printExactly prints value up to n times, as far as the limits allow.
func (r *Runner) printExactly(value byte, n int, steps int64) int {
	n = int(min(int64(n), steps, r.Limits.Output-r.Printed))
	r.output, r.Printed = appendCopies(r.output, value, n), r.Printed+int64(n)
	return n
}

func appendCopies(output []byte, value byte, n int) []byte {
	for range n {
		output = append(output, value)
	}
	return output
}
