package scsu

import (
	"bytes"
	"strings"
	"testing"
)

func BenchmarkEncode(b *testing.B) { benchmarkEncode(b, 200, bytes.Clone) }

func BenchmarkEncodeUTF16LE(b *testing.B) { benchmarkEncode(b, 200, toUTF16, UTF16LE()) }

func BenchmarkEncodeSentence(b *testing.B) { benchmarkEncode(b, 1, bytes.Clone) }

func BenchmarkFlushAtLineFeed(b *testing.B) { benchmarkEncode(b, 200, bytes.Clone, FlushAtLineFeed()) }

func BenchmarkSmallest(b *testing.B) { benchmarkEncode(b, 200, bytes.Clone, Smallest()) }

func benchmarkEncode(b *testing.B, sentences int, form func([]byte) []byte, opts ...Option) {
	for _, sample := range decodingSamples {
		b.Run(sample.name, func(b *testing.B) {
			text := form([]byte(strings.Repeat(sample.sentence, sentences)))
			room := make([]byte, 0, MaxEncodedLen(len(text)))
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if _, err := AppendEncode(room, text, opts...); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
