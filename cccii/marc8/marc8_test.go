package marc8

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestCases(t *testing.T) {
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/marc8.tsv")) {
		t.Run(row[0], func(t *testing.T) {
			marc, text := string(testkit.Hex(t, row[2])), string(testkit.Runes(t, row[3]))
			got, err := check(t, with(NewDecoder), marc)
			want := text
			if row[1] == "encode" {
				got, err = check(t, with(NewEncoder), text)
				want = marc
			}
			checkText(t, got, want)
			if got, want := testkit.OffsetOf(t, err), testkit.Offset(t, row[4]); got != want {
				t.Errorf("error %v, want one at offset %d", err, want)
			}
		})
	}
}

func TestCatalogueFields(t *testing.T) {
	marc, text := string(testkit.Data(t, "interop/marc8-fields.marc8")), string(testkit.Data(t, "interop/marc8-fields.utf8"))
	fields, wants := strings.Split(strings.TrimSuffix(marc, "\n"), "\n"), strings.Split(text, "\n")
	if len(fields) != 757 {
		t.Fatalf("%d fields, want 757", len(fields))
	}
	decoder, encoder := NewDecoder(), NewEncoder()
	for i, field := range fields {
		checkText(t, convert(t, decoder, field), wants[i])
		checkText(t, convert(t, decoder, convert(t, encoder, wants[i])), wants[i])
	}
	checkText(t, convert(t, decoder, marc), text)
}

func TestRoundTrip(t *testing.T) {
	worst := "一" + strings.Repeat("\uFB1E\u064E", maxMarks/2)
	for _, text := range []string{"", sample, long(sample), worst, "a\u0361" + worst, "a\u0360\u0361b c\uFE21"} {
		checkText(t, checked(t, with(NewDecoder), checked(t, with(NewEncoder), text)), text)
	}
}

func TestGoldenStream(t *testing.T) {
	got := convert(t, NewDecoder(CharRefs()), string(testkit.Read(t, "testdata/golden/fields.marc8")))
	checkText(t, got, string(testkit.Read(t, "testdata/golden/fields.txt")))
}

// Commit 7b83b0f wrote this stream. It left as they were the texts that only later
// releases read as references.
func TestStrictReadsTheFirstReleasesStream(t *testing.T) {
	stream, text := string(testkit.Read(t, "testdata/golden/literal-refs.marc8")), string(testkit.Read(t, "testdata/golden/literal-refs.txt"))
	checkText(t, checked(t, with(NewDecoder, CharRefs(), Strict()), stream), text)

	lenient := strings.NewReplacer("&#xE9;", "é", "&#x200;", "Ȁ", "&#xD83D;&#xDE00;", "😀").Replace(text)
	checkText(t, convert(t, NewDecoder(CharRefs()), stream), lenient)

	upgraded := convert(t, transform.Chain(NewDecoder(CharRefs(), Strict()), NewEncoder(CharRefs())), stream)
	checkText(t, convert(t, NewDecoder(CharRefs()), upgraded), text)
	checkText(t, convert(t, NewDecoder(CharRefs(), Strict()), upgraded), text)
}

func TestTypesStayComparable(t *testing.T) {
	opts := []Option{Replace(), CharRefs(), BestFit(), NFC(), CCCII(), OnBadRecord(func([]byte, *Error) {})}
	decoders := map[Decoder]int{*NewDecoder(): 1, *NewDecoder(opts...): 2}
	encoders := map[Encoder]int{*NewEncoder(): 1, *NewEncoder(opts...): 2}
	if decoders[Decoder{}] != 1 || decoders[*NewDecoder(opts...)] != 2 || encoders[Encoder{}] != 1 || encoders[*NewEncoder(opts...)] != 2 {
		t.Error("new Transformers with the same options differ")
	}
	if (Error{Offset: 1}) == (Error{}) {
		t.Error("different Errors are equal")
	}
}

