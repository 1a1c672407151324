package reference

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/diropql"
)

func mandelbrot(step, rounds int) (picture string) {
	for cy := -32; cy <= 32; cy += step {
		for cx := -64; cx <= 16; cx += step {
			letter := ' '
			for round, x, y := 0, cx, cy; round < rounds; round++ {
				xx, yy := x*x/32, y*y/32
				if xx+yy >= 128 {
					letter = 'A' + rune(round)
					break
				}
				x, y = xx-yy+cx, 2*(x*y/32)+cy
			}
			picture += string(letter)
		}
		picture += "\n"
	}
	return picture
}

func TestProgramsDoWhatTheySay(t *testing.T) {
	var primes []byte
	for n := range int64(101) {
		if big.NewInt(n).ProbablyPrime(0) {
			primes = append(primes, byte(n))
		}
	}
	for name, c := range map[string]struct {
		program []byte
		want    string
	}{
		"Sieve":              {Sieve(100), string(primes)},
		"LongMultiplication": {LongMultiplication("987654321", "99909"), fmt.Sprintf("%014d", int64(987654321*99909))},
		"Hanoi":              {Hanoi(3), "AC\nAB\nCB\nAC\nBA\nBC\nAC\n"},
		"Mandelbrot":         {Mandelbrot(13, 6), mandelbrot(13, 6)},
		"NestedCounters":     {NestedCounters(3, 2), "\x02\x02\x02\x02"},
		"Fibonacci":          {Fibonacci(13), "\x01\x03\x04\x06\x08"},
		"OneCell":            {OneCell([]byte("a\xFF\x00b")), "a\xFF\x00b"},
		"LoopEach":           {LoopEach([]byte("a\xFF\x00b")), "a\xFF\x00b"},
		"CellEach":           {CellEach([]byte("a\xFF\x00b")), "a\xFF\x00b"},
	} {
		got, _, err := Run(nil, c.program, diropql.Fail, Limits{1e8, 1e8})
		if diff := cmp.Diff(c.want, string(got)); diff != "" || err != nil {
			t.Errorf("%s: error %v (-want +got):\n%s", name, err, diff)
		}
	}
}

func TestStepsAreCommands(t *testing.T) {
	if _, steps, _ := Run(nil, []byte("ii pdq piq"), diropql.Clamp, Limits{100, 100}); steps != 8 {
		t.Errorf("got %d steps, want 8", steps)
	}
}
