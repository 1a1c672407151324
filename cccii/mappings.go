package cccii

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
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
// The columns may be divided by spaces, tabs, commas, semicolons or bars, and may be
// quoted. A number may be bare or start with 0x, \x, U+ or \u, and a code's bytes may
// be written apart, as in \x2B\x22\x21. The code point may come before the code. Other
// columns, such as notes or the characters themselves, are ignored. They may always
// follow the pair. They may come before it only if they also come before the file's
// first pair.
//
// The first pair's code may have a number on each side. The one that is marked with U+
// or \u is then the code point. If neither is marked, the left one is the code point,
// provided that it starts the line and does not look like a serial number. Otherwise
// the line is an error. A number looks like a serial number if it has only decimal
// digits, and the number on the right is the code's character in the built-in table.
//
// Comments start with # or //, and a title and column headings may precede the first
// pair. The file may be UTF-16, UTF-32 or any superset of ASCII, with any line ends, up
// to 64 MiB.
//
// Any other line is an error that gives its number. So is an empty cell in the place of
// a code point, a second character for one code, a pair that Mappings would ignore, and
// a file without any pair. Two tabs in a row enclose an empty cell, unless the code
// point that follows them is marked with U+ or \u.
func ReadMappings(r io.Reader) (map[Code]rune, error) {
	file, err := io.ReadAll(io.LimitReader(r, maxMappingsSize+1))
	if err != nil {
		return nil, fmt.Errorf("cccii: reading the mappings: %w", err)
	}
	if len(file) > maxMappingsSize {
		return nil, fmt.Errorf("cccii: the mappings are over %d MiB", maxMappingsSize>>20)
	}

	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(textOf(file))
	table := siteTable{mappings: make(map[Code]rune)}
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		if err := table.addLine(line); err != nil {
			return nil, fmt.Errorf("cccii: line %d of the mappings, %.60q: %w", number, line, err)
		}
	}
	if len(table.mappings) == 0 {
		return nil, errors.New(`cccii: no mappings: want lines of a code and a code point, such as "213021 U+4E00"`)
	}
	return table.mappings, nil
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

// A siteTable is a site's mappings as far as they have been read.
type siteTable struct {
	mappings map[Code]rune

	notesFirst bool // other columns came before the first pair
	pointFirst bool // the latest pair had its code point before its code
}

var errEmptyCell = errors.New("want a code point, but its cell is empty")

func (t *siteTable) addLine(line string) error {
	cells := t.withoutComment(strings.ToLower(strings.ReplaceAll(line, "&#x", "u+")))
	if len(cells) == 0 {
		return nil
	}
	if !t.notesFirst {
		cells = joinCodeBytes(cells)
	}
	if len(t.mappings) == 0 {
		if err := t.findLayout(cells); err != nil {
			return err
		}
		if !t.notesFirst && isHeading(cells) {
			return nil
		}
	}
	if t.notesFirst {
		return t.addAfterNotes(cells)
	}
	reversed := len(cells) > 1 && cells[0].isCodePoint() && cells[1].value > unicode.MaxRune
	if t.pointFirst && !reversed && cells[0].startsColumn() {
		return errEmptyCell
	}
	t.pointFirst = reversed
	return t.add(cells)
}

// withoutComment returns the cells of line that come before its comment. Where notes may
// come first, what looks like a comment may instead be part of a note, as in "seal #3".
func (t *siteTable) withoutComment(line string) []cell {
	text, _, _ := strings.Cut(line, "#")
	text, _, _ = strings.Cut(text, "//")
	cells := cellsOf(text)
	mayHaveNotes := t.notesFirst || len(t.mappings) == 0
	if !mayHaveNotes || slices.ContainsFunc(cells, cell.isCode) {
		return cells
	}

	all := cellsOf(line)
	at := codeIndex(all)
	switch {
	case at < 0:
		return cells
	case len(cells) == 0 && t.notesFirst && mapsNumberSign(all):
		return all[1:]
	case len(cells) == 0:
		return nil
	}
	// The comment on a title may mention a pair, but does not give it a column.
	comment := strings.TrimLeft(line[len(text):], "#/")
	if !t.notesFirst && strings.HasPrefix(comment, " ") && !all[at].startsColumn() {
		return cells
	}
	return all
}

