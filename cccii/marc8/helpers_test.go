package marc8

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// sample uses every set that is written, in the form that the decoder gives.
const sample = "\u0098The \u009Ccatalogue of Ło\u0301dz\u0301, H₂O, m², t\u0361svety\x1Fa" +
	"Київ, й; Α\u0313θη\u0342ναι; ש\u05C1\u05B8לום; ک\u064Eتاب\u200Cها ۀ;\n" +
	"圖書館 ガイド\u0304 한국 𡋄 Vie\u0323\u0302t ơ\u0301\x1E"

// long returns text repeated to more than 8 KB.
func long(text string) string { return strings.Repeat(text, 1+9000/len(text)) }

// canonical removes the differences that a round trip may make.
func canonical(text string) string { return norm.NFD.String(text) }

func with[T transform.Transformer](construct func(...Option) T, opts ...Option) func() T {
	return func() T { return construct(opts...) }
}

func convert(t testing.TB, tr transform.Transformer, input string) string {
	t.Helper()
	output, _, err := transform.String(tr, input)
	if err != nil {
		t.Fatalf("%.60q: %v", input, err)
	}
	return output
}

// check runs input through the whole conformance suite.
func check[T transform.Transformer](t testing.TB, fresh func() T, input string) (string, error) {
	t.Helper()
	output, err := conformance.Check(t, fresh, []byte(input))
	return string(output), err
}

// checked is check for good input.
func checked[T transform.Transformer](t testing.TB, fresh func() T, input string) string {
	t.Helper()
	output, err := check(t, fresh, input)
	if err != nil {
		t.Fatalf("%.60q: %v", input, err)
	}
	return output
}

func checkText(t testing.TB, got, want string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("output (-want +got):\n%s", diff)
	}
}

func checkError(t testing.TB, err, want error, offset int) {
	t.Helper()
	if !errors.Is(err, want) || testkit.OffsetOf(t, err) != int64(offset) {
		t.Errorf("error %v, want %q at offset %d", err, want, offset)
	}
}

func checkMessage(t testing.TB, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("error %v does not say %q", err, part)
	}
}
