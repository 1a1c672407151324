package main

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// This file looks at how an input starts. Only "-f auto" acts on that. Where the
// user has named an encoding, a doubt is a warning, and the decoder has the last word.

const (
	byteOrderMark = "\uFEFF"
	sampleSize    = 8 << 10
)

// A unicodeForm is an encoding that a file can be recognized as.
type unicodeForm struct {
	name   string
	family string // the encoding that goes by the mark
	mark   string
}

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
var unicodeForms = []unicodeForm{
	{"utf-32le", "utf-32", "\xFF\xFE\x00\x00"},
	{"utf-32be", "utf-32", "\x00\x00\xFE\xFF"},
	{"utf-16le", "utf-16", "\xFF\xFE"},
	{"utf-16be", "utf-16", "\xFE\xFF"},
	{"utf-8", "utf-8", byteOrderMark},
}

// readAs has the formats that are written as a subset of another.
var readAs = map[string]string{"ucs-2": "utf-16le", "ucs-2be": "utf-16be"}

// markedAs returns the form whose byte-order mark starts head, or the zero form.
// isSure is false if more input could change that.
func markedAs(head []byte) (form unicodeForm, isSure bool) {
	isSure = true
	for _, form := range unicodeForms {
		if bytes.HasPrefix(head, []byte(form.mark)) {
			return form, isSure
		}
		isSure = isSure && !bytes.HasPrefix([]byte(form.mark), head)
	}
	return unicodeForm{}, isSure
}

// doubtAbout says why src, which starts with head, may not be what the user
// takes it for, or is empty.
func doubtAbout(head []byte, src *source) string {
	head = head[:min(len(head), sampleSize)]
	stated := src.charset
	name := cmp.Or(readAs[stated.name], stated.name)
	form, _ := markedAs(head)
	switch {
	case len(head) == 0 || stated.has(anyBytes) || src.records && stated.holdsRecords():
		return "" // package marc8 judges each record by itself
	case name == form.name || name == form.family:
		return ""
	case form.name != "":
		return fmt.Sprintf("read as %s, but it starts with the byte-order mark of %s; if it is that, use -f %s", stated.name, strings.ToUpper(form.name), form.family)
	case name == "utf-16" || name == "utf-32":
		return fmt.Sprintf("no byte-order mark, so it is read as big-endian; if it comes from a PC use -f %sle, and else -f %[1]sbe", name)
	case stated.has(marc) && bytes.HasPrefix(head, []byte("=LDR")):
		return "this is MarcEdit's text form, whose {acute} and the like stay as they are; make a .mrc file of it first"
	}
	for _, form := range unicodeForms {
		if form.name != name && form.resembles(head, stated) {
			return fmt.Sprintf("read as %s, but it looks like %s; if it is that, use -f %s", stated.name, strings.ToUpper(form.name), form.name)
		}
	}
	return ""
}

// resembles reports whether head, which has no mark, is more likely in this form than as stated.
func (form unicodeForm) resembles(head []byte, stated format) bool {
	var all, alphabetic, beyondASCII int
	for _, r := range string(preview(head, findFormat(form.name))) {
		// Controls show binary data, or SCSU, whose tags can precede true UTF-16.
		if r == utf8.RuneError || r < ' ' && !strings.ContainsRune("\t\n\f\r\x1A\x1E\x1F", r) {
			return false
		}
		all++
		if r < 0x900 { // whose high byte would be a control in any narrow encoding
			alphabetic++
		}
		if r >= utf8.RuneSelf {
			beyondASCII++
		}
	}
	if form.name == utf8Format.name {
		// One character of most encodings can be UTF-8 by chance. In MARC-8 it would be nonsense, such as ©♭.
		return beyondASCII > 1 || beyondASCII == 1 && stated.has(marc)
	}
	return all >= 4 && 4*alphabetic >= 3*all
}

// preview decodes what it can of head, with U+FFFD for bad input.
func preview(head []byte, f format) []byte {
	decoder := transform.Chain(f.decoder(&options{replace: setting[bool]{value: true}})...)
	text := make([]byte, 2*len(head))
	n, _, _ := decoder.Transform(text, head, false)
	return text[:n]
}
