package dpqlz_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func letter(t testing.TB) []byte { return testkit.Read(t, "testdata/golden/letter.txt") }

func randomText(letters string, n int) []byte {
	random := rand.New(rand.NewPCG(uint64(n), 0))
	text := make([]byte, n)
	for i := range text {
		text[i] = letters[random.IntN(len(letters))]
	}
	return text
}

// checkBoth runs input through the whole conformance suite, there and back.
func checkBoth[W, R transform.Transformer](t *testing.T, write func() W, read func() R, input []byte) {
	t.Helper()
	file, err := conformance.Check(t, write, input)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := conformance.Check(t, read, file); !bytes.Equal(got, input) || err != nil {
		t.Errorf("%.20q (%d bytes) comes back as %.20q (%d bytes), %v", input, len(input), got, len(got), err)
	}
}

func TestConformance(t *testing.T) {
	for _, text := range []string{"", "\x00\x05", strings.Repeat("\x01\x00\x00", 2800)} {
		checkBoth(t, with(dpqlz.NewEncoder), with(dpqlz.NewDecoder), []byte(text))
	}
	long := randomText("dilopqr", 18000) // whose file is over 8 KB too
	if testing.Short() {
		long = long[:500]
	}
	for _, program := range [][]byte{nil, []byte("qp"), reference.OneCell(letter(t)), long} {
		checkBoth(t, with(dpqlz.NewCompressor), with(dpqlz.NewDecompressor), program)
	}
}

func TestFilesAreWhatTheStagesMake(t *testing.T) {
	text := bytes.Repeat(letter(t), 3)
	for _, program := range [][]byte{
		nil, []byte("o"), randomText("dilopqr", 5000), bytes.Repeat([]byte("r"), 70000),
		reference.OneCell(text), reference.CellEach(text), apply(t, diropql.NewEncoder(), randomText("etaoin \x00\xFF", 9000)),
	} {
		if diff := cmp.Diff(string(byStages(t, program).file()), string(apply(t, dpqlz.NewCompressor(), program))); diff != "" {
			t.Errorf("%.20q (-stages +Compressor):\n%s", program, diff)
		}
	}
}

func TestCorpusSurvives(t *testing.T) {
	for _, f := range testkit.Corpus(t) {
		if testing.Short() {
			f.Data = f.Data[:min(len(f.Data), 500)]
		}
		if got := apply(t, dpqlz.NewDecoder(), apply(t, dpqlz.NewEncoder(), f.Data)); !bytes.Equal(got, f.Data) {
			t.Errorf("%s comes back changed", f.Name)
		}
	}
}

func TestGoldenFilesStillOpen(t *testing.T) {
	for _, name := range []string{"letter.dpqlz", "letter-one-cell.dpqlz"} {
		file := testkit.Read(t, "testdata/golden/"+name)
		if diff := cmp.Diff(string(letter(t)), string(apply(t, dpqlz.NewDecoder(), file))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
		checkCompressesAgain(t, file)
	}
}

func TestSizeOfAGreeting(t *testing.T) {
	if file := apply(t, dpqlz.NewEncoder(), []byte("Hello world!")); len(file) > 77 {
		t.Errorf("%s takes %d bytes", file, len(file))
	}
}

func TestSizeOfEnglish(t *testing.T) {
	var text []byte
	for _, name := range []string{"GPL-3", "Apache-2.0", "GFDL-1.3", "MPL-2.0"} {
		licence, err := os.ReadFile("/usr/share/common-licenses/" + name)
		if err != nil || testing.Short() {
			t.Skip("needs a long run, and the licences in Debian's base-files")
		}
		text = append(text, licence...)
	}
	program := apply(t, diropql.NewEncoder(), text)
	ours, cellEach := apply(t, dpqlz.NewCompressor(), program), apply(t, dpqlz.NewCompressor(), reference.CellEach(text))
	t.Logf("%d bytes: program %d, file %d, file of a cell each %d", len(text), len(program), len(ours), len(cellEach))
	if len(program) > 14*len(text) || 100*len(ours) > 101*len(cellEach) {
		t.Error("the program or the file is too large")
	}
}

func TestSourceAsPeopleSaveIt(t *testing.T) {
	want := apply(t, dpqlz.NewCompressor(), []byte("iipdoq"))
	// In UTF-16 or UTF-32, the comment contains the bytes of d, o, p and q.
	for name, saved := range testkit.SavedForms(t, "# COUNT\n# Ѥ漢灰煮\U0001006F\nii\npd o q") {
		if got, err := conformance.Check(t, with(dpqlz.NewCompressor), saved); !bytes.Equal(got, want) || err != nil {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
	got, err := conformance.Check(t, with(dpqlz.NewCompressor), []byte("\xFF\xFEi\x00o"))
	checkFault(t, got, err, "", diropql.ErrCutCharacter, 4)
}

func checkFault(t *testing.T, output []byte, err error, wantOutput string, sentinel error, offset int64) {
	t.Helper()
	if string(output) != wantOutput || !errors.Is(err, sentinel) || testkit.OffsetOf(t, err) != offset {
		t.Errorf("got %.40q, %v; want %.40q, %v at offset %d", output, err, wantOutput, sentinel, offset)
	}
}

func TestDecoderReportsTheProgramsFaults(t *testing.T) {
	wrap, fewSteps := diropql.OnOverflow(diropql.Wrap), diropql.MaxSteps(10)
	for _, c := range []struct {
		program, output string
		sentinel        error
		offset          int64
	}{
		{"dopq", "\xFF", diropql.ErrStepLimit, 3},
		{"ioq", "\x01", diropql.ErrUnmatchedQ, 2},
		{"iop", "\x01", diropql.ErrUnmatchedP, 2},
	} {
		// The trailing data must not hide the earlier fault.
		file := append(apply(t, dpqlz.NewCompressor(), []byte(c.program)), " regards"...)
		got, err := conformance.Check(t, with(dpqlz.NewDecoder, dpqlz.Interpreter(wrap), dpqlz.Interpreter(fewSteps)), file)
		checkFault(t, got, err, c.output, c.sentinel, c.offset)
	}
}

func TestResetForgetsAnErrorButNotTheOptions(t *testing.T) {
	limit := dpqlz.MaxProgramSize(50)
	short, long := []byte("\x01"), []byte("d")
	file := func(text []byte) []byte { return apply(t, dpqlz.NewEncoder(), text) }
	for _, c := range []struct {
		tr        transform.Transformer
		good, bad []byte
	}{
		{dpqlz.NewEncoder(limit), short, long},
		{dpqlz.NewCompressor(limit), long, bytes.Repeat(long, 51)},
		{dpqlz.NewDecoder(limit), file(short), file(long)},
		{dpqlz.NewDecompressor(limit), file(short), file(long)},
	} {
		for range 2 {
			if got, _, err := transform.Bytes(c.tr, c.bad); len(got) > 0 || !errors.Is(err, dpqlz.ErrProgramSizeLimit) {
				t.Errorf("%T: got %q, %v", c.tr, got, err)
			}
			apply(t, c.tr, c.good)
		}
	}
}

func TestZeroValues(t *testing.T) {
	chain := transform.Chain(new(dpqlz.Encoder), new(dpqlz.Decompressor), new(dpqlz.Compressor), new(dpqlz.Decoder))
	if got := apply(t, chain, []byte("zero")); string(got) != "zero" {
		t.Errorf("got %q", got)
	}
}
