package execute

import (
	"math"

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
	overflowed := !cell.Fits(t.sums)
	switch {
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
		r.Work += int64(counted - t.fuel)
		counted, stuck = t.fuel, false
		switch {
		case o.Kind == optimize.Print && cap(t.output)-len(t.output) < int(o.Amount):
			t.output = withRoom(t.output, int(o.Amount))
		case t.fuel < 0:
			return o
		case o.Kind != optimize.Stub:
			stuck = true // at the edge of the zone
		case o.Place.Token == r.loop.Len() || r.Work < r.compileAt:
			return o
		default:
			block := r.compile(o.Place)
			o.Replace(block)
			o = block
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
		const firstWait = blockWork * maxOps / 4
		r.compileAt = r.Work + firstWait<<min(r.drops-1, 15)
	}
	r.compiled += work
	if tokens > 0 && r.compiled > freeCompiling && r.Work > r.Limits.Unrationed {
		r.rationedUntil = r.Work + rationing*work
		r.compileAt = max(r.compileAt, r.rationedUntil)
	}
	return entry
}

// The ops' pointer stays within a zone, from which all that they reach is on the ring.
const (
	zoneStart = optimize.Reach
	zoneSize  = cell.Count - 2*optimize.Reach
)

// A view is the cells by their offsets from a pointer. It is far longer than the
// ring, so that no offset needs a bounds check.
type view [math.MaxUint16 + 1]byte

// A trial is the copy of a Machine that the ops work on.
type trial struct {
	cells   [zoneSize + len(view{})]byte // the ring, and then nothing of use
	pointer int
	steps   int64
	output  []byte
	fuel    int // the work that may yet be done

	sums int // all ORed together, so that it fits a cell if they all did
}

// viewAt returns the view for a pointer that is p cells into the zone.
func (t *trial) viewAt(p uint) *view { return (*view)(t.cells[p:]) }

// take empties a cell, and returns what it held.
func take(source *byte) (v int) {
	v, *source = int(*source), 0
	return v
}

// The compiler makes a copy of run for each of these types, in which their length
// is a constant.
type (
	wrapping [0]byte // only notes an overflow, which is quicker
	clamping [1]byte
)

// run runs ops from o on, with no regard for the limits, and returns the first
// that it does not start or finish: a Stub, a Print that needs room, a walk that
// would leave the zone, or what follows an Exit that has left it or used up the
// fuel. It calls nothing, so that its variables stay in registers.
func run[Cells wrapping | clamping](t *trial, o *optimize.Op) *optimize.Op {
	var kind Cells
	p, steps, fuel, sums := uint(t.pointer-zoneStart), t.steps, t.fuel, t.sums
	put := func(target *byte, sum int) {
		if len(kind) == len(wrapping{}) {
			sums |= sum
		} else if !cell.Fits(sum) {
			sum = cell.Clamp.Settle(sum)
		}
		*target = byte(sum)
	}
	add := func(target *byte, amount int) { put(target, int(*target)+amount) }
	count := func(units int, cost int32) { steps += int64(units) * int64(cost) }

ops:
	for cells := t.viewAt(p); ; {
		switch o.Kind {
		case optimize.None:
		case optimize.Stub:
			break ops
		case optimize.Add:
			add(&cells[o.At], int(o.Amount))
		case optimize.Scale:
			cells[o.At] *= byte(o.Amount)
		case optimize.Print:
			from, to := len(t.output), len(t.output)+int(o.Amount)
			if to > cap(t.output) {
				break ops
			}
			for t.output = t.output[:to]; from < to; from++ {
				t.output[from] = cells[o.At]
			}
		case optimize.Set:
			count(int(cells[o.At]), o.Cost)
			cells[o.At] = byte(o.Amount)
		case optimize.Copy:
			v := int(cells[o.At])
			count(v, o.Cost)
			add(&cells[o.To], v*int(o.Amount))
		case optimize.Transfer:
			v := take(&cells[o.At])
			count(v, o.Cost)
			add(&cells[o.To], v*int(o.Amount))
		case optimize.Transfer2:
			v := take(&cells[o.At])
			count(v, o.Cost)
			add(&cells[o.To], v*int(o.Amount))
			add(&cells[o.To2], v*int(o.Amount2))
		case optimize.Product:
			v := int(cells[o.At]) * int(cells[o.To2])
			count(v, o.Cost)
			add(&cells[o.To], v*int(o.Amount))

		case optimize.Scan:
			for at, move, cost := o.At, uint(o.Move), int64(o.Cost); cells[at] != 0; {
				p += move
				if p >= zoneSize {
					p -= uint(o.Move)
					break ops
				}
				cells, steps, fuel = t.viewAt(p), steps+cost, fuel-1
			}
		case optimize.WalkAdd:
			for at := o.At; cells[at] != 0; {
				if p+uint(o.Move) >= zoneSize {
					break ops
				}
				p += uint(o.Move)
				add(&cells[o.To], int(o.Amount))
				cells, steps, fuel = t.viewAt(p), steps+int64(o.Cost), fuel-2
			}
		case optimize.WalkTransfer:
			for at := o.At; cells[at] != 0; {
				next := p + uint(o.Move)
				if next >= zoneSize {
					break ops
				}
				v := take(&cells[o.To2])
				add(&cells[o.To], v*int(o.Amount))
				count(v, int32(o.Amount2))
				p, cells, steps, fuel = next, t.viewAt(next), steps+int64(o.Cost), fuel-3
			}
		}

		if o.Stores {
			s := &o.Store
			target := &cells[s.At]
			v := int(*target)
			count(v, s.Cost)
			put(target, v&int(s.Keep)+int(s.Amount))
		}
		if !o.Exits {
			o = o.Next
			continue
		}
		e := &o.Exit
		v := int(cells[e.At])
		p, steps, fuel = p+uint(e.Move), steps+e.Cost+int64(v)*int64(e.UnitCost), fuel-int(e.Work)
		if v != 0 {
			o = o.Jump
			if p >= zoneSize || fuel < 0 {
				break
			}
			cells = t.viewAt(p)
			continue
		}
		o = o.Next
		if p >= zoneSize || fuel < 0 {
			break
		}
		cells = t.viewAt(p)
	}
	t.pointer, t.steps, t.fuel, t.sums = int(p)+zoneStart, steps, fuel, sums
	return o
}
