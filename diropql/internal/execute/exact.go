package execute

import (
	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// exact interprets tokens from r.token on, and tests each against the limits.
// Once it has done so much work, it stops at the next q that jumps back, which it
// returns the p of, or else at the end of a page. Otherwise turned is -1.
func (r *Runner) exact(work int) (turned int, stop Stop) {
	p, steps, left := r.pointer, r.Limits.Steps-r.Steps, work
	tokens, first := r.loop.Page(r.token)
	i := r.token - first
	turned = -1

	for ; uint(i) < uint(len(tokens)); i++ {
		t := tokens[i]
		left -= tokenWork
		if t.Kind() == parse.Change {
			move, amount := t.Move(), t.Amount()
			p = cell.Moved(p, move)
			sum, commands := int(r.cells[p])+amount, int64(max(move, -move)+max(amount, -amount))
			if steps -= commands; steps < 0 || !cell.Fits(sum) {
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
			if steps, left = steps-int64(n), left-n; n < t.Count() {
				if stop, r.command = OutputLimit, n; steps == 0 {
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
		if steps--; (value == 0) == (t.Kind() == parse.Open) {
			from := first + i
			partner := r.loop.Partner(t, from)
			if i = partner - first; uint(i) >= uint(len(tokens)) {
				left -= farJumpWork
			}
			if partner < from && left < 0 {
				turned, i = partner, i+1
				break
			}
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
