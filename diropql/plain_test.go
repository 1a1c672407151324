package diropql_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/plain"
)

var modes = []diropql.Overflow{diropql.Clamp, diropql.Wrap, diropql.Fail}

// checkAgainstPlain wants the same output, error and offset from both
// interpreters. If the program ends, it does so again with exactly the steps
// that it needs, and with one fewer.
func checkAgainstPlain(t *testing.T, program []byte, mode diropql.Overflow, limits plain.Limits) error {
	t.Helper()
	output, steps, err := plain.Run(nil, program, mode, limits)
	fresh := interpreter(diropql.OnOverflow(mode), diropql.MaxSteps(limits.Steps), diropql.MaxOutput(limits.Output))
	want, got := outcomeOf(output, err), outcomeOf(conformance.Quick(t, fresh, program, uint64(steps)))
	if want != got {
		t.Fatalf("%.500q in mode %d with limits %v (-plain +ours):\n%s", program, mode, limits, want.diff(got))
	}
	if err == nil && steps > 0 {
		_ = checkAgainstPlain(t, program, mode, plain.Limits{Steps: min(limits.Steps-1, steps), Output: limits.Output})
	}
	return want.Err
}

// A generator writes programs that are rich in what the compiler treats specially.
type generator struct {
	*rand.Rand
	strings.Builder
}

func (g *generator) run(letters string) {
	longest := []int{1, 1, 2, 4, 20, 300}[g.IntN(6)]
	g.WriteString(strings.Repeat(string(letters[g.IntN(len(letters))]), 1+g.IntN(longest)))
}

func (g *generator) move(by int) {
	g.WriteString(strings.Repeat("r", max(by, 0)) + strings.Repeat("l", max(-by, 0)))
}

func (g *generator) multiplyLoop() {
	g.WriteString([]string{"pd", "pd", "pd", "p", "pi", "pddd", "pdd"}[g.IntN(7)])
	at := 0
	for range g.IntN(4) {
		to := (g.IntN(7) - 3) * []int{1, 1, 1, 1, 100}[g.IntN(5)]
		g.move(to - at)
		g.run("iid")
		at = to
	}
	g.move(-at)
	g.WriteString("q")
}

func (g *generator) code(depth int) {
	for range 1 + g.IntN(8) {
		switch choice := g.IntN(12); {
		case choice < 3:
			g.run("iiid")
		case choice < 5:
			g.move(g.IntN(7) - 3)
		case choice < 6:
			g.run("o #lr")
		case choice < 8:
			g.WriteString([]string{"plq", "prq", "pllq", "prrrq", "prlrq", "pdq", "p d q", "o"}[g.IntN(8)])
		case choice < 10:
			g.multiplyLoop()
		case depth < 3:
			g.WriteString("pd")
			g.code(depth + 1)
			g.WriteString("q")
		}
	}
}

func TestRandomProgramsAgainstPlain(t *testing.T) {
	rounds := 3000
	if testing.Short() {
		rounds = 250
	}
	endings := make(map[error]int)
	for seed := range uint64(rounds) {
		g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
		g.WriteString("iiiriiril")
		g.code(0)
		g.code(0)
		g.WriteString("llll" + strings.Repeat("or", 9))
		limits := plain.Limits{Steps: 1 + g.Int64N(1<<(10+g.IntN(8))), Output: g.Int64N(300)}
		for _, mode := range modes {
			endings[checkAgainstPlain(t, []byte(g.String()), mode, limits)]++
		}
	}
	for _, ending := range []error{nil, diropql.ErrOverflow, diropql.ErrStepLimit, diropql.ErrOutputLimit} {
		if endings[ending] < rounds/20 {
			t.Errorf("only %d programs ended with %v", endings[ending], ending)
		}
	}
}

func TestRealProgramsAgainstPlain(t *testing.T) {
	for _, program := range [][]byte{plain.Sieve(120), plain.LongMultiplication("31415926535", "2718281828"), plain.NestedCounters(4, 9)} {
		for _, mode := range modes {
			if err := checkAgainstPlain(t, program, mode, plain.Limits{Steps: 1e9, Output: 1e9}); err != nil {
				t.Error(err)
			}
		}
	}
}

func FuzzInterpreter(f *testing.F) {
	f.Add([]byte("iiipdriiriiillqrprqlo"), uint8(0), uint16(500))
	f.Add([]byte("ipdddrilqroplqdpoq"), uint8(1), uint16(5000))
	f.Add([]byte("\xFF\xFEi\x00o\x00q"), uint8(2), uint16(3))
	f.Fuzz(func(t *testing.T, program []byte, modeIndex uint8, steps uint16) {
		mode, limits := modes[int(modeIndex)%len(modes)], plain.Limits{Steps: int64(steps), Output: 200}
		_, _, err := plain.Run(nil, program, mode, limits)
		unmatched := errors.Is(err, diropql.ErrUnmatchedP) || errors.Is(err, diropql.ErrUnmatchedQ)
		if mayBeWide := bytes.IndexByte(program, 0) >= 0 || bytes.IndexByte(program, 0xFE) >= 0; !unmatched && !mayBeWide {
			_ = checkAgainstPlain(t, program, mode, limits)
			return
		}
		_, _ = conformance.Quick(t, interpreter(diropql.OnOverflow(mode), diropql.MaxSteps(limits.Steps)), program, uint64(steps))
	})
}
