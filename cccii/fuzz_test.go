package cccii

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// FuzzCCCII gives any bytes to the expander, the compactor and the decoder.
func FuzzCCCII(f *testing.F) {
	for _, row := range testkit.Rows(f, testkit.Read(f, "testdata/cccii-shifts.tsv")) {
		f.Add(testkit.Hex(f, row[1]), uint64(0))
	}
	f.Add(convert(f, NewEncoder(Shifts()), []byte(sample)), uint64(1))
	f.Fuzz(checkCCCII)
}

func checkCCCII(t *testing.T, input []byte, seed uint64) {
	unshifted, _ := conformance.Quick(t, with(NewExpander), input, seed)
	for _, input := range [][]byte{input, unshifted} {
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
}

// FuzzText gives any bytes to the encoders and the brace expander.
func FuzzText(f *testing.F) {
	f.Add([]byte(sample), uint64(0))
	f.Add([]byte("\uFEFF{213021}{u4e00}（é）😀\xFF"), uint64(1))
	f.Fuzz(checkText)
}

func checkText(t *testing.T, text []byte, seed uint64) {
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
}

func TestRandomSequences(t *testing.T) {
	const (
		cccii = "!0!|':`|!#a|i!<|0!|a| |\n|\x7F|\x7FNm|\xFF|!|!H|!!p\"!|!p\"'|!q|!r\"K4!|!t:'`|!!s#!|!s0!|!w|\x1b$A|\x1b"
		text  = "a|some words|'|^| |\n|\t|\x7F|一|丁|学|ー|あ|乭|𠀀|ü|（|😀|\xE4|\uFEFF|\U000F0040|{|{213021}|{u4e00|}"
	)
	random := rand.New(rand.NewPCG(7, 8))
	for seed := uint64(0); seed < uint64(scaled(2000)) && !t.Failed(); seed++ {
		checkCCCII(t, []byte(testkit.Draw(random, cccii)), seed)
		// Some of the text falls on the edge of the compactor's window.
		lead := strings.Repeat("一", []int{0, 0, 0, windowSize/3 - random.IntN(20)}[seed%4])
		checkText(t, []byte(lead+testkit.Draw(random, text)), seed)
	}
}
