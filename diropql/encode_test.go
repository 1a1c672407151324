package diropql_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/reference"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// checkPrints runs program in the mode that shows any overflow, and within the
// steps that the default limit adds for its length.
func checkPrints(t *testing.T, program, text []byte) {
	t.Helper()
	in := diropql.NewInterpreter(diropql.OnOverflow(diropql.Fail), diropql.MaxSteps(256*int64(len(program))))
	if got, _, err := transform.Bytes(in, program); !bytes.Equal(got, text) || err != nil {
		t.Fatalf("the program for %.40q (%d bytes) prints %.40q (%d bytes), %v", text, len(text), got, len(got), err)
	}
}

func encode(t *testing.T, text []byte) []byte {
	t.Helper()
	program, err := conformance.Quick(t, diropql.NewEncoder, text, uint64(len(text)))
	if err != nil {
		t.Fatal(err)
	}
	checkPrints(t, program, text)
	return program
}

func allBytes() (values []byte) {
	for value := range 256 {
		values = append(values, byte(value))
	}
	return values
}

func TestEncoderConforms(t *testing.T) {
	for _, text := range []string{"", "\x00\x03", strings.Repeat("\x00", 300), strings.Repeat("\x01\x02\x01\x00", 2200)} {
		program, err := conformance.Check(t, diropql.NewEncoder, []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		checkPrints(t, program, []byte(text))
	}
}

func TestEveryByteUnderTheReferenceInterpreter(t *testing.T) {
	for _, text := range [][]byte{allBytes()[1:], allBytes(), bytes.Repeat(allBytes(), 41)} {
		got, _, err := reference.Run(nil, encode(t, text), diropql.Fail, reference.Limits{Steps: 1e9, Output: 1e9})
		if !bytes.Equal(got, text) || err != nil {
			t.Errorf("%d bytes come back as %d, %v", len(text), len(got), err)
		}
	}
}

func TestTableFollowsTheText(t *testing.T) {
	const block = 64 << 10
	random := rand.New(rand.NewPCG(1, 1))
	drawn := func(values []byte) []byte {
		text := make([]byte, block)
		for i := range text {
			text[i] = values[random.IntN(len(values))]
		}
		return text
	}
	first, later := drawn(allBytes()[1:41]), drawn([]byte("xyz"))
	// Left at the ends of the table, x, y and z would take 25 commands each.
	if growth := len(encode(t, slices.Concat(first, later))) - len(encode(t, first)); growth > 6*block {
		t.Errorf("the second block takes %d commands a byte", growth/block)
	}
	encode(t, slices.Concat(later, later, allBytes(), []byte("x")))
}

func TestCorpusSurvives(t *testing.T) {
	for _, file := range testkit.Corpus(t) {
		if testing.Short() {
			file.Data = file.Data[:min(len(file.Data), 1000)]
		}
		encode(t, file.Data)
	}
}

func TestGoldenProgramStillRuns(t *testing.T) {
	checkPrints(t, testkit.Read(t, "testdata/golden/letter.dopql"), testkit.Read(t, "testdata/golden/letter.txt"))
}

func FuzzEncoder(f *testing.F) {
	f.Add([]byte("Hello\x00\xFF"), uint8(0))
	f.Add([]byte("table"), uint8(100))
	f.Fuzz(func(t *testing.T, text []byte, repeats uint8) {
		encode(t, slices.Concat(bytes.Repeat(text[:min(len(text), 300)], int(repeats)), text))
	})
}
