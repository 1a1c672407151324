package main

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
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
	// HanExtra's codes in plane 7F spell their own characters.
	maps.DeleteFunc(merged.chars, func(code uint32, _ rune) bool { return !isGraphic(code) })
	chars := table.PackByCode(merged.chars)
	return output{
		"tables_gen.go":    asciiTables(merged),
		"tables/chars.bin": chars,
		"tables/patch.bin": table.PackPatch(chars, codes),
	}
}

// asciiTables returns the source of the tables that speed up ASCII.
func asciiTables(merged repertoire) []byte {
	var chars, asciiForms, lockedForms []string
	add := func(forms *[]string, b rune, code uint32) {
		form := bits.ReverseBytes32(code<<8 | 3)
		if code <= ' ' {
			form = 1<<24 | code
		}
		*forms = append(*forms, fmt.Sprintf("0x%02X: 0x%08X", b, form))
	}
	for b := range rune('\x7F') {
		locked := 0x212300 | uint32(b)
		char := merged.chars[locked]
		switch {
		case b == '\x1b':
			continue
		case b <= ' ':
			locked, char = uint32(b), b
			add(&asciiForms, b, locked)
		case merged.codes[b] != nil:
			add(&asciiForms, b, merged.codes[b][0])
		}
		add(&lockedForms, b, locked)
		chars = append(chars, fmt.Sprintf("0x%02X: %q", b, char))
	}
	return goFile("cccii", `
		// asciiChars holds the character for each byte under asciiLock, or 0.
		var asciiChars = [256]byte{`+rows(8, chars)+`}

		// asciiForms is for ASCII text.
		var asciiForms = forms{`+rows(6, asciiForms)+`}

		// lockedForms is for shifted CCCII under asciiLock.
		var lockedForms = forms{`+rows(6, lockedForms)+`}`)
}

// lookAlikes are the near characters that no decomposition leads to.
var lookAlikes = map[rune]rune{
	'^': '︵', '`': '‘', '´': '’', '′': '\'', '″': '"', 'ʻ': '‘', 'ʼ': '’',
	'‚': ',', '‛': '‘', '„': '“', '‟': '“', '〝': '“', '〞': '”', '〟': '”',
	'«': '《', '»': '》', '‹': '〈', '›': '〉',
	'‐': '-', '‒': '-', '–': '-', '—': '-', '―': '-', '−': '-', '─': '-',
	'…': '⋯', '‥': '⋯', '·': '・', '•': '・', '‧': '・',
	'〜': '~', '⁄': '/', '¦': '|', '○': '〇', '゛': '\u3099', '\u309A': '゜',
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
