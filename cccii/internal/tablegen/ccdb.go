package main

import (
	"log"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/cccii/internal/table"
)

const (
	layerSize = 6 << 16
	// Layers 1 to 12 hold families. Kana, Hangul and the like come after them.
	firstCode, familyLimit = 0x210000, firstCode + 12*layerSize
)

func generateCCDB() output {
	han := readUnihan("OtherMappings", "IRGSources", "Readings", "DictionaryLikeData")
	merged := mergeCCCII(han)
	listed := func(r rune) bool {
		return han["kTotalStrokes"][r] != nil && (merged.codes[r] != nil ||
			han["kJis0"][r] != nil || han["kGB0"][r] != nil || han["kKSC0"][r] != nil || han["kBigFive"][r] != nil)
	}
	for _, field := range han {
		maps.DeleteFunc(field, func(r rune, _ []string) bool { return !listed(r) })
	}
	codes, regular := families(merged, listed)
	syllables, readings := mandarin(han)

	out := output{"tables/regular.bin": table.PackPatch(nil, regular), "tables/syllables.txt": syllables}
	for name, values := range map[string]map[rune][]uint32{
		"codes":      codes,
		"readings":   readings,
		"radicals":   keys(han["kRSUnicode"], radicalKey),
		"strokes":    keys(han["kTotalStrokes"], numberKey(10)),
		"cangjie":    keys(han["kCangjie"], hankey.Cangjie),
		"fourcorner": keys(han["kFourCornerCode"], hankey.FourCorner),
		"jis":        keys(han["kJis0"], rowCellKey),
		"gb":         keys(han["kGB0"], rowCellKey),
		"ks":         keys(han["kKSC0"], rowCellKey),
		"big5":       keys(han["kBigFive"], numberKey(16)),
	} {
		relation, err := table.PackRelation(values)
		check(err)
		out["tables/"+name+".bin"] = relation
	}
	return out
}

// families returns the codes of each character that has several, a regular one
// first, and the regular form of each character that has no regular code.
func families(merged repertoire, listed func(rune) bool) (codes map[rune][]uint32, regular map[rune]uint32) {
	codes, regular = make(map[rune][]uint32), make(map[rune]uint32)
	for r, all := range merged.codes {
		if !listed(r) {
			continue
		}
		first := max(0, slices.IndexFunc(all, func(code uint32) bool { return code < firstCode+layerSize }))
		if len(all) > 1 {
			codes[r] = slices.Concat(all[first:first+1], all[:first], all[first+1:])
		}
		code := all[first]
		if form := merged.chars[firstCode+(code-firstCode)%layerSize]; code < familyLimit && form != r && listed(form) {
			regular[r] = uint32(table.CharOf(form))
		}
	}
	return codes, regular
}

// mandarin returns sorted lines like "jian4 jiàn", and each character's
// readings as the offsets of their lines, the customary reading first.
func mandarin(han unihan) (syllables []byte, readings map[rune][]uint32) {
	lines := make(map[rune][]string)
	offsets := make(map[string]uint32)
	for _, field := range []string{"kMandarin", "kTGHZ2013", "kXHC1983", "kHanyuPinyin"} {
		for r, values := range han[field] {
			for _, value := range values {
				// All but kMandarin begin with a place in their dictionary.
				for reading := range strings.SplitSeq(value[strings.IndexByte(value, ':')+1:], ",") {
					key := hankey.Pinyin(reading)
					if !hankey.HasTone(key) {
						key += "5"
					}
					if line := "\n" + key + " " + norm.NFC.String(reading); !slices.Contains(lines[r], line) {
						lines[r], offsets[line] = append(lines[r], line), 0
					}
				}
			}
		}
	}
	for _, line := range slices.Sorted(maps.Keys(offsets)) {
		offsets[line] = uint32(len(syllables))
		syllables = append(syllables, line...)
	}
	return append(syllables, '\n'), keys(lines, func(line string) (uint32, bool) { return offsets[line], true })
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

// rowCellKey turns a row and a cell, such as "1676", into the set's two bytes.
func rowCellKey(value string) (uint32, bool) {
	rowCell := number(value, 10)
	return 0x2020 + rowCell/100<<8 + rowCell%100, len(value) == 4
}
