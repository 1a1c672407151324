package dpqlz_test

import (
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/test/reference"
)

// benchmark counts size bytes for each pass over input.
func benchmark(b *testing.B, tr transform.Transformer, input []byte, size int) {
	output := apply(b, tr, input)
	b.SetBytes(int64(size))
	for b.Loop() {
		if _, _, err := transform.Append(tr, output[:0], input); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkText(b *testing.B) {
	text := randomText("eeetttaaooiinnsshrdlu    .", 100_000)
	b.Run("encode", func(b *testing.B) { benchmark(b, dpqlz.NewEncoder(), text, len(text)) })
	file := apply(b, dpqlz.NewEncoder(), text)
	b.Run("decode", func(b *testing.B) { benchmark(b, dpqlz.NewDecoder(), file, len(text)) })
}

func BenchmarkProgram(b *testing.B) {
	for _, p := range []struct {
		name string
		code []byte
	}{
		{"printing", apply(b, diropql.NewEncoder(), randomText("etaoin shrdlu", 100_000))},
		{"repetitive", reference.Fibonacci(1e6)},
		{"random", randomText("dilopqr", 1e6)},
	} {
		b.Run(p.name+"/compress", func(b *testing.B) { benchmark(b, dpqlz.NewCompressor(), p.code, len(p.code)) })
		file := apply(b, dpqlz.NewCompressor(), p.code)
		b.Run(p.name+"/decompress", func(b *testing.B) { benchmark(b, dpqlz.NewDecompressor(), file, len(p.code)) })
	}
}
