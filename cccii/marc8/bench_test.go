package marc8

import (
	"testing"

	"golang.org/x/text/transform"
)

func benchmark(b *testing.B, name string, tr transform.Transformer, input string) {
	b.Run(name, func(b *testing.B) {
		dst, src := make([]byte, 4*len(input)), []byte(input)
		b.SetBytes(int64(len(src)))
		for b.Loop() {
			tr.Reset()
			if _, _, err := tr.Transform(dst, src, true); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkEncoder(b *testing.B) {
	benchmark(b, "plain", NewEncoder(), long(sample))
	benchmark(b, "CCCII", NewEncoder(CCCII()), long(sample))
	benchmark(b, "CharRefs", NewEncoder(CharRefs()), long("Gəncə & Bakı "))
	benchmark(b, "BestFit", NewEncoder(BestFit()), long("It’s nº 1, 1914–18… "))
	benchmark(b, "Replace", NewEncoder(Replace()), long("\xFF"))
}

func BenchmarkDecoder(b *testing.B) {
	marc := convert(b, NewEncoder(), long(sample))
	benchmark(b, "plain", NewDecoder(), marc)
	benchmark(b, "CCCII", NewDecoder(CCCII()), marc)
	benchmark(b, "NFC", NewDecoder(NFC()), marc)
	benchmark(b, "CharRefs", NewDecoder(CharRefs()), long("G&#x0259;nc&#x0259; & Bak\xB8 "))
	benchmark(b, "Replace", NewDecoder(Replace()), long("\xFF"))
}

func BenchmarkRecordDecoder(b *testing.B) {
	benchmark(b, "plain", NewRecordDecoder(), long(marcRecord))
	benchmark(b, "NFC", NewRecordDecoder(NFC()), long(marcRecord))
	benchmark(b, "passing", NewRecordDecoder(), long(textRecord))
	benchmark(b, "mending", NewRecordDecoder(), long(untidy["short field"](marcRecord)))
}

func BenchmarkRecordEncoder(b *testing.B) {
	benchmark(b, "plain", NewRecordEncoder(), long(textRecord))
	benchmark(b, "passing", NewRecordEncoder(), long(marcRecord))
}
