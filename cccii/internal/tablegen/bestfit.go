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

// lookAlikes are the near characters that no decomposition leads to. The list is model-made.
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

// marcFits returns a near character in MARC-8 for characters that it lacks and
// that no decomposition leads from.
func marcFits(has func(rune) bool, characters map[rune]character) map[rune]rune {
	fits := readDatabase("Readings", "Variants").nearestVariants(has)
	byName := make(map[string]rune)
	for r, c := range characters {
		byName[c.name] = r
	}
	for r, c := range characters {
		if near := nearestByName(r, c.name, byName, has); near != 0 && !has(r) && c.decomposition == nil {
			fits[r] = near
		}
	}
	return fits
}

// styles removes from a character's Unicode name the words that only tell how it is
// written: ARABIC LETTER FARSI YEH is Persian's YEH, and 『 is a WHITE CORNER BRACKET.
var styles = strings.NewReplacer(
	"FARSI ", "", " GOAL", "", "SWASH ", "", "AFRICAN ", "", "EXTENDED ", "", "ARABIC FULL STOP", "FULL STOP",
	"WHITE ", "", "HEAVY ", "", "MEDIUM ", "", "MATHEMATICAL ", "", " ORNAMENT", "",
)

// nearestByName returns the fit for an Arabic letter or digit or a punctuation mark, or 0.
func nearestByName(r rune, name string, byName map[string]rune, has func(rune) bool) rune {
	if !unicode.In(r, unicode.Arabic, unicode.P) {
		return 0
	}
	near := byName[styles.Replace(name)]
	if has(near) {
		return near
	}
	// Any other bracket of East Asian text, such as 【, becomes a square one of the same width.
	isWide := 0x3000 <= r && r <= 0x303F && strings.HasSuffix(name, "BRACKET")
	switch {
	case isWide && unicode.Is(unicode.Ps, r):
		return '［'
	case isWide && unicode.Is(unicode.Pe, r):
		return '］'
	}
	return 0
}

// nearestVariants returns, for each Chinese character that EACC lacks, the nearest one
// that it has among those that Fold joins it with. That is the one which the fewest pairs
// lead to, then the one whose source names the closest kind of variant, and then a regular form.
func (db database) nearestVariants(has func(rune) bool) map[rune]rune {
	sources := db.pairings()
	classes, fits := db.classify(sources), make(map[rune]rune)
	sources = slices.Insert(sources, 0, pairing{pairs: db.sameCode()}) // what EACC has under r's own code is nearest
	for r := range classes {
		if has(r) {
			fits[r] = r
		}
	}
	isRegularForm := func(r rune) bool { return slices.ContainsFunc(db.codes[r], isRegular) }
	for found := 0; found < len(fits); { // each round goes one pair further
		found = len(fits)
		reached := maps.Clone(fits)
		for _, source := range sources {
			offers := make(map[rune]rune)
			offer := func(r, neighbour rune) {
				near := reached[neighbour]
				if near == 0 || fits[r] != 0 || classes[r] != classes[neighbour] {
					return
				}
				if offers[r] == 0 || isRegularForm(near) && !isRegularForm(offers[r]) {
					offers[r] = near
				}
			}
			for _, a := range slices.Sorted(maps.Keys(source.pairs)) {
				for _, b := range source.pairs[a] {
					offer(a, b)
					offer(b, a)
				}
			}
			maps.Copy(fits, offers)
		}
	}
	maps.DeleteFunc(fits, func(r, _ rune) bool { return has(r) })
	return fits
}
