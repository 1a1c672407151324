package scsu

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func checkPairs[F, B transform.Transformer](t *testing.T, forth func() F, back func() B, pairs map[string]string) {
	t.Helper()
	for text, coded := range pairs {
		got, err := conformance.Check(t, forth, []byte(text))
		equal(t, "forth", []byte(coded), got)
		if err != nil {
			t.Error(err)
		}
		got, err = conformance.Check(t, back, []byte(coded))
		equal(t, "back", []byte(text), got)
		if err != nil {
			t.Error(err)
		}
	}
}

func TestControlEscapes(t *testing.T) {
	checkPairs(t, EscapeControls, UnescapeControls, map[string]string{
		"":                             "",
		"\x00\x10\n\x1F \x7F\xFF":      "\x10@\x10P\x10J\x10_ \x7F\xFF",
		strings.Repeat("a\x01b", 3000): strings.Repeat("a\x10Ab", 3000),
	})
}

func TestPackedRuns(t *testing.T) {
	checkPairs(t, PackRuns, UnpackRuns, map[string]string{
		"":                            "",
		"\x00aaabbbb\uFFFD":           "\x00aaa@b\x04\uFFFD",
		strings.Repeat("-", 33):       "@-!",
		"a@b@@c@@@@":                  "a@@\x01b@@\x01@@\x01c@@\x04",
		strings.Repeat("😀", 64):       "@😀@",
		strings.Repeat("語語語語é", 700):  strings.Repeat("@語\x04é", 700),
		strings.Repeat("x", 0xD7FF+2): "@x\uD7FFxx",
	})
}

func TestExtensionErrors(t *testing.T) {
	unescape := func() transform.Transformer { return UnescapeControls() }
	pack := func() transform.Transformer { return PackRuns() }
	unpack := func() transform.Transformer { return UnpackRuns() }
	for _, c := range []struct {
		fresh         func() transform.Transformer
		input, before string
		sentinel      error
		offset        int64
	}{
		{unescape, "a\x10", "a", ErrTruncated, 1},
		{unescape, "a\x10`", "a", ErrInvalidEscape, 1},
		{unescape, "a\x10?", "a", ErrInvalidEscape, 1},
		{unescape, "a\r\n", "a", ErrInvalidEscape, 1},
		{pack, "aaaa\xFF", "@a\x04", ErrInvalidUTF8, 4},
		{pack, "aa\xC3", "aa", ErrTruncated, 2},
		{unpack, "a@b", "a", ErrTruncated, 1},
		{unpack, "a@b\xC3", "a", ErrTruncated, 1},
		{unpack, "a@\xFFc", "a", ErrInvalidUTF8, 2},
		{unpack, "a@b\x00", "a", ErrInvalidCount, 1},
		{unpack, "a@b😀", "a", ErrInvalidCount, 1},
	} {
		got, err := conformance.Check(t, c.fresh, []byte(c.input))
		if string(got) != c.before || !errors.Is(err, c.sentinel) || testkit.OffsetOf(t, err) != c.offset {
			t.Errorf("%q: got %q, %v; want %q, %v at %d", c.input, got, err, c.before, c.sentinel, c.offset)
		}
	}
}
