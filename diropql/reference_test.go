package diropql_test

import (
	"bytes"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

var modes = []diropql.Overflow{diropql.Clamp, diropql.Wrap, diropql.Fail}

// checkAgainstReference wants the same output, error and offset from both
// interpreters. If the program ends, it does so again with exactly the steps
// that it needs, and with one fewer.
func checkAgainstReference(t *testing.T, program []byte, mode diropql.Overflow, limits reference.Limits) error {
	t.Helper()
	output, steps, err := reference.Run(nil, program, mode, limits)
	fresh := interpreter(diropql.OnOverflow(mode), diropql.MaxSteps(limits.Steps), diropql.MaxOutput(limits.Output))
	want, got := outcomeOf(output, err), outcomeOf(conformance.Quick(t, fresh, program, uint64(steps)))
	if want != got {
		t.Fatalf("%.500q in mode %d with limits %v (-reference +ours):\n%s", program, mode, limits, want.diff(got))
	}
	if err == nil && steps > 0 {
		_ = checkAgainstReference(t, program, mode, reference.Limits{Steps: min(limits.Steps-1, steps), Output: limits.Output})
	}
	return want.Err
}

// Package execute tries many more, with no warm-up before it compiles.
func TestRandomProgramsAgainstReference(t *testing.T) {
	seeds := 300
	if testing.Short() {
		seeds = 25
	}
	endings := make(map[error]int)
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 1))
		program := reference.Random(seed, 1+random.IntN(60))
		if seed%3 == 0 { // without the loop around it
			program = program[len("ipd") : len(program)-len("q")]
		}
		limits := reference.Limits{Steps: 1 + random.Int64N(1<<(14+random.IntN(5))), Output: random.Int64N(1 << (6 + random.IntN(6)))}
		for _, mode := range modes {
			endings[checkAgainstReference(t, program, mode, limits)]++
		}
	}
	for _, ending := range []error{nil, diropql.ErrOverflow, diropql.ErrStepLimit, diropql.ErrOutputLimit} {
		if endings[ending] < seeds/20 {
			t.Errorf("only %d programs ended with %v", endings[ending], ending)
		}
	}
}

// shapes returns the programs of diropql-shapes.tsv by name, with fewer turns in
// their two outer loops.
func shapes(t testing.TB, turns int) map[string][]byte {
	programs := make(map[string][]byte)
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/diropql-shapes.tsv")) {
		programs[row[0]] = []byte(strings.Replace(row[1], strings.Repeat("i", 250)+"p", strings.Repeat("i", turns)+"p", 2))
	}
	return programs
}

func TestRealProgramsAgainstReference(t *testing.T) {
	programs := append(slices.Collect(maps.Values(shapes(t, 3))),
		reference.Sieve(60), reference.LongMultiplication("31415926535", "2718281828"), reference.NestedCounters(4, 9), reference.Hanoi(4))
	if !testing.Short() {
		programs = append(programs, reference.Mandelbrot(16, 5), reference.Hanoi(9))
	}
	for _, program := range programs {
		for _, mode := range modes {
			if err := checkAgainstReference(t, program, mode, reference.Limits{Steps: 1e9, Output: 1e9}); err != nil {
				t.Error(err)
			}
		}
	}
}

// Brackets lead across many pages of tokens, and the pointer goes round the ring.
func TestLongLoopsAgainstReference(t *testing.T) {
	times := strings.Repeat
	for _, program := range []string{
		"iiip" + times("r ip", 3000) + "o" + times("pdqqlrl", 3000) + "dq",
		"iiiip" + times("rp"+times("io", 900)+"pq", 9) + times("q"+times("rl", 1500)+"l", 9) + "odq",
		"iiip" + times("rii p"+times("id", 2100)+"dq l", 3) + "odq",
		"ip" + times("r", 7) + "ioq", "ip" + times("l", 1500) + "ioq",
		"ipd" + times("ri", 9000) + times("plqrprqlo", 3) + "q",
		times("ir", 9990) + "lp" + "pidlqr" + "prpdlirqq" + "loq",
	} {
		for _, mode := range modes {
			_ = checkAgainstReference(t, []byte(program), mode, reference.Limits{Steps: 300_000, Output: 20_000})
		}
	}
}

// In a loop of more than half a million tokens, chunks share their memory, and the
// exact interpreter runs from excerpts.
func TestHugeLoopsAgainstReference(t *testing.T) {
	times := strings.Repeat
	padding := times("rl", 300_000)
	programs := []string{
		"iiip" + times("rp"+times("id", 2100)+"q l r ipd"+times("rl", 9)+"qlo", 150) + "dq",
		"iiip" + times(times("ripd", 3000)+"o"+times("ql", 3000), 50) + "dq",
		"iiip" + times("riip d"+times("rl", 5000)+"oql", 70) + "dq",
		"iiipr" + times("prlrlrlrlrlq", 60_000) + "lodq", // more excerpts than are kept
	}
	seeds := uint64(9)
	if testing.Short() {
		seeds = 2
	}
	for seed := range seeds {
		programs = append(programs, "iiipd"+times("r", 50)+padding+string(reference.Random(seed, 30))+"p"+padding+"q"+times("l", 50)+"q")
	}
	for i, program := range programs {
		mode, limits := modes[i%len(modes)], reference.Limits{Steps: 3e7, Output: 1e5}
		for range 2 {
			output, steps, err := reference.Run(nil, []byte(program), mode, limits)
			got := outcomeOf(diropql.AppendDecode(nil, []byte(program), diropql.OnOverflow(mode), diropql.MaxSteps(limits.Steps), diropql.MaxOutput(limits.Output)))
			if want := outcomeOf(output, err); want != got {
				t.Fatalf("program %d with limits %v (-reference +ours):\n%s", i, limits, want.diff(got))
			}
			limits.Steps = steps - 1 - steps/100
		}
	}
}

func FuzzInterpreter(f *testing.F) {
	f.Add([]byte("iiipdriiriiillqrprqlo"), uint8(0), uint16(500))
	f.Add([]byte("ipdddrilqroplqdpoq"), uint8(1), uint16(5000))
	f.Add([]byte("\xFF\xFEi\x00o\x00q"), uint8(2), uint16(3))
	f.Add(reference.Random(1, 50), uint8(1), uint16(65535))
	f.Fuzz(func(t *testing.T, program []byte, modeIndex uint8, steps uint16) {
		mode, limits := modes[int(modeIndex)%len(modes)], reference.Limits{Steps: int64(steps), Output: 200}
		_, _, err := reference.Run(nil, program, mode, limits)
		unmatched := errors.Is(err, diropql.ErrUnmatchedP) || errors.Is(err, diropql.ErrUnmatchedQ)
		if mayBeWide := bytes.IndexByte(program, 0) >= 0 || bytes.IndexByte(program, 0xFE) >= 0; !unmatched && !mayBeWide {
			_ = checkAgainstReference(t, program, mode, limits)
			return
		}
		_, _ = conformance.Quick(t, interpreter(diropql.OnOverflow(mode), diropql.MaxSteps(limits.Steps)), program, uint64(steps))
	})
}
