package execute

import (
	"slices"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/optimize"
	"github.com/transcodec/transcodec/diropql/internal/parse"
)

// maxOps bounds the memory for ops, at some 150 bytes each with their places and
// versions. If there come to be more, all are dropped.
const maxOps = 1 << 18

// An accelerator is what a Runner needs once it compiles, which many never do.
type accelerator struct {
	code   optimize.Code
	drops  int  // how often it has been dropped
	clamps bool // the program has been seen to need it
	spare  ring
	trial  trial
}

// enter readies a trial of the loop that has just turned, and returns its first op.
func (r *Runner) enter(open int) *optimize.Op {
	if r.accelerator == nil {
		r.accelerator = new(accelerator)
	}
	if !r.warm {
		r.code.Use(r.loop, r.Mode)
		r.warm = true
		r.Work += int64(min(r.loop.Len(), parse.PageSize))
	}
	r.trial.load(&r.cells, r.pointer)
	r.trial.steps = r.Steps - 1 // the ops start with the p, in place of the q
	r.Work += copyWork
	return r.compile(&optimize.Place{Token: open})
}

// try runs the trial for up to a slice, and makes the machine catch up unless it
// has passed a fault, which it reports.
func (r *Runner) try() (fault bool) {
	t := &r.trial
	t.output, t.sums = r.output, 0
	t.fuel = int(max(min(int64(r.slice), r.Limits.Work-r.Work), 0))
	o := r.runOps(r.op)
	at := o.Place
	steps, printed := t.steps+at.Owed, r.Printed+int64(len(t.output)-len(r.output))
	r.op = nil
	switch overflowed := !cell.Fits(t.sums); {
	case overflowed && r.Mode == cell.Clamp:
		r.clamps = true // from the next try on
		return false
	case overflowed && r.Mode == cell.Fail, printed > r.Limits.Output:
		return true
	case steps >= r.Limits.Steps: // with none left the very command matters, and a Place may have a p for its q
		return true
	}
	r.cells, r.pointer, r.token = *t.ring(), t.pointer+at.Distance, at.Token
	r.Steps, r.Printed, r.output = steps, printed, t.output
	for distance := range at.Unstored() {
		r.cells[r.pointer+distance] = 1
	}
	if t.fuel < 0 {
		r.op = o
	}
	return false
}

func (t *trial) inZone() bool { return uint(t.pointer-zoneStart) < zoneSize }

func (t *trial) ring() *ring { return (*ring)(t.cells[:]) }

// load fills t's ring from another, turned so that the pointer is in the middle.
func (t *trial) load(cells *ring, pointer int) {
	cells.centre(t.ring(), pointer)
	t.pointer = middle
}

// runOps runs ops from o on, until the fuel is gone or they come to code that is
// not to be compiled yet, and returns the next. That one has a Place.
func (r *Runner) runOps(o *optimize.Op) *optimize.Op {
	t := &r.trial
	for counted, stuck := t.fuel, false; ; {
		if stuck || !t.inZone() {
			r.spare = *t.ring()
			t.load(&r.spare, t.pointer)
			t.fuel -= copyWork
		}
		if r.clamps {
			o = run[clamping](t, o)
		} else {
			o = run[wrapping](t, o)
		}
		r.Work, counted, stuck = r.Work+int64(counted-t.fuel), t.fuel, false
		switch {
		case o.Kind == optimize.Print && cap(t.output)-len(t.output) < int(o.Amount):
			t.output = slices.Grow(t.output, int(o.Amount))
		case t.fuel < 0:
			return o
		case o.Kind != optimize.Stub:
			stuck = true // at the edge of the zone
		case o.Place.Token == r.loop.Len() || r.Work < r.compileAt:
			return o
		default:
			*o = *r.compile(o.Place)
		}
	}
}

// compile returns the ops for a place, which it may have already.
func (r *Runner) compile(p *optimize.Place) *optimize.Op {
	entry, tokens := r.code.Resolve(p)
	work := int64(lookUpWork)
	if tokens > 0 {
		work = blockWork + compileWork*int64(tokens)
	}
	r.Work += work
	r.compileAt += work + work/compileShare
	if r.code.Size > maxOps {
		// The program may be too long to gain by compiling, so each wait is longer.
		r.code.Clear()
		r.drops++
		r.compileAt = r.Work + blockWork*maxOps/8<<min(r.drops, 16)
	}
	r.compiled += work
	if r.compiled > freeCompiling && tokens > 0 {
		r.rationedUntil = r.Work + rationing*work
		r.compileAt = max(r.compileAt, r.rationedUntil)
	}
	return entry
}
