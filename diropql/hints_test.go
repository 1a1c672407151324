package diropql_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestErrorsGiveTheLikelyCause(t *testing.T) {
	for _, c := range []struct {
		source   string
		sentinel error
		cause    string
	}{
		{"DIROPQLZ00000000072LJ#7000001O)>C0ssX90|WyA0000009{qgB>8&)", diropql.ErrUnmatchedQ, ".dpqlz file"},
		{"\n DIROPQLZ000000000J1ONa4p", diropql.ErrUnmatchedP, ".dpqlz file"},
		{"DIROPQLZ00000ip1q", diropql.ErrStepLimit, ".dpqlz file"},
		{"# NOT DIROPQLZ\nq", diropql.ErrUnmatchedQ, "even in a comment"},
		{"# A GREETING\n# prints\niipdq", diropql.ErrUnmatchedP, `word "prints"`},
		{"iipdq iipdq  # stop", diropql.ErrUnmatchedP, `word "stop"`},
		{"ii pdrilq # A loop\nro", diropql.ErrUnmatchedP, `word "loop"`},
		{"iiiiiiii p r  # one step\n l d q", diropql.ErrUnmatchedP, `word "step"`},
		{"# A GREETING\ndpq ip q", diropql.ErrStepLimit, "OnOverflow(Wrap)"},
	} {
		for form, saved := range testkit.SavedForms(t, c.source) {
			_, err := conformance.Quick(t, interpreter(), saved, 1)
			t.Run(form, func(t *testing.T) { checkLimit(t, err, c.sentinel, c.cause) })
		}
	}
	_, err := conformance.Check(t, interpreter(), []byte("ii p r # the help\nl d q"))
	checkLimit(t, err, diropql.ErrUnmatchedP, "at offset 3 ", `column 17 at offset 16 stands in the word "help"`)

	for _, code := range []string{"iipdril", "# help q\nip", "A" + strings.Repeat("i", 40) + "pd"} {
		if _, err := conformance.Check(t, interpreter(), []byte(code)); err == nil || strings.Contains(err.Error(), "word") {
			t.Errorf("%q: got %v", code, err)
		}
	}
}

// The limit falls on every command, inside and outside loops, among lines of all lengths.
func TestEveryCommandHasItsLineAndColumn(t *testing.T) {
	var lines strings.Builder
	for _, n := range []int{0, 0, 1, 2, 6, 7, 8, 0, 61, 62, 63, 64, 1, 130, 3} {
		lines.WriteString("\n" + strings.Repeat("\x8A", n) + "\nr\vl")
	}
	source := []byte(strings.ReplaceAll("_ip_dq_ipdqip_dqip_dq\n", "_", lines.String()))
	for steps := range int64(bytes.Count(source, []byte("r")) * 2) {
		_, err := conformance.Quick(t, interpreter(diropql.MaxSteps(steps)), source, uint64(steps))
		before := source[:outcomeOf(nil, err).Offset]
		line, column := 1+bytes.Count(before, []byte("\n")), len(before)-bytes.LastIndexByte(before, '\n')
		checkLimit(t, err, diropql.ErrStepLimit, fmt.Sprintf("line %d, column %d ", line, column))
	}
}

func TestErrorsGiveLineAndColumn(t *testing.T) {
	comment := strings.Repeat("# A COMMENT\n", 7000) // more than one piece
	for _, c := range []struct{ source, position string }{
		{"# A GREETING q", "line 1, column 14 "},
		{"# A GREETING\n\n  ioq", "line 3, column 5 "},
		{"# A GREETING\nq", "line 2, column 1 "},
		{comment + " i p\n" + comment, "line 7001, column 4 "},
		{comment + "ip\n" + comment + "r  d\n" + comment + "q", "line 14002, column 4 "},
		{"ip" + comment + "dq\n" + comment + "pdq d", "line 14002, column 5 "},
	} {
		for form, saved := range testkit.SavedForms(t, c.source) {
			_, err := conformance.Quick(t, interpreter(diropql.OnOverflow(diropql.Fail)), saved, 1)
			if err == nil || !strings.Contains(err.Error(), c.position) {
				t.Errorf("%s: got %v, want %s", form, err, c.position)
			}
		}
	}
}
