package execute_test

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/diropql/internal/cell"
	"github.com/transcodec/transcodec/diropql/internal/execute"
	"github.com/transcodec/transcodec/diropql/internal/parse"
	"github.com/transcodec/transcodec/internal/test/reference"
)

var seeds = flag.Uint64("seeds", 4000, "how many random programs to run")

type outcome struct {
	output string
	steps  int64 // if the program ends
	err    error
	offset int64
}

func byReference(program []byte, mode cell.Mode, limits reference.Limits) outcome {
	output, steps, err := reference.Run(nil, program, diropql.Overflow(mode), limits)
	if fault, ok := errors.AsType[*diropql.Error](err); ok {
		return outcome{string(output), 0, fault.Err, fault.Offset}
	}
	return outcome{output: string(output), steps: steps}
}

var faults = map[execute.Stop]error{
	execute.StepLimit:   diropql.ErrStepLimit,
	execute.OutputLimit: diropql.ErrOutputLimit,
	execute.Overflow:    diropql.ErrOverflow,
}

// byRunner runs a program that is an i and one loop.
func byRunner(program []byte, mode cell.Mode, limits reference.Limits, slice int) outcome {
	r := new(execute.Runner)
	r.Mode, r.Limits = mode, execute.Limits{Steps: limits.Steps, Output: limits.Output, Work: math.MaxInt64}
	r.Straight(nil, program[:1])
	var parser parse.Parser
	parser.Start(parse.Budget{Steps: limits.Steps - 1, Output: limits.Output})
	parser.Add(program[1:])
	r.Start(&parser.Loop, false)
	r.Hurry(slice)
	for output := []byte{}; ; {
		more, stop := r.Run()
		output = append(output, more...)
		if stop == execute.Done {
			return outcome{output: string(output), steps: r.Steps}
		} else if stop != execute.Paused {
			return outcome{string(output), 0, faults[stop], 1 + int64(r.Offset())}
		}
	}
}

// These programs reach every statement of package optimize that makes an op, and
// every op. To see that, add -coverpkg ../... to the test's flags.
func TestOpsAgainstReference(t *testing.T) {
	count := *seeds
	if testing.Short() {
		count /= 25
	}
	endings := make(map[error]uint64)
	for seed := range count {
		random := rand.New(rand.NewPCG(seed, 1))
		program, slice := reference.Random(seed, 2+random.IntN(12)), 1<<(6+random.IntN(12))
		for _, mode := range []cell.Mode{cell.Clamp, cell.Wrap, cell.Fail} {
			check := func(limits reference.Limits) outcome {
				want, got := byReference(program, mode, limits), byRunner(program, mode, limits, slice)
				if got != want {
					t.Fatalf("seed %d, mode %d, limits %v: %.2000s\n got %#v\nwant %#v", seed, mode, limits, program, got, want)
				}
				endings[want.err]++
				return want
			}
			if whole := check(reference.Limits{Steps: 1 << 16, Output: 1 << 12}); whole.err == nil {
				check(reference.Limits{Steps: 1 + random.Int64N(whole.steps), Output: random.Int64N(2 * int64(len(whole.output)))})
			}
		}
	}
	for _, ending := range []error{nil, diropql.ErrOverflow, diropql.ErrStepLimit, diropql.ErrOutputLimit} {
		if endings[ending] < count/10 {
			t.Errorf("only %d runs ended with %v", endings[ending], ending)
		}
	}
}

// The ops pause at places that only stand for the true one, so the limit is made
// to fall on every command while the slices end all over the program.
func TestEveryStepLimit(t *testing.T) {
	const (
		peek = "rpdql pdrilq r p pdlirq ril q l"
		walk = "rrr iririr l plq ll"
	)
	program := []byte("ip d r iii l iiiiiiiiiiii p d r" + peek + "r" + walk + "ll q q")
	whole := byReference(program, cell.Clamp, reference.Limits{Steps: 1e6})
	if whole.err != nil {
		t.Fatal(whole.err)
	}
	for steps := int64(1); steps <= whole.steps; steps++ {
		limits := reference.Limits{Steps: steps}
		if got, want := byRunner(program, cell.Clamp, limits, 1+int(steps%3)), byReference(program, cell.Clamp, limits); got != want {
			t.Fatalf("%d steps: got %v, want %v", steps, got, want)
		}
	}
}

// A series of different loops, each of many blocks, would spend most of its time on
// compiling. That is rationed, but only once the work is past Limits.Unrationed.
func TestCompilingIsRationed(t *testing.T) {
	const loops, turns = 50, 20
	run := func(unrationed int64) *execute.Runner {
		r := new(execute.Runner)
		r.Limits = execute.Limits{Steps: 1e9, Output: 1e9, Work: 1e9, Unrationed: unrationed}
		r.SpendFreeCompiling()
		var parser parse.Parser
		for n := 100; n < 100+loops; n++ {
			r.Straight(nil, []byte(strings.Repeat("i", turns)))
			parser.Start(parse.Budget{Steps: 1e9, Output: 1e9})
			parser.Add([]byte("pdo" + strings.Repeat("rpoq", n) + strings.Repeat("l", n) + "q"))
			r.Start(&parser.Loop, false)
			for stop := execute.Paused; stop == execute.Paused; {
				_, stop = r.Run()
			}
		}
		return r
	}
	free, rationed := run(1e9), run(0)
	if free.Compiled() < free.Work/2 {
		t.Errorf("before the rationing, compiling took only %d of %d units", free.Compiled(), free.Work)
	}
	if n := rationed.Compiled(); n == 0 || n > rationed.Work/execute.Rationing {
		t.Errorf("under it, compiling took %d of %d units", n, rationed.Work)
	}
	if free.Steps != rationed.Steps || rationed.Printed != loops*turns {
		t.Errorf("it ran %d commands in place of %d, and printed %d bytes", rationed.Steps, free.Steps, rationed.Printed)
	}
}
