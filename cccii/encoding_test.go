package cccii

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
)

func TestEncodingWithUnsupportedRunes(t *testing.T) {
	wrappers := []struct {
		wrap     func(*encoding.Encoder) *encoding.Encoder
		replacer *strings.Replacer
	}{
		{encoding.ReplaceUnsupported, strings.NewReplacer("😀", "\x1A", "\xFF", "\x1A", "\uFEFF", "\x1A")},
		{encoding.HTMLEscapeUnsupported, strings.NewReplacer("😀", "&#128512;", "\xFF", "&#65533;", "\uFEFF", "&#65279;")},
	}
	texts := []string{
		"😀", "一😀", "😀一", "😀😀\xFF", "\xFF", "😀\uFEFF", "😀 \n", "ひらがなのなかの😀はここ", "圖書館的目錄卡片在這裡😀",
		string(long(sample)) + "😀", string(long("a😀一😀😀 ")),
	}
	for n := 36; n < 46; n++ { // the rune and its shift fall on each side of String's 128 bytes
		texts = append(texts, strings.Repeat("一", n)+"😀", strings.Repeat("一", n)+"😀丁")
	}
	for _, enc := range []encoding.Encoding{Encoding, ShiftedEncoding} {
		for _, w := range wrappers {
			for _, text := range texts {
				first := convert(t, w.wrap(enc.NewEncoder()), []byte(text))
				checkBytes(t, convert(t, NewDecoder(), first), []byte(w.replacer.Replace(text)))
				same := func(driver string, got []byte, err error) {
					if err != nil || !bytes.Equal(got, first) {
						t.Errorf("%v by %s, %.30q: error %v, or other bytes", enc, driver, text, err)
					}
				}
				conformance.Drivers(w.wrap(enc.NewEncoder()), []byte(text), same)
				conformance.Drivers(transform.Chain(transform.Nop, w.wrap(enc.NewEncoder()), transform.Nop), []byte(text), same)
			}
		}
	}
}

func TestEncodingAlone(t *testing.T) {
	checkBytes(t, fmt.Appendf(nil, "%v, %v", Encoding, ShiftedEncoding), []byte("CCCII, shifted CCCII"))
	for enc, shifts := range map[encoding.Encoding]Option{Encoding: nil, ShiftedEncoding: Shifts()} {
		checkBytes(t, checked(t, enc.NewEncoder, long(sample)), convert(t, NewEncoder(shifts, FlushAtLineFeed()), long(sample)))
		checkBytes(t, checked(t, enc.NewDecoder, []byte("!0!\xFF~~~!0")), []byte("一���"))

		got, err := conformance.Check(t, enc.NewEncoder, []byte(sample+"😀"))
		checkBytes(t, convert(t, NewDecoder(), got), []byte(sample))
		checkError(t, err, ErrUnmappable, len(sample))
	}
}
