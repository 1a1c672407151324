package cccii

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/transform"
)

var benchText = long(strings.ReplaceAll(sample, "乭", ""))

func benchmark(b *testing.B, name string, tr transform.Transformer, src []byte) {
	b.Run(name, func(b *testing.B) {
		dst := make([]byte, 4*len(src))
		b.SetBytes(int64(len(src)))
		for b.Loop() {
			tr.Reset()
			if _, _, err := tr.Transform(dst, src, true); err != nil {
				b.Fatal(err)
			}
		}
	})
}

var benchSite = map[Code]rune{0x2B2221: '書'}

func BenchmarkEncoder(b *testing.B) {
	benchmark(b, "unshifted", NewEncoder(), benchText)
	benchmark(b, "Shifts", NewEncoder(Shifts()), benchText)
	benchmark(b, "FlushAtLineFeed", NewEncoder(Shifts(), FlushAtLineFeed()), benchText)
	benchmark(b, "Mappings", NewEncoder(Mappings(benchSite)), benchText)
	benchmark(b, "BestFit", NewEncoder(BestFit()), long("（緒論）café…"))
	benchmark(b, "Replace", NewEncoder(Replace()), long("\xFF"))
}

func BenchmarkDecoder(b *testing.B) {
	site := Mappings(benchSite)
	benchmark(b, "unshifted", NewDecoder(), convert(b, NewEncoder(), benchText))
	benchmark(b, "shifted", NewDecoder(), convert(b, NewEncoder(Shifts()), benchText))
	benchmark(b, "Mappings", NewDecoder(site), convert(b, NewEncoder(site), benchText))
	benchmark(b, "Replace", NewDecoder(Replace()), long("\xFF"))
}

func BenchmarkShifts(b *testing.B) {
	benchmark(b, "Compactor", NewCompactor(), convert(b, NewEncoder(), benchText))
	benchmark(b, "Expander", NewExpander(), convert(b, NewEncoder(Shifts()), benchText))
}

func BenchmarkExpandBraces(b *testing.B) {
	benchmark(b, "mixed", ExpandBraces(), bytes.Repeat([]byte("Tokyo {214426}{u4eac} : "), 400))
}

func BenchmarkShortStrings(b *testing.B) {
	text, dst := []byte("圖書館的目錄"), make([]byte, 0, 64)
	data := convert(b, NewEncoder(), text)
	b.Run("AppendEncode", func(b *testing.B) {
		for b.Loop() {
			_, _ = AppendEncode(dst, text)
		}
	})
	b.Run("AppendDecode", func(b *testing.B) {
		for b.Loop() {
			_, _ = AppendDecode(dst, data)
		}
	})
}
