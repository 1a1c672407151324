package main

import (
	"cmp"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// Sets go by the last byte of the escape that designates them.
const (
	asciiSet, anselSet, greekSet, eaccSet = 'B', 'E', 'S', '1'

	extendedCyrillicSet, extendedArabicSet = 'Q', '4'

	// setOrder is the order in which the encoder prefers them.
	setOrder = "BEN3Q42Sbpg1"
)

// A mark is a combining character, with its code if MARC-8 has one.
type mark struct {
	char  rune
	code  uint32
	greek byte // its code in the Greek set
}

// marcTables holds what the package's encoder needs, in the forms that its
// code.go describes.
type marcTables struct {
	characters map[rune]character
	codes      map[rune]uint32
	marks      []mark // number 0 is no mark
}

func generateMARC8() output {
	codes := readMARC()
	slices.SortStableFunc(codes, func(a, b marcCode) int {
		return strings.IndexByte(setOrder, a.set) - strings.IndexByte(setOrder, b.set)
	})
	t := marcTables{readUnicodeData(), make(map[rune]uint32), make([]mark, 1)}
	eacc := make(map[uint32]rune)
	for _, row := range codes {
		t.add(row)
		if row.set == eaccSet {
			eacc[row.code] = row.char
		}
	}
	// The tables give these as second choices for the left halves of double marks.
	t.add(marcCode{anselSet, 0x6B, '\uFE20', true})
	t.add(marcCode{anselSet, 0x7A, '\uFE22', true})
	// The alif is U+02BC in today's tables, and U+02BE in records converted by older ones.
	t.add(marcCode{anselSet, 0x2E, '\u02BE', false})

	compositions := t.compositions()
	for _, r := range slices.Sorted(maps.Keys(t.characters)) {
		t.decompose(r)
	}

	var marks []string
	for _, m := range t.marks {
		marks = append(marks, fmt.Sprintf("{0x%04X, 0x%04X, 0x%02X, %d}", m.char, m.code, m.greek, t.characters[m.char].class))
	}
	chars := table.PackByCode(eacc)
	return output{
		"tables_gen.go": goFile("marc8", `
			var charsets = [256]*charset{`+rows(1, charsets(codes))+`}

			var marks = [...]mark{`+rows(3, marks)+`}

			var compositions = [...]composition{`+rows(4, compositions)+`}`),
		"tables/eacc.bin":  chars,
		"tables/patch.bin": table.PackPatch(chars, t.codes),
		"tables/fits.bin":  table.PackRuneMap(marcFits(func(r rune) bool { return t.codes[r] != 0 }, t.characters)),
	}
}

// add makes row the way to write its character, unless an earlier row is.
func (t *marcTables) add(row marcCode) {
	code := uint32(row.set)<<8 | row.code
	switch {
	case row.set == eaccSet && !isGraphic(row.code), row.char < ' ':
		return // vendor codes are never written, and controls need no table
	case row.set == eaccSet:
		code = row.code
	case row.set == anselSet:
		code = asciiSet<<8 | 0x80 | row.code // it stays in G1
	case row.set == extendedCyrillicSet, row.set == extendedArabicSet:
		code |= 0x80 // and these take its place there
	}
	if !row.combining {
		t.codes[row.char] = cmp.Or(t.codes[row.char], code)
		return
	}
	m := &t.marks[t.markNumber(row.char)]
	m.code = cmp.Or(m.code, code)
	if row.set == greekSet {
		m.greek = byte(row.code)
	}
}

// markNumber returns the place of r in t.marks, where it is added if need be.
func (t *marcTables) markNumber(r rune) uint32 {
	if t.codes[r] == 0 {
		t.codes[r] = uint32(len(t.marks))
		t.marks = append(t.marks, mark{char: r})
	}
	return t.codes[r]
}

func (t *marcTables) isWritableMark(r rune) bool {
	return t.codes[r] < uint32(len(t.marks)) && t.marks[t.codes[r]].code != 0
}

// compositions returns a literal for each character that MARC-8 has whole and
// Unicode can take apart, in the order of their bases.
func (t *marcTables) compositions() (literals []string) {
	for _, r := range slices.Sorted(maps.Keys(t.codes)) {
		if c := t.characters[r]; c.canonical && len(c.decomposition) == 2 {
			t.markNumber(c.decomposition[1])
			literals = append(literals, fmt.Sprintf("{0x%04X, 0x%04X, 0x%04X}", c.decomposition[0], c.decomposition[1], r))
		}
	}
	slices.Sort(literals)
	return literals
}

// decompose gives r its canonical decomposition, if it has no code and all the
// parts have. It reports whether r can now be written.
func (t *marcTables) decompose(r rune) bool {
	c := t.characters[r]
	if t.codes[r] != 0 || !c.canonical {
		return t.codes[r] != 0
	}
	first, last := c.decomposition[0], c.decomposition[len(c.decomposition)-1]
	if !t.decompose(first) || len(c.decomposition) == 2 && !t.isWritableMark(last) {
		return false
	}
	if first > 0xFFFF || len(t.marks) > 0x7F {
		log.Fatalf("the decomposition of %U does not fit its entry", r)
	}
	t.codes[r] = t.codes[first]
	if len(c.decomposition) == 2 {
		t.codes[r] = table.Indirect | t.codes[last]<<16 | uint32(first)
	}
	return true
}

// charsets returns a literal for each set. That of EACC is empty.
func charsets(codes []marcCode) (literals []string) {
	for _, set := range []byte(setOrder) {
		var chars []string
		for _, c := range codes {
			if c.set != set || c.code < '!' || c.code > '~' {
				continue
			}
			char := fmt.Sprintf("0x%02X: 0x%06X", c.code, table.CharOf(c.char))
			if c.combining {
				char += " | combining"
			}
			chars = append(chars, char)
		}
		literals = append(literals, fmt.Sprintf("%q: {%s}", set, rows(6, chars)))
	}
	return literals
}
