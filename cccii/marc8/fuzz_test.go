package marc8

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// checkRoundTrip requires that marc reads as text, up to canonical equivalence
// and the two ways to write a double mark or an alif.
func checkRoundTrip(t *testing.T, marc []byte, text string, refs Option) {
	t.Helper()
	back := convert(t, NewDecoder(refs), string(marc))
	// Package norm breaks up runs of more than 30 marks, so it cannot judge them.
	if !strings.ContainsAny(text, "\uFE20\uFE22\u02BE") && !strings.Contains(canonical(text), "\u034F") {
		halves := strings.NewReplacer("\uFE21", "", "\uFE23", "")
		checkText(t, canonical(halves.Replace(back)), canonical(halves.Replace(strings.TrimPrefix(text, "\uFEFF"))))
	}
}

func FuzzDecoder(f *testing.F) {
	for _, row := range testkit.Rows(f, testkit.Read(f, "testdata/marc8.tsv")) {
		f.Add(testkit.Hex(f, row[2]), uint64(0))
	}
	f.Add([]byte(convert(f, NewEncoder(CharRefs()), sample+"ə")), uint64(1))
	f.Fuzz(checkDecoding)
}

func checkDecoding(t *testing.T, marc []byte, seed uint64) {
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
}

func FuzzEncoder(f *testing.F) {
	f.Add(sample, uint64(0))
	f.Add(canonical("\uFEFF&#x4E00; ə\u0301 한ガۀợ\u0344 😀\xFF"), uint64(1))
	f.Fuzz(checkEncoding)
}

func checkEncoding(t *testing.T, text string, seed uint64) {
	refs := []Option{nil, CharRefs()}[seed%2]
	marc, err := conformance.Quick(t, with(NewEncoder, refs, Replace()), []byte(text), seed)
	if err != nil {
		t.Fatal(err)
	}
	convert(t, NewDecoder(refs), string(marc))
	if marc, err = conformance.Quick(t, with(NewEncoder, refs, Replace(), BestFit(), CCCII()), []byte(text), seed); err != nil {
		t.Fatal(err)
	}
	convert(t, NewDecoder(refs, CCCII()), string(marc))

	if marc, err = conformance.Quick(t, with(NewEncoder, refs), []byte(text), seed); err != nil {
		text = text[:testkit.OffsetOf(t, err)]
	}
	checkRoundTrip(t, marc, text, refs)
}

func TestRandomSequences(t *testing.T) {
	const (
		marc = "a|some words| |\n|\x1E|\x1F|\x7F|&|&#x0259;|&#x0301;|&#xE9;|&#xD83D;|&#xDE00;|!0!|!# |! =|\x7F \x14|\xA1\xB0\xA1|\xA1|\x8D|\xFF|\xE2|\xE6|\xEB|\xEC|\xFA|\xFB|" +
			"\x1b|\x1b(B|\x1b(B \x1b$1|\x1b(B \x1b(N|\x1b$1|\x1b$)1|\x1b(N|\x1b(S|\x1b(2|\x1b)Q|\x1b)!E|\x1bb|\x1bs"
		text = "a|o|some words| |\n|\x1b|&|#x4E00;|#xE9;|&#xD83D;|&#xDE00;|ک|پ|’|½|1|\u200E|ｶ|ﾞ|了|緒|\x80|é|ệ|ơ|ǭ|и|й|ї|α|ᾄ|ש|ا|ە|₂|一|𡋄|カ|ə|\xFF|\u200C|\uFEFF|\u1112|\u1161|\u11AB|" +
			"\u0301|\u0306|\u0323|\u031B|\u0342|\u0344|\u0350|\u0360|\u0361|\uFE21|\u05B8|\u064E|\u0654|\u3099"
	)
	random, count := rand.New(rand.NewPCG(7, 8)), uint64(6000)
	if testing.Short() {
		count /= 20
	}
	for seed := uint64(0); seed < count && !t.Failed(); seed++ {
		checkDecoding(t, []byte(testkit.Draw(random, marc)), seed)
		checkEncoding(t, testkit.Draw(random, text), seed)
	}
}
