package dpqlz_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestWritersAndReadersHaveTheSameLimit(t *testing.T) {
	for _, text := range [][]byte{[]byte("\x01\x02\x03"), letter(t)} {
		program := apply(t, diropql.NewEncoder(), text)
		enough, short := dpqlz.MaxProgramSize(int64(len(program))), dpqlz.MaxProgramSize(int64(len(program)-2))
		file := apply(t, dpqlz.NewEncoder(enough), text)
		if got := apply(t, dpqlz.NewDecoder(enough), file); !bytes.Equal(got, text) {
			t.Errorf("got %q", got)
		}
		got, err := conformance.Check(t, with(dpqlz.NewDecoder, dpqlz.MaxProgramSize(int64(len(program)-1))), file)
		checkFault(t, got, err, "", dpqlz.ErrProgramSizeLimit, 48)

		got, err = conformance.Check(t, with(dpqlz.NewCompressor, short), append([]byte("# "), program...))
		checkFault(t, got, err, "", dpqlz.ErrProgramSizeLimit, int64(len(program)))

		beforeLastPrint := dpqlz.MaxProgramSize(int64(bytes.LastIndexByte(program, 'o')))
		got, err = conformance.Check(t, with(dpqlz.NewEncoder, beforeLastPrint), text)
		checkFault(t, got, err, "", dpqlz.ErrProgramSizeLimit, int64(len(text)-1))
	}
}

func TestClaimsTakeNoMemory(t *testing.T) {
	claiming := func(length uint64) []byte {
		p := byStages(t, []byte(greeting))
		p.Length = length
		return p.file()
	}
	running := func(n uint64) []byte { // the column of n+1 times d
		return fromSymbols(t, append(zerorun.Append([]byte{3}, n), 3), 0).file()
	}
	for _, c := range []struct {
		name     string
		file     []byte
		limit    int64
		sentinel error
		offset   int64
	}{
		{"greatest length", claiming(1<<64 - 1), -1, dpqlz.ErrProgramSizeLimit, 8},
		{"huge length in bits", claiming(1 << 40), 256 << 20, dpqlz.ErrProgramSizeLimit, 8},
		{"length above a low limit", claiming(101), 100, dpqlz.ErrProgramSizeLimit, 8},
		{"length within the limit", claiming(50 << 20), 256 << 20, dpqlz.ErrTruncated, 58},
		{"run just too long", running(256 << 20), 256 << 20, dpqlz.ErrProgramSizeLimit, 48},
		{"run beyond any limit", running(1 << 31), 1 << 40, dpqlz.ErrProgramSizeLimit, 48},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []byte
			var err error
			taken := testkit.Allocated(func() {
				got, _, err = transform.Bytes(dpqlz.NewDecompressor(dpqlz.MaxProgramSize(c.limit)), c.file)
			})
			checkFault(t, got, err, "", c.sentinel, c.offset)
			if taken > 100e3 {
				t.Errorf("took %d bytes", taken)
			}
		})
	}

	_, _, err := transform.Bytes(dpqlz.NewDecoder(), running(256<<20))
	if err == nil || !strings.Contains(err.Error(), "268435456") || !strings.Contains(err.Error(), "MaxProgramSize") {
		t.Errorf("by default: got %v", err)
	}
}

func TestSmallFilesStayCheap(t *testing.T) {
	const (
		longLoop  = "DIROPQLZ00000000071ONa4000000tEp81q1*90s{a5000000M~r*000J{" // 268 million o in a loop
		longStart = "DIROPQLZ00000000071poj501yBG00RL400aO700aX7000000R4AJ0001>" // as many r, and then ipq
	)
	for _, c := range []struct {
		file     string
		option   diropql.Option
		sentinel error
		long     bool // it reads the whole program
	}{
		{longStart, diropql.MaxSteps(10), diropql.ErrStepLimit, false},
		{longStart, diropql.MaxWork(1e5), diropql.ErrStepLimit, false},
		{longLoop, diropql.MaxWork(1e5), diropql.ErrStepLimit, false},
		{longStart, nil, diropql.ErrStepLimit, true},
		{longLoop, diropql.MaxLoopSize(1000), diropql.ErrLoopSizeLimit, false},
		{longLoop, diropql.MaxSteps(10), diropql.ErrStepLimit, true},
		{longLoop, diropql.MaxOutput(10), diropql.ErrOutputLimit, true},
	} {
		if c.long && testing.Short() {
			continue
		}
		var err error
		taken := testkit.Allocated(func() {
			_, err = dpqlz.AppendDecode(nil, []byte(c.file), dpqlz.Interpreter(c.option))
		})
		if !errors.Is(err, c.sentinel) || taken > 4e6 {
			t.Errorf("%s: took %d bytes, and got %v; want %v", c.file, taken, err, c.sentinel)
		}
	}
}

