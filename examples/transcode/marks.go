package main

import (
	"bytes"
	"slices"
	"strings"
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
