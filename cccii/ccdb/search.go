package ccdb

import (
	"math"
	"strings"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/cccii/internal/table"
)

// search returns the characters with a key from low to high.
func search(attribute table.Relation, low, high uint32) []Character {
	var found []Character
	for _, r := range attribute.Runes(low, high) {
		found = append(found, listed(r))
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

// ByRadicalStrokes returns the characters under a Kangxi radical that have so
// many strokes beside it. A few characters are found under two radicals.
func ByRadicalStrokes(radical, residualStrokes int) []Character {
	key, ok := hankey.Radical(radical, residualStrokes)
	if !ok {
		return nil
	}
	return search(radicals, key, key)
}

// ByStrokes returns the characters that have so many strokes in all.
func ByStrokes(strokes int) []Character {
	if strokes < 1 || strokes > math.MaxUint8 {
		return nil
	}
	return search(strokeCounts, uint32(strokes), uint32(strokes))
}

// ByReading returns the characters that have a Mandarin reading, in pinyin of
// either case. The tone is a mark ("lǜ") or a digit ("lü4", with 5 for the neutral
// tone); without one, every tone matches. For ü one may type "v" or "u:".
func ByReading(pinyin string) []Character {
	key := hankey.Pinyin(pinyin)
	if strings.ContainsAny(key, " \n") {
		return nil
	}
	tones := []string{"1", "2", "3", "4", "5"}
	if hankey.HasTone(key) {
		tones = []string{""}
	}
	// The tones of a syllable are on neighbouring lines.
	low, high := len(syllables), 0
	for _, tone := range tones {
		if at := strings.Index(syllables, "\n"+key+tone+" "); at >= 0 {
			low, high = min(low, at), at
		}
	}
	return search(readings, uint32(low), uint32(high))
}

// ByCangjie returns the characters that have a Cangjie code, in Latin letters of
// either case.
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
