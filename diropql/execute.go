package diropql

// stepsPerSlice is how long execute runs before it lets its caller look at the
// Context: a millisecond or so.
const stepsPerSlice = 1 << 20

// execute runs r from the op at pc, for at most budget steps, and returns the
// index of the first op that it has not carried out. It stops at opEnd, before
// an op that would go wrong or finds dst full, and after a slice of time.
func (m *machine) execute(dst []byte, r *routine, pc int, mode Overflow, budget int64) (nDst, stoppedAt int) {
	ops, p := r.ops, m.pointer
	left, pause := budget, max(budget-stepsPerSlice, 0)
run:
	for ; ; pc++ {
		o := ops[pc]
		left -= int64(o.cost)
		p = moved(p, int(o.offset))
		if left < pause {
			break
		}
		cell := m.cells[p]
		switch o.kind {
		case opAdd:
			value := int(cell) + int(o.arg)
			if !fits(value) {
				if mode == Fail {
					break run
				}
				value = mode.settle(value)
			}
			m.cells[p] = byte(value)
		case opPrint:
			if nDst == len(dst) {
				break run
			}
			dst[nDst] = cell
			nDst++
		case opOpen:
			if cell == 0 {
				pc = int(o.arg)
			}
		case opClose:
			if cell != 0 {
				pc = int(o.arg)
			}
		case opEnd:
			break run
		case opClear:
			if cost := 2 * int64(cell); cost <= left {
				left -= cost
				m.cells[p] = 0
				pc += 2
			}
		case opScan:
			turn := ops[pc+1]
			stride, cost := int(turn.offset), int64(turn.cost)
			for floor := max(pause, 0) + cost; cell != 0 && left >= floor; left -= cost {
				p = moved(p, stride)
				cell = m.cells[p]
			}
			if cell == 0 {
				pc++
			}
		case opMultiply:
			loop := &r.products[o.arg]
			turns := int(cell * loop.turnsPerUnit)
			cost := int64(turns) * int64(loop.turnCost)
			terms := r.terms[loop.firstTerm:loop.endTerm]
			if cost > left || mode == Fail && !m.productFits(p, terms, turns) {
				continue
			}
			for _, t := range terms {
				target := &m.cells[moved(p, int(t.offset))]
				value := int(*target) + turns*int(t.amount)
				if !fits(value) {
					value = mode.settle(value)
				}
				*target = byte(value)
			}
			left -= cost
			m.cells[p] = 0
			pc = int(loop.closeAt)
		}
	}
	// The op at pc was begun, and is taken back.
	m.pointer = moved(p, -int(ops[pc].offset))
	m.steps += budget - left - int64(ops[pc].cost)
	m.printed += int64(nDst)
	return nDst, pc
}

func (m *machine) productFits(p int, terms []term, turns int) bool {
	for _, t := range terms {
		if !fits(int(m.cells[moved(p, int(t.offset))]) + turns*int(t.amount)) {
			return false
		}
	}
	return true
}

// safeCommands returns how many of o's commands can run before a cell overflows.
func (m *machine) safeCommands(o op) int {
	if o.kind != opAdd {
		return int(o.cost)
	}
	value := int(m.cells[moved(m.pointer, int(o.offset))]) + int(o.arg)
	return int(o.cost) - max(value-255, -value, 0)
}
