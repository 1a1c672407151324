package cccii

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// maxMappingsSize is room for every code, with a comment on each.
const maxMappingsSize = 64 << 20

// ReadMappings reads a site's table for [Mappings]. Each line has a code and its
// code point, in hexadecimal:
//
//	# Our user area
//	2B2221    U+E000
//	0x2B2222, 0x20B9F   # a comment
//
// The columns may be divided by spaces, tabs, commas, semicolons or bars, and may
// be quoted; further ones are ignored. A number may be bare or start with 0x, \x,
// U+ or \u, and a code's bytes may be written apart, as in \x2B\x22\x21. The code
// point may also come first. Comments start with # or //,
// and a title and column headings may precede the first pair. The file may be
// UTF-16, UTF-32 or any superset of ASCII, with any line ends, up to 64 MiB.
//
// Any other line is an error that gives its number, and so is a second character
// for one code, a pair that Mappings would ignore, and a file without any pair.
func ReadMappings(r io.Reader) (map[Code]rune, error) {
	file, err := io.ReadAll(io.LimitReader(r, maxMappingsSize+1))
	if err != nil {
		return nil, fmt.Errorf("cccii: reading the mappings: %w", err)
	}
	if len(file) > maxMappingsSize {
		return nil, fmt.Errorf("cccii: the mappings are over %d MiB", maxMappingsSize>>20)
	}

	mappings, number := make(map[Code]rune), 0
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(textOf(file)), "\n") {
		number++
		if err := addMapping(mappings, cellsOf(line)); err != nil {
			return nil, fmt.Errorf("cccii: line %d of the mappings, %.60q: %w", number, line, err)
		}
	}
	if len(mappings) == 0 {
		return nil, errors.New(`cccii: no mappings: want lines of a code and a code point, such as "213021 U+4E00"`)
	}
	return mappings, nil
}

// textOf converts UTF-16 and UTF-32, which it knows by a byte-order mark or by the
// NULs in a first character that is ASCII.
func textOf(file []byte) string {
	if len(file) < 4 {
		return string(file)
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if first := order.Uint32(file); first == byteOrderMark || first < utf8.RuneSelf {
			var text []rune
			for ; len(file) >= 4; file = file[4:] {
				text = append(text, rune(order.Uint32(file)))
			}
			return string(text) + string(file)
		}
		if first := order.Uint16(file); first == byteOrderMark || 0 < first && first < utf8.RuneSelf {
			var units []uint16
			for ; len(file) >= 2; file = file[2:] {
				units = append(units, order.Uint16(file))
			}
			return string(utf16.Decode(units)) + string(file)
		}
	}
	return string(file)
}

func addMapping(mappings map[Code]rune, cells []string) error {
	if len(cells) > 1 && isReversed(cells[0], cells[1]) {
		cells[0], cells[1] = cells[1], cells[0]
	}
	if len(cells) > 3 && len(cells[0]) == 2 && len(cells[1]) == 2 && len(cells[2]) == 2 {
		cells = append([]string{cells[0] + cells[1] + cells[2]}, cells[3:]...)
	}
	if len(cells) == 0 || len(mappings) == 0 && isHeading(cells) {
		return nil
	}
	code, digits := parseHex(cells[0])
	if digits != 6 || isMarkedCodePoint(cells[0]) {
		return errors.New("want a code of six hexadecimal digits" + spreadsheetHint(cells[0]))
	}
	if len(cells) == 1 {
		return errors.New("want a code point after the code")
	}
	value, digits := parseHex(cells[1])
	c, r := Code(code), rune(value)
	switch earlier, known := mappings[c]; {
	case digits < 4 && digits == len(cells[1]), digits == 0:
		return errors.New("want a code point in hexadecimal, such as U+4E00" + spreadsheetHint(cells[1]))
	case len(cells) > 2 && isMarkedCodePoint(cells[2]):
		return errors.New("a code can have only one code point")
	case !utf8.ValidRune(r) || r < ' ' || r == del:
		return fmt.Errorf("%U is a control or no character", value)
	case !canMap(c, r):
		return fmt.Errorf("%w %v: want three bytes from 21 to 7E that are not a switcher", ErrInvalidCode, c)
	case known && earlier != r:
		return fmt.Errorf("an earlier line gives %v the character %U", c, earlier)
	}
	mappings[c] = r
	return nil
}

// cellsOf returns the columns of a line in lower case, without quotes and comments.
func cellsOf(line string) []string {
	line, _, _ = strings.Cut(strings.ReplaceAll(line, "&#x", "u+"), "#")
	line, _, _ = strings.Cut(line, "//")
	// What follows an empty column must not take its place.
	for _, empty := range []string{",,", ";;"} {
		line, _, _ = strings.Cut(strings.TrimLeft(line, empty), empty)
	}
	return strings.FieldsFunc(strings.ToLower(line), func(r rune) bool {
		const ctrlZ = 0x1A
		return unicode.IsSpace(r) || strings.ContainsRune(`,;|:="'<>{}`, r) || r == byteOrderMark || r == ctrlZ || r == 0
	})
}

// isHeading tells a title or the columns' names from a damaged pair, of which
// one half is still sound and the other has digits.
func isHeading(cells []string) bool {
	_, first := parseHex(cells[0])
	if len(cells) == 1 || first > 4 {
		return first <= 4
	}
	_, second := parseHex(cells[1])
	return !isMarkedCodePoint(cells[1]) && (second < 4 || !strings.ContainsAny(cells[0], "0123456789"))
}

// isReversed reports whether a code point comes before its code, which is too large to be one.
func isReversed(first, second string) bool {
	point, digits := parseHex(first)
	code, _ := parseHex(second)
	return digits >= 4 && point <= unicode.MaxRune && code > unicode.MaxRune
}

func isMarkedCodePoint(cell string) bool {
	_, digits := parseHex(cell)
	return digits >= 4 && strings.HasPrefix(strings.TrimPrefix(cell, `\`), "u")
}

// parseHex returns the number in a cell and the count of its digits, or zeros.
func parseHex(cell string) (value uint32, digits int) {
	for _, prefix := range []string{"0x", "u+", "u-", `\u`, "u", "x"} {
		if rest, ok := strings.CutPrefix(cell, prefix); ok {
			cell = rest
			break
		}
	}
	cell = strings.ReplaceAll(cell, `\x`, "")
	number, err := strconv.ParseUint(cell, 16, 32)
	if err != nil {
		return 0, 0
	}
	return uint32(number), len(cell)
}

// spreadsheetHint names what a spreadsheet does to a cell such as 2130E1 or 4E00.
func spreadsheetHint(cell string) string {
	if strings.Contains(cell, "e+") {
		return " (a spreadsheet has taken it for a number: format the column as text)"
	}
	return ""
}
