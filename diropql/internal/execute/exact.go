package execute

import (
	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// A window is the tokens that the exact interpreter has at hand.
type window struct {
	tokens   []parse.Token
	first    int      // the index of tokens[0] in the loop
	excerpt  *excerpt // that it shows, or else noExcerpt
	landings *lineSet // where jumps within it are to be noted, or nil
}

// exact interprets tokens from r.token on, and tests each against the limits. Once
// r.Work has reached until, it stops at the next q that jumps back, and returns the
// index of its p. If no such q comes soon, it stops anyway, and turned is -1.
func (r *Runner) exact(until int64) (turned int, stop Stop) {
	w := window{excerpt: &noExcerpt}
	until = max(until, r.Work)
	for r.token < r.loop.Len() {
		if uint(r.token-w.first) >= uint(len(w.tokens)) {
			if r.Work > until+overtime {
				break
			}
			r.moveWindow(&w)
		}
		r.runTokens(&w, int(until-r.Work))
		if r.token-w.first == len(w.tokens) {
			continue
		}

		t := w.tokens[r.token-w.first]
		r.Work += tokenWork
		switch {
		case t.Kind() == parse.Change:
			return -1, r.changeFault(t)
		case t.Kind() == parse.Print:
			if stop := r.print(t.Count()); stop != Paused {
				return -1, stop
			}
		case r.Steps == r.Limits.Steps:
			return -1, StepLimit
		default: // a bracket that jumps
			r.Steps++
			r.token = r.loop.Partner(t, r.token)
			if t.IsFar() {
				r.Work += farJumpWork
				if t.Kind() == parse.Close {
					r.noteFarTurn()
				}
			}
			if t.Kind() == parse.Close && r.Work > until {
				r.token++
				return r.token - 1, Paused
			}
		}
		r.token++
	}
	return -1, Paused
}

// overtime is how much work exact spends in looking for a q to stop at.
const overtime = 4096

// runTokens runs tokens as far as the end of w, or up to one that prints or meets a
// fault. It also stops at a jump that leaves w, and at a jump back once the fuel is
// gone. But it moves w on wherever one copied excerpt is known to lead to another.
// It calls nothing, so that its variables stay in registers.
func (r *Runner) runTokens(w *window, fuel int) {
	tokens, e := w.tokens, w.excerpt
	i, p, steps := r.token-w.first, r.pointer, r.Limits.Steps-r.Steps
	r.Work += int64(fuel)
	for {
		exit := fallThrough
		if uint(i) < uint(len(tokens)) {
			t := tokens[i]
			if t.IsChange() {
				to := cell.Moved(p, t.Move())
				sum, left := int(r.cells[to])+t.Amount(), steps-int64(t.ChangeCommands())
				if left < 0 || r.Mode == cell.Fail && !cell.Fits(sum) {
					break
				}
				r.cells[to] = byte(r.Mode.Settle(sum))
				i, p, steps, fuel = i+1, to, left, fuel-tokenWork
				continue
			}
			if !t.IsBracket() || steps == 0 {
				break
			}
			if (r.cells[p] == 0) != t.IsOpen() {
				i, steps, fuel = i+1, steps-1, fuel-tokenWork
				continue
			}
			if fuel < tokenWork && !t.IsOpen() {
				break
			}
			if to := i + t.Toward() + 1; uint(to) <= uint(len(tokens)) && !t.IsFar() {
				if w.landings != nil {
					w.landings.add(to)
				}
				i, steps, fuel = to, steps-1, fuel-tokenWork
				continue
			}
			exit = jump
		}
		if e.next[exit] == 0 || fuel < -overtime {
			break
		}
		next := &r.excerpts.list[e.next[exit]]
		if next.length > maxCopied {
			break
		}
		if exit == jump {
			steps, fuel = steps-1, fuel-tokenWork
		}
		e, tokens, i = next, r.excerpts.copies[next.copyAt:next.copyAt+next.length], 0
	}
	if e != w.excerpt {
		*w = window{tokens: tokens, first: int(e.first), excerpt: e}
	}
	r.token, r.pointer, r.Steps = w.first+i, p, r.Limits.Steps-steps
	r.Work -= int64(fuel)
}

// changeFault judges a Change that has too few steps, or overflows, or both.
func (r *Runner) changeFault(t parse.Token) Stop {
	value := int(r.cells[cell.Moved(r.pointer, t.Move())]) + t.Amount()
	safe := t.Commands() - max(value-255, -value, 0)
	r.command = int(min(r.Limits.Steps-r.Steps, int64(t.Commands())))
	if r.Mode == cell.Fail && safe < r.command {
		r.command = safe
		return Overflow
	}
	return StepLimit
}

// print prints the current cell so many times, or as often as the limits allow.
func (r *Runner) print(times int) Stop {
	n := min(int64(times), r.Limits.Steps-r.Steps, r.Limits.Output-r.Printed)
	output, value := withRoom(r.output, int(n)), r.Cell()
	for range n {
		output = append(output, value)
	}
	r.output = output
	r.Steps, r.Printed, r.Work = r.Steps+n, r.Printed+n, r.Work+n
	if n == int64(times) {
		return Paused
	}
	r.command = int(n)
	if r.Steps == r.Limits.Steps {
		return StepLimit
	}
	return OutputLimit
}
