package diropql_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/testkit"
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

// counter adds one to a binary number of 60 digits, for ever.
var counter = "rrr" + strings.Repeat("irr", 60) + strings.Repeat("l", 123) + "ip" + "rrrrpdrrqilpllqlq"

// unreset keeps what Leave has done from the Reset that x/text's drivers begin with.
type unreset struct{ *diropql.Interpreter }

func (unreset) Reset() {}

func leaving(work, steps int64) func() *diropql.Interpreter {
	return func() *diropql.Interpreter { return diropql.NewInterpreter().Leave(work, steps) }
}

func TestDefaultLimitCountsWork(t *testing.T) {
	if _, err := diropql.AppendDecode(nil, []byte(spinner(250, "d"))); err != nil {
		t.Errorf("300 billion commands, and little work: %v", err)
	}
	// The error is the same however the source and the output are cut up.
	program := strings.Repeat("ir", 500) + "l" + strings.Repeat("plqrprqlo", 300) + strings.Repeat("r", 7000) + counter
	for _, work := range []int64{0, 30_000, 1e6} {
		_, err := conformance.Quick(t, leaving(work, 0), []byte(program), uint64(work))
		checkLimit(t, err, diropql.ErrStepLimit, "may be endless", "MaxSteps")
	}
}

// A program gets its commands even if they are more work than the default allows.
// Those that its source earns it gets too, as in the first release, up to ExtraWork.
func TestDefaultLimitAllowsCommands(t *testing.T) {
	program := reference.NestedCounters(7, 7)
	want, steps, _ := reference.Run(nil, program, diropql.Clamp, reference.Limits{Steps: 1e9, Output: 1e9})
	padding := bytes.Repeat([]byte(" "), int(steps/256))
	const padWork = 8 * 400_000 // more than the padding earns
	for _, c := range []struct {
		name        string
		source      []byte
		work, steps int64
		ends        bool
	}{
		{"its own commands", program, -2 * diropql.ExtraWork, steps, true},
		{"too few commands", program, -padWork, steps / 2, false},
		{"commands from the source", append(padding, program...), -padWork, 0, true},
		{"the same, past the extra work", append(padding, program...), -padWork - diropql.ExtraWork, 0, false},
	} {
		got, _, err := transform.Bytes(unreset{leaving(c.work, c.steps)()}, c.source)
		if c.ends && (err != nil || !bytes.Equal(got, want)) || !c.ends && !errors.Is(err, diropql.ErrStepLimit) {
			t.Errorf("%s: got %d bytes, %v", c.name, len(got), err)
		}
	}
}