// mapsNumberSign reports whether cells are the character # itself, and then its pair.
func mapsNumberSign(cells []cell) bool {
	return len(cells) > 2 && cells[0].text == "#" && (cells[1].value == '#' || cells[2].value == '#')
}

// joinCodeBytes makes one cell of a first code whose bytes are written apart, as in 2B 22 21.
func joinCodeBytes(cells []cell) []cell {
	if len(cells) <= 3 || slices.ContainsFunc(cells[:3], func(c cell) bool { return len(c.text) != 2 }) {
		return cells
	}
	code := newCell(cells[0].gap, cells[0].text+cells[1].text+cells[2].text)
	return append([]cell{code}, cells[3:]...)
}

// codeIndex returns the index of the pair's code, or -1. That is the first code, unless
// it stands inside a note and a later one starts a column.
func codeIndex(cells []cell) int {
	first := slices.IndexFunc(cells, cell.isCode)
	pairStartsLine := first == 0 || first == 1 && cells[0].isCodePoint()
	inColumn := slices.IndexFunc(cells, func(c cell) bool { return c.isCode() && c.startsColumn() })
	if pairStartsLine || inColumn < 0 {
		return first
	}
	return inColumn
}

// findLayout tells from the line of the first pair whether other columns come before the
// pairs, and if so, whether code points come before codes.
func (t *siteTable) findLayout(cells []cell) error {
	at := codeIndex(cells)
	if at <= 0 {
		return nil
	}
	code, before, after := cells[at], cells[at-1], cell{}
	if at+1 < len(cells) {
		after = cells[at+1]
	}
	endsNote := at > 1 && code.startsColumn() && !before.startsColumn()
	pointFirst := before.isMarkedCodePoint() || before.isCodePoint() && !endsNote && !after.isMarkedCodePoint()
	// A number that starts the line is the code point, unless it looks like a serial
	// number and the code's usual character follows.
	usual, _ := Code(code.value).Rune()
	mayBeSerial := strings.Trim(before.text, "0123456789") == "" && after.value == uint32(usual) && after.value != before.value
	switch {
	case pointFirst && !before.isMarkedCodePoint() && after.isCodePoint() && (at > 1 || mayBeSerial):
		return errors.New("either number beside the code could be its code point: mark that one with U+")
	case pointFirst && at == 1: // no notes, and addLine sees the order for itself
	case pointFirst:
		t.notesFirst, t.pointFirst = true, true
	default:
		// A title may mention codes, but gives them no code point, and the first no column.
		firstCode := cells[slices.IndexFunc(cells, cell.isCode)]
		t.notesFirst = after.isCodePoint() || firstCode.startsColumn()
	}
	return nil
}

// addAfterNotes adds the pair of a line that starts with other columns.
func (t *siteTable) addAfterNotes(cells []cell) error {
	at := codeIndex(cells)
	switch {
	case at < 0:
		return errors.New("want a code of six hexadecimal digits")
	case !t.pointFirst:
		return t.add(cells[at:])
	case at == 0:
		return errEmptyCell
	}
	return t.add(cells[at-1:])
}

