package greedy

import (
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/utf16le"
)

func toUTF16(text []byte) []byte {
	units := make([]byte, 2*len(text)+utf16le.MinRoom)
	size, _ := utf16le.FromUTF8(units, text)
	return units[:size]
}

func encode(t *testing.T, text string, open bool) (encoded string, unread int) {
	t.Helper()
	units, dst, e := toUTF16([]byte(text)), make([]byte, 2*len(text)+MinRoom), Initial
	nDst, nSrc, err := e.Encode(dst, units, open)
	if err != nil {
		t.Fatal(err)
	}
	return string(dst[:nDst]), (len(units) - nSrc) / unitSize
}

func TestRules(t *testing.T) {
	for _, c := range []struct{ rule, text, want string }{
		{"the package's example", "naïve λόγος — ok", "na\xEFve \x1C\xFB\xCB\xDC\xC3\xCF\xD2 \x05\x14 ok"},
		{"change for two", "да é", "\x12\xB4\xB0 \x01\xE9"},
		{"quote for one", "д é", "\x03\xB4 \xE9"},
		{"the overlapping window that lasts", "дaдéč", "\x12\xB4a\xB4\x11\xA9\xCD"},
		{"define for a static window in use", "łż", "\x1C\x02\xC2\xFC"},
		{"quote one wide character", "a語b", "a\x0E\x8A\x9Eb"},
		{"stay for two between wide ones", "語語, 語", "\x0F\x8A\x9E\x8A\x9E\x00,\x00 \x8A\x9E"},
		{"leave for three", "語語, a", "\x0F\x8A\x9E\x8A\x9E\xE0, a"},
		{"stay for an ideograph", "語語𠮷", "\x0F\x8A\x9E\x8A\x9E\xD8\x42\xDF\xB7"},
		{"change to an extended window", "😀🥰😀", "\x0B\x61\xEC\x80\x0B\x41\xF2\xF0\x13\x80"},
	} {
		if got, _ := encode(t, c.text, false); got != c.want {
			t.Errorf("%s: %s is written % X, want % X", c.rule, c.text, got, c.want)
		}
	}
}

func TestOpenTextWaitsOnlyForAChoice(t *testing.T) {
	const horizon = Horizon / unitSize
	for text, want := range map[string]int{
		"Привет, мир":                        0,
		"It’s":                               2,
		"’" + strings.Repeat("a", horizon-1): horizon,
		"’" + strings.Repeat("a", horizon):   0,
	} {
		if _, unread := encode(t, text, true); unread != want {
			t.Errorf("%s: %d units wait, want %d", text, unread, want)
		}
	}
}
