package swar

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"
)

// edgyWord draws its bytes from those at which the tricks' borrows and carries change.
func edgyWord(random *rand.Rand, edges string) (data [8]byte) {
	for i := range data {
		data[i] = edges[random.IntN(len(edges))]
	}
	return data
}

func TestMarks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		data := edgyWord(random, "\x00\x01\x1F\x20\x21a\x7F\x80\x81\x9F\xA0\xFF")
		word := binary.LittleEndian.Uint64(data[:])
		first := func(name string, got int, matches func(byte) bool) {
			if want := slices.IndexFunc(data[:], matches); got != (want+9)%9 {
				t.Fatalf("%s of % X gives the place %d, want %d", name, data, got, want)
			}
		}
		first("FirstZero", Index(FirstZero(word)), func(b byte) bool { return b == 0 })
		first("FirstBelow", Index(FirstBelow(word, '!')), func(b byte) bool { return b < '!' })
		first("FirstUnprintable", Index(FirstUnprintable(word)), func(b byte) bool { return b < ' ' || b > 0x7F })

		var nonZero, odd uint64
		for k, b := range data {
			nonZero |= uint64(min(b, 1)) << k
			odd |= uint64(b&1) << k
		}
		if got := GatherMarks(NonZero(word)); got != nonZero {
			t.Fatalf("the bytes of % X that are not zero: %08b, want %08b", data, got, nonZero)
		}
		if got := GatherLowBits(word); got != odd {
			t.Fatalf("the odd bytes of % X: %08b, want %08b", data, got, odd)
		}
		if got, want := SpreadBits(odd&0x7F), word&(Ones>>8); got != want {
			t.Fatalf("SpreadBits(%07b) = %016X, want %016X", odd&0x7F, got, want)
		}
	}
}

func TestRunLength(t *testing.T) {
	for want := 1; want < 40; want++ {
		for _, rest := range []string{"", "b", "baaaaaaaaa"} {
			if got := RunLength(append(bytes.Repeat([]byte("a"), want), rest...)); got != want {
				t.Errorf("%d copies before %q: got %d", want, rest, got)
			}
		}
	}
}

func TestUTF8(t *testing.T) {
	decoders := map[int]func(uint32) (rune, bool){2: TwoByteRune, 3: ThreeByteRune, 4: FourByteRune}
	encoders := map[int]func(uint32) uint32{2: TwoBytes, 3: ThreeBytes, 4: FourBytes}
	random := rand.New(rand.NewPCG(3, 4))
	for range 200_000 {
		data := edgyWord(random, "\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5\xF8")
		w := binary.LittleEndian.Uint32(data[:])
		want, size := utf8.DecodeRune(data[:])
		for length, decode := range decoders {
			if got, ok := decode(w); ok != (size == length) || ok && got != want {
				t.Fatalf("% X as %d bytes: %U, %t; want %U of %d", data[:4], length, got, ok, want, size)
			}
		}
		if size > 1 {
			if got := encoders[size](uint32(want)); got != w<<(32-8*size)>>(32-8*size) {
				t.Fatalf("%U encodes as %08X", want, got)
			}
		}
	}
}