// add adds the pair that starts cells.
func (t *siteTable) add(cells []cell) error {
	code, point := cells[0], cell{}
	if len(cells) > 1 {
		point = cells[1]
	}
	gap := point.gap
	if t.pointFirst {
		code, point = point, code
	}

	c, r := Code(code.value), rune(point.value)
	earlier, known := t.mappings[c]
	switch {
	case code.digits != 6 || code.isMarkedCodePoint():
		return errors.New("want a code of six hexadecimal digits" + spreadsheetHint(code.text))
	case point.text == "":
		return errors.New("want a code point after the code")
	case holdsEmptyCell(gap, point.isMarkedCodePoint()):
		return errEmptyCell
	case point.digits == 0, point.digits < 4 && point.digits == len(point.text):
		return errors.New("want a code point in hexadecimal, such as U+4E00" + spreadsheetHint(point.text))
	case len(cells) > 2 && cells[2].isMarkedCodePoint() && !holdsEmptyCell(cells[2].gap, true):
		return errors.New("a code can have only one code point")
	case !utf8.ValidRune(r) || r < ' ' || r == del:
		return fmt.Errorf("%U is a control or no character", point.value)
	case !canMap(c, r):
		return fmt.Errorf("%w %v: want three bytes from 21 to 7E that are not a switcher", ErrInvalidCode, c)
	case known && earlier != r:
		return fmt.Errorf("an earlier line gives %v the character %U", c, earlier)
	}
	t.mappings[c] = r
	return nil
}

// isHeading tells a title or the columns' names from a damaged pair, of which
// one half is still sound and the other has digits.
func isHeading(cells []cell) bool {
	first := cells[0]
	if len(cells) == 1 || first.digits > 4 {
		return first.digits <= 4
	}
	second := cells[1]
	if first.isCodePoint() && second.isCode() {
		return false
	}
	return !second.isMarkedCodePoint() && (second.digits < 4 || !strings.ContainsAny(first.text, "0123456789"))
}

// A cell is a word or a number of a line, in lower case and without quotes.
type cell struct {
	gap, text string // gap is what stands between it and the cell before
	value     uint32
	digits    int // 0 if it is no hexadecimal number
}

func newCell(gap, text string) cell {
	value, digits := parseHex(text)
	return cell{gap, text, value, digits}
}

func cellsOf(line string) (cells []cell) {
	isGap := func(r rune) bool {
		const ctrlZ = 0x1A
		return unicode.IsSpace(r) || strings.ContainsRune(`,;|:="'<>{}`, r) || r == byteOrderMark || r == ctrlZ || r == 0
	}
	for text := range strings.FieldsFuncSeq(line, isGap) {
		gap, rest, _ := strings.Cut(line, text)
		cells = append(cells, newCell(gap, text))
		line = rest
	}
	return cells
}

// holdsEmptyCell reports whether the gap inside a pair skips a column, whose place the
// next one must not take. Tabs and bars also serve to line columns up, and are taken so
// beside a code point that is marked as one.
func holdsEmptyCell(gap string, marked bool) bool {
	twice := func(separator string) bool { return strings.Count(gap, separator) > 1 }
	return twice(",") || twice(";") || !marked && (twice("|") || twice("\t") && !strings.ContainsAny(gap, ",;|:="))
}

func (c cell) startsColumn() bool { return strings.ContainsAny(c.gap, "\t,;|") }

func (c cell) isCode() bool {
	code := Code(c.value)
	return c.digits == 6 && (code.Valid() || code.Plane() == del) && !c.isMarkedCodePoint()
}

func (c cell) isCodePoint() bool { return c.digits >= 4 && c.value <= unicode.MaxRune }

func (c cell) isMarkedCodePoint() bool {
	return c.digits >= 4 && strings.HasPrefix(strings.TrimPrefix(c.text, `\`), "u")
}

// parseHex returns the number in a cell and the count of its digits, or zeros.
func parseHex(text string) (value uint32, digits int) {
	for _, prefix := range []string{"0x", "u+", "u-", `\u`, "u", "x"} {
		if rest, ok := strings.CutPrefix(text, prefix); ok {
			text = rest
			break
		}
	}
	text = strings.ReplaceAll(text, `\x`, "")
	number, err := strconv.ParseUint(text, 16, 32)
	if err != nil {
		return 0, 0
	}
	return uint32(number), len(text)
}

// spreadsheetHint names what a spreadsheet does to a cell such as 2130E1 or 4E00.
func spreadsheetHint(text string) string {
	if strings.Contains(text, "e+") {
		return " (a spreadsheet has taken it for a number: format the column as text)"
	}
	return ""
}
