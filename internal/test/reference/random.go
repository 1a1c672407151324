package reference

import (
	"math/rand/v2"
	"strings"
)

// Random returns a program that is rich in all that an optimiser treats
// specially, and in near misses. It is an i and one loop, which prints the cells
// around the pointer after each of about so many rounds. It may never end.
func Random(seed uint64, rounds int) []byte {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	g.gentle = g.IntN(2) == 0
	const counter = -20
	g.at(0, "ipd")
	for cell := range g.IntN(12) {
		g.add(cell, g.IntN(4))
	}
	g.add(counter, rounds)
	g.times(counter, func() {
		g.block(0)
		for cell := range 10 {
			g.at(cell, "o")
		}
	})
	g.at(0, "pdqq")
	return g.code
}

type generator struct {
	*rand.Rand
	assembler
	gentle bool // it avoids overflows, so as to get far under Fail
}

func (g *generator) oneOf(choices ...int) int { return choices[g.IntN(len(choices))] }

func (g *generator) cell() int {
	if g.IntN(60) == 0 {
		return g.oneOf(-60, 40, 200, 1200, 3100, numCells)
	}
	return g.IntN(10)
}

func (g *generator) amount() int {
	if g.gentle {
		return g.oneOf(1, 1, 1, 1, 2)
	}
	return g.oneOf(1, 1, 1, 1, -1, -1, 2, -3, 7, 130, -300)
}

// cells returns four that are different and near one another.
func (g *generator) cells() (w, x, y, z int) {
	order := g.Perm(10)
	return order[0], order[1], order[2], order[3]
}

func (g *generator) mostly(do func()) {
	if g.IntN(5) > 0 {
		do()
	}
}

func (g *generator) block(depth int) {
	for range 1 + g.IntN(8>>depth) {
		if choice := g.IntN(12); choice < 6 || depth == 3 {
			g.linear()
		} else {
			g.control(choice-6, func() { g.block(depth + 1) })
		}
	}
}

// linear writes code that is no bar to collapsing a loop around it.
func (g *generator) linear() {
	x, y, spare, _ := g.cells()
	switch g.IntN(7) {
	case 0:
		g.add(g.cell(), g.amount())
	case 1:
		for range g.oneOf(1, 1, 2, 5) {
			g.add(x, g.amount())
		}
	case 2:
		g.set(x, g.oneOf(0, 0, 1, 1, 3, 9))
	case 3:
		g.mostly(func() { g.clear(spare) })
		g.copy(x, y, spare)
	case 4:
		g.mostly(func() { g.clear(spare) })
		g.pour(x, spare)
		g.multiplication(spare, x)
	default:
		g.multiplication(x, y)
	}
}

func (g *generator) multiplication(counter, target int) {
	g.while(counter, func() {
		if g.gentle {
			g.add(counter, -1)
		} else {
			g.add(counter, g.oneOf(-1, -1, -1, -1, -1, -1, -1, 1, -3, -2))
		}
		g.mostly(func() { g.add(target, g.amount()) })
		for range g.oneOf(0, 0, 0, 1, 1, 3) {
			g.add(g.cell(), g.amount())
		}
		if g.IntN(100) == 0 {
			for cell := range 40 {
				g.add(20+cell, 1)
			}
		}
	})
}

func (g *generator) control(choice int, body func()) {
	x, y, spare, counter := g.cells()
	switch choice {
	case 0:
		g.at(x, []string{"o", "ooo", " # ", strings.Repeat("o", 70), strings.Repeat(" ", 300)}[g.oneOf(0, 0, 1, 2, 2, 3, 4)])
	case 1:
		g.mostly(func() { g.set(counter, g.IntN(5)) })
		g.times(counter, func() {
			for range 1 + g.IntN(3) {
				g.linear()
			}
		})
	case 2:
		if g.IntN(2) == 0 {
			g.once(x, body)
			return
		}
		if g.IntN(4) == 0 {
			g.while(x, func() { g.once(x, body) })
			return
		}
		private := -1 - g.IntN(10)
		g.set(private, g.IntN(4))
		g.times(private, body)
	case 3:
		g.mostly(func() { g.clear(spare) })
		g.pour(x, spare)
		g.while(spare, func() {
			g.pour(spare, g.oneOf(x, x, x, x, y))
			body()
			g.clear(spare)
		})
	case 4:
		g.mostly(func() { g.clear(x + 1); g.clear(x + 2) })
		g.ifZero(x, func() { body(); g.clear(x + 2) })
	default:
		g.mostly(func() { g.add(x, 1) })
		stride := g.oneOf(1, -1, 2, -2, 3, 70, -600)
		g.while(x, func() {
			switch g.IntN(5) {
			case 0:
				g.add(x+g.IntN(3), g.amount())
			case 1:
				g.multiplication(x+1, x+2)
			case 2:
				g.pour(x, x+stride) // carries a count along
				g.add(x+stride, -1)
			}
			g.rebase(stride)
		})
	}
}
