package testkit

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// SavedForms returns text as editors save it, by the name of each form.
func SavedForms(t testing.TB, text string) map[string][]byte {
	t.Helper()
	forms := map[string][]byte{
		"as it is":       []byte(text),
		"last line feed": []byte(text + "\n"),
	}
	windows := strings.ReplaceAll(text+"\n", "\n", "\r\n")
	for name, e := range map[string]encoding.Encoding{
		"CRLF":             unicode.UTF8,
		"UTF-8 with BOM":   unicode.UTF8BOM,
		"UTF-16LE":         unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":         unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, no BOM": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, no BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":         utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":         utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		saved, err := e.NewEncoder().Bytes([]byte(windows))
		if err != nil {
			t.Fatal(err)
		}
		forms[name] = saved
	}
	return forms
}
