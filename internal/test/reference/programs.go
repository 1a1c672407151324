package reference

import (
	"slices"

	"github.com/transcodec/transcodec/internal/test/sample"
)

// Sieve returns a program that prints the primes up to limit, at most 254, a byte
// each, by the sieve of Eratosthenes. Like the others here, it never overflows a cell.
func Sieve(limit byte) []byte {
	const (
		unvisited = iota
		number
		prime
		spare
		composite // and two cells for ifZero
		_
		_
		countdown // likewise
		_
		_
		stride
	)
	var a assembler
	a.rebase(stride)
	a.add(number, 2)
	a.add(countdown, int(limit)-1)
	a.times(countdown, func() {
		a.add(unvisited, 1)
		a.pour(countdown, stride+countdown)
		a.copy(number, stride+number, spare)
		a.add(stride+number, 1)
		a.rebase(stride)
	})
	a.rewind(stride)

	a.walk(stride, func() {
		a.add(unvisited, -1)
		a.ifZero(composite, func() {
			a.at(number, "o")
			a.pour(number, stride+prime, stride+countdown)
			a.rebase(stride)
			a.walk(stride, func() {
				a.add(countdown, -1)
				a.ifZero(countdown, func() {
					a.add(composite, 1)
					a.copy(prime, countdown, spare)
				})
				a.pour(prime, stride+prime)
				a.pour(countdown, stride+countdown)
			})
			a.clear(prime)
			a.clear(countdown)
			a.rewind(stride)
			a.rebase(-stride)
		})
	})
	return a.code
}

// LongMultiplication returns a program that prints the product of two decimal
// numbers, in as many digits as they have together: at most 800.
func LongMultiplication(x, y string) []byte {
	const (
		present = iota
		digit   // of x, the least significant first
		result
		factor
		sum
		spare
		untilTen // and two cells for ifZero
		_
		_
		stride
	)
	var a assembler
	digits := []byte(x)
	slices.Reverse(digits)
	for i := range len(x) + len(y) {
		a.rebase(stride)
		a.add(present, 1)
		if i < len(digits) {
			a.add(digit, int(digits[i]-'0'))
		}
	}
	a.rebase(stride)

	for _, d := range y { // result = 10*result + x*d
		a.rewind(stride)
		a.add(factor, int(d-'0'))
		a.walk(stride, func() {
			a.pour(result, stride+sum)
			a.times(factor, func() {
				a.add(stride+factor, 1)
				a.copy(digit, sum, spare)
			})
			a.add(untilTen, 10)
			a.times(sum, func() {
				a.add(result, 1)
				a.add(untilTen, -1)
				a.ifZero(untilTen, func() {
					a.add(untilTen, 10)
					a.clear(result)
					a.add(stride+sum, 1)
				})
			})
			a.clear(untilTen)
		})
		a.clear(factor)
	}

	a.rebase(-stride)
	a.walk(-stride, func() {
		a.add(result, '0')
		a.at(result, "o")
	})
	return a.code
}

// NestedCounters returns a program of depth loops in one another, each of so
// many turns. The innermost adds to a total, which is printed and cleared when
// that loop ends.
func NestedCounters(depth int, turns byte) []byte {
	var a assembler
	var nest func(counter int)
	nest = func(counter int) {
		a.add(counter, int(turns))
		if counter < depth-1 {
			a.times(counter, func() { nest(counter + 1) })
			return
		}
		a.pour(counter, depth)
		a.at(depth, "o")
		a.clear(depth)
	}
	nest(0)
	return a.code
}

// OneCell returns a program that prints text by stepping one cell from value to
// value, as other encoders do.
func OneCell(text []byte) []byte {
	var a assembler
	previous := 0
	for _, b := range text {
		a.add(0, int(b)-previous)
		a.at(0, "o")
		previous = int(b)
	}
	return a.code
}

// CellEach returns a program that prints text from a fresh cell for each byte,
// as other encoders do. It goes wrong after 10,000 bytes.
func CellEach(text []byte) []byte {
	var a assembler
	for cell, b := range text {
		a.add(cell, int(b))
		a.at(cell, "o")
	}
	return a.code
}

// LoopEach returns a program that prints text with a multiplication by ten for
// each byte, as other encoders do.
func LoopEach(text []byte) []byte {
	var a assembler
	for _, b := range text {
		a.add(0, int(b)/10)
		a.times(0, func() { a.add(1, 10) })
		a.add(1, int(b)%10)
		a.at(1, "opdq")
	}
	return a.code
}

// Fibonacci returns the start of the Fibonacci string of i and o, which repeats
// itself at every scale but has no period.
func Fibonacci(size int) []byte {
	code := sample.Fibonacci(size)
	for at, letter := range code {
		code[at] = "io"[letter-'a']
	}
	return code
}
