package main

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/image/draw"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/ccdb/dotfont"
)

func output(t *testing.T, args ...string) string {
	t.Helper()
	var out strings.Builder
	if err := run(&out, args); err != nil {
		t.Fatalf("%v: %v", args, err)
	}
	return out.String()
}

func TestAttributes(t *testing.T) {
	for character, want := range map[string]string{
		"劍": `CCCII.*213421\nRAD.*18.*\nSTK.*15\nEXP.*⿰僉刂.*\nVFM.*剑.*\nPHC.*ㄐㄧㄢˋ.*\nETL.*OOLN.*8280.0\nOTC.*BC43.*1-6C2D.*\nFNT.*\n([ █]+\n){24}$`,
		"あ": `CCCII.*692422\nOTC.*JIS X 0208 2422.*\nFNT.*\n([ █]+\n){24}$`,
		"😀": `CCCII.*none\nOTC.*U\+1F600\nFNT.*\nnone\n$`,
	} {
		if got := output(t, character); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("got\n%s\nwant %s", got, want)
		}
	}
}

func TestSearches(t *testing.T) {
	for search, want := range map[string]string{
		"-code 213421": "劍", "-radical 18 -strokes 15 -parts 僉": "劍 劎", "-variant 剣 -corners 8280.0": "劍",
		"-parts 木目 -reading ㄒㄧㄤˇ": "想", "-cangjie 人人中弓": "劍", "-big5 bc43": "劍", "-gb 3D23": "剑",
		"-code 0x213021": "一", "-big5 0xBC43": "劍", "-variant U+5263 -corners 8280.0": "劍",
		"-jis 2422": "あ", "-ks 4B7C": "劍", "-cns 1-6C2D": "劍",
	} {
		if got := output(t, strings.Fields(search)...); got != want+"\n" {
			t.Errorf("%s finds %s, want %s", search, got, want)
		}
	}
	for _, args := range [][]string{{}, {"-strokes", "15", "劍"}, {"-reading", "xyz"}, {"0x7E7E7E"}, {"U+D800"}, {"-strokes", "99", "-radical", "1"}} {
		if err := run(new(strings.Builder), args); err == nil {
			t.Errorf("%v gives no error", args)
		}
	}
}

func TestOtherWaysToNameACharacter(t *testing.T) {
	for usual, others := range map[string][]string{
		"劍":            {"U+528D", "u+528d", "0x213421", "213421"},
		"-radical 85":  {"-radical 水", "-radical 氵", "-radical \u2F54", "-radical \u2EA1", "-radical U+6C34"},
		"-radical 149": {"-radical 言", "-radical 讠"},
		"-radical 122": {"-radical 网", "-radical 罒"},
	} {
		for _, other := range others {
			if output(t, strings.Fields(other)...) != output(t, strings.Fields(usual)...) {
				t.Errorf("%s differs from %s", other, usual)
			}
		}
	}
}

func TestEveryRadicalByItsCharacter(t *testing.T) {
	for number := 1; number <= 214; number++ {
		character := norm.NFKC.String(string(firstRadical + rune(number-1)))
		if output(t, "-radical", character) != output(t, "-radical", strconv.Itoa(number)) {
			t.Errorf("%s is not radical %d", character, number)
		}
	}
	for _, other := range []string{"想", "x", "水木", ""} {
		if _, err := byRadical(other); err == nil {
			t.Errorf("%q is taken for a radical", other)
		}
	}
}

func TestCommonCharactersComeFirst(t *testing.T) {
	if got := output(t, "-parts", "水相"); !strings.HasPrefix(got, "湘 ") {
		t.Errorf("finds %s", got)
	}
	if got := output(t, "-radical", "水", "-strokes", "6"); !strings.Contains(got[:len("江 ")*6], "江") {
		t.Errorf("finds %s", got)
	}
}

func TestSearchByGlyph(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks every glyph")
	}
	glyph, _ := dotfont.Glyph('劍')
	large := image.NewRGBA(image.Rect(0, 0, 100, 90))
	draw.BiLinear.Scale(large, image.Rect(20, 5, 90, 80), image.Black, glyph.Rect, draw.Over, &draw.Options{SrcMask: glyph})
	var file bytes.Buffer
	if err := png.Encode(&file, large); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "picture.png")
	if err := os.WriteFile(path, file.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	if got := output(t, "-glyph", path); !strings.HasPrefix(got, "劍 ") {
		t.Errorf("finds %s", got)
	}
}
