package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const byteOrderMark = "\uFEFF"

// A telltale is an encoding that a file can be recognized as.
type telltale struct {
	name, mark string
	unitSize   int
}

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
var telltales = []telltale{
	{"utf-32le", "\xFF\xFE\x00\x00", 4},
	{"utf-32be", "\x00\x00\xFE\xFF", 4},
	{"utf-16le", "\xFF\xFE", 2},
	{"utf-16be", "\xFE\xFF", 2},
	{"utf-8", byteOrderMark, 1},
}

// showsMark reports whether head is enough to tell which byte-order mark it has, if any.
func showsMark(head []byte) bool {
	return !slices.ContainsFunc(telltales, func(form telltale) bool {
		return len(head) < len(form.mark) && strings.HasPrefix(form.mark, string(head))
	})
}

// markedAs returns the form whose byte-order mark starts head.
func markedAs(head []byte) (form telltale, ok bool) {
	for _, form := range telltales {
		if bytes.HasPrefix(head, []byte(form.mark)) {
			return form, true
		}
	}
	return telltale{}, false
}

// family is the name of the encoding that goes by the mark.
func (form telltale) family() string { return strings.TrimRight(form.name, "lbe") }

// narrow returns the stages that make ASCII again of a text that was saved as
// UTF-16 or UTF-32, as the redirection of Windows PowerShell does.
func narrow(head []byte) []stage {
	form, ok := markedAs(head)
	if !ok || form.unitSize == 1 {
		return nil
	}
	f, _ := findFormat(form.family())
	return decoding(new(options), f)
}

const sniffSize = 8 << 10

// readAs has the formats that are written as a subset of another.
var readAs = map[string]string{"ucs-2": "utf-16le", "ucs-2be": "utf-16be"}

// canJudge reports whether head is enough of an input to tell what it is. A line
// always is, so that a typed one need not wait for the next.
func (r route) canJudge(head []byte) bool {
	if r.pivot == rawBytes || r.pivot == commands || len(head) > longestRecord {
		return true
	}
	leader := r.findLeader(head)
	return showsMark(head) && (leader == no || leader == yes)
}

// checkEncoding refuses src, or warns, if it seems to be in another encoding than -f says.
func (j *job) checkEncoding(src *source, head []byte) error {
	from := j.route.from.charset()
	if src.records && holdsRecords(from) {
		return nil // each record is judged by itself
	}
	head = head[:min(len(head), sniffSize)]
	switch err := checkStart(head, from); {
	case err != nil && !j.goesOn() && !j.replaceSoft.value:
		return fmt.Errorf("%w, or -replace to go on", err)
	case err != nil:
		j.status.warn("%v: %v", src, err)
	case mayBeUTF8(head, from):
		j.status.warn("%v: the text may be UTF-8, and not %s", src, from.name)
	}
	return nil
}

// checkStart refuses a file that, by its first bytes, is plainly not in format f.
// Most decoders would take it, and write nonsense.
func checkStart(head []byte, f format) error {
	if f.has(anyBytes) {
		return nil
	}
	name := cmp.Or(readAs[f.name], f.name)
	if form, ok := markedAs(head); ok {
		if name == form.name || name == form.family() {
			return nil
		}
		return fmt.Errorf("not %s: %s byte-order mark at offset 0; undo that if an editor added it, or use -f %s", f.name, strings.ToUpper(form.name), form.family())
	}
	for _, form := range telltales {
		if !form.resembles(head, f) {
			continue
		}
		if name == form.name || name+"be" == form.name {
			return nil
		}
		return fmt.Errorf("not %s: the text at offset 0 looks like %s; use -f %s", f.name, strings.ToUpper(form.name), form.name)
	}
	return nil
}

// resembles reports whether head is in this form beyond reasonable doubt.
func (form telltale) resembles(head []byte, claimed format) bool {
	if form.unitSize == 1 {
		// A few characters of most encodings can be UTF-8 by chance. In MARC-8
		// they would be nonsense, such as ©♭.
		count := countMultibyte(head)
		return count >= 8 || count > 0 && claimed.has(marc)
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

// mayBeUTF8 reports whether head, which is too short to be refused as f, is still
// more likely UTF-8. The tags of SCSU, and the zeros of UTF-16, speak against that.
func mayBeUTF8(head []byte, f format) bool {
	isControl := func(b byte) bool { return b < ' ' && b != '\t' && b != '\n' && b != '\r' }
	return f.name != utf8Format.name && !f.has(anyBytes) && countMultibyte(head) >= 2 && !slices.ContainsFunc(head, isControl)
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
