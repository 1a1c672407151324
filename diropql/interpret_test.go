package diropql_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func interpreter(opts ...diropql.Option) func() *diropql.Interpreter {
	return func() *diropql.Interpreter { return diropql.NewInterpreter(opts...) }
}

// An outcome is what a program printed, and what stopped it where.
type outcome struct {
	Output string
	Err    error
	Offset int64
}

func outcomeOf(output []byte, err error) outcome {
	if located, ok := errors.AsType[*diropql.Error](err); ok {
		return outcome{string(output), located.Err, located.Offset}
	}
	return outcome{Output: string(output), Err: err}
}

func (o outcome) diff(got outcome) string {
	return cmp.Diff(o, got, cmp.Comparer(func(a, b error) bool { return a == b }))
}

func TestInterpreter(t *testing.T) {
	times := strings.Repeat
	wrap, fail := diropql.OnOverflow(diropql.Wrap), diropql.OnOverflow(diropql.Fail)
	clamp := diropql.OnOverflow(diropql.Clamp)
	for _, c := range []struct {
		name, program string
		option        diropql.Option
		want          outcome
	}{
		{"empty", "", clamp, outcome{}},
		{"comments", "I\x00 i\xFF, O o", clamp, outcome{Output: "\x01"}},
		{"nested loops", "iipriiiprildqldqrro", clamp, outcome{Output: "\x06"}},
		{"clamps at 0", "dio", clamp, outcome{Output: "\x01"}},
		{"clamps at 255", times("i", 300) + "odo", clamp, outcome{Output: "\xFF\xFE"}},
		{"clamps in a loop", "iiipdrddilqro", clamp, outcome{Output: "\x01"}},
		{"unknown mode", "do", diropql.OnOverflow(9), outcome{Output: "\x00"}},
		{"wraps", "doio", wrap, outcome{Output: "\xFF\x00"}},
		{"wraps to zero by threes", "ipdddrilqro", wrap, outcome{Output: "\xAB"}},
		{"fails at 0", "iodd", fail, outcome{"\x01", diropql.ErrOverflow, 3}},
		{"fails in a loop", "iiprr" + times("i", 200) + "lldq", fail, outcome{"", diropql.ErrOverflow, 60}},
		{"pointer wraps left", "li" + times("l", 10000) + "oro", clamp, outcome{Output: "\x01\x00"}},
		{"pointer wraps right", "i" + times("r", 10000) + "o", clamp, outcome{Output: "\x01"}},
		{"scans cross the ends", "lliririiriplqroprqlo", clamp, outcome{Output: "\x01\x01"}},
		{"no cell to scan to", times("ir", 10000) + "oplq", diropql.MaxSteps(50000), outcome{"\x01", diropql.ErrStepLimit, 20002}},
		{"nor to the right", times("ir", 10000) + "oprq", diropql.MaxSteps(50000), outcome{"\x01", diropql.ErrStepLimit, 20002}},
		{"long output from a loop", times("i", 99) + "p" + times("o", 100) + "pdqq", clamp, outcome{Output: times("c", 100)}},
		{"unmatched q", "ioq", clamp, outcome{"\x01", diropql.ErrUnmatchedQ, 2}},
		{"unmatched p", "iopopq", clamp, outcome{"\x01", diropql.ErrUnmatchedP, 2}},
		{"cut UTF-16", "\xFF\xFEo\x00o", clamp, outcome{"\x00", diropql.ErrCutCharacter, 4}},
		{"offset in UTF-16BE", "\xFE\xFF\x00o\x00q", clamp, outcome{"\x00", diropql.ErrUnmatchedQ, 4}},
		{"just enough steps", "iipdqo ", diropql.MaxSteps(8), outcome{Output: "\x00"}},
		{"a step short", "iipdqo ", diropql.MaxSteps(7), outcome{"", diropql.ErrStepLimit, 5}},
		{"no steps", "# o", diropql.MaxSteps(0), outcome{"", diropql.ErrStepLimit, 2}},
		{"just enough output", "oo", diropql.MaxOutput(2), outcome{Output: "\x00\x00"}},
		{"one byte too many", "oo", diropql.MaxOutput(1), outcome{"\x00", diropql.ErrOutputLimit, 1}},
		{"endless output", "ipoq", diropql.MaxOutput(9000), outcome{times("\x01", 9000), diropql.ErrOutputLimit, 2}},
		{"too deep", "o" + times("p", 10001), clamp, outcome{"\x00", diropql.ErrNestingLimit, 10001}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := outcomeOf(conformance.Check(t, interpreter(c.option), []byte(c.program)))
			if diff := c.want.diff(got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestOpenLoopIsCutShort(t *testing.T) {
	if _, _, err := transform.String(diropql.NewInterpreter(), "p"); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
}

func TestSourceAsPeopleSaveIt(t *testing.T) {
	// In UTF-16 or UTF-32, these comments contain the bytes of d, o, p and q.
	source := "# GREET\n# Ѥ漢灰煮\U0001006F\n" + strings.ReplaceAll(string(reference.OneCell([]byte("Hi!"))), "o", "o\n") + "pdq o"
	for name, saved := range testkit.SavedForms(t, source) {
		if got, err := conformance.Check(t, interpreter(), saved); string(got) != "Hi!\x00" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestCodeOutsideLoopsRunsAsItArrives(t *testing.T) {
	var printed bytes.Buffer
	w := transform.NewWriter(&printed, diropql.NewInterpreter())
	for _, step := range []struct{ source, want string }{{"o", "\x00"}, {"iipo", ""}, {"dq", "\x02\x01"}} {
		printed.Reset()
		if _, err := io.WriteString(w, step.source); err != nil || printed.String() != step.want {
			t.Fatalf("after %q: got %q, %v; want %q", step.source, &printed, err, step.want)
		}
	}
}

func TestZeroValues(t *testing.T) {
	text := strings.Repeat("zero ", 100)
	if got, _, err := transform.String(transform.Chain(new(diropql.Encoder), new(diropql.Interpreter)), text); got != text || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestOverflowString(t *testing.T) {
	if got := fmt.Sprint(diropql.Clamp, diropql.Wrap, diropql.Fail, diropql.Overflow(-1)); got != "clamp wrap fail Overflow(-1)" {
		t.Errorf("got %q", got)
	}
}
