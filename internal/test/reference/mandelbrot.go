package reference

// Mandelbrot returns a program that draws the Mandelbrot set from -2-i to 0.5+i,
// with a character for every step 32nds: a space where z² + c stays within 2 for so
// many rounds, and else a letter for the round in which it leaves, from A on.
//
// Its numbers are fixed-point, in 32nds. Each is the difference of two cells, and
// they are multiplied as two digits of three bits.
func Mandelbrot(step, rounds int) []byte {
	var a assembler
	next := 0
	variable := func() int { next += 3; return next } // with room for ifZero
	type pair struct{ plus, minus int }
	type digits struct{ high, low int }
	var (
		rows, columns, left, letter = variable(), variable(), variable(), variable()
		cx, cy                      = pair{variable(), variable()}, pair{variable(), variable()}
		x, y                        = pair{variable(), variable()}, pair{variable(), variable()}
		xDigits, yDigits            = digits{variable(), variable()}, digits{variable(), variable()}
		xx, yy, xy, negative        = variable(), variable(), variable(), variable()
		escaped, inside             = variable(), variable()
		sum, carry, factor          = variable(), variable(), variable()
		rest, countdown, spare      = variable(), variable(), variable()
	)
	addQuotient := func(n, divisor, quotient int) {
		a.divide(n, divisor, quotient, rest, countdown)
		a.clear(rest)
	}
	addProduct := func(u, v, product int) {
		a.copy(u, factor, spare)
		a.times(factor, func() { a.copy(v, product, spare) })
	}
	multiply := func(u, v digits, product int) { // (64 high + 8 middle + low) / 32
		addProduct(u.low, v.low, sum)
		addQuotient(sum, 8, carry)
		addProduct(u.high, v.low, carry)
		addProduct(u.low, v.high, carry)
		addQuotient(carry, 4, product)
		addProduct(u.high, v.high, sum)
		a.pour(sum, product, product)
	}
	split := func(n pair, d digits) { // and note its sign, and whether it is 2 or more
		a.cancel(n.plus, n.minus, spare)
		a.while(n.minus, func() {
			a.pour(n.minus, n.plus)
			a.add(negative, 1)
		})
		a.divide(n.plus, 64, escaped, sum, countdown)
		a.divide(sum, 8, d.high, d.low, countdown)
	}
	ifElse := func(condition int, then, otherwise func()) {
		a.add(inside, 1)
		a.once(condition, func() {
			a.add(inside, -1)
			then()
		})
		a.times(inside, otherwise)
	}
	addC := func() {
		for _, p := range [][2]int{{cx.plus, x.plus}, {cx.minus, x.minus}, {cy.plus, y.plus}, {cy.minus, y.minus}} {
			a.copy(p[0], p[1], spare)
		}
	}
	round := func() {
		addC()
		split(x, xDigits)
		split(y, yDigits)
		multiply(xDigits, xDigits, xx)
		multiply(yDigits, yDigits, yy)
		multiply(xDigits, yDigits, xy)
		a.pour(xx, x.plus, sum)
		a.pour(yy, x.minus, sum)
		addQuotient(sum, 128, escaped)
		a.divide(negative, 2, sum, carry, countdown)
		ifElse(carry, func() { a.pour(xy, y.minus, y.minus) }, func() { a.pour(xy, y.plus, y.plus) })
		for _, cell := range []int{sum, xDigits.high, xDigits.low, yDigits.high, yDigits.low} {
			a.clear(cell)
		}
	}
	point := func() {
		a.set(letter, 'A')
		a.add(left, rounds)
		a.times(left, func() {
			round()
			ifElse(escaped, func() { a.clear(left) }, func() {
				a.add(letter, 1)
				a.ifZero(left, func() { a.set(letter, ' ') })
			})
		})
		a.at(letter, "o")
		for _, cell := range []int{x.plus, x.minus, y.plus, y.minus} {
			a.clear(cell)
		}
	}

	a.add(cy.minus, 32)
	a.add(rows, 64/step+1)
	a.times(rows, func() {
		a.clear(cx.plus)
		a.set(cx.minus, 64)
		a.add(columns, 80/step+1)
		a.times(columns, func() {
			point()
			a.add(cx.plus, step)
		})
		a.set(letter, '\n')
		a.at(letter, "o")
		a.add(cy.plus, step)
	})
	return a.code
}
