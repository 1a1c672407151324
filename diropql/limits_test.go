package diropql_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/conformance"
)

// spinner goes through 1.3 billion steps on each turn of a loop that counts
// down the first cell by what is given, and takes little time over it.
func spinner(turns int, countDown string) string {
	fill, idle := strings.Repeat("i", 255), strings.Repeat("rl", 3800)
	inner := "r" + fill[:220] + "p" + "r" + fill + "pd" + idle + "q" + "ldq"
	return strings.Repeat("i", turns) + "p" + countDown + "riiip" + inner + "ldq" + "lq"
}

func checkLimit(t *testing.T, err, sentinel error, mentions ...string) {
	t.Helper()
	if !errors.Is(err, sentinel) {
		t.Fatalf("got %v, want %v", err, sentinel)
	}
	for _, word := range mentions {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q does not mention %s", err, word)
		}
	}
}

func TestDefaultStepLimit(t *testing.T) {
	endless := spinner(1, "")
	_, _, err := transform.String(diropql.NewInterpreter(), endless+"unread")
	checkLimit(t, err, diropql.ErrStepLimit, "MaxSteps", fmt.Sprint(1<<32+256*int64(len(endless))))

	long := spinner(4, "d")
	_, _, err = transform.String(diropql.NewInterpreter(), long)
	checkLimit(t, err, diropql.ErrStepLimit)
	if _, _, err := transform.String(diropql.NewInterpreter(diropql.MaxSteps(-1)), long); err != nil {
		t.Errorf("with the limit lifted: %v", err)
	}
}

func TestDefaultOutputLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("prints 128 MiB")
	}
	endless := "ip" + strings.Repeat("o", 50) + "q"
	want := int64(64<<20 + len(endless))
	n, err := io.Copy(io.Discard, transform.NewReader(strings.NewReader(endless), diropql.NewInterpreter()))
	checkLimit(t, err, diropql.ErrOutputLimit, "MaxOutput")
	if n != want {
		t.Errorf("printed %d bytes, want %d", n, want)
	}
	lifted := transform.NewReader(strings.NewReader(endless), diropql.NewInterpreter(diropql.MaxOutput(-1)))
	if _, err := io.CopyN(io.Discard, lifted, want+1); err != nil {
		t.Errorf("with the limit lifted: %v", err)
	}
}

func TestDeepestNesting(t *testing.T) {
	program := "i" + strings.Repeat("p", 10000) + "od" + strings.Repeat("q", 10000)
	if got, err := conformance.Quick(t, interpreter(), []byte(program), 1); string(got) != "\x01" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestLoopSizeLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("holds 256 MiB")
	}
	const limit = 256 << 20
	spaces := bytes.Repeat([]byte(" "), 1<<20)
	var printed bytes.Buffer
	w := transform.NewWriter(&printed, diropql.NewInterpreter())
	var err error
	for _, size := range []int{limit, limit + 1} {
		// Errors repeat, so the last one is enough.
		_, _ = io.WriteString(w, "p")
		for left := size - len("pq"); left > 0; left -= len(spaces) {
			_, _ = w.Write(spaces[:min(left, len(spaces))])
		}
		_, err = io.WriteString(w, "qo")
	}
	if diff := (outcome{"\x00", diropql.ErrLoopSizeLimit, limit + 1}).diff(outcomeOf(printed.Bytes(), err)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// expiring is done once it has been asked so many times.
type expiring struct {
	context.Context
	asks int
}

func (e *expiring) Err() error {
	if e.asks--; e.asks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestContextStopsEveryKindOfWork(t *testing.T) {
	for name, program := range map[string]string{
		"empty loop":    "ipq",
		"scan":          "i" + strings.Repeat("ri", 9999) + "prrq",
		"multiply loop": spinner(1, ""),
		"no loop":       strings.Repeat("r", 1<<20),
	} {
		in := diropql.NewInterpreter(diropql.MaxSteps(-1), diropql.Context(&expiring{t.Context(), 10}))
		if _, _, err := in.Transform(nil, []byte(program), true); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestContextConforms(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if got, err := conformance.Check(t, interpreter(diropql.Context(ctx)), []byte("iipodq")); string(got) != "\x02\x01" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	cancel()
	got := outcomeOf(conformance.Check(t, interpreter(diropql.Context(ctx)), []byte("iipodq")))
	if diff := (outcome{Err: context.Canceled}).diff(got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
