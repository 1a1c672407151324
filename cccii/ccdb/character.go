package ccdb

import (
	"math"
	"strconv"
	"strings"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A Character is an entry of the database, or another character that it refers
// to, such as a kana. Its attributes are those of its Rune, and its family is
// that of its Code.
type Character struct {
	Rune rune
	Code cccii.Code // 0 if CCCII lacks the character
}

// Lookup returns the entry for r, a Chinese character. If r has several codes, the
// entry has the one in layer 1. If none is in layer 1, it has the one that package
// cccii writes.
func Lookup(r rune) (c Character, ok bool) {
	if !isListed(r) {
		return Character{}, false
	}
	return withCode(r), true
}

// LookupCode returns the entry for code.
func LookupCode(code cccii.Code) (c Character, ok bool) {
	r, ok := code.Rune()
	if !ok || !isListed(r) {
		return Character{}, false
	}
	return Character{r, code}, true
}

func isListed(r rune) bool { return strokeCounts.First(r) != 0 }

func withCode(r rune) Character {
	code := cccii.Code(severalCodes.First(r))
	if code == 0 {
		code, _ = cccii.CodeOf(r)
	}
	return Character{r, code}
}

// String returns the character itself.
func (c Character) String() string { return string(c.Rune) }

// Codes returns all the CCCII codes for c's rune. The first is the one that [Lookup]
// gives.
func (c Character) Codes() []cccii.Code {
	var codes []cccii.Code
	for code := range severalCodes.Values(c.Rune) {
		codes = append(codes, cccii.Code(code))
	}
	if only, ok := cccii.CodeOf(c.Rune); ok && codes == nil {
		return []cccii.Code{only}
	}
	return codes
}

// Radical returns the number of c's Kangxi radical, from 1 to 214, and the count
// of its other strokes. A simplified radical has the number of its full form.
func (c Character) Radical() (radical, residualStrokes int) {
	if key := radicals.First(c.Rune); key != 0 {
		return hankey.SplitRadical(key)
	}
	return 0, 0
}

// Strokes returns the number of strokes in c, those of its radical included.
func (c Character) Strokes() int { return int(strokeCounts.First(c.Rune)) }

// Cangjie returns c's Cangjie input code in upper-case letters, or "".
func (c Character) Cangjie() string { return hankey.CangjieText(cangjieCodes.First(c.Rune)) }

// FourCorner returns c's four-corner codes, such as "8280.0". Some lack the
// fifth digit, and a few characters have two codes.
func (c Character) FourCorner() []string {
	var all []string
	for key := range fourCornerCodes.Values(c.Rune) {
		all = append(all, hankey.FourCornerText(key))
	}
	return all
}

const regularLayer, simplifiedLayer, lastVariantLayer = 1, 2, 12

// inLayer returns the member of c's family in a layer.
func (c Character) inLayer(layer int) (member Character, ok bool) {
	r94, ok := c.Code.R94()
	if !ok || c.Code.Layer() > lastVariantLayer {
		return Character{}, false
	}
	code, _ := cccii.FromR94(layer, r94)
	return LookupCode(code)
}

// Regular returns the regular form in c's family, or c if there is none.
func (c Character) Regular() Character {
	if regular, ok := c.inLayer(regularLayer); ok {
		return regular
	}
	return c
}

// Simplified returns the form that mainland China writes for c: 国 for 國, and 剑 for each
// of 劍, 剣 and 剑. It reports false if the mainland writes the regular form. Where the
// form depends on the meaning, it goes by the usual meaning, so 乾 gives 干 and 著 gives
// none.
//
// It is mostly the member of c's family in layer 2, but that layer lacks some
// forms, and has others that are not standard. A few are not in CCCII at all.
func (c Character) Simplified() (simplified Character, ok bool) {
	r := rune(simplifiedForms.First(c.Rune))
	if r == 0 {
		r = rune(simplifiedForms.First(c.Regular().Rune))
	}
	if r == 0 {
		return Character{}, false
	}
	if member, _ := c.inLayer(simplifiedLayer); member.Rune == r {
		return member, true
	}
	return withCode(r), true
}

// Family returns c and its variants in the order of their layers, so the regular form
// comes first. If Unicode has one rune for two variants, that rune appears twice.
func (c Character) Family() []Character {
	var family []Character
	for layer := regularLayer; layer <= lastVariantLayer; layer++ {
		if member, ok := c.inLayer(layer); ok {
			family = append(family, member)
		}
	}
	if family == nil {
		return []Character{c}
	}
	return family
}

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

// search returns the characters with a key from low to high.
func search(attribute table.Relation, low, high uint32) []Character {
	var found []Character
	for _, r := range attribute.Runes(low, high) {
		found = append(found, withCode(r))
	}
	return found
}

// ByRadical returns the characters under a Kangxi radical. Like every search, it
// returns them in the order of their runes.
func ByRadical(radical int) []Character {
	low, ok := hankey.Radical(radical, math.MinInt8)
	high, _ := hankey.Radical(radical, math.MaxInt8)
	if !ok {
		return nil
	}
	return search(radicals, low, high)
}

// ByRadicalStrokes returns the characters under a Kangxi radical that have the given
// number of other strokes. A few characters are found under two radicals.
func ByRadicalStrokes(radical, residualStrokes int) []Character {
	key, ok := hankey.Radical(radical, residualStrokes)
	if !ok {
		return nil
	}
	return search(radicals, key, key)
}

// ByStrokes returns the characters that have the given number of strokes in all.
func ByStrokes(strokes int) []Character {
	if strokes < 1 || strokes > math.MaxUint8 {
		return nil
	}
	return search(strokeCounts, uint32(strokes), uint32(strokes))
}

// ByCangjie returns the characters that have a Cangjie code, in Latin letters of
// either case ("AB") or in the signs on its keys ("日月").
func ByCangjie(code string) []Character {
	key, ok := hankey.Cangjie(code)
	if !ok {
		return nil
	}
	return search(cangjieCodes, key, key)
}

// ByFourCorner returns the characters that have a four-corner code, such as
// "8280.0" or "82800". Four digits alone match any fifth.
func ByFourCorner(code string) []Character {
	key, ok := hankey.FourCorner(code)
	switch {
	case !ok:
		return nil
	case len(code) == 4:
		return search(fourCornerCodes, key, key+hankey.FifthCorners)
	}
	return search(fourCornerCodes, key, key)
}
