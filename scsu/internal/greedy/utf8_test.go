package greedy

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/utf16le"
)

// drawText mixes a few characters that call for choices with runs that end about the horizon.
func drawText(random *rand.Rand) []byte {
	characters := []rune("\n\n\x00\x01 aéé£čłżơạ̀’—€дяѣәλάաبकあアー、語語한\uE000\uFF71\uFFFD😀🥰𞤀𠮷")
	random.Shuffle(len(characters), func(i, j int) { characters[i], characters[j] = characters[j], characters[i] })
	characters = characters[:1+random.IntN(12)]
	var text []byte
	for range random.IntN(1 << random.IntN(9)) {
		character := string(characters[random.IntN(len(characters))])
		switch random.IntN(12) {
		case 0:
			text = append(text, strings.Repeat("a", horizonUnits-6+random.IntN(9))...)
		case 1:
			text = append(text, strings.Repeat(character, random.IntN(horizonUnits+8))...)
		case 2, 3:
			text = append(text, strings.Repeat("a", random.IntN(6))...)
		}
		text = append(text, character...)
	}
	return text
}

// fromUTF16 is the reference. With pauses it shows the encoder one line at a time.
func fromUTF16(t *testing.T, text []byte, pauses bool) (encoded []byte) {
	t.Helper()
	e, parts := Initial, [][]byte{text}
	if e.PauseAtLineFeed = pauses; pauses {
		parts = bytes.SplitAfter(text, []byte("\n"))
	}
	for _, part := range parts {
		dst := make([]byte, 2*len(part)+MinRoom)
		nDst, _, err := e.Encode(dst, toUTF16(part), false)
		if err != nil {
			t.Fatal(err)
		}
		encoded = append(encoded, dst[:nDst]...)
	}
	return encoded
}

// inPieces gives encode random amounts of text and of room.
func inPieces(t *testing.T, random *rand.Rand, encode func(dst, text []byte, open bool) (int, int, error), text []byte, step int) (encoded []byte) {
	t.Helper()
	for read, seen := 0, 0; read < len(text); {
		seen = min(seen+step*random.IntN(1<<random.IntN(13)), len(text))
		dst := make([]byte, random.IntN(1<<random.IntN(14)))
		nDst, nSrc, err := encode(dst, text[read:seen], seen < len(text))
		encoded, read = append(encoded, dst[:nDst]...), read+nSrc
		if err != transform.ErrShortDst && seen == len(text) && read < seen {
			t.Fatalf("stopped at %d of %q: %v", read, text, err)
		}
	}
	return encoded
}

func checkBothForms(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, seed))
	text, pauses := drawText(random), seed%2 == 1
	want := fromUTF16(t, text, pauses)
	for _, level := range simd.Levels() {
		restore := simd.Use(level)
		narrow, wide := Initial, Initial
		narrow.PauseAtLineFeed, wide.PauseAtLineFeed = pauses, pauses
		got, gotWide := inPieces(t, random, narrow.EncodeUTF8, text, 1), inPieces(t, random, wide.Encode, toUTF16(text), utf16le.UnitSize)
		restore()
		if !bytes.Equal(got, want) || !bytes.Equal(gotWide, want) {
			t.Fatalf("seed %d, %v: %q is written\n% X from UTF-8 and\n% X from UTF-16, want\n% X", seed, level, text, got, gotWide, want)
		}
	}
}

func TestBothFormsGiveTheSameBytes(t *testing.T) {
	seeds := uint64(10000)
	if testing.Short() {
		seeds = 300
	}
	for seed := range seeds {
		checkBothForms(t, seed)
	}
}

func FuzzBothForms(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(checkBothForms)
}
