package ccdb

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestRegularize(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "",
		"剣剑劍𠠆":                         "劍劍劍劍",
		"台后体图 粂 かな 가 é":                "台后体图 粂 かな 가 é",
		"\u2F47 神\uFE00 and more":      "\u2F47 神\uFE00 and more",
		"\uFEFF剑\xFF\xE5\x89剑\xE5\x89": "\uFEFF劍\xFF\xE5\x89劍\xE5\x89",
		strings.Repeat("国学 a", 1200):   strings.Repeat("國學 a", 1200),
	} {
		if got, err := conformance.Check(t, Regularize, []byte(text)); err != nil || string(got) != want {
			t.Errorf("%.40q gives %.40q and error %v, want %.40q", text, got, err, want)
		}
	}
}

func TestRegularizeAgreesWithRegular(t *testing.T) {
	characters := everyNth(1)
	got, _, err := transform.String(new(Regularizer), text(characters))
	if err != nil {
		t.Fatal(err)
	}
	for i, r := range []rune(got) {
		c := characters[i]
		if r != c.Regular().Rune {
			t.Errorf("%v gives %c, but its regular form is %v", c, r, c.Regular())
		}
		for _, code := range c.Codes() {
			if code.Layer() == regularLayer && r != c.Rune {
				t.Errorf("the regular form %v gives %c", c, r)
			}
		}
	}
}

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"": "",
		"条條 无無 机機 発发發髮 剣剑𠠆 𰻝𰻞":                           "條條 無無 機機 發發發發 劍劍劍 𰻞𰻞",
		"\u2F47\u2F49 \u2ED1 \u2EA1 and more":            "日月 長 水 and more",
		"葛\U000E0100城 神\uFE00 ❤\uFE0F ᠠ\u180B᠀ and more": "葛城 神 ❤ ᠠ᠀ and more",
		"かな 가 é \U0010FFFF":                              "かな 가 é \U0010FFFF",
		"\uFEFF剑\xFF\xE5\x89剑\xE5\x89":                   "\uFEFF劍\xFF\xE5\x89劍\xE5\x89",
		strings.Repeat("国学 a", 1200):                     strings.Repeat("國學 a", 1200),
	} {
		if got, err := conformance.Check(t, Fold, []byte(text)); err != nil || string(got) != want {
			t.Errorf("%.40q gives %.40q and error %v, want %.40q", text, got, err, want)
		}
	}
}

func fold(t *testing.T, text string) []rune {
	t.Helper()
	folded, _, err := transform.String(Fold(), text)
	if err != nil {
		t.Fatal(err)
	}
	return []rune(folded)
}

func TestFoldJoinsSpellingsAndKeepsWordsApart(t *testing.T) {
	for want, pairs := range map[bool]string{
		true:  "裡里 裏里 著着 為爲 駅驛 沢泽 氷冰 窓窗 姉姊 髙高 﨑崎 砲炮 集輯 沈沉 \uF902車 煕熙 飮飲 剱剣 鯵鰺 彛彝 涜瀆 騨驒 躙躪",
		false: "他她 十拾 一壹 蛋旦 嘴咀 笑咲 坐座 溺尿 浪狼 晴睛 及兩 関函 予余 日曰",
	} {
		for pair := range strings.FieldsSeq(pairs) {
			if folded := fold(t, pair); (folded[0] == folded[1]) != want {
				t.Errorf("%s gives %s", pair, string(folded))
			}
		}
	}
}

func TestFoldKnowsEveryRadicalAndSelector(t *testing.T) {
	for r := range rune(0xF0000) {
		text := string(r) + " and more"
		switch {
		case isSelector(r) && string(fold(t, text)) != " and more":
			t.Errorf("%U is kept", r)
		case '⼀' <= r && r <= '⿕' && !slices.Equal(fold(t, text), fold(t, norm.NFKC.String(text))):
			t.Errorf("%U does not meet its character", r)
		case r < hanLimit && !unicode.Is(unicode.Radical, r) && unicode.Is(unicode.Radical, fold(t, text)[0]):
			t.Errorf("%U becomes the symbol for a radical", r)
		}
	}
}

