package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A unicodeForm is an encoding that a file can be recognized as.
type unicodeForm struct {
	name, mark string
	unitSize   int
}

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
var unicodeForms = []unicodeForm{
	{"utf-32le", "\xFF\xFE\x00\x00", 4},
	{"utf-32be", "\x00\x00\xFE\xFF", 4},
	{"utf-16le", "\xFF\xFE", 2},
	{"utf-16be", "\xFE\xFF", 2},
	{"utf-8", byteOrderMark, 1},
}

// checkStart refuses a file that, by its first bytes, is plainly not in format f.
// Most decoders would take it, and write nonsense.
func checkStart(head []byte, f format) error {
	if f.has(anyBytes) {
		return nil // programs are read in every form of Unicode
	}
	for _, form := range unicodeForms {
		if !bytes.HasPrefix(head, []byte(form.mark)) {
			continue
		}
		family := strings.TrimRight(form.name, "lbe") // goes by the mark
		if f.name == form.name || f.name == family {
			return nil
		}
		return fmt.Errorf("not %s: %s byte-order mark at offset 0; undo that if an editor added it, or use -f %s", f.name, strings.ToUpper(form.name), family)
	}
	for _, form := range unicodeForms {
		if !form.resembles(head, f) {
			continue
		}
		if f.name == form.name || f.name+"be" == form.name {
			return nil
		}
		return fmt.Errorf("not %s: the text at offset 0 looks like %s; use -f %s", f.name, strings.ToUpper(form.name), form.name)
	}
	return nil
}

// resembles reports whether head is in this form beyond reasonable doubt.
func (form unicodeForm) resembles(head []byte, claimed format) bool {
	if form.unitSize == 1 {
		// A few characters of most encodings can be UTF-8 by chance. In MARC-8
		// they would be nonsense, such as ©♭.
		count := countMultibyte(head)
		return count >= 8 || count > 0 && claimed.name == "marc-8"
	}
	// Count the letters of the alphabets below U+0900, whose high bytes would
	// be control characters in any narrow encoding.
	units, letters := len(head)/form.unitSize, 0
	for unit := range slices.Chunk(head[:units*form.unitSize], form.unitSize) {
		value := uint32(0)
		for i := range unit {
			if strings.HasSuffix(form.name, "le") {
				i = len(unit) - 1 - i
			}
			value = value<<8 | uint32(unit[i])
		}
		if '\t' <= value && value < 0x900 {
			letters++
		}
	}
	return units >= 4 && 4*letters >= 3*units
}

// countMultibyte counts the characters beyond ASCII, or returns 0 if head is
// not the start of valid UTF-8.
func countMultibyte(head []byte) (count int) {
	for utf8.FullRune(head) {
		r, size := utf8.DecodeRune(head)
		if size > 1 {
			count++
		} else if r == utf8.RuneError {
			return 0
		}
		head = head[size:]
	}
	return count
}
