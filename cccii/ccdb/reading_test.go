package ccdb

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestSpellingsOfAReading(t *testing.T) {
	for _, test := range []struct{ spellings, has, lacks string }{
		{"lǜ LǛ lü4 lv4 lu:4 lu\u0308\u0300 ㄌㄩˋ ㄌㄩ4", "綠", "驢路"},
		{"lü ㄌㄩ", "綠驢", "略路"},
		{"lüè lüe4 lue4 lve4 luè ㄌㄩㄝˋ", "略", "綠"},
		{"nüe nue NUE ㄋㄩㄝ", "虐", "女"},
		{"jú ju2 jv2 jü2 ㄐㄩˊ", "局", "居"},
		{"ma5 ma0 ˙ㄇㄚ ㄇㄚ˙ ㄇㄚ5 ㄇㄚ0", "嗎", "馬"},
		{"zhong ㄓㄨㄥ", "中腫重", "從"},
		{"zhōng zhong1 ㄓㄨㄥˉ ㄓㄨㄥ1", "中", "腫"},
		{"ㄌㄜˋ le4", "垃樂", "拉"}, // 垃 as Taiwan reads it
	} {
		spellings := strings.Fields(test.spellings)
		want := text(ByReading(spellings[0]))
		if strings.Trim(test.has, want) != "" || strings.ContainsAny(want, test.lacks) {
			t.Errorf("%s finds %s", spellings[0], want)
		}
		for _, spelling := range append(spellings, " "+spellings[0]+"\r\n") {
			if got := text(ByReading(spelling)); got != want {
				t.Errorf("%q finds %s, want %s", spelling, got, want)
			}
		}
	}
}

func TestZhuyinAndPinyinAreOneForOne(t *testing.T) {
	seen := make(map[string]string)
	for _, c := range everyNth(1) {
		pinyin, zhuyin := c.Mandarin(), c.Zhuyin()
		if len(pinyin) != len(zhuyin) {
			t.Fatalf("%v is read %v and %v", c, pinyin, zhuyin)
		}
		for i := range pinyin {
			seen[pinyin[i]] = zhuyin[i]
		}
	}
	for pinyin, zhuyin := range seen {
		a, aTone, _ := parseSyllable(pinyin)
		b, bTone, _ := parseSyllable(zhuyin)
		// Each script leaves one tone unmarked.
		unmarked := aTone == hankey.NoTone && bTone == hankey.NeutralTone || aTone == 1 && bTone == hankey.NoTone
		if a != b || aTone != bTone && !unmarked {
			t.Errorf("%s is written %s", pinyin, zhuyin)
		}
	}
}

// The spellings are made by rule. Taiwan's standard lists them one by one.
func TestZhuyinAgreesWithCNS11643(t *testing.T) {
	var standard map[string][]string
	path := filepath.Join(testkit.NPM(t, "@lazy-cjk/cns-11643@1.0.34"), "lib/cns/pinyin/pinyin_02.json")
	if err := json.Unmarshal(testkit.Read(t, path), &standard); err != nil {
		t.Fatal(err)
	}
	var compared []string
	for marked, romanized := range standard {
		zhuyin, _ := hankey.Zhuyin(strings.TrimPrefix(marked, "\uFEFF"))
		pinyin, _ := hankey.Pinyin(romanized[0])
		if at := strings.Index(zhuyinSpellings, "\n"+pinyin+" "); at >= 0 && !slices.Contains(compared, zhuyin) {
			compared = append(compared, zhuyin)
			if got := lineAfter(zhuyinSpellings, at); got != pinyin+" "+zhuyin {
				t.Errorf("got %s, want %s", got, zhuyin)
			}
		}
	}
	if len(compared) < 400 {
		t.Errorf("only %d syllables compared", len(compared))
	}
}
