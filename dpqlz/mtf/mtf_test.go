package mtf_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// encode checks that the Encoder conforms, and that AppendEncode agrees with it.
func encode(t *testing.T, input []byte, options ...mtf.Option) ([]byte, error) {
	t.Helper()
	output, err := conformance.Check(t, func() *mtf.Encoder { return mtf.NewEncoder(options...) }, input)
	checkAppend(t, mtf.AppendEncode, input, options, output, err)
	return output, err
}

func decode(t *testing.T, input []byte, options ...mtf.Option) ([]byte, error) {
	t.Helper()
	output, err := conformance.Check(t, func() *mtf.Decoder { return mtf.NewDecoder(options...) }, input)
	checkAppend(t, mtf.AppendDecode, input, options, output, err)
	return output, err
}

func checkAppend(t *testing.T, call func(dst, src []byte, options ...mtf.Option) ([]byte, error), input []byte, options []mtf.Option, want []byte, wantErr error) {
	t.Helper()
	inPlace := append([]byte(">"), input...)
	got, err := call(inPlace[:1], inPlace[1:], options...)
	if string(got) != ">"+string(want) || testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) {
		t.Errorf("appending gives %.20q, %v; want %.20q, %v", got, err, want, wantErr)
	}
}

func TestSequences(t *testing.T) {
	for _, c := range []struct {
		name, alphabet, text string
		places               []byte
	}{
		{"annex E", "\x00!abn", "bananaaa!\x00", []byte{3, 3, 4, 1, 1, 1, 0, 0, 4, 4}},
		{"all bytes", "", "aab\xFF\x00a", []byte{97, 0, 98, 255, 3, 3}},
		{"unsorted, with repeats", "bbab", "ab", []byte{1, 1}},
	} {
		places, err := encode(t, []byte(c.text), mtf.Alphabet(c.alphabet), nil)
		if diff := cmp.Diff(c.places, places); diff != "" || err != nil {
			t.Errorf("%s: %v (-want +got):\n%s", c.name, err, diff)
		}
		if text, err := decode(t, c.places, mtf.Alphabet(c.alphabet)); string(text) != c.text || err != nil {
			t.Errorf("%s: decodes to %q, %v", c.name, text, err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for _, text := range [][]byte{nil, append(sample.Words(8000), sample.Noise(1000, 256)...)} {
		places, encodeErr := encode(t, text)
		if got, err := decode(t, places); encodeErr != nil || err != nil || !bytes.Equal(got, text) {
			t.Errorf("%d bytes do not come back: %v, %v", len(text), encodeErr, err)
		}
	}
}

func TestOutsideTheAlphabet(t *testing.T) {
	for _, good := range []int{0, 9000} {
		got, err := encode(t, []byte(strings.Repeat("a", good)+"ca"), mtf.Alphabet("aba"))
		if len(got) != good || !errors.Is(err, mtf.ErrNotInAlphabet) || testkit.OffsetOf(t, err) != int64(good) {
			t.Errorf("encoding gives %d bytes, %v; want %d", len(got), err, good)
		}
		got, err = decode(t, append(make([]byte, good), 2, 0), mtf.Alphabet("aba"))
		if len(got) != good || !errors.Is(err, mtf.ErrInvalidIndex) || testkit.OffsetOf(t, err) != int64(good) {
			t.Errorf("decoding gives %d bytes, %v; want %d", len(got), err, good)
		}
	}
}

func TestGoldenWithZeroValue(t *testing.T) {
	got, _, err := transform.Bytes(new(mtf.Decoder), testkit.Read(t, "testdata/golden/line.mtf"))
	if want := "Ebb, flood, and ebb again: ±3 m.\n"; string(got) != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func FuzzBothWays(f *testing.F) {
	f.Add([]byte("bananaaa!\x00"), "\x00!abn", uint64(1))
	f.Add([]byte{3, 3, 4, 200, 0, 0, 0, 0, 0, 0, 0, 0, 0, 40}, "", uint64(2))
	f.Fuzz(func(t *testing.T, data []byte, alphabet string, seed uint64) {
		option := mtf.Alphabet(alphabet)
		encoder := func() transform.Transformer { return mtf.NewEncoder(option) }
		decoder := func() transform.Transformer { return mtf.NewDecoder(option) }
		for _, way := range [][2]func() transform.Transformer{{encoder, decoder}, {decoder, encoder}} {
			there, err := conformance.Quick(t, way[0], data, seed)
			want := data
			if err != nil {
				want = data[:testkit.OffsetOf(t, err)]
			}
			if back, err := conformance.Quick(t, way[1], there, seed); err != nil || !bytes.Equal(back, want) {
				t.Errorf("the round trip gives %q, %v", back, err)
			}
		}
	})
}
