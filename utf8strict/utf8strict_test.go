package utf8strict_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/utf8strict"
)

func TestCases(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/utf8strict.tsv")) {
			input, runes, offset := testkit.Hex(t, row[1]), testkit.Runes(t, row[2]), testkit.Offset(t, row[3])
			verify := func(want, got []byte, err error) {
				t.Helper()
				if diff := cmp.Diff(string(want), string(got)); diff != "" || testkit.OffsetOf(t, err) != offset {
					t.Errorf("%s: error %v, want one at %d; output (-want +got):\n%s", row[0], err, offset, diff)
				}
			}
			got, err := conformance.Check(t, func() *utf8strict.Decoder { return utf8strict.ToUTF32LE() }, input)
			verify(utf32Of(runes), got, err)
			got, err = utf8strict.AppendUTF32LE(nil, input)
			verify(utf32Of(runes), got, err)
			got, err = conformance.Check(t, func() *utf8strict.Validator { return utf8strict.NewValidator() }, input)
			verify(utf8Of(runes), got, err)
		}
	})
}

func TestErrors(t *testing.T) {
	const notUTF8 = " (the input is damaged, or is not UTF-8)"
	for _, tt := range []struct {
		conversion
		input    string
		sentinel error
		message  string
	}{
		{toUTF32, "a\xF8", utf8strict.ErrInvalidByte, "invalid byte [F8] at offset 1" + notUTF8},
		{toUTF32, "a\xE2\x82", utf8strict.ErrTruncated, "input ends inside a character [E2 82] at offset 1"},
		{toUTF32, "a\xC0", io.ErrUnexpectedEOF, "input ends inside a character [C0] at offset 1"},
		{toUTF32, "caf\xE9 noir", utf8strict.ErrMissingContinuation, "missing continuation byte [E9 20] at offset 3" + notUTF8},
		{toUTF32, "\xE2\x82\xFF", utf8strict.ErrMissingContinuation, "missing continuation byte [E2 82 FF] at offset 0" + notUTF8},
		{toUTF32, "é\x80", utf8strict.ErrUnexpectedContinuation, "unexpected continuation byte [80] at offset 2" + notUTF8},
		{toUTF32, "a\xF4\x90\x80\x80", utf8strict.ErrOutOfRange, "value above U+10FFFF [F4 90 80 80] at offset 1"},
		{toUTF32, "a\xED\xA0\xBD", utf8strict.ErrSurrogate, "surrogate [ED A0 BD] at offset 1 (the input may be CESU-8 or WTF-8)"},
		{toUTF32, "\xF0\x8D\xA0\x80", utf8strict.ErrSurrogate, "surrogate [F0 8D A0 80] at offset 0 (the input may be CESU-8 or WTF-8)"},
		{toUTF32, "a\xC0\xAF", utf8strict.ErrOverlong, "overlong form [C0 AF] at offset 1"},
		{validation, "\xFF\xFEa\x00", utf8strict.ErrInvalidByte, "invalid byte [FF] at offset 0 (the input looks like UTF-16 or UTF-32, with a byte-order mark)"},
		{fromUTF32, "a\x00\x00\x00b\x00", io.ErrUnexpectedEOF, "input ends inside a character [62 00] at offset 4"},
		{fromUTF32, "a\x00\x00\x00\x00\xDC\x00\x00", utf8strict.ErrSurrogate, "surrogate [00 DC 00 00] at offset 4"},
		{fromUTF32, "\x00\x00\xFE\xFF", utf8strict.ErrOutOfRange, "value above U+10FFFF [00 00 FE FF] at offset 0 (the input looks like UTF-32BE)"},
		{fromUTF32, "\xFF\xFEa\x00", utf8strict.ErrOutOfRange, "value above U+10FFFF [FF FE 61 00] at offset 0 (the input looks like UTF-16LE)"},
		{fromUTF32, "\uFEFFa", utf8strict.ErrOutOfRange, "value above U+10FFFF [EF BB BF 61] at offset 0 (the input looks like UTF-8)"},
	} {
		_, err := conformance.Check(t, func() transform.Transformer { return tt.fresh(utf8strict.StopAtSoftErrors()) }, []byte(tt.input))
		if want := "utf8strict: " + tt.message; !errors.Is(err, tt.sentinel) || err.Error() != want {
			t.Errorf("%s of %q: got error %q, want %q", tt.name, tt.input, err, want)
		}
		if tt.name != fromUTF32.name && !errors.Is(err, encoding.ErrInvalidUTF8) {
			t.Errorf("%s of %q: %v does not match encoding.ErrInvalidUTF8", tt.name, tt.input, err)
		}
	}
}

// scaled returns the size that suits this run.
func scaled(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}

func TestConformance(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 0))
		for _, c := range conversions {
			for _, input := range [][]byte{
				nil,
				c.encode([]rune("\uFEFFone\r\nдва\r\n三\n😀")),
				c.encode(randomText(random, mixtures[4], scaled(4000, 1100))),
				c.damagedText(random, 50),
				c.damagedText(random, scaled(4000, 1100)),
			} {
				want := c.reference(input)
				got := outcome{Soft: want.Soft}
				output, err := conformance.Check(t, func() transform.Transformer { return c.fresh() }, input)
				got.Output = output
				got.noteEnd(err)
				expect(t, c.name, input, want, got)

				if len(want.Soft) > 0 {
					want = outcome{Output: c.reference(input[:want.Soft[0].Offset]).Output, Hard: want.Soft[0]}
					got = outcome{}
					got.Output, err = conformance.Check(t, func() transform.Transformer { return c.fresh(utf8strict.StopAtSoftErrors()) }, input)
					got.noteEnd(err)
					expect(t, "strict "+c.name, input, want, got)
				}
			}
		}
	})
}

