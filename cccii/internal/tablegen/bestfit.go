package main

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// addBestFits gives runes that have no CCCII code table.Indirect and a near one's.
func addBestFits(codes map[rune]uint32) {
	exact, characters := maps.Clone(codes), readUnicodeData()
	offer := func(r rune, near uint32) {
		if codes[r] == 0 && near != 0 {
			codes[r] = table.Indirect | near
		}
	}
	for _, r := range slices.AppendSeq(slices.Collect(maps.Keys(lookAlikes)), maps.Keys(characters)) {
		offer(r, nearest(r, exact, characters))
	}
	variants := readUnihan("Variants")
	for _, field := range variantFields {
		for r, others := range variants[field] {
			for _, other := range others {
				digits, _, _ := strings.Cut(other, "<") // the dictionaries that say so follow
				offer(r, exact[codePoint(digits)])
			}
		}
	}
	for r, c := range characters {
		if c.canonical && unicode.Is(unicode.Han, r) { // a compatibility ideograph
			offer(r, codes[c.decomposition[0]])
		}
		if codes[r] == 0 && unicode.Is(omissible, r) {
			codes[r] = table.Indirect
		}
	}
}

// variantFields are Unihan's, from the closest kind of variant to the loosest.
var variantFields = []string{"kZVariant", "kTraditionalVariant", "kSimplifiedVariant", "kSemanticVariant"}

// omissible are the marks that a best fit leaves out: accents, variation selectors
// and the halves of double marks, but not the overlays, which turn = into ≠.
var omissible = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0300, Hi: 0x0333, Stride: 1}, {Lo: 0x0339, Hi: 0x0362, Stride: 1},
	{Lo: 0xFE00, Hi: 0xFE0F, Stride: 1}, {Lo: 0xFE20, Hi: 0xFE23, Stride: 1},
}}

// lookAlikes are the near characters that no decomposition leads to.
var lookAlikes = map[rune]rune{
	'^': '︵', '`': '‘', '´': '’', '′': '\'', '″': '"', 'ʻ': '‘', 'ʼ': '’',
	'‚': ',', '‛': '‘', '„': '“', '‟': '“', '〝': '“', '〞': '”', '〟': '”',
	'«': '《', '»': '》', '‹': '〈', '›': '〉',
	'‐': '-', '‒': '-', '–': '-', '—': '-', '―': '-', '−': '-', '─': '-',
	'…': '⋯', '‥': '⋯', '·': '・', '•': '・', '‧': '・',
	'〜': '~', '⁄': '/', '¦': '|', '○': '〇', '゛': '\u3099', '\u309A': '゜',
	// Common Japanese forms for which Unihan 15.0 names no variant.
	'閲': '閱', '焔': '焰', '噛': '嚙', '鹸': '鹼', '渉': '涉', '掻': '搔',
	'痩': '瘦', '騨': '驒', '涜': '瀆', '醗': '醱', '頬': '頰', '蝋': '蠟',
}

// nearest returns the code of r or of a character that r is a form of, or 0.
func nearest(r rune, codes map[rune]uint32, characters map[rune]character) uint32 {
	parts := characters[r].decomposition
	switch {
	case codes[r] != 0:
		return codes[r]
	case lookAlikes[r] != 0:
		return nearest(lookAlikes[r], codes, characters)
	case len(parts) == 1, characters[r].canonical && unicode.Is(unicode.Latin, r):
		return nearest(parts[0], codes, characters)
	}
	return 0
}
