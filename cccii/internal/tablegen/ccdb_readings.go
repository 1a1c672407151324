package main

import (
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
)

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
				lines[r], offsets[line] = append(lines[r], line), 0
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
