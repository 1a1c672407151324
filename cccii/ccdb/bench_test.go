package ccdb

import (
	"strings"
	"testing"

	"golang.org/x/text/transform"
)

func BenchmarkByComponents(b *testing.B) {
	// 一 is in most characters, and the last query needs two passes.
	for _, parts := range []string{"木目", "水", "口", "一", "一丨丿丶口十人八冂"} {
		b.Run(parts, func(b *testing.B) {
			found := ByComponents([]rune(parts)...)
			for b.Loop() {
				ByComponents([]rune(parts)...)
			}
			b.ReportMetric(float64(len(found)), "found")
		})
	}
}

func BenchmarkComponentIndex(b *testing.B) {
	for b.Loop() {
		new(componentGraph).build()
	}
}

func BenchmarkByReading(b *testing.B) {
	for _, syllable := range []string{"zhong1", "ㄓㄨㄥˉ", "yi"} {
		b.Run(syllable, func(b *testing.B) {
			for b.Loop() {
				ByReading(syllable)
			}
		})
	}
}

func BenchmarkLookup(b *testing.B) {
	for b.Loop() {
		Lookup('劍')
	}
}

func BenchmarkExpression(b *testing.B) {
	for b.Loop() {
		Character{Rune: '劍'}.Expression()
	}
}

func BenchmarkRegularize(b *testing.B) { benchmarkTransformer(b, Regularize()) }
func BenchmarkFold(b *testing.B)       { benchmarkTransformer(b, Fold()) }

func benchmarkTransformer(b *testing.B, t transform.Transformer) {
	for _, input := range []struct{ name, text string }{
		{"Chinese", "图书馆里有很多关于历史的书，读者可以按条件检索。圖書館裡有很多關於歷史的書。"},
		{"ASCII", "A catalogue is mostly in ASCII, with a title such as 书剑恩仇录 here and there. "},
	} {
		b.Run(input.name, func(b *testing.B) {
			src := []byte(strings.Repeat(input.text, 500))
			dst := make([]byte, 2*len(src))
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				t.Reset()
				if _, _, err := t.Transform(dst, src, true); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
