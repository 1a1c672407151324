package utf16strict_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/utf8strict/utf16strict"
)

// benchmark times convert on what prepare makes of each text. Rates count bytes of UTF-8.
func benchmark(b *testing.B, prepare func(text string) []byte, convert func(dst, src []byte, opts ...utf16strict.Option) ([]byte, error)) {
	for _, word := range []struct{ name, text string }{{"ASCII", "ferry "}, {"Russian", "паром "}, {"Japanese", "最終便"}, {"Emoji", "🌊🌅"}} {
		for _, size := range []int{8, 30, 100, 32_000} {
			text := strings.ToValidUTF8(strings.Repeat(word.text, size)[:size], "")
			dst, src := make([]byte, 0, 2*size+128), prepare(text)
			b.Run(fmt.Sprintf("%s/%d", word.name, size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					if _, err := convert(dst, src); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkAppendDecode(b *testing.B) { benchmark(b, littleEndian, utf16strict.AppendDecode) }

func BenchmarkAppendEncode(b *testing.B) {
	benchmark(b, func(text string) []byte { return []byte(text) }, utf16strict.AppendEncode)
}