// Commit 408fcd4 counted 14 units for each byte of this loop, and a byte earns 8 of them.
func TestAHugeLoopCountsNoMoreWorkThanItDid(t *testing.T) {
	nests := strings.Repeat("i"+strings.Repeat("p", 5000)+"d"+strings.Repeat("q", 5000), 54)
	program := []byte("iipdr" + nests + "lqipdoq")
	in := leaving(7*int64(len(program)), -1e12)()
	if got, _, err := transform.Bytes(unreset{in}, program); len(got) != 1 || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestSourceEarnsWork(t *testing.T) {
	text := bytes.Repeat(allBytes(), 20)
	ours, _ := diropql.AppendEncode(nil, text)
	byLoops := strings.Repeat("iiiiiiii p r iiiiiiiiii l d q r iiiiiiiiiiiiiiiiiiiii o pdq l\n", len(text))
	for _, program := range []string{string(ours), byLoops} {
		if got, err := conformance.Quick(t, leaving(1000, -1e12), []byte(program), 1); len(got) != len(text) || err != nil {
			t.Errorf("%.20q: printed %d bytes, %v", program, len(got), err)
		}
	}
}

// Whatever the limit, it stops a program at the same place however the source and the
// output are cut up, and more work never gets less far.
func TestMaxWork(t *testing.T) {
	times := strings.Repeat
	for name, program := range map[string]string{
		"no loop":    times("ior", 3000),
		"long scans": times("ir", 500) + "l" + times("plqrprqlo", 300),
		"long loop":  "ipd" + times("ro", 5000) + "q",
		"hot loops":  string(reference.Hanoi(6)),
	} {
		whole, _ := diropql.AppendDecode(nil, []byte(program))
		printed, stops := 0, 0
		for work := int64(0); ; work += 1 + work/2 {
			got, err := conformance.Quick(t, interpreter(diropql.MaxWork(work)), []byte(program), uint64(work))
			if !bytes.HasPrefix(whole, got) || len(got) < printed || err == nil && len(got) < len(whole) {
				t.Fatalf("%s, with %d units: printed %d bytes after %d, %v", name, work, len(got), printed, err)
			}
			if err == nil {
				break
			}
			checkLimit(t, err, diropql.ErrStepLimit, "MaxWork")
			printed, stops = len(got), stops+1
		}
		if stops < 20 {
			t.Errorf("%s: only %d limits stopped it", name, stops)
		}
	}
}

func TestMaxWorkAndMaxSteps(t *testing.T) {
	for cause, opts := range map[string][]diropql.Option{
		"MaxWork":  {diropql.MaxWork(1e5), diropql.MaxSteps(-1)},
		"MaxSteps": {diropql.MaxSteps(1e5), diropql.MaxWork(1e9)},
	} {
		_, err := diropql.AppendDecode(nil, []byte(counter), opts...)
		checkLimit(t, err, diropql.ErrStepLimit, cause)
	}
	lifted := diropql.NewInterpreter(diropql.MaxWork(-1)).Leave(-2*diropql.ExtraWork, -1e12)
	if _, _, err := transform.Bytes(unreset{lifted}, reference.Hanoi(6)); err != nil {
		t.Errorf("with the default lifted: %v", err)
	}
}

func TestEndlessLoopsAreReportedAtOnce(t *testing.T) {
	times := strings.Repeat
	for program, modes := range map[string][]diropql.Overflow{
		"ipq":                                modes,
		"iprlq":                              modes,
		"ipidq":                              modes,
		"ipiq":                               {diropql.Clamp},
		"ipiiq":                              {diropql.Clamp, diropql.Wrap},
		"ipriq":                              {diropql.Clamp},
		"ippdqiq":                            modes,
		spinner(1, ""):                       {diropql.Clamp, diropql.Wrap},
		times("ir", 10000) + "prq":           modes,
		times("ir", 10000) + "iplllq":        modes,
		"ipr" + spinner(200, "d") + "lq":     {diropql.Clamp},
		"ip" + times("rl", 200_000) + "rilq": {diropql.Clamp},
	} {
		for _, mode := range modes {
			// The context allows a hundredth of the default limit's work.
			_, err := diropql.AppendDecode(nil, []byte(program), diropql.OnOverflow(mode), diropql.Context(&expiring{t.Context(), 300}))
			if !errors.Is(err, diropql.ErrStepLimit) || !strings.Contains(err.Error(), "is endless") {
				t.Errorf("%.20s under %v: got %v", program, mode, err)
			}
		}
	}
}

// All that ends by itself must get to its end.
func TestOnlyEndlessLoopsAreReported(t *testing.T) {
	for _, c := range []struct {
		program string
		mode    diropql.Overflow
		want    error
	}{
		{"ipr" + spinner(1, "d") + "liq", diropql.Wrap, nil},
		{"ipr" + spinner(1, "d") + "liq", diropql.Fail, diropql.ErrOverflow},
		{"iip" + "r" + spinner(200, "d") + strings.Repeat("r", 9999) + "dq", diropql.Clamp, nil},
		{"ipr" + spinner(1, "d") + "loq", diropql.Clamp, diropql.ErrOutputLimit},
	} {
		if _, err := diropql.AppendDecode(nil, []byte(c.program), diropql.OnOverflow(c.mode), diropql.MaxOutput(300)); !errors.Is(err, c.want) {
			t.Errorf("…%s under %v: got %v", c.program[len(c.program)-9:], c.mode, err)
		}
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
		t.Skip("reads 512 MiB")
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

func TestMaxLoopSize(t *testing.T) {
	for size, want := range map[int64]outcome{
		-1: {Output: "\x01\x00"}, 6: {Output: "\x01\x00"}, 5: {"\x01", diropql.ErrLoopSizeLimit, 5},
		2: {"", diropql.ErrLoopSizeLimit, 0}, 0: {"", diropql.ErrLoopSizeLimit, 0},
	} {
		got := outcomeOf(conformance.Check(t, interpreter(diropql.MaxLoopSize(size)), []byte("plqiop pdqqo")))
		if diff := want.diff(got); diff != "" {
			t.Errorf("%d bytes (-want +got):\n%s", size, diff)
		}
	}
}

func TestMemoryForALoop(t *testing.T) {
	size := 4 << 20
	if testing.Short() {
		size /= 8
	}
	allocated := func(program []byte, opts ...diropql.Option) float64 {
		taken := testkit.Allocated(func() {
			_, _ = io.Copy(io.Discard, transform.NewReader(bytes.NewReader(program), diropql.NewInterpreter(opts...)))
		})
		return float64(taken) / float64(len(program))
	}
	deep := strings.Repeat("p", 2000) + strings.Repeat("q", 2000)
	for _, part := range []string{"o", "rl", "o ", "pq", "oid", "ooorrplqlrprqol", deep} {
		program := []byte("ipd" + strings.Repeat(part, size/len(part)) + "q")
		if got := allocated(program); got > 2.2+1e6/float64(size) {
			t.Errorf("%.9s: %.2f bytes for each of the source", part, got)
		}
		if got := allocated(program, diropql.MaxSteps(10)); got > 0.1+1e5/float64(size) {
			t.Errorf("%.9s, with few steps: %.2f bytes for each of the source", part, got)
		}
	}
}

func TestALoopThatRepeatsItselfSharesItsMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 30 MB")
	}
	random, period := rand.New(rand.NewPCG(1, 2)), []byte{}
	for len(period) < 100_000 {
		period = append(period, []string{"rl", "id", "pq", "prlq"}[random.IntN(4)]...)
	}
	var err error
	taken := testkit.Allocated(func() {
		w := transform.NewWriter(io.Discard, diropql.NewInterpreter())
		_, err = io.WriteString(w, "ip")
		for i := 0; i < 300 && err == nil; i++ {
			_, err = w.Write(period)
		}
	})
	if taken > 6e6 || err != nil {
		t.Errorf("30 MB of source took %d bytes, %v", taken, err)
	}
}

// A loop whose ops would take too much memory loses them on the way.
func TestMoreOpsThanAreKept(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles 100,000 blocks")
	}
	busy := "r" + strings.Repeat("i", 200) + "pdr" + strings.Repeat("i", 200) + "pdrpoqlqlql"
	sweep := strings.Repeat("rpoq", 9000) + strings.Repeat("l", 9000)
	program := "iiip" + strings.Repeat(busy, 40) + "rriiiiiipd" + strings.Repeat(sweep, 12) + "q" + "llodq"
	if err := checkAgainstReference(t, []byte(program), diropql.Clamp, reference.Limits{Steps: 1e9, Output: 99}); err != nil {
		t.Error(err)
	}
}

// expiring is done once it has been asked so many times.
type expiring struct {
	context.Context
	asks int
}

func (e *expiring) Err() error {
	e.asks--
	if e.asks < 0 {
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
