package diropql

import (
	"math"
	"slices"
)

// An op stands for a stretch of source: any moves, then one command or a run of
// i or of d. Different commands are never folded together, since id does not
// cancel under clamping. So the ops keep the order of the source, and their
// costs lead back to the command at fault.
type op struct {
	kind   opKind
	cost   uint8 // the number of commands
	offset int16 // of its cell from the previous op's
	arg    int32
}

type opKind uint8

// The last three are kinds of opOpen that go through a whole loop at once.
// Where that might pass over a fault, they enter the loop's body instead.
const (
	opAdd      opKind = iota // arg is the amount
	opPrint                  // no arg
	opOpen                   // arg is the index of the opClose
	opClose                  // arg is the index of the opOpen
	opEnd                    // no arg
	opClear                  // pdq; no arg
	opScan                   // a loop that only moves; no arg
	opMultiply               // arg is an index into products
)

// A product describes a loop that counts its own cell to zero and adds to
// others on each turn.
type product struct {
	firstTerm, endTerm int32
	closeAt            int32
	turnCost           uint16
	turnsPerUnit       uint8 // times the counter, modulo 256, is the number of turns
}

type term struct{ offset, amount int16 }

// maxProductOps keeps a product's turnCost, and its offsets, well within range.
const maxProductOps = 32

// A routine is a compiled piece of source.
type routine struct {
	ops      []op
	products []product
	terms    []term
	open     []int32 // the loops not yet closed, while compiling
}

// compile replaces r with source, whose loops must all be closed.
func (r *routine) compile(source []byte, mode Overflow) {
	r.ops, r.products, r.terms = r.ops[:0], r.products[:0], r.terms[:0]
	var next op // gathers moves until a command gives it a kind
	for _, command := range source {
		if !isCommand(command) {
			continue
		}
		if next.cost == math.MaxUint8 {
			r.ops, next = append(r.ops, next), op{} // adds nothing
		}
		next.cost++
		switch command {
		case 'r':
			next.offset++
			continue
		case 'l':
			next.offset--
			continue
		case 'i':
			r.add(next, 1)
		case 'd':
			r.add(next, -1)
		case 'o':
			next.kind = opPrint
			r.ops = append(r.ops, next)
		case 'p':
			next.kind = opOpen
			r.open = append(r.open, int32(len(r.ops)))
			r.ops = append(r.ops, next)
		case 'q':
			r.closeLoop(next, mode)
		}
		next = op{}
	}
	if next.cost > 0 {
		r.ops = append(r.ops, next)
	}
	r.ops = append(r.ops, op{kind: opEnd})
}

// add appends next as an addition of 1 or -1, or lengthens the run before it.
func (r *routine) add(next op, amount int32) {
	if n := len(r.ops); n > 0 && next.cost == 1 {
		if last := &r.ops[n-1]; last.kind == opAdd && last.arg*amount > 0 && last.cost < math.MaxUint8 {
			last.arg += amount
			last.cost++
			return
		}
	}
	next.arg = amount
	r.ops = append(r.ops, next)
}

func (r *routine) closeLoop(next op, mode Overflow) {
	openAt, closeAt := r.open[len(r.open)-1], int32(len(r.ops))
	r.open = r.open[:len(r.open)-1]
	next.kind, next.arg = opClose, openAt
	r.ops = append(r.ops, next)

	open, body := &r.ops[openAt], r.ops[openAt+1:]
	open.arg = closeAt
	switch {
	case len(body) == 1 && next.offset != 0:
		open.kind = opScan
	case len(body) == 2 && body[0] == op{kind: opAdd, cost: 1, arg: -1} && next.cost == 1:
		open.kind = opClear
	case r.addProduct(body, closeAt, mode):
		open.kind, open.arg = opMultiply, int32(len(r.products)-1)
	}
}

// addProduct records a loop's body, which includes its opClose, as a product if
// it is one. Each cell may be added to only once a turn: it then moves one way
// only, and clamping once gives the same as clamping on every turn.
func (r *routine) addProduct(body []op, closeAt int32, mode Overflow) bool {
	if len(body) > maxProductOps {
		return false
	}
	var (
		room   [maxProductOps]term
		terms  = room[:0]
		offset int16
		cost   uint16
	)
	indexAt := func(offset int16) int {
		return slices.IndexFunc(terms, func(t term) bool { return t.offset == offset })
	}
	for _, o := range body {
		offset += o.offset
		cost += uint16(o.cost)
		switch {
		case o.kind == opClose, o.kind == opAdd && o.arg == 0:
		case o.kind == opAdd && indexAt(offset) < 0:
			terms = append(terms, term{offset, int16(o.arg)})
		default:
			return false
		}
	}
	counter := indexAt(0)
	if offset != 0 || counter < 0 {
		return false
	}
	step := terms[counter].amount
	if step != -1 && (mode != Wrap || step%2 == 0) {
		return false
	}
	first := int32(len(r.terms))
	r.terms = append(r.terms, slices.Delete(terms, counter, counter+1)...)
	r.products = append(r.products, product{first, int32(len(r.terms)), closeAt, cost, inverse(uint8(-step))})
	return true
}

// inverse returns the reciprocal of an odd number modulo 256. The number is its
// own modulo 8, and each of Newton's steps doubles the bits that are right.
func inverse(odd uint8) uint8 {
	x := odd
	x *= 2 - odd*x
	x *= 2 - odd*x
	return x
}

// sourceOffset returns where in source, from which r was compiled, the op at pc
// has its nth command, counting from zero.
func (r *routine) sourceOffset(source []byte, pc, n int) int {
	for _, o := range r.ops[:pc] {
		n += int(o.cost)
	}
	return slices.IndexFunc(source, func(b byte) bool {
		if isCommand(b) {
			n--
		}
		return n < 0
	})
}
