package main

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"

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
			if merged.chars[code] == 0 {
				r := source[code]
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
	addBestFits(codes)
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