func TestFoldClasses(t *testing.T) {
	const largest = 12 // more would be a sign that a chain of pairs has joined unrelated words
	for class := range strings.FieldsSeq(foldClasses) {
		members := []rune(class)
		if got := string(fold(t, class)); len(members) > largest || got != strings.Repeat(string(members[0]), len(members)) {
			t.Errorf("the class %s gives %s", class, got)
		}
	}
	for _, c := range everyNth(1) {
		if simplified := simplifiedForms.First(c.Rune); simplified != 0 {
			if folded := fold(t, c.String()+string(rune(simplified))); folded[0] != folded[1] {
				t.Errorf("%v does not meet its simplified form, %c", c, simplified)
			}
		}
	}
}

func TestFoldAgainstOpenCC(t *testing.T) {
	if testing.Short() {
		t.Skip("runs opencc")
	}
	opencc := testkit.Oracle(t, "opencc", "opencc")
	conversions := map[string][]string{
		"cmn_hans": {"s2t", "s2tw", "s2hk"}, "cmn_hant": {"t2s", "tw2s", "t2jp"}, "jpn": {"jp2t"}, "yue": {"s2t"},
	}
	for _, language := range testkit.Languages(t) {
		for _, conversion := range conversions[language.Code] {
			command := exec.Command(opencc, "-c", conversion+".json")
			command.Stdin = bytes.NewReader(language.Text)
			output, err := command.Output()
			before, after := bytes.Runes(bytes.TrimSpace(language.Text)), bytes.Runes(bytes.TrimSpace(output))
			if err != nil || len(before) != len(after) {
				t.Fatalf("%s makes %d characters of %d, with error %v", conversion, len(after), len(before), err)
			}
			changed, apart := differences(before, after), differences(fold(t, string(before)), fold(t, string(after)))
			t.Logf("%s, %s: %d changed, %d stay apart", language.Code, conversion, changed, apart)
			if changed == 0 || 100*apart > changed {
				t.Error("want some changed, and at most 1% of them apart")
			}
		}
		delete(conversions, language.Code)
	}
	if len(conversions) > 0 {
		t.Errorf("no texts for %v", conversions)
	}
}

func differences(a, b []rune) (n int) {
	for i := range a {
		if a[i] != b[i] {
			n++
		}
	}
	return n
}

func TestTransformersDoNotAllocate(t *testing.T) {
	dst, src := make([]byte, 100), []byte("剣 and 剑")
	for _, r := range []transform.Transformer{Regularize(), Fold()} {
		if n := testing.AllocsPerRun(3, func() { _, _, _ = r.Transform(dst, src, false) }); n != 0 {
			t.Errorf("%T: %v allocations", r, n)
		}
	}
}

func isSelector(r rune) bool { return unicode.Is(unicode.Variation_Selector, r) }

func countLetters(text []byte) int { return len(slices.DeleteFunc(bytes.Runes(text), isSelector)) }

func FuzzVariants(f *testing.F) {
	f.Add([]byte("剣剑𠠆 台\xE5\x89"), uint64(0))
	f.Fuzz(func(t *testing.T, text []byte, seed uint64) {
		for _, fresh := range []func() transform.Transformer{Fold, func() transform.Transformer { return Regularize() }} {
			once, err := conformance.Quick(t, fresh, text, seed)
			twice, _, _ := transform.Bytes(fresh(), once)
			// Malformed bytes on both sides of a dropped selector may meet and form a character.
			mayMeet := bytes.ContainsFunc(text, isSelector) && !utf8.Valid(text)
			if err != nil || !mayMeet && (string(once) != string(twice) || countLetters(once) != countLetters(text)) {
				t.Errorf("%q gives %q and error %v, and then %q", text, once, err, twice)
			}
		}
	})
}
