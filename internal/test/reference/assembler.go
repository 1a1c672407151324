package reference

import "strings"

// An assembler writes code that addresses cells by number, counted from the
// start of the current record.
type assembler struct {
	code    []byte
	pointer int
}

// run writes n copies of up, or -n copies of down.
func (a *assembler) run(n int, up, down string) {
	a.code = append(a.code, strings.Repeat(up, max(n, 0))+strings.Repeat(down, max(-n, 0))...)
}

func (a *assembler) at(cell int, commands string) {
	a.run(cell-a.pointer, "r", "l")
	a.code, a.pointer = append(a.code, commands...), cell
}

// rebase makes the given cell number 0.
func (a *assembler) rebase(cell int) { a.pointer -= cell }

func (a *assembler) add(cell, n int) {
	a.at(cell, "")
	a.run(n, "i", "d")
}

func (a *assembler) clear(cell int) { a.at(cell, "pdq") }

func (a *assembler) while(cell int, body func()) {
	a.at(cell, "p")
	body()
	a.at(cell, "q")
}

// times runs body while it counts cell down to zero.
func (a *assembler) times(cell int, body func()) {
	a.while(cell, func() {
		a.add(cell, -1)
		body()
	})
}

// pour adds from to each of to, and leaves it empty.
func (a *assembler) pour(from int, to ...int) {
	a.times(from, func() {
		for _, cell := range to {
			a.add(cell, 1)
		}
	})
}

// copy adds from to to, by way of the empty cell spare.
func (a *assembler) copy(from, to, spare int) {
	a.pour(from, to, spare)
	a.pour(spare, from)
}

// ifZero runs body if cell is empty, as the two cells after it must be.
func (a *assembler) ifZero(cell int, body func()) {
	a.add(cell+1, 1)
	a.at(cell, "prdq")
	a.at(cell+1, "pd")
	body()
	a.at(cell+2, "q")
}

// walk runs body on each record whose first cell is set, stride cells apart,
// and makes the record after them the current one.
func (a *assembler) walk(stride int, body func()) {
	a.while(0, func() {
		body()
		a.rebase(stride)
	})
}

// rewind goes back from the end of a walk to the first record.
func (a *assembler) rewind(stride int) {
	a.rebase(-stride)
	a.walk(-stride, func() {})
	a.rebase(stride)
}

// set gives a cell a value, whatever it held.
func (a *assembler) set(cell, n int) {
	a.clear(cell)
	a.add(cell, n)
}

// once runs body if cell is set, and empties cell.
func (a *assembler) once(cell int, body func()) {
	a.while(cell, func() {
		body()
		a.clear(cell)
	})
}

// divide empties n, and adds to quotient and to the empty cell remainder. It needs
// three empty cells from countdown on.
func (a *assembler) divide(n, divisor, quotient, remainder, countdown int) {
	a.add(countdown, divisor)
	a.times(n, func() {
		a.add(remainder, 1)
		a.add(countdown, -1)
		a.ifZero(countdown, func() {
			a.add(countdown, divisor)
			a.clear(remainder)
			a.add(quotient, 1)
		})
	})
	a.clear(countdown)
}

// cancel takes the smaller of x and y from both. The two cells after y are empty.
func (a *assembler) cancel(x, y, spare int) {
	a.times(x, func() {
		a.ifZero(y, func() {
			a.add(y, 1)
			a.add(spare, 1)
		})
		a.add(y, -1)
	})
	a.pour(spare, x)
}