func TestCharRefs(t *testing.T) {
	for text, marc := range map[string]string{
		"ə😀\U0010FFFF":         "&#x0259;&#x1F600;&#x10FFFF;",
		"一ə丁":                  "\x1b$1!0!\x1b(B&#x0259;\x1b$1!0\"\x1b(B",
		"ə\u0301":              "&#x0259;&#x0301;",
		"a\u0301\u0350\u0300":  "\xE2a&#x0350;&#x0300;",
		"\u0301\x1b":           "&#x0301;&#x001B;",
		"&#x4e00; &&#x4E00;":   "&#x0026;#x4e00; &&#x0026;#x4E00;",
		"&\u0301#x4E00;":       "&#x0026;&#x0301;#x4E00;",
		"R&D &#x41; &#19968;&": "R&D &#x41; &#19968;&",
		"&#xD800; &#x110000;":  "&#xD800; &#x110000;",
		"&#x0004E00; &#x4E00":  "&#x0004E00; &#x4E00",
	} {
		checkText(t, checked(t, with(NewEncoder, CharRefs()), text), marc)
		checkText(t, checked(t, with(NewDecoder, CharRefs()), marc), text)
	}
	checkText(t, checked(t, with(NewDecoder, CharRefs()), "\xE2&#x0259; \x1b(N&#x"), "ə\u0301 &#Ь")
	checkText(t, checked(t, with(NewDecoder), "&#x0259;"), "&#x0259;")
}

func TestCorpusSurvivesWithCharRefs(t *testing.T) {
	for _, file := range testkit.Corpus(t) {
		text := string(file.Data)
		if testing.Short() {
			text = strings.ToValidUTF8(text[:4000], "")
		}
		marc, err := conformance.Quick(t, with(NewEncoder, CharRefs()), []byte(text), 1)
		back, backErr := conformance.Quick(t, with(NewDecoder, CharRefs()), marc, 2)
		if err != nil || backErr != nil || canonical(string(back)) != canonical(strings.TrimPrefix(text, "\uFEFF")) {
			t.Errorf("%s does not come back: errors %v and %v", file.Name, err, backErr)
		}
	}
}

func TestEncodingWithUnsupportedRunes(t *testing.T) {
	wrappers := []struct {
		wrap     func(*encoding.Encoder) *encoding.Encoder
		replacer *strings.Replacer
	}{
		{encoding.ReplaceUnsupported, strings.NewReplacer("😀\u0301", "\x1A\x1A", "😀", "\x1A", "\xFF", "\x1A")},
		{encoding.HTMLEscapeUnsupported, strings.NewReplacer("😀\u0301", "&#128512;&#769;", "😀", "&#128512;", "\xFF", "&#65533;")},
	}
	texts := []string{"😀", "一😀", "😀一", "一😀😀\xFF丁", "я\u0301😀я", "₂😀", "a😀\u0301b", "t\u0361😀s", long(sample) + "😀", long("a😀一😀😀 ")}
	for n := 36; n < 46; n++ { // the rune and the escape before it fall on each side of String's 128 bytes
		texts = append(texts, strings.Repeat("一", n)+"😀", strings.Repeat("一", n)+"😀丁")
	}
	for _, w := range wrappers {
		for _, text := range texts {
			first := convert(t, w.wrap(Encoding.NewEncoder()), text)
			checkText(t, convert(t, NewDecoder(), first), w.replacer.Replace(text))
			same := func(driver string, got []byte, err error) {
				if err != nil || string(got) != first {
					t.Errorf("by %s, %.30q: error %v, or other bytes", driver, text, err)
				}
			}
			conformance.Drivers(w.wrap(Encoding.NewEncoder()), []byte(text), same)
			conformance.Drivers(transform.Chain(transform.Nop, w.wrap(Encoding.NewEncoder()), transform.Nop), []byte(text), same)
		}
	}
}

func TestEncodingAlone(t *testing.T) {
	got, err := check(t, Encoding.NewEncoder, sample+"一😀")
	checkText(t, got, convert(t, NewEncoder(), sample+"一"))
	checkError(t, err, ErrUnmappable, len(sample+"一"))
	checkText(t, checked(t, Encoding.NewDecoder, "a\xFFb"), "a�b")
}

func TestZeroValuesWork(t *testing.T) {
	checkText(t, convert(t, transform.Chain(new(Encoder), new(Decoder)), sample), sample)
}

func TestSteadyStreamsDoNotAllocate(t *testing.T) {
	text := long(sample + "ệ ə\u1112\u1161\u11AB")
	marc := convert(t, NewEncoder(CharRefs()), text)
	dst := make([]byte, 4*len(marc))
	for tr, src := range map[transform.Transformer][]byte{
		NewEncoder(CharRefs()): []byte(text), NewEncoder(Replace()): []byte(marc),
		NewDecoder(CharRefs()): []byte(marc), NewDecoder(Replace()): []byte(text),
	} {
		allocations := testing.AllocsPerRun(3, func() {
			tr.Reset()
			if _, _, err := tr.Transform(dst, src, true); err != nil {
				t.Fatal(err)
			}
		})
		if allocations != 0 {
			t.Errorf("%T allocates %v times", tr, allocations)
		}
	}
}
