package ccdb

import (
	"math"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/cccii/internal/table"
)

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
