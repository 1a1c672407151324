package ccdb

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/internal/hankey"
)

// everyNth returns a spread of the database's entries.
func everyNth(n int) (characters []Character) {
	if testing.Short() {
		n *= 10
	}
	for i, r := range strokeCounts.Runes(0, math.MaxUint32) {
		if i%n == 0 {
			characters = append(characters, listed(r))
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

// 粂 shares its R94 with the unrelated 嘈, 乭 has no R94, and the last has no code.
func TestCharactersWithoutAFamily(t *testing.T) {
	for _, c := range []Character{listed('粂'), listed('乭'), {Rune: '劍'}} {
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
			if !hankey.HasTone(hankey.Pinyin(reading)) {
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

func TestSpellingsOfAReading(t *testing.T) {
	want := text(ByReading("lǜ"))
	if !strings.Contains(want, "綠") || strings.Contains(want, "驢") {
		t.Errorf("lǜ finds %s", want)
	}
	for _, spelling := range []string{"LǛ", "lü4", "lv4", "lu:4", "lu\u0308\u0300"} {
		if got := text(ByReading(spelling)); got != want {
			t.Errorf("%s finds %s, want %s", spelling, got, want)
		}
	}
	if got := text(ByReading("lü")); !strings.Contains(got, "綠") || !strings.Contains(got, "驢") || strings.Contains(got, "略") {
		t.Errorf("lü finds %s", got)
	}
	if got := text(ByReading("de5")); !strings.Contains(got, "的") || strings.Contains(got, "德") {
		t.Errorf("de5 finds %s", got)
	}
}

func TestMalformedSearchesFindNothing(t *testing.T) {
	for i, found := range [][]Character{
		ByRadical(0), ByRadical(215), ByRadical(1<<24 + 18), ByRadicalStrokes(17, 256+13), ByStrokes(-1), ByStrokes(1 << 30),
		ByReading(""), ByReading("4"), ByReading("jian6"), ByReading("jiàn4"), ByReading("\x00"), ByReading("a1 ā\na2"),
		ByCangjie(""), ByCangjie("OOLNOOLN"), ByCangjie("人"), ByCangjie("@"),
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

func TestForeignCodesAgreeWithXText(t *testing.T) {
	for set, peer := range map[Charset]encoding.Encoding{
		JISX0208: japanese.EUCJP, GB2312: simplifiedchinese.GBK, KSX1001: korean.EUCKR, Big5: traditionalchinese.Big5,
	} {
		decoder, count := peer.NewDecoder(), 0
		for _, c := range everyNth(1) {
			code, ok := c.ForeignCode(set)
			if !ok {
				continue
			}
			count++
			stored := code
			if set != Big5 {
				stored |= 0x8080
			}
			want, _ := decoder.Bytes([]byte{byte(stored >> 8), byte(stored)})
			back, _ := ByForeignCode(set, code)
			fromStored, _ := ByForeignCode(set, stored)
			if c.String() != string(want) || back != c || fromStored != c {
				t.Errorf("%v %04X is %v, and finds %v and %v; x/text has %s", set, code, c, back, fromStored, want)
			}
		}
		if want := map[Charset]int{JISX0208: 6356, GB2312: 6763, KSX1001: 4888, Big5: 13062}[set]; count != want && !testing.Short() {
			t.Errorf("%v has %d characters, want %d", set, count, want)
		}
	}
}
