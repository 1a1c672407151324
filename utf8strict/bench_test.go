package utf8strict_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/utf8strict"
)

var sentences = []struct{ name, text string }{
	{"ASCII", "The ferry leaves at seven, and the last one comes back before dark. "},
	{"French", "Le bac part à sept heures, et le dernier revient déjà avant l’obscurité. "},
	{"Russian", "Паром уходит в семь, а последний возвращается до темноты. "},
	{"Japanese", "フェリーは7時に出発し、最終便は暗くなる前に戻ります。"},
	{"Emoji", "⛴️🕖🌊🌅 🔙🌆😀 "},
}

// benchmark times run on a few sizes of each text, in the form that c reads. Rates count
// bytes of UTF-8.
func benchmark(b *testing.B, c conversion, run func(dst, src []byte) error) {
	for _, sentence := range sentences {
		for _, size := range []int{8, 30, 100, 32_000} {
			text := strings.ToValidUTF8(strings.Repeat(sentence.text, 1+size/len(sentence.text))[:size], "")
			dst, src := make([]byte, 4*len(text)), c.encode([]rune(text))
			b.Run(fmt.Sprintf("%s/%d", sentence.name, size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					if err := run(dst, src); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func benchmarkTransform(b *testing.B, c conversion) {
	t := c.fresh()
	benchmark(b, c, func(dst, src []byte) error {
		t.Reset()
		_, _, err := t.Transform(dst, src, true)
		return err
	})
}

func BenchmarkToUTF32LE(b *testing.B)   { benchmarkTransform(b, toUTF32) }
func BenchmarkFromUTF32LE(b *testing.B) { benchmarkTransform(b, fromUTF32) }
func BenchmarkValidator(b *testing.B)   { benchmarkTransform(b, validation) }

func BenchmarkValidate(b *testing.B) {
	benchmark(b, validation, func(_, src []byte) error { return utf8strict.Validate(src) })
}

func BenchmarkNothingButSoftErrors(b *testing.B) {
	dst, src := make([]byte, 0, 128_000), bytes.Repeat([]byte("\xC0\x80"), 16_000)
	for _, mode := range []struct {
		name string
		opts []utf8strict.Option
	}{
		{"Default", nil},
		{"Replace", []utf8strict.Option{utf8strict.Replace()}},
		{"Reported", []utf8strict.Option{utf8strict.OnSoftError(func(*utf8strict.Error) {})}},
	} {
		b.Run(mode.name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				if _, err := utf8strict.AppendUTF32LE(dst, src, mode.opts...); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
