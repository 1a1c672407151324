package reference

// Hanoi returns a program that solves the Towers of Hanoi, and prints a line such
// as "AC" for each move. It is written as a compiler would write it: with a stack
// of frames, a flag for each place to go on from, and temporaries that are
// cleared before every use.
func Hanoi(disks byte) []byte {
	const (
		present = iota
		left    // disks to move
		from
		to
		via
		called
		entering
		resuming
		leaving
		temporary
		spare
		stride
	)
	var a assembler
	assign := func(target, source int) {
		a.clear(target)
		a.clear(spare)
		a.copy(source, target, spare)
	}
	call := func(newFrom, newTo, newVia int) {
		assign(stride+left, left)
		a.add(stride+left, -1)
		assign(stride+from, newFrom)
		assign(stride+to, newTo)
		assign(stride+via, newVia)
		a.rebase(stride)
		a.set(present, 1)
		a.set(called, 1)
	}

	a.rebase(stride)
	for _, field := range [][2]int{{present, 1}, {left, int(disks)}, {from, 'A'}, {to, 'C'}, {via, 'B'}, {called, 1}} {
		a.set(field[0], field[1])
	}
	a.while(present, func() {
		a.pour(called, entering)
		a.once(entering, func() {
			a.clear(entering)
			a.set(leaving, 1)
			assign(temporary, left)
			a.once(temporary, func() {
				a.clear(leaving)
				a.set(resuming, 1)
				call(from, via, to)
			})
		})
		a.times(leaving, func() {
			a.clear(present)
			a.rebase(-stride)
		})
		a.times(resuming, func() {
			a.at(from, "o")
			a.at(to, "o")
			a.set(temporary, '\n')
			a.at(temporary, "o")
			a.set(leaving, 1)
			call(via, to, from)
		})
	})
	return a.code
}
