package greedy

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

func toUTF16(text string) []byte {
	units := make([]byte, 2*len(text))
	size, _ := utf16le.FromUTF8(units, []byte(text))
	return units[:size]
}

func encode(t *testing.T, text string, open bool) (encoded string, unread int) {
	t.Helper()
	units, dst, e := toUTF16(text), make([]byte, 2*len(text)+MinRoom), Initial
	nDst, nSrc, err := e.Encode(dst, units, open)
	if err != nil {
		t.Fatal(err)
	}
	return string(dst[:nDst]), (len(units) - nSrc) / unitSize
}

func TestRules(t *testing.T) {
	gap := strings.Repeat("a", maxGap/unitSize)
	for _, c := range []struct{ rule, text, want string }{
		{"the package's example", "naïve λόγος — ok", "na\xEFve \x1C\xFB\xCB\xDC\xC3\xCF\xD2 \x05\x14 ok"},
		{"change for two", "д а é", "\x12\xB4 \xB0 \x02\xA9"},
		{"quote for one", "д é", "\x03\xB4 \xE9"},
		{"quote before a line feed", "д\nд", "\x03\xB4\n\x03\xB4"},
		{"change before much ASCII", "д" + gap + "é", "\x12\xB4" + gap + "\x02\xA9"},
		{"quote before less", "д" + gap[1:] + "é", "\x03\xB4" + gap[1:] + "\xE9"},
		{"the later of two windows", "アイ", "\x16\x82\x84"},
		{"define for a static window in use", "łż", "\x1C\x02\xC2\xFC"},
		{"quote a first stranger", "éạé", "\xE9\x0E\x1E\xA1\xE9"},
		{"define for the second", "éạé\néạé", "\xE9\x0E\x1E\xA1\xE9\n\xE9\x1B\x3D\xA1\x02\xA9"},
		{"spare the window of the same script", "کا", "\x1C\x0D\xA9\x04\xA7"},
		{"quote one wide character", "a語b", "a\x0E\x8A\x9Eb"},
		{"stay for two between wide ones", "語語, 語", "\x0F\x8A\x9E\x8A\x9E\x00,\x00 \x8A\x9E"},
		{"leave for three", "語語, a", "\x0F\x8A\x9E\x8A\x9E\xE0, a"},
		{"stay for an ideograph", "語語𠮷", "\x0F\x8A\x9E\x8A\x9E\xD8\x42\xDF\xB7"},
		{"change to an extended window", "😀🥰😀", "\x0B\x61\xEC\x80\x0B\x81\xF2\xF0\x13\x80"},
	} {
		if got, _ := encode(t, c.text, false); got != c.want {
			t.Errorf("%s: %s is written % X, want % X", c.rule, c.text, got, c.want)
		}
	}
}

func TestOpenTextWaitsOnlyForAChoice(t *testing.T) {
	const gap, horizon = maxGap / unitSize, Horizon / unitSize
	for text, want := range map[string]int{
		"Привет, мир":                        0,
		"It’s":                               2,
		"It’s\n":                             0,
		"’" + strings.Repeat("a", gap-1):     gap,
		"’" + strings.Repeat("a", gap):       0,
		"λ" + strings.Repeat("a", horizon-1): horizon,
		"λ" + strings.Repeat("a", horizon):   0,
	} {
		if _, unread := encode(t, text, true); unread != want {
			t.Errorf("%s: %d units wait, want %d", text, unread, want)
		}
	}
}

// drawText mixes a few characters that call for choices with runs that end about the
// limits of what the rules see.
func drawText(random *rand.Rand) string {
	characters := []rune("\n\n\x00\x01 aéé£čłżơạ̀’—€дяѣәλάͰաبکकあアー、語語한\uE000\uFEFF\uFF71\uFFFD😀🥰𞤀𠮷")
	random.Shuffle(len(characters), func(i, j int) { characters[i], characters[j] = characters[j], characters[i] })
	characters = characters[:1+random.IntN(12)]
	var text strings.Builder
	for range random.IntN(1 << random.IntN(9)) {
		character := string(characters[random.IntN(len(characters))])
		switch random.IntN(12) {
		case 0:
			limit := [...]int{maxGap, Horizon}[random.IntN(2)] / unitSize
			text.WriteString(strings.Repeat("a", limit-6+random.IntN(9)))
		case 1:
			text.WriteString(strings.Repeat(character, random.IntN(Horizon/unitSize+8)))
		case 2, 3:
			text.WriteString(strings.Repeat("a", random.IntN(6)))
		}
		text.WriteString(character)
	}
	return text.String()
}

// lineByLine is the reference: the portable loop, shown one line at a time.
func lineByLine(t *testing.T, text string) (encoded []byte) {
	t.Helper()
	defer simd.Use(simd.Portable)()
	e := Initial
	for line := range strings.Lines(text) {
		dst := make([]byte, 2*len(line)+MinRoom)
		nDst, _, err := e.Encode(dst, toUTF16(line), false)
		if err != nil {
			t.Fatal(err)
		}
		encoded = append(encoded, dst[:nDst]...)
	}
	return encoded
}

// inPieces gives an Encoder random amounts of text and of room.
func inPieces(t *testing.T, random *rand.Rand, text []byte) (encoded []byte) {
	t.Helper()
	e := Initial
	for read, seen := 0, 0; read < len(text); {
		seen = min(seen+unitSize*random.IntN(1<<random.IntN(13)), len(text))
		dst := make([]byte, random.IntN(1<<random.IntN(14)))
		nDst, nSrc, err := e.Encode(dst, text[read:seen], seen < len(text))
		encoded, read = append(encoded, dst[:nDst]...), read+nSrc
		if err == transform.ErrShortDst && len(dst)-nDst >= MinRoom || err == nil && seen == len(text) && read < seen {
			t.Fatalf("stopped at %d of % X: %v", read, text, err)
		}
	}
	return encoded
}

func checkEveryWay(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, seed))
	text := drawText(random)
	want, units := lineByLine(t, text), toUTF16(text)
	for _, level := range simd.Levels() {
		restore := simd.Use(level)
		dst, cramped := make([]byte, len(want)+MinRoom), make([]byte, random.IntN(len(want)+MinRoom))
		size, _ := EncodeString(dst, units)
		ways := [][]byte{inPieces(t, random, units), dst[:size]}
		if size, ok := EncodeString(cramped, units); ok {
			ways = append(ways, cramped[:size])
		}
		restore()
		for way, got := range ways {
			if !bytes.Equal(got, want) {
				t.Fatalf("seed %d, %v, way %d: %q is written\n% X, want\n% X", seed, level, way, text, got, want)
			}
		}
	}
}

func TestEveryWayGivesTheSameBytes(t *testing.T) {
	seeds := uint64(10000)
	if testing.Short() {
		seeds = 300
	}
	for seed := range seeds {
		checkEveryWay(t, seed)
	}
}

func FuzzEveryWay(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(checkEveryWay)
}

func TestOpeningsAreWhatTheRulesGive(t *testing.T) {
	for first := rune(0); first < wire.FirstWide; first += rowSize - 1 {
		for second := max(first-2*wire.WindowSize, 0); second < first+2*wire.WindowSize; second += rowSize {
			for _, rest := range []string{"", "é", "語", string(first - 1)} {
				text := string(first) + string(second) + rest
				dst := make([]byte, 4*len(text)+MinRoom)
				size, _ := EncodeString(dst, toUTF16(text))
				if want, _ := encode(t, text, false); string(dst[:size]) != want {
					t.Fatalf("%+q is written % X, want % X", text, dst[:len(want)], want)
				}
			}
		}
	}
}
