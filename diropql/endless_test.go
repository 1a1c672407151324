package diropql_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/reference"
)

// lateClamp returns a program with three nested counters. Each turn of the outer
// one also runs tail, which finds empty cells to its right.
func lateClamp(outer, middle, inner int, tail string) []byte {
	i := func(n int) string { return strings.Repeat("i", n) }
	return []byte(i(outer) + "pdr" + i(middle) + "pdr" + i(inner) + "pdriprqlpdqlqlq" + "rrrrr" + tail + "llllllq" + "rrrrrro")
}

func TestAClampInCompiledCodeIsNoCycle(t *testing.T) {
	got, err := diropql.AppendDecode(nil, lateClamp(34, 34, 28, "iiiiiiii"))
	if string(got) != "\xFF" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

// The search for endless loops runs only without MaxSteps, and only once a loop has
// run for a while. These programs first overflow a cell at any time after that.
func TestLongProgramsEndUnderTheDefaults(t *testing.T) {
	seeds := 150
	if testing.Short() {
		seeds = 30
	}
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 19))
		outer := 20 + random.IntN(30)
		step := strings.Repeat("i", 256/(2+random.IntN(outer))+1)
		tail := []string{step, step + "r" + step + "dl", "rpdlirq" + step + "l", "r" + step + "pdlirql", "r" + step + "d" + "l"}[random.IntN(5)]
		program := lateClamp(outer, 10+random.IntN(30), 10+random.IntN(30), tail)
		for _, mode := range modes {
			t.Run(fmt.Sprint(seed, mode), func(t *testing.T) {
				output, _, err := reference.Run(nil, program, mode, reference.Limits{Steps: 1e8, Output: 1})
				want, got := outcomeOf(output, err), outcomeOf(diropql.AppendDecode(nil, program, diropql.OnOverflow(mode)))
				if want != got {
					t.Errorf("%s (-want +got):\n%s", program, want.diff(got))
				}
			})
		}
	}
}
