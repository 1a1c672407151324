package base85_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func BenchmarkEncoder(b *testing.B) {
	sample.Bench(b, base85.NewEncoder())
}

func BenchmarkDecoder(b *testing.B) {
	sample.Bench(b, base85.NewEncoder(), base85.NewDecoder())
}

func BenchmarkLayouts(b *testing.B) {
	text := base85.AppendEncode(nil, sample.Noise(60_000, 256))
	lines := slices.Collect(slices.Chunk(text, 76))
	for _, layout := range []struct{ name, text string }{
		{"short", string(text[:20])},
		{"short, with a part of a group", string(base85.AppendEncode(nil, sample.Noise(18, 256)))},
		{"wrapped", string(bytes.Join(lines, []byte("\n")))},
		{"fenced", "```\n" + string(bytes.Join(lines, []byte("\n"))) + "\n```"},
		{"quoted", "> " + string(bytes.Join(lines, []byte("\n> ")))},
	} {
		b.Run(layout.name, func(b *testing.B) {
			src, dst := []byte(layout.text), make([]byte, 0, len(layout.text))
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				if _, err := base85.AppendDecode(dst, src); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
