package testkit

import (
	"encoding/hex"
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/fault"
)

// NoError is the offset that stands for success.
const NoError = -1

// Rows splits a tab-separated table, without its blank and # lines.
func Rows(t testing.TB, table []byte) [][]string {
	t.Helper()
	var rows [][]string
	for line := range strings.Lines(string(table)) {
		if line = strings.TrimRight(line, "\r\n"); line != "" && line[0] != '#' {
			rows = append(rows, strings.Split(line, "\t"))
		}
	}
	if len(rows) == 0 {
		t.Fatal("the table has no rows")
	}
	return rows
}

// Hex decodes bytes written like "1B2431 21 30 21".
func Hex(t testing.TB, field string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.Join(strings.Fields(field), ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Runes decodes code points written like "0041 1F600".
func Runes(t testing.TB, field string) []rune {
	t.Helper()
	var runes []rune
	for word := range strings.FieldsSeq(field) {
		value, err := strconv.ParseInt(word, 16, 32)
		if err != nil {
			t.Fatal(err)
		}
		runes = append(runes, rune(value))
	}
	return runes
}

// Offset decodes a decimal offset, or "-" for NoError.
func Offset(t testing.TB, field string) int64 {
	t.Helper()
	if field == "-" {
		return NoError
	}
	offset, err := strconv.ParseInt(field, 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	return offset
}

// OffsetOf returns the offset in err, which must be the library's own error,
// or NoError for nil.
func OffsetOf(t testing.TB, err error) int64 {
	t.Helper()
	if err == nil {
		return NoError
	}
	located, ok := errors.AsType[*fault.Error](err)
	if !ok {
		t.Fatalf("error without an offset: %v", err)
	}
	return located.Offset
}
