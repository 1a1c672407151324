package dpqlz_test

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// with fixes a constructor's options, for the conformance suite.
func with[T transform.Transformer](constructor func(...dpqlz.Option) T, opts ...dpqlz.Option) func() T {
	return func() T { return constructor(opts...) }
}

// apply returns what tr makes of good input.
func apply(t testing.TB, tr transform.Transformer, input []byte) []byte {
	t.Helper()
	output, _, err := transform.Bytes(tr, input)
	if err != nil {
		t.Fatal(err)
	}
	return output
}

func TestCases(t *testing.T) {
	refusals := map[string]error{
		"cut short":                       dpqlz.ErrTruncated,
		"length field 64 times too large": dpqlz.ErrTruncated,
		"row index out of range":          dpqlz.ErrCorrupt,
		"oversubscribed code":             dpqlz.ErrHeader,
		"reserved byte set":               dpqlz.ErrHeader,
		"zero run longer than 2^64":       dpqlz.ErrProgramSizeLimit,
	}
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/dpqlz.tsv")) {
		name, file, text, verdict := row[0], []byte(row[1]), row[2], row[3]
		t.Run(name, func(t *testing.T) {
			got, err := conformance.Quick(t, with(dpqlz.NewDecoder), file, 1)
			if want := refusals[name]; !errors.Is(err, want) || (err != nil) != (verdict == "refuse") {
				t.Fatalf("got error %v, want %v", err, want)
			}
			if diff := cmp.Diff(text, string(got)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			if verdict == "same" {
				checkCompressesAgain(t, file)
			}
		})
	}
}

func checkCompressesAgain(t *testing.T, file []byte) {
	t.Helper()
	again := apply(t, dpqlz.NewCompressor(), apply(t, dpqlz.NewDecompressor(), file))
	if diff := cmp.Diff(string(file), string(again)); diff != "" {
		t.Errorf("compressed again (-want +got):\n%s", diff)
	}
}

func TestCourseExample(t *testing.T) {
	file := testkit.Data(t, "interop/course-example.dpqlz")
	if got := apply(t, dpqlz.NewDecoder(), file); string(got) != "Hello world!" {
		t.Errorf("got %q", got)
	}
	checkCompressesAgain(t, file)
}
