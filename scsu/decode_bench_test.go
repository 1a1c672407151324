package scsu

import (
	"strings"
	"testing"
)

// These need no data. A sentence that repeats flatters the branch predictor, so the
// comparisons in internal/bench use whole texts.
var decodingSamples = []struct{ name, sentence string }{
	{"ASCII", "The night train leaves the harbour at a quarter past nine.\n"},
	{"OneWindow", "Ночной поезд отходит от порта в четверть десятого.\n"},
	{"Quotes", "Chuyến tàu đêm rời bến cảng lúc chín giờ mười lăm.\n"},
	{"UnicodeMode", "夜间列车九点一刻从港口出发。\n"},
	{"BothModes", "夜行列車は九時十五分にフェリー乗り場を出発します。\n"},
	{"Supplementary", "𐐜 𐑌𐐴𐐻 𐐻𐑉𐐩𐑌 𐑊𐐨𐑂𐑆 𐐰𐐻 𐑌𐐴𐑌.\n"},
}

func BenchmarkDecode(b *testing.B) { benchmarkDecode(b, 200) }

func BenchmarkDecodeUTF16LE(b *testing.B) { benchmarkDecode(b, 200, UTF16LE()) }

func BenchmarkDecodeSentence(b *testing.B) { benchmarkDecode(b, 1) }

func benchmarkDecode(b *testing.B, sentences int, opts ...Option) {
	for _, sample := range decodingSamples {
		b.Run(sample.name, func(b *testing.B) {
			stream := mustEncode(b, []byte(strings.Repeat(sample.sentence, sentences)))
			size := len(mustDecode(b, stream, opts...))
			room := make([]byte, 0, size+1024)
			b.SetBytes(int64(size))
			for b.Loop() {
				if _, err := AppendDecode(room, stream, opts...); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
