package scsu

import (
	"errors"
	"io"
	"math/rand/v2"
	"testing"
	"unicode/utf16"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestDecodeCases(t *testing.T) {
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/scsu.tsv")) {
		t.Run(row[0], func(t *testing.T) {
			input := testkit.Hex(t, row[1])
			got, err := conformance.Check(t, decoderWith(), input)
			equal(t, "strict", []byte(string(testkit.Runes(t, row[2]))), got)
			if want := testkit.Offset(t, row[3]); testkit.OffsetOf(t, err) != want {
				t.Errorf("error %v, want offset %d", err, want)
			}
			got, err = conformance.Check(t, decoderWith(Replace()), input)
			equal(t, "with Replace", []byte(string(testkit.Runes(t, row[4]))), got)
			if err != nil {
				t.Errorf("with Replace: %v", err)
			}
		})
	}
}

type example struct{ text, encoded []byte }

func standardExamples(t *testing.T) map[string]example {
	examples := map[string]example{}
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/standard.tsv")) {
		var units []uint16
		for _, unit := range testkit.Runes(t, row[1]) {
			units = append(units, uint16(unit))
		}
		examples[row[0]] = example{[]byte(string(utf16.Decode(units))), testkit.Hex(t, row[2])}
	}
	return examples
}

func TestDecodeStandardExamples(t *testing.T) {
	for name, example := range standardExamples(t) {
		got, err := conformance.Check(t, decoderWith(), example.encoded)
		equal(t, name, example.text, got)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// The sample of problem 6 in the ACM's 2002 Southern California contest.
func TestDecodeContestSample(t *testing.T) {
	input := []byte{
		65, 194, 10, 1, 1, 10, 14, 78, 10, 78, 10, 15, 78, 10, 78, 10, 0, 10, 18, 1, 194, 194, 10,
		26, 251, 1, 194, 194, 18, 194, 14, 78, 10, 194, 10, 194, 10,
	}
	want := []byte{
		65, 0, 194, 0, 10, 0, 1, 0, 10, 0, 10, 78, 78, 0, 10, 0, 10, 78, 10, 78, 10, 0, 194, 0, 66, 4, 10, 0,
		194, 0, 178, 3, 178, 3, 10, 78, 178, 3, 10, 0, 194, 0, 10, 0,
	}
	got, err := conformance.Check(t, decoderWith(ResetAtLineFeed(), UTF16LE()), input)
	equal(t, "UTF-16LE", want, got)
	if err != nil {
		t.Error(err)
	}
	equal(t, "UTF-8", want, toUTF16(mustDecode(t, input, ResetAtLineFeed())))
}

func TestDecodeErrors(t *testing.T) {
	for _, c := range []struct {
		input    string
		sentinel error
		message  string
	}{
		{"ab\x0C", ErrReservedTag, "scsu: reserved tag 0x0C at offset 2"},
		{"\x0F\xF2", ErrReservedTag, "scsu: reserved tag 0xF2 at offset 1"},
		{"\x0F\xE8\xA8", ErrReservedOffset, "scsu: reserved window offset 0xA8 at offset 1"},
		{"a\x0E\xDC\x00", ErrLoneSurrogate, "scsu: lone surrogate U+DC00 at offset 1"},
		{"a\x0E\xD8\x00\x0C", ErrLoneSurrogate, "scsu: lone surrogate U+D800 at offset 1"},
		{"a\x0E\x4E", ErrTruncated, "scsu: input cut short at offset 1"},
		{"\x0F\xD8\x3D", io.ErrUnexpectedEOF, "scsu: input cut short at offset 1"},
		{"\x0F\xD8\x3D\xDE", io.ErrUnexpectedEOF, "scsu: input cut short at offset 1"},
	} {
		_, err := conformance.Check(t, decoderWith(), []byte(c.input))
		if !errors.Is(err, c.sentinel) || err.Error() != c.message {
			t.Errorf("%q: got %v, want %s", c.input, err, c.message)
		}
	}
}

func TestDecodeOptions(t *testing.T) {
	for _, c := range []struct {
		name, input, want string
		opts              []Option
	}{
		{"one signature goes", "\x0E\xFE\xFF\x0E\xFE\xFFa", "\uFEFFa", []Option{Signature()}},
		{"no signature", "a\x0E\xFE\xFF", "a\uFEFF", []Option{Signature()}},
		{"another spelling is no signature", "\x0F\xFE\xFF", "\uFEFF", []Option{Signature()}},
		{"quoted line feeds reset", "\x12\x01\x0A\xE9\x12\x0E\x00\x0A\xE9", "\né\né", []Option{ResetAtLineFeed()}},
		{"0A in a character does not", "\x12\x05\x0A\x9C", "\u200AМ", []Option{ResetAtLineFeed()}},
		{"lone surrogates in UTF-16", "\x0E\xDC\x00\x0E\xD8\x00", "\x00\xDC\x00\xD8", []Option{UTF16LE()}},
		{"substitutes in UTF-16", "\x0C\x0E", "\xFD\xFF\xFD\xFF", []Option{UTF16LE(), Replace()}},
		{"a lone half, then a bad tag", "\x0E\xD8\x00\x0Ca", "\uFFFD\uFFFDa", []Option{Replace()}},
	} {
		got, err := conformance.Check(t, decoderWith(c.opts...), []byte(c.input))
		equal(t, c.name, []byte(c.want), got)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestDecoderConformsOnLongInput(t *testing.T) {
	stream := append(randomStream(rand.New(rand.NewPCG(2, 2)), 7000), 0xE0, 0x0C)
	testkit.EachLevel(t, func(t *testing.T) {
		for _, opts := range [][]Option{nil, {Replace(), ResetAtLineFeed(), Signature()}, {UTF16LE()}}[:scaled(3)] {
			want, wantErr := AppendDecode(nil, stream, opts...)
			got, err := conformance.Check(t, decoderWith(opts...), stream)
			equal(t, "against AppendDecode", want, got)
			if testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) {
				t.Errorf("got %v, want %v", err, wantErr)
			}
		}
	})
}
