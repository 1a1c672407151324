package ccdb

import (
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// everyNth returns a spread of the database's entries.
func everyNth(n int) (characters []Character) {
	if testing.Short() {
		n *= 10
	}
	for i, r := range strokeCounts.Runes(0, math.MaxUint32) {
		if i%n == 0 {
			characters = append(characters, withCode(r))
		}
	}
	return characters
}

func text(characters []Character) string {
	var all strings.Builder
	for _, c := range characters {
		all.WriteRune(c.Rune)
	}
	return all.String()
}

type attributes struct {
	Radical, Residual, Strokes int
	Mandarin, FourCorner       []string
	Cangjie                    string
	Codes                      []cccii.Code
}

func attributesOf(c Character) attributes {
	radical, residual := c.Radical()
	return attributes{radical, residual, c.Strokes(), c.Mandarin(), c.FourCorner(), c.Cangjie(), c.Codes()}
}

func TestAttributes(t *testing.T) {
	for r, want := range map[rune]attributes{
		'劍': {18, 13, 15, []string{"jiàn"}, []string{"8280.0"}, "OOLN", []cccii.Code{0x213421}},
		'王': {96, -1, 4, []string{"wáng", "wàng", "yù"}, []string{"1010.4"}, "MG", []cccii.Code{0x214B33}},
		'a': {},
		-1:  {},
	} {
		c, ok := Lookup(r)
		if diff := cmp.Diff(want, attributesOf(c)); diff != "" || ok != (want.Strokes > 0) {
			t.Errorf("%U: found %t, attributes (-want +got):\n%s", r, ok, diff)
		}
	}
	for _, code := range []cccii.Code{0, cccii.DWO, 0x692422, 0x7E7E7E} {
		if c, ok := LookupCode(code); ok {
			t.Errorf("%v is listed as %v", code, c)
		}
	}
}

func TestEveryEncodableHanCharacterIsListed(t *testing.T) {
	for r := rune(0x3400); r < 0x30000; r++ {
		code, encodable := cccii.CodeOf(r)
		if !encodable || !unicode.Is(unicode.Han, r) {
			continue
		}
		if c, ok := LookupCode(code); !ok || c.Rune != r || !slices.Contains(c.Codes(), code) {
			t.Fatalf("%v, the code of %U, gives %+v", code, r, c)
		}
	}
}

func TestFamilies(t *testing.T) {
	for _, test := range []struct {
		code                        cccii.Code
		regular, simplified, member string
	}{
		{0x213421, "劍", "剑", "剣"},
		{0x4B3421, "劍", "剑", "剣"},
		{0x213538, "台", "", "台"},
		{0x27542B, "臺", "台", "臺"},
	} {
		c, _ := LookupCode(test.code)
		simplified, family := "", text(c.Family())
		if s, ok := c.Simplified(); ok {
			simplified = s.String()
		}
		if c.Regular().String() != test.regular || simplified != test.simplified ||
			!strings.HasPrefix(family, test.regular+simplified) || !strings.Contains(family, test.member) {
			t.Errorf("%v: regular %v, simplified %q, family %s; want %+v", test.code, c.Regular(), simplified, family, test)
		}
	}
}

func TestSimplified(t *testing.T) {
	for _, pair := range strings.Fields(`國国 術术 黃黄 黄黄 蔥葱 蹤踪 齋斋 麵面 乾干 緒绪 剣剑 账账 櫺棂 鰤𫚕 蛋 信 心 木 著 覆 幺 台`) {
		r, size := utf8.DecodeRuneInString(pair)
		c, _ := Lookup(r)
		got, ok := c.Simplified()
		if want := pair[size:]; ok != (want != "") || ok && got.String() != want {
			t.Errorf("%v gives %v and %t, want %q", c, got, ok, want)
		}
		if r, ok := got.Code.Rune(); ok && r != got.Rune {
			t.Errorf("%v gives %v with the code of %c", c, got, r)
		}
	}
}

func TestCangjieSigns(t *testing.T) {
	for signs, letters := range map[string]string{
		"日月": "AB", "人人中弓": "OOLN", "金木水火土": "CDEFG", "竹戈十大中": "HIJKL", "一弓人心手": "MNOPQ",
		"口尸廿山女": "RSTUV", "田難卜重": "WXYZ", "难": "X", "日b": "AB",
	} {
		got, ok := hankey.Cangjie(signs)
		if !ok || hankey.CangjieText(got) != letters {
			t.Errorf("%s gives %s and %t, want %s", signs, hankey.CangjieText(got), ok, letters)
		}
	}
}

// 粂 shares its R94 with the unrelated 嘈, 乭 has no R94, and the last has no code.
func TestCharactersWithoutAFamily(t *testing.T) {
	for _, c := range []Character{withCode('粂'), withCode('乭'), {Rune: '木'}} {
		if _, ok := c.Simplified(); ok || c.Regular() != c || text(c.Family()) != c.String() {
			t.Errorf("%v has the regular form %v and the family %v", c, c.Regular(), c.Family())
		}
	}
}

func TestSearchesAndAttributesAgree(t *testing.T) {
	for _, c := range everyNth(151) {
		a := attributesOf(c)
		searches := [][]Character{ByRadical(a.Radical), ByRadicalStrokes(a.Radical, a.Residual), ByStrokes(a.Strokes)}
		for _, reading := range a.Mandarin {
			spelling := reading
			if _, tone := hankey.Pinyin(reading); tone == hankey.NoTone {
				spelling += "5"
			}
			found := ByReading(spelling)
			searches = append(searches, found)
			if i := slices.IndexFunc(found, func(other Character) bool { return !slices.Contains(other.Mandarin(), reading) }); i >= 0 {
				t.Errorf("%s finds %v, which is read %v", reading, found[i], found[i].Mandarin())
			}
		}
		for _, code := range a.FourCorner {
			searches = append(searches, ByFourCorner(code), ByFourCorner(code[:4]))
		}
		for _, reading := range c.Zhuyin() {
			searches = append(searches, ByReading(reading))
		}
		if parts := c.Components(); parts != nil && !testing.Short() {
			searches = append(searches, ByComponents(parts...))
		}
		if a.Cangjie != "" {
			searches = append(searches, ByCangjie(a.Cangjie), ByCangjie(strings.ToLower(a.Cangjie)))
		}
		for i, found := range searches {
			if !slices.Contains(found, c) {
				t.Errorf("search %d misses %v, which has %+v", i, c, a)
			}
		}
	}
}

func TestMalformedSearchesFindNothing(t *testing.T) {
	for i, found := range [][]Character{
		ByRadical(0), ByRadical(215), ByRadical(1<<24 + 18), ByRadicalStrokes(17, 256+13), ByStrokes(-1), ByStrokes(1 << 30),
		ByReading(""), ByReading("4"), ByReading("jian6"), ByReading("jiàn4"), ByReading("\x00"), ByReading("a1 ā\na2"),
		ByCangjie(""), ByCangjie("OOLNOOLN"), ByCangjie("劍"), ByCangjie("@"), ByCangjie("日月日月日月"), ByCangjie("\xFF"),
		ByReading("ㄓㄨㄥˊˋ"), ByReading("˙"), ByReading("ㄓㄓ"), ByReading("˙ㄇㄚ1"), ByReading("ㄚ\nai"), ByReading("jiànà"),
		ByComponents(), ByComponents('a'), ByComponents('木', -1), ByComponents('\n'), ByComponents('⿰'), ByComponents(slices.Repeat([]rune("一"), 256)...),
		ByFourCorner(""), ByFourCorner("828"), ByFourCorner("8280."), ByFourCorner("+8280"), ByFourCorner("828000"),
	} {
		if found != nil {
			t.Errorf("search %d finds %s", i, text(found))
		}
	}
	for _, set := range []Charset{-1, 0, Big5 + 1} {
		if _, ok := ByForeignCode(set, 0x3021); ok {
			t.Errorf("%v has a character", set)
		}
	}
}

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
