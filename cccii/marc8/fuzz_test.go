package marc8

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/conformance"
	"github.com/transcodec/transcodec/internal/testkit"
)

// checkRoundTrip requires that marc reads as text, up to canonical equivalence
// and the two ways to write a double mark.
func checkRoundTrip(t *testing.T, marc []byte, text string, refs Option) {
	t.Helper()
	back := convert(t, NewDecoder(refs), string(marc))
	// Package norm breaks up runs of more than 30 marks, so it cannot judge them.
	if !strings.ContainsAny(text, "\uFE20\uFE22") && !strings.Contains(canonical(text), "\u034F") {
		checkText(t, canonical(back), canonical(strings.TrimPrefix(text, "\uFEFF")))
	}
}

func FuzzDecoder(f *testing.F) {
	for _, row := range testkit.Rows(f, testkit.Read(f, "testdata/marc8.tsv")) {
		f.Add(testkit.Hex(f, row[2]), uint64(0))
	}
	f.Add([]byte(convert(f, NewEncoder(CharRefs()), sample+"ə")), uint64(1))
	f.Fuzz(func(t *testing.T, marc []byte, seed uint64) {
		refs := []Option{nil, CharRefs()}[seed%2]
		text, _ := conformance.Quick(t, with(NewDecoder, refs), marc, seed)
		replaced, err := conformance.Quick(t, with(NewDecoder, refs, Replace()), marc, seed)
		if err != nil || !bytes.HasPrefix(replaced, text) {
			t.Errorf("Replace gives %q and error %v; strictly it is %q", replaced, err, text)
		}
		if again, _, err := transform.Bytes(NewEncoder(CharRefs()), text); err == nil {
			checkRoundTrip(t, again, string(text), CharRefs())
		} else if refs == nil { // references can pile up any number of marks
			t.Errorf("cannot encode %q: %v", text, err)
		}
	})
}

func FuzzEncoder(f *testing.F) {
	f.Add(sample, uint64(0))
	f.Add(canonical("\uFEFF&#x4E00; ə\u0301 한ガۀợ\u0344 😀\xFF"), uint64(1))
	f.Fuzz(func(t *testing.T, text string, seed uint64) {
		refs := []Option{nil, CharRefs()}[seed%2]
		marc, err := conformance.Quick(t, with(NewEncoder, refs, Replace()), []byte(text), seed)
		if err != nil {
			t.Fatal(err)
		}
		convert(t, NewDecoder(refs), string(marc))

		if marc, err = conformance.Quick(t, with(NewEncoder, refs), []byte(text), seed); err != nil {
			text = text[:testkit.OffsetOf(t, err)]
		}
		checkRoundTrip(t, marc, text, refs)
	})
}
