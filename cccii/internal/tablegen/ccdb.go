package main

import (
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A database is the set of characters that ccdb lists, and what is known of them.
type database struct {
	repertoire
	han unihan // of all characters, listed or not
}

func readDatabase(moreUnihanFiles ...string) database {
	han := readUnihan(append(moreUnihanFiles, "OtherMappings", "IRGSources")...)
	return database{mergeCCCII(han), han}
}

func (db database) lists(r rune) bool {
	has := func(field string) bool { return db.han[field][r] != nil }
	return has("kTotalStrokes") && (db.codes[r] != nil || has("kJis0") || has("kGB0") || has("kKSC0") || has("kBigFive"))
}

// has reports whether r is listed, or is another of CCCII's characters.
func (db database) has(r rune) bool { return db.lists(r) || db.codes[r] != nil }

// field returns the values that the listed characters have in a field of Unihan.
func (db database) field(name string) map[rune][]string {
	values := maps.Clone(db.han[name])
	maps.DeleteFunc(values, func(r rune, _ []string) bool { return !db.lists(r) })
	return values
}

func generateCCDB() output {
	db := readDatabase("Readings", "DictionaryLikeData", "Variants")
	cns := db.cnsCodes()
	maps.DeleteFunc(cns, func(r rune, codes []uint32) bool { return !db.has(r) && !inFirstPlane(codes) })
	syllables, readings := db.mandarin(cns)

	out := output{
		"tables/syllables.txt":    syllables,
		"tables/zhuyin.txt":       zhuyinSpellings(syllables),
		"tables/components.txt":   db.components(),
		"tables/radicalforms.txt": radicalForms(),
		"tables/regular.txt":      db.regularClasses(),
		"tables/fold.txt":         db.foldClasses(cns),
	}
	for name, values := range map[string]map[rune][]uint32{
		"codes":      db.severalCodes(),
		"simplified": db.simplifiedForms(),
		"readings":   readings,
		"radicals":   keys(db.field("kRSUnicode"), radicalKey),
		"strokes":    keys(db.field("kTotalStrokes"), numberKey(10)),
		"cangjie":    keys(db.field("kCangjie"), hankey.Cangjie),
		"fourcorner": keys(db.field("kFourCornerCode"), hankey.FourCorner),
		"jis":        db.foreignCodes(jisX0208),
		"gb":         db.foreignCodes(gb2312),
		"ks":         db.foreignCodes(ksX1001),
		"big5":       db.foreignCodes(big5),
		"cns":        cns,
	} {
		relation, err := table.PackRelation(values)
		check(err)
		out["tables/"+name+".bin"] = relation
	}
	return out
}

// keys turns a field's values into the numbers under which they are stored.
func keys(field map[rune][]string, key func(string) (uint32, bool)) map[rune][]uint32 {
	all := make(map[rune][]uint32)
	for r, values := range field {
		for _, value := range values {
			k, ok := key(value)
			if !ok {
				log.Fatalf("%U: cannot store %q", r, value)
			}
			all[r] = append(all[r], k)
		}
	}
	return all
}

func numberKey(base int) func(string) (uint32, bool) {
	return func(digits string) (uint32, bool) { return number(digits, base), true }
}

// radicalKey reads "18.13", or "149'.4" for a radical in its simplified form.
func radicalKey(value string) (uint32, bool) {
	radical, strokes, _ := strings.Cut(value, ".")
	digits, negative := strings.CutPrefix(strokes, "-")
	residual := int(number(digits, 10))
	if negative {
		residual = -residual
	}
	return hankey.Radical(int(number(strings.TrimRight(radical, "'"), 10)), residual)
}

// dictionaryReadings returns r's readings in Unihan, the customary one first.
func (db database) dictionaryReadings(r rune) (readings []string) {
	for _, field := range []string{"kMandarin", "kTGHZ2013", "kXHC1983", "kHanyuPinyin"} {
		for _, value := range db.han[field][r] {
			// All but kMandarin begin with a place in their dictionary.
			readings = append(readings, strings.Split(value[strings.IndexByte(value, ':')+1:], ",")...)
		}
	}
	return readings
}

// mandarin returns sorted lines like "jian4 jiàn", and each character's
// readings as the offsets of their lines, the customary reading first.
//
// Unihan's dictionaries are the mainland's, and lack such readings of Taiwan as
// 期 qí and 垃 lè. So the everyday characters, in plane 1 of CNS 11643, also get
// the readings of that standard.
func (db database) mandarin(cns map[rune][]uint32) (syllables []byte, readings map[rune][]uint32) {
	inTaiwan := cnsTable[rune, []string]("zhuyin/uni2zhuyin")
	romanized := make(map[string]string)
	for zhuyin, spellings := range cnsTable[string, []string]("pinyin/pinyin_02") {
		romanized[strings.TrimPrefix(zhuyin, "\uFEFF")] = spellings[0]
	}

	lines := make(map[rune][]string)
	offsets := make(map[string]uint32)
	for r := range db.field("kTotalStrokes") {
		all := db.dictionaryReadings(r)
		if inFirstPlane(cns[r]) {
			for _, zhuyin := range inTaiwan[r] {
				all = append(all, romanized[zhuyin])
			}
		}
		for _, reading := range all {
			letters, tone := hankey.Pinyin(reading)
			if tone == hankey.NoTone {
				tone = hankey.NeutralTone
			}
			line := fmt.Sprintf("\n%s%d %s", letters, tone, norm.NFC.String(reading))
			if !slices.Contains(lines[r], line) {
				lines[r] = append(lines[r], line)
				offsets[line] = 0 // set below, once all the lines are known
			}
		}
	}
	for _, line := range slices.Sorted(maps.Keys(offsets)) {
		offsets[line] = uint32(len(syllables))
		syllables = append(syllables, line...)
	}
	return append(syllables, '\n'), keys(lines, func(line string) (uint32, bool) { return offsets[line], true })
}

// zhuyinSpellings returns a line like "jian ㄐㄧㄢ" for each of the syllables.
func zhuyinSpellings(syllables []byte) []byte {
	var lines []string
	for line := range strings.Lines(string(syllables[1:])) {
		pinyin := line[:strings.IndexAny(line, "12345")]
		lines = append(lines, pinyin+" "+zhuyin(pinyin))
	}
	return []byte("\n" + strings.Join(slices.Compact(lines), "\n") + "\n")
}

// A syllable is an initial, a medial and a rhyme, any of which may be missing,
// and zhuyin has a letter for each. Pinyin shortens some of them and respells
// others, which inFull undoes.
var (
	initials = strings.NewReplacer(strings.Fields(`
		zh ㄓ ch ㄔ sh ㄕ b ㄅ p ㄆ m ㄇ f ㄈ d ㄉ t ㄊ n ㄋ l ㄌ g ㄍ k ㄎ h ㄏ j ㄐ q ㄑ x ㄒ r ㄖ z ㄗ c ㄘ s ㄙ`)...)
	finals = strings.NewReplacer(strings.Fields(`
		i ㄧ u ㄨ ü ㄩ ang ㄤ eng ㄥ ai ㄞ ei ㄟ ao ㄠ ou ㄡ an ㄢ en ㄣ er ㄦ a ㄚ o ㄛ e ㄜ ê ㄝ`)...)
	inFull = [...]*strings.Replacer{
		strings.NewReplacer(strings.Fields(`yi i yu ü y i wu u w u ju jü qu qü xu xü`)...),
		strings.NewReplacer(strings.Fields(`iong üeng ong ueng iu iou ui uei un uen in ien ün üen ie iê üe üê`)...),
	}
	vowelless = map[string]string{
		"zhi": "ㄓ", "chi": "ㄔ", "shi": "ㄕ", "ri": "ㄖ", "zi": "ㄗ", "ci": "ㄘ", "si": "ㄙ",
		"m": "ㄇ", "n": "ㄋ", "ng": "ㄫ", "hm": "ㄏㄇ", "hng": "ㄏㄫ",
	}
)

func zhuyin(pinyin string) string {
	if spelling, ok := vowelless[pinyin]; ok {
		return spelling
	}
	full := pinyin
	for _, rules := range inFull {
		full = rules.Replace(full)
	}
	vowel := strings.IndexAny(full, "aeêiouü")
	if vowel < 0 {
		log.Fatalf("no zhuyin for %q", pinyin)
	}
	return initials.Replace(full[:vowel]) + finals.Replace(full[vowel:])
}

// A charset says where the codes of a two-byte standard are found.
type charset struct {
	unihanField string // has the Chinese characters
	key         func(string) (uint32, bool)

	// The other characters come before firstHan. Perl tells which of these codes
	// the standard assigns, since x/text has vendors' additions among them.
	firstHan uint32
	perlName string
	xText    encoding.Encoding
	highBits uint32 // what xText adds to a code
}

var (
	jisX0208 = charset{"kJis0", rowCellKey, 0x3021, "jis0208-raw", japanese.EUCJP, 0x8080}
	gb2312   = charset{"kGB0", rowCellKey, 0x3021, "gb2312-raw", simplifiedchinese.GBK, 0x8080}
	ksX1001  = charset{"kKSC0", rowCellKey, 0x4A21, "ksc5601-raw", korean.EUCKR, 0x8080}
	big5     = charset{"kBigFive", numberKey(16), 0xA3C0, "big5-eten", traditionalchinese.Big5, 0}
)

// decode returns the character that x/text reads for a code, or U+FFFD.
func (set charset) decode(code uint32) rune {
	stored := code | set.highBits
	text, err := set.xText.NewDecoder().Bytes([]byte{byte(stored >> 8), byte(stored)})
	check(err)
	return firstRune(string(text))
}

// rowCellKey turns a row and a cell, such as "1676", into the set's two bytes.
func rowCellKey(value string) (uint32, bool) {
	rowCell := number(value, 10)
	return 0x2020 + rowCell/100<<8 + rowCell%100, len(value) == 4
}

// foreignCodes returns the codes of every character in set. Tables differ on a few
// symbols (is it ¢ or ￠?). Those are as x/text reads them, unless CCCII has only Perl's.
func (db database) foreignCodes(set charset) map[rune][]uint32 {
	const script = `
		use Encode;
		for my $code (0x2121 .. %d) {
			my $text = decode(%q, my $bytes = pack("n", $code), Encode::FB_QUIET);
			printf "%%X\t%%X\n", $code, ord $text if length $text == 1 && $bytes eq "";
		}`
	codes := keys(db.han[set.unihanField], set.key)
	for fields := range perl("perl", fmt.Sprintf(script, set.firstHan-1, set.perlName)) {
		code, inPerl := number(fields[0], 16), codePoint(fields[1])
		r := set.decode(code)
		if r == unicode.ReplacementChar || db.codes[r] == nil && db.codes[inPerl] != nil {
			r = inPerl
		}
		if !slices.Contains(codes[r], code) {
			codes[r] = append(codes[r], code)
		}
	}
	return codes
}

// cnsCodes returns each character's codes in CNS 11643, as a plane and two bytes:
// those of the standard's own table, and else Unihan's.
func (db database) cnsCodes() map[rune][]uint32 {
	codes := make(map[rune][]uint32)
	for _, name := range []string{"unicode/cns2uni.bmp", "unicode/cns2uni.2"} {
		for text, r := range cnsTable[string, rune](name) {
			plane, code, _ := strings.Cut(text, "-") // "15-3C3C"
			if !unicode.Is(unicode.Co, r) {
				codes[r] = append(codes[r], number(plane, 10)<<16|number(code, 16))
			}
		}
	}
	taken := make(map[uint32]bool)
	for r, all := range codes {
		slices.Sort(all)
		for _, code := range all {
			taken[code] = db.has(r)
		}
	}
	for r, source := range db.field("kIRG_TSource") {
		plane, digits, _ := strings.Cut(source[0][1:], "-") // "TF-3C3C", or "TU-" and no code of CNS
		if codes[r] != nil || plane == "U" {
			continue
		}
		if code := number(plane+digits, 16); !taken[code] {
			codes[r] = []uint32{code}
		}
	}
	return codes
}

// inFirstPlane reports whether a character's codes in CNS 11643 make it one of
// Taiwan's everyday characters or symbols.
func inFirstPlane(codes []uint32) bool { return codes != nil && codes[0]>>16 == 1 }
