package widetext

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// letters returns the small letters that a Filter shows, when it is offered so
// many bytes at a time and only step of them are used.
func letters(text []byte, offered, step int) (found string) {
	var f Filter
	for at := 0; at < len(text); {
		piece := f.Next(text[at:min(at+offered, len(text))], int64(at))
		for _, b := range piece[:min(step, len(piece))] {
			at++
			if 'a' <= b && b <= 'z' {
				found += string(b)
			}
		}
	}
	return found
}

func TestOnlyASCIIShows(t *testing.T) {
	// In UTF-16 and UTF-32, each character that is not ASCII has a letter's byte.
	text := "abcdefgh" + strings.Repeat("漢Ѥi\u6100\U0001006Fj", 150)
	want := "abcdefgh" + strings.Repeat("ij", 150)
	for name, saved := range testkit.SavedForms(t, text) {
		for _, offered := range []int{4, 5, 7, 5000} {
			for _, step := range []int{1, 3, 5000} {
				if diff := cmp.Diff(want, letters(saved, offered, step)); diff != "" {
					t.Errorf("%s, %d of %d bytes at a time (-want +got):\n%s", name, step, offered, diff)
				}
			}
		}
	}
}

func TestAFewNULsAreNotUTF16(t *testing.T) {
	if got := letters([]byte("a\x00b\x00c\x00defghijklmnopqrs"), 100, 100); got != "abcdefghijklmnopqrs" {
		t.Errorf("got %q", got)
	}
}