// Each program needs exactly so much work to finish, on every machine and by every route.
// Users' limits rely on these counts, so a change may lower them but not raise them.
func TestWorkIsTheSameByEveryRoute(t *testing.T) {
	times := strings.Repeat
	for name, c := range map[string]struct {
		program string
		work    int64
	}{
		"long scans": {times("ir", 500) + "l" + times("plqrprqlo", 600), 175_624},
		"hot loops":  {string(reference.Hanoi(8)), 118_585},
		"clamping":   {"iiiiiiiiiipdr" + times("i", 200) + "pdriiorpoqllqlq", 35_137},
		"huge loop":  {"iiipd" + times("rp"+times("rl", 3000)+"qlo", 90) + "q", 6_459_271},
	} {
		program := []byte(c.program + "rrrrr")
		file := apply(t, dpqlz.NewCompressor(), program)
		for _, work := range []int64{c.work / 2, c.work - 1, c.work} {
			limit := diropql.MaxWork(work)
			want, wantErr := conformance.Quick(t, func() *diropql.Interpreter { return diropql.NewInterpreter(limit) }, program, 1)
			if (wantErr == nil) != (work == c.work) {
				t.Errorf("%s, with %d of its %d units: got %v", name, work, c.work, wantErr)
			}
			for route, decoder := range map[string]transform.Transformer{
				"Decoder": dpqlz.NewDecoder(dpqlz.Interpreter(limit)),
				"chain":   transform.Chain(dpqlz.NewDecompressor(), diropql.NewInterpreter(limit)),
			} {
				got, _, err := transform.Bytes(decoder, file)
				if !bytes.Equal(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
					t.Errorf("%s by %s: got %d bytes, %v; want %d bytes, %v", name, route, len(got), err, len(want), wantErr)
				}
			}
		}
	}
}

func TestMemoryForCostlyFiles(t *testing.T) {
	costly := func(name string) []byte { return testkit.Read(t, "testdata/costly/"+name+".dpqlz") }
	// 100,000 runs of 800 letters are too short to count as long, but too few to spell out.
	run := zerorun.Append([]byte{3}, 799)
	manyRuns := slices.Concat([]byte{3, 4}, bytes.Repeat(run, 100_000), []byte{4})
	for _, c := range []struct {
		name     string
		file     []byte
		option   diropql.Option
		sentinel error
		most     uint64
		long     bool
	}{
		{"long and short runs", costly("long-and-short-runs"), nil, dpqlz.ErrCorrupt, 40e6, false},
		{"many runs", fromSymbols(t, manyRuns, 2+800*100_000).file(), nil, dpqlz.ErrCorrupt, 100e6, false},
		{"far jumps", costly("far-jumps"), diropql.MaxWork(1e8), diropql.ErrStepLimit, 20e6, false},
		{"much output", costly("much-output"), nil, diropql.ErrOutputLimit, 500e6, true},
	} {
		if c.long && testing.Short() {
			continue
		}
		var err error
		taken := testkit.Allocated(func() {
			_, err = dpqlz.AppendDecode(nil, c.file, dpqlz.Interpreter(c.option))
		})
		if !errors.Is(err, c.sentinel) || taken > c.most {
			t.Errorf("%s: took %d bytes, and got %v; want %v", c.name, taken, err, c.sentinel)
		}
		if strings.Contains(err.Error(), "sentinel") {
			t.Errorf("%s: refused before the column was inverted: %v", c.name, err)
		}
	}
}

func TestLongRunsAreCheckedToo(t *testing.T) {
	long := strings.Repeat("o", 5000)
	for _, c := range []struct {
		last  string
		index int
	}{{"i\x00" + long, 1}, {long + "\x00", 0}} {
		got, err := conformance.Quick(t, with(dpqlz.NewDecompressor), fromColumn(t, c.last, c.index).file(), 1)
		checkFault(t, got, err, "", dpqlz.ErrCorrupt, 48)
	}
	for _, program := range [][]byte{[]byte(long[:3000]), reference.Fibonacci(50000), bytes.Repeat([]byte(greeting), 2000)} {
		checkBoth(t, with(dpqlz.NewCompressor), with(dpqlz.NewDecompressor), program[:min(len(program), 12000)])
	}
}
