package ccdb

import (
	"strconv"
	"strings"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
)

// Mandarin returns c's readings in pinyin with tone marks. The customary one is
// first; those after it include Taiwan's, and the rare ones that large
// dictionaries give.
func (c Character) Mandarin() []string {
	var all []string
	for offset := range readings.Values(c.Rune) {
		_, marked, _ := strings.Cut(lineAfter(syllables, int(offset)), " ")
		all = append(all, marked)
	}
	return all
}

// Zhuyin returns the readings of [Character.Mandarin], in the same order, in the
// phonetic symbols of Taiwan (bopomofo): "ㄐㄧㄢˋ". The first tone has no mark, and
// the neutral tone's dot comes first: "˙ㄉㄜ".
func (c Character) Zhuyin() []string {
	var all []string
	for offset := range readings.Values(c.Rune) {
		numbered, _, _ := strings.Cut(lineAfter(syllables, int(offset)), " ")
		pinyin, tone := hankey.Pinyin(numbered)
		_, zhuyin, _ := strings.Cut(lineAfter(zhuyinSpellings, strings.Index(zhuyinSpellings, "\n"+pinyin+" ")), " ")
		all = append(all, hankey.ZhuyinText(zhuyin, tone))
	}
	return all
}

// lineAfter returns the line that follows the line feed at text[at].
func lineAfter(text string, at int) string {
	line, _, _ := strings.Cut(text[at+1:], "\n")
	return line
}

// ByReading returns the characters that have a Mandarin reading, which is one
// syllable in pinyin of either case, or in zhuyin. The tone is a mark ("lǜ", "ㄌㄩˋ",
// with "ˉ" for zhuyin's first tone) or a digit ("lü4", with 5 or 0 for the neutral
// tone); without one, every tone matches. For ü one may type "v" or "u:", and
// "lue" and "nue" need no dots.
func ByReading(syllable string) []Character {
	letters, tone, ok := parseSyllable(strings.TrimSpace(syllable))
	if !ok {
		return nil
	}
	// The tones of a syllable are on neighbouring lines.
	low, high := len(syllables), 0
	for t := 1; t <= hankey.NeutralTone; t++ {
		if tone != t && tone != hankey.NoTone {
			continue
		}
		if at := strings.Index(syllables, "\n"+letters+strconv.Itoa(t)+" "); at >= 0 {
			low, high = min(low, at), at
		}
	}
	return search(readings, uint32(low), uint32(high))
}

// parseSyllable returns the pinyin letters and the tone of a syllable in either script.
func parseSyllable(syllable string) (letters string, tone int, ok bool) {
	if strings.ContainsAny(syllable, " \n") { // would match across the tables' fields
		return "", 0, false
	}
	zhuyin, tone := hankey.Zhuyin(syllable)
	if before, _, ok := strings.Cut(zhuyinSpellings, " "+zhuyin+"\n"); ok {
		return before[strings.LastIndexByte(before, '\n')+1:], tone, true
	}
	letters, tone = hankey.Pinyin(syllable)
	return letters, tone, true
}
