package cccii

import (
	"bytes"
	"testing"

	"github.com/transcodec/transcodec/internal/conformance"
	"github.com/transcodec/transcodec/internal/testkit"
)

// FuzzCCCII gives any bytes to the expander, the compactor and the decoder.
func FuzzCCCII(f *testing.F) {
	for _, row := range testkit.Rows(f, testkit.Read(f, "testdata/cccii-shifts.tsv")) {
		f.Add(testkit.Hex(f, row[1]), uint64(0))
	}
	f.Add(convert(f, NewEncoder(Shifts()), []byte(sample)), uint64(1))
	f.Fuzz(func(t *testing.T, input []byte, seed uint64) {
		plain, _ := conformance.Quick(t, with(NewExpander), input, seed)
		for _, input := range [][]byte{input, plain} {
			shifted, err := conformance.Quick(t, with(NewCompactor), input, seed)
			if err != nil {
				input = input[:testkit.OffsetOf(t, err)]
			}
			checkCompacted(t, input, shifted)
		}

		text, err := conformance.Quick(t, with(NewDecoder), input, seed)
		if err != nil {
			checkBytes(t, convert(t, NewDecoder(), input[:testkit.OffsetOf(t, err)]), text)
		}
		replaced, err := conformance.Quick(t, with(NewDecoder, Replace()), input, seed)
		if err != nil || !bytes.HasPrefix(replaced, text) {
			t.Errorf("Replace gives %q and error %v; strictly it is %q", replaced, err, text)
		}
		checkBytes(t, convert(t, NewDecoder(), convert(t, NewEncoder(), text)), text)
	})
}

// FuzzText gives any bytes to the encoders and the brace expander.
func FuzzText(f *testing.F) {
	f.Add([]byte(sample), uint64(0))
	f.Add([]byte("\uFEFF{213021}{u4e00}（é）😀\xFF"), uint64(1))
	f.Fuzz(func(t *testing.T, text []byte, seed uint64) {
		for _, shifts := range []Option{nil, Shifts()} {
			encoded, err := conformance.Quick(t, with(NewEncoder, shifts), text, seed)
			want := text
			if err != nil {
				want = text[:testkit.OffsetOf(t, err)]
			}
			checkBytes(t, convert(t, NewDecoder(), encoded), bytes.TrimPrefix(want, []byte("\uFEFF")))

			encoded, err = conformance.Quick(t, with(NewEncoder, shifts, BestFit(), Replace()), text, seed)
			if err != nil {
				t.Fatal(err)
			}
			convert(t, NewDecoder(), encoded)
		}
		expanded, err := conformance.Quick(t, ExpandBraces, text, seed)
		if err != nil || len(expanded) > len(text) || len(expanded) == len(text) && !bytes.Equal(expanded, text) {
			t.Errorf("braces give %q and error %v", expanded, err)
		}
	})
}