func TestEachSoftErrorIsReportedOnce(t *testing.T) {
	for _, c := range conversions {
		input := c.damagedText(rand.New(rand.NewPCG(2, 0)), 5000)
		want := c.reference(input)
		var got outcome
		conformance.Drivers(c.fresh(utf8strict.OnSoftError(got.noteSoft)), input, func(driver string, output []byte, err error) {
			got.Output = output
			got.noteEnd(err)
			expect(t, c.name+" by "+driver, input, want, got)
			got = outcome{}
		})

		strict := c.fresh(utf8strict.OnSoftError(got.noteSoft), utf8strict.StopAtSoftErrors())
		conformance.Drivers(strict, input, func(driver string, _ []byte, err error) {
			got.noteEnd(err)
			expect(t, "strict "+c.name+" by "+driver, input, outcome{Soft: want.Soft[:1], Hard: want.Soft[0]}, got)
			got = outcome{}
		})
	}
}

type appendFunc func(dst, src []byte, opts ...utf8strict.Option) ([]byte, error)

func (c conversion) checkAppend(t *testing.T, call appendFunc, room int, input []byte) {
	t.Helper()
	want, got := c.reference(input), outcome{}
	want.Output = slices.Concat([]byte("kept"), want.Output)
	output, err := call(append(make([]byte, 0, 4+room), "kept"...), input, utf8strict.OnSoftError(got.noteSoft))
	got.Output = output
	got.noteEnd(err)
	expect(t, "Append for "+c.name, input, want, got)
}

func TestAppendKeepsDstAndGrowsAsNeeded(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	text, units := toUTF32.damagedText(random, 300), fromUTF32.damagedText(random, 300)
	for room := 0; room < 1300; room += scaled(1, 7) {
		toUTF32.checkAppend(t, utf8strict.AppendUTF32LE, room, text)
		fromUTF32.checkAppend(t, utf8strict.AppendUTF8, room, units)
	}
}

// AppendUTF8 sizes its result by every second character of this text.
func TestAppendUTF8OutgrowsItsEstimate(t *testing.T) {
	fromUTF32.checkAppend(t, utf8strict.AppendUTF8, 0, utf32Of([]rune(strings.Repeat("a😀", 200))))
}

func TestNothingButSoftErrors(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		toUTF32.checkAppend(t, utf8strict.AppendUTF32LE, 0, bytes.Repeat([]byte("\xC0\x80"), 1000))
		fromUTF32.checkAppend(t, utf8strict.AppendUTF8, 0, bytes.Repeat([]byte("\xFF"), 4000))
		validation.check(t, bytes.Repeat([]byte("\xED\xA0\x80"), 1000))
	})
}

func TestNoAllocation(t *testing.T) {
	text := []rune(strings.Repeat("plain, простой, 简单, 😀; ", 20))
	testkit.EachLevel(t, func(t *testing.T) {
		dst := make([]byte, 4096)
		for _, c := range conversions {
			transformer, input := c.fresh(), c.encode(text)
			input = append(input, c.faults[len(c.faults)-2]...) // a soft one
			if allocs := testing.AllocsPerRun(10, func() {
				if _, _, err := transformer.Transform(dst, input, false); err != nil {
					t.Fatal(err)
				}
			}); allocs != 0 {
				t.Errorf("%s: %v allocations a call", c.name, allocs)
			}
		}
		if allocs := testing.AllocsPerRun(10, func() {
			var exact [12]byte
			if _, err := utf8strict.AppendUTF8(exact[:0:3], []byte("a\x00\x00\x00\x4F\x04\x00\x00")); err != nil {
				t.Fatal(err)
			}
			if _, err := utf8strict.AppendUTF32LE(exact[:0], []byte("aя😀"), utf8strict.StopAtSoftErrors()); err != nil {
				t.Fatal(err)
			}
		}); allocs != 0 {
			t.Errorf("Append: %v allocations a call", allocs)
		}
	})
}

func TestZeroValuesWork(t *testing.T) {
	const text = "aя三😀"
	got, _, err := transform.String(transform.Chain(new(utf8strict.Validator), new(utf8strict.Decoder), new(utf8strict.Encoder)), text)
	if got != text || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestCorpus(t *testing.T) {
	files := testkit.Corpus(t)
	testkit.EachLevel(t, func(t *testing.T) {
		for i, file := range files[:scaled(len(files), 4)] {
			units := utf32Of(bytes.Runes(file.Data))
			for _, tt := range []struct {
				conversion
				input, want []byte
			}{{toUTF32, file.Data, units}, {validation, file.Data, file.Data}, {fromUTF32, units, file.Data}} {
				got, err := conformance.Quick(t, func() transform.Transformer { return tt.fresh(utf8strict.StopAtSoftErrors()) }, tt.input, uint64(i))
				if err != nil || !bytes.Equal(got, tt.want) {
					t.Errorf("%s of %s: wrong output, error %v", tt.name, file.Name, err)
				}
			}
		}
	})
}
