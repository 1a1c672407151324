package scsu

import (
	"encoding/binary"
	"math/rand/v2"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func encoderWith(opts ...Option) func() *Encoder {
	return func() *Encoder { return NewEncoder(opts...) }
}

func decoderWith(opts ...Option) func() *Decoder {
	return func() *Decoder { return NewDecoder(opts...) }
}

// efforts are the two encoders.
var efforts = map[string]Option{"default": {}, "Smallest": Smallest()}

func mustEncode(t testing.TB, text []byte, opts ...Option) []byte {
	t.Helper()
	encoded, err := AppendEncode(nil, text, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func mustDecode(t testing.TB, encoded []byte, opts ...Option) []byte {
	t.Helper()
	text, err := AppendDecode(nil, encoded, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func equal(t testing.TB, what string, want, got []byte) {
	t.Helper()
	if string(want) != string(got) {
		t.Fatalf("%s (-want +got):\n%s", what, cmp.Diff(want, got))
	}
}

// sameAtEachLevel returns what convert makes of input, with whichever kernels.
func sameAtEachLevel(t testing.TB, convert func(dst, src []byte, opts ...Option) ([]byte, error), input []byte, opts ...Option) (want []byte, wantErr error) {
	t.Helper()
	for _, level := range simd.Levels() {
		restore := simd.Use(level)
		got, err := convert(make([]byte, 0, 4*len(input)), input, opts...)
		restore()
		if level == simd.Portable {
			want, wantErr = got, err
		}
		equal(t, level.String()+" against portable", want, got)
		if testkit.OffsetOf(t, err) != testkit.OffsetOf(t, wantErr) {
			t.Fatalf("%v gives %v, portable %v", level, err, wantErr)
		}
	}
	return want, wantErr
}

// scaled returns n, or a tenth of it under -short.
func scaled(n int) int {
	if testing.Short() {
		return max(n/10, 1)
	}
	return n
}

// stride is the step of an exhaustive loop: 1, or more under -short.
func stride(short int) int {
	if testing.Short() {
		return short
	}
	return 1
}

func littleEndian(units ...uint16) (text []byte) {
	for _, unit := range units {
		text = binary.LittleEndian.AppendUint16(text, unit)
	}
	return text
}

func toUTF16(text []byte) []byte { return littleEndian(utf16.Encode([]rune(string(text)))...) }

// alphabets take in every kind of window, and the edges between the kinds.
var alphabets = [][2]rune{
	{0x00, 0x20}, {0x20, 0x80}, {0x61, 0x7B}, {0x0A, 0x0B}, {0x80, 0x100}, {0xC0, 0x180}, {0x240, 0x2E0},
	{0x300, 0x400}, {0x410, 0x450}, {0x520, 0x5C0}, {0x7F0, 0x810}, {0x900, 0x980}, {0x1200, 0x1380},
	{0x2000, 0x2180}, {0x3000, 0x3130}, {0x3041, 0x3097}, {0x33F0, 0x3410}, {0x4E00, 0x9FFF}, {0xAC00, 0xD7A4},
	{0xD7F0, 0xD800}, {0xE000, 0xE010}, {0xF2F0, 0xF310}, {0xFEF0, 0x10000}, {0x10000, 0x10010},
	{0x1E900, 0x1E960}, {0x1F300, 0x1FA00}, {0x20000, 0x2A6E0}, {0x10FF80, 0x110000}, {0x80, 0x3400},
}

// randomText returns n characters in words from a few alphabets.
func randomText(random *rand.Rand, n int) []byte {
	chosen := make([][2]rune, 1+random.IntN(1<<random.IntN(5)))
	for i := range chosen {
		chosen[i] = alphabets[random.IntN(len(alphabets))]
	}
	longestWord, spaced := 1<<random.IntN(8), random.IntN(2) == 0
	var text []rune
	for len(text) < n {
		alphabet := chosen[random.IntN(len(chosen))]
		for range 1 + random.IntN(longestWord) {
			text = append(text, alphabet[0]+random.Int32N(alphabet[1]-alphabet[0]))
			for spaced && random.IntN(5) == 0 {
				text = append(text, ' ')
			}
		}
	}
	return []byte(string(text[:n]))
}

// randomStream returns valid SCSU that uses every tag, wisely or not.
func randomStream(random *rand.Rand, sequences int) (stream []byte) {
	between := func(low, high int) byte { return byte(low + random.IntN(high-low+1)) }
	index := func() byte { return [...]byte{between(1, 0xA7), between(0xF9, 0xFF)}[random.IntN(2)] }
	unit := func() []byte {
		return []byte{[...]byte{0, between(0, 8), between(0, 0xD7), between(0xF3, 0xFF)}[random.IntN(4)], between(0, 0xFF)}
	}
	unicode, calm := false, 1<<random.IntN(7)
	for range sequences {
		kind, n := random.IntN(7+calm), between(0, 7)
		high, low := []byte{between(0xD8, 0xDB), between(0, 0xFF)}, []byte{between(0xDC, 0xDF), between(0, 0xFF)}
		var choices [8][]byte
		if unicode {
			choices = [...][]byte{
				{0xE0 + n}, {0xE8 + n, index()}, {0xF1, between(0, 0xFF), between(0, 0xFF)},
				{high[0], high[1], 0xE0 + n, 0x0E, low[0], low[1]},
				{0xF0, between(0xE0, 0xFF), between(0, 0xFF)}, append(high, low...), append([]byte{0xF0}, unit()...), unit(),
			}
			unicode = kind > 3
		} else {
			choices = [...][]byte{
				{0x0F}, {0x10 + n}, {0x18 + n, index()}, {0x0B, between(0, 0xFF), between(0, 0xFF)},
				{0x01 + n, between(0, 0xFF)}, append([]byte{0x0E}, unit()...), {"\x00\t\n\r"[n%4]}, {between(0x20, 0xFF)},
			}
			unicode = kind == 0
		}
		stream = append(stream, choices[min(kind, 7)]...)
	}
	return stream
}
