package execute

import (
	"math"

	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/optimize"
)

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
				if p += move; p >= zoneSize {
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

		if s := &o.Store; o.Stores {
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
			if o = o.Jump; p >= zoneSize || fuel < 0 {
				break
			}
			cells = t.viewAt(p)
			continue
		}
		if o = o.Next; p >= zoneSize || fuel < 0 {
			break
		}
		cells = t.viewAt(p)
	}
	t.pointer, t.steps, t.fuel, t.sums = int(p)+zoneStart, steps, fuel, sums
	return o
}
