package utf8strict_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/utf8strict"
)

// first returns the outcome's first fault, hard or soft.
func (o outcome) first() finding {
	if len(o.Soft) > 0 {
		return o.Soft[0]
	}
	return o.Hard
}

// repaired is the reference for Replace. The text is what x/text's UTF-8 decoder gives,
// which follows the WHATWG. Each fault has the kind that it would have without Replace.
func repaired(src []byte) (text []rune, faults []finding) {
	fixed, _ := unicode.UTF8.NewDecoder().Bytes(src)
	for at := 0; at < len(src); {
		r, size := utf8.DecodeRune(src[at:])
		if r == utf8.RuneError && size == 1 {
			faults = append(faults, finding{int64(at), referenceFromUTF8(src[at:min(at+4, len(src))], utf8.AppendRune).first().Err})
			for at+size < len(src) && !utf8.FullRune(src[at:at+size+1]) {
				size++
			}
		}
		at += size
	}
	return bytes.Runes(fixed), faults
}

func checkReplace(t *testing.T, src []byte) {
	t.Helper()
	text, faults := repaired(src)
	replace := utf8strict.Replace()
	for c, want := range map[*conversion][]byte{&validation: utf8Of(text), &toUTF32: utf32Of(text)} {
		var got outcome
		output, err := conformance.Quick(t, func() transform.Transformer { return c.fresh(replace) }, src, uint64(len(src)))
		got.Output = output
		got.noteEnd(err)
		expect(t, "replacing "+c.name, src, outcome{Output: want}, got)

		reporter := c.fresh(replace, utf8strict.StopAtSoftErrors(), utf8strict.OnSoftError(got.noteSoft))
		got.Output, _, err = transform.Bytes(reporter, src)
		got.noteEnd(err)
		expect(t, "reporting "+c.name, src, outcome{Output: want, Soft: faults}, got)
	}
	if got, err := utf8strict.AppendUTF32LE(nil, src, replace); err != nil || !bytes.Equal(got, utf32Of(text)) {
		t.Fatalf("AppendUTF32LE of % X = % X, %v", src, got, err)
	}
}

func TestReplaceCases(t *testing.T) {
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/utf16.tsv")) {
		if row[1] != "utf-8" {
			continue
		}
		src, want := testkit.Hex(t, row[2]), string(testkit.Runes(t, row[5]))
		got, err := conformance.Check(t, func() *utf8strict.Validator { return utf8strict.NewValidator(utf8strict.Replace()) }, src)
		if string(got) != want || err != nil {
			t.Errorf("%s: got %+q, %v; want %+q", row[0], got, err, want)
		}
		if err := utf8strict.Validate(src); testkit.OffsetOf(t, err) != testkit.Offset(t, row[4]) {
			t.Errorf("%s: Validate gives %v, want offset %s", row[0], err, row[4])
		}
		checkReplace(t, src)
	}
}

// brokenPieces makes, between them, every kind of sequence that UTF-8 tells apart.
const brokenPieces = "a|ж|語|😀|\uFFFD|a longer stretch of valid text, по-русски|\x80|\x8F|\x90|\x9F|\xA0|\xBF|\xC0|\xC1|\xC2|\xDF|" +
	"\xE0|\xE1\x80|\xED|\xEF|\xF0|\xF0\x90|\xF3\x80\x80|\xF4|\xF4\x8F|\xF5|\xF8|\xFF"

func TestReplaceDrawnInput(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(11, 0))
		for range scaled(1500, 200) {
			checkReplace(t, []byte(testkit.Draw(random, brokenPieces)))
		}
	})
	var pairs []byte
	for n := 0x80 << 8; n < 1<<16; n += scaled(1, 7) {
		pairs = append(pairs, byte(n>>8), byte(n), 0x80, ' ')
	}
	checkReplace(t, pairs)
}

func FuzzReplace(f *testing.F) {
	f.Add([]byte(brokenPieces))
	f.Fuzz(checkReplace)
}

func TestReplaceInUTF32(t *testing.T) {
	const unit = "a\x00\x00\x00" + "\x00\xD8\x00\x00" + "\x00\xF6\x01\x00" + "\x00\x00\x11\x00" + "\xFF\xFF\xFF\xFF"
	src, want := []byte(strings.Repeat(unit, 9)+"b\x00\x00"), strings.Repeat("a\uFFFD😀\uFFFD\uFFFD", 9)+"\uFFFD"
	got, err := conformance.Check(t, func() *utf8strict.Encoder { return utf8strict.FromUTF32LE(utf8strict.Replace()) }, src)
	if string(got) != want || err != nil {
		t.Errorf("got %+q, %v", got, err)
	}

	var heard outcome
	heard.Output, err = utf8strict.AppendUTF8(nil, src, utf8strict.Replace(), utf8strict.OnSoftError(heard.noteSoft))
	heard.noteEnd(err)
	strict := fromUTF32.reference(src)
	expect(t, "AppendUTF8", src, outcome{Output: []byte(want), Soft: append(strict.Soft, strict.Hard)}, heard)
}

func TestSpanEndsBeforeWhatIsReplaced(t *testing.T) {
	for src, want := range map[string]error{"ab\xFF": transform.ErrEndOfSpan, "ab\xE2\x82": transform.ErrEndOfSpan, "ab": nil} {
		if n, err := utf8strict.NewValidator(utf8strict.Replace()).Span([]byte(src), true); n != 2 || err != want {
			t.Errorf("Span(%q) = %d, %v; want 2, %v", src, n, err, want)
		}
	}
}

func checkValidate(t *testing.T, src []byte) {
	var got outcome
	got.noteEnd(utf8strict.Validate(src))
	want := referenceFromUTF8(src, utf8.AppendRune).first()
	expect(t, "Validate", src, outcome{Hard: want}, got)
	got.noteEnd(utf8strict.ValidateString(string(src)))
	expect(t, "ValidateString", src, outcome{Hard: want}, got)

	// The result would be right even if the quick check never passed anything.
	if want.Err == nil && len(src) <= utf8strict.MaxShort && !utf8strict.IsShortAndValid(src) {
		t.Fatalf("the quick check does not pass % X", src)
	}
}

func TestValidate(t *testing.T) {
	region := guard.New(t, 4096)
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(12, 0))
		for count := range 140 {
			for i, fault := range append([]string{"", ""}, utf8Faults...) {
				lengths := mixtures[random.IntN(len(mixtures))]
				text := slices.Concat(utf8Of(randomText(random, lengths, count)), []byte(fault), utf8Of(randomText(random, lengths, random.IntN(2))))
				src := [...]func(int) []byte{region.Head, region.Tail}[(count+i)%2](len(text))
				copy(src, text)
				checkValidate(t, src)
			}
		}
		for first := 0x7F; first <= 0xFF; first++ {
			for _, second := range edgeBytes {
				for _, rest := range []string{"", "\x80", "\xBF\x80", "\x80\xC0", "\x7F\x80"} {
					checkValidate(t, append([]byte{'a', 'b', byte(first), second}, rest...))
				}
			}
		}
	})
}

func TestValidateDoesNotAllocate(t *testing.T) {
	for _, text := range []string{"", "é", "Санкт-Петербург", strings.Repeat("語", 1000)} {
		data := []byte(text)
		if allocs := testing.AllocsPerRun(10, func() {
			if utf8strict.Validate(data) != nil || utf8strict.ValidateString(text) != nil {
				t.Fatalf("%q is not valid", text)
			}
		}); allocs != 0 {
			t.Errorf("%d bytes: %v allocations", len(text), allocs)
		}
	}
}
