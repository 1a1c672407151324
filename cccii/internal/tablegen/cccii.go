package main

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A repertoire is the merged CCCII table.
type repertoire struct {
	chars map[uint32]rune
	codes map[rune][]uint32 // the one to write is first
}

func isGraphic(code uint32) bool {
	graphic := func(b uint32) bool { return 0x21 <= b && b <= 0x7E }
	return graphic(code>>16) && graphic(code>>8&0xFF) && graphic(code&0xFF)
}

// mergeCCCII lets each source in turn fill the codes that are still free.
func mergeCCCII(han unihan) repertoire {
	fromUnihan := make(map[uint32]rune)
	for _, r := range slices.Sorted(maps.Keys(han["kCCCII"])) {
		for _, digits := range han["kCCCII"][r] {
			if code := number(digits, 16); isGraphic(code) && fromUnihan[code] == 0 { // 2358CF is a typo
				fromUnihan[code] = r
			}
		}
	}
	fromEACC := make(map[uint32]rune)
	for _, c := range readMARC() {
		if c.set == eaccSet && isGraphic(c.code) {
			fromEACC[c.code] = c.char
		}
	}

	merged := repertoire{make(map[uint32]rune), make(map[rune][]uint32)}
	for _, source := range []map[uint32]rune{readHanExtra(), fromUnihan, fromEACC} {
		for _, code := range slices.Sorted(maps.Keys(source)) {
			if r := source[code]; merged.chars[code] == 0 {
				merged.chars[code] = r
				merged.codes[r] = append(merged.codes[r], code)
			}
		}
	}
	return merged
}

func generateCCCII() output {
	merged := mergeCCCII(readUnihan("OtherMappings"))
	codes := map[rune]uint32{' ': ' '} // as a best fit for other spaces
	for r, all := range merged.codes {
		codes[r] = all[0]
	}
	exact, characters := maps.Clone(codes), readUnicodeData()
	for r := range characters {
		if near := nearest(r, exact, characters); exact[r] == 0 && near != 0 {
			codes[r] = table.Indirect | near
		}
	}
	variants := readUnihan("Variants")
	for _, field := range variantFields {
		for r, others := range variants[field] {
			for _, other := range others {
				digits, _, _ := strings.Cut(other, "<") // the dictionaries that say so follow
				if near := exact[codePoint(digits)]; codes[r] == 0 && near != 0 {
					codes[r] = table.Indirect | near
				}
			}
		}
	}
	for r, c := range characters {
		if codes[r] == 0 && c.canonical && unicode.Is(unicode.Han, r) { // a compatibility ideograph
			codes[r] = codes[c.decomposition[0]]
		}
		if codes[r] == 0 && unicode.Is(omissible, r) {
			codes[r] = table.Indirect
		}
	}
	// HanExtra's codes in plane 7F spell their own characters.
	maps.DeleteFunc(merged.chars, func(code uint32, _ rune) bool { return !isGraphic(code) })
	chars := table.PackByCode(merged.chars)
	return output{
		"tables_gen.go":    goFile("cccii", asciiTables(merged)+oddEACC()),
		"tables/chars.bin": chars,
		"tables/patch.bin": table.PackPatch(chars, codes),
	}
}

// asciiTables returns the source of the tables that speed up ASCII.
func asciiTables(merged repertoire) string {
	var chars, asciiCodes, lockedCodes []string
	add := func(entries *[]string, b rune, code uint32) {
		entry := bits.ReverseBytes32(code<<8 | 3)
		if code <= ' ' {
			entry = 1<<24 | code
		}
		*entries = append(*entries, fmt.Sprintf("0x%02X: 0x%08X", b, entry))
	}
	for b := range rune('\x7F') {
		locked := 0x212300 | uint32(b)
		char := merged.chars[locked]
		switch {
		case b == '\x1b':
			continue
		case b <= ' ':
			locked, char = uint32(b), b
			add(&asciiCodes, b, locked)
		case merged.codes[b] != nil:
			add(&asciiCodes, b, merged.codes[b][0])
		}
		add(&lockedCodes, b, locked)
		chars = append(chars, fmt.Sprintf("0x%02X: %q", b, char))
	}
	return `
		// asciiChars holds the character for each byte under asciiLock, or 0.
		var asciiChars = [256]byte{` + rows(8, chars) + `}

		// asciiCodes is for ASCII text.
		var asciiCodes = widener{` + rows(6, asciiCodes) + `}

		// lockedCodes is for shifted CCCII under asciiLock.
		var lockedCodes = widener{` + rows(6, lockedCodes) + `}
	`
}

// oddEACC returns the source of a list of EACC's codes that are not valid in CCCII.
func oddEACC() string {
	var odd []string
	for _, c := range readMARC() {
		if c.set == eaccSet && !isGraphic(c.code) {
			odd = append(odd, fmt.Sprintf("{0x%06X, 0x%04X}", c.code, c.char))
		}
	}
	return `
		// oddEACC holds the codes of EACC that have a space or DEL among their bytes.
		var oddEACC = [...]struct{ code Code; char rune }{` + rows(4, odd) + `}`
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
