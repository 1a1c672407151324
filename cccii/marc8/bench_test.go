package marc8

import (
	"strings"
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
	benchmark(b, "default", NewEncoder(), long(sample))
	benchmark(b, "CCCII", NewEncoder(CCCII()), long(sample))
	benchmark(b, "CharRefs", NewEncoder(CharRefs()), long("Gəncə & Bakı "))
	benchmark(b, "BestFit", NewEncoder(BestFit()), long("It’s nº 1, 1914–18… "))
	benchmark(b, "Replace", NewEncoder(Replace()), long("\xFF"))
}

func BenchmarkDecoder(b *testing.B) {
	marc := convert(b, NewEncoder(), long(sample))
	benchmark(b, "default", NewDecoder(), marc)
	benchmark(b, "CCCII", NewDecoder(CCCII()), marc)
	benchmark(b, "NFC", NewDecoder(NFC()), marc)
	benchmark(b, "CharRefs", NewDecoder(CharRefs()), long("G&#x0259;nc&#x0259; & Bak\xB8 "))
	benchmark(b, "Replace", NewDecoder(Replace()), long("\xFF"))
}

func BenchmarkRecordDecoder(b *testing.B) {
	benchmark(b, "default", NewRecordDecoder(), long(marcRecord))
	benchmark(b, "NFC", NewRecordDecoder(NFC()), long(marcRecord))
	benchmark(b, "OnWarning", NewRecordDecoder(OnWarning(func(*Error) {})), long(note(' ', "Soci\xE2et\xE2e des gens de lettres")))
	benchmark(b, "warning", NewRecordDecoder(OnWarning(func(*Error) {})), long(note(' ', "Les mis\xE9rables")))
	benchmark(b, "UpdateCharsetFields", NewRecordDecoder(UpdateCharsetFields()), long(marcRecord))
	benchmark(b, "ISO5426", NewRecordDecoder(Charset(ISO5426)), long(unimarc("0103", "2001 $aSoci\xC2et\xC2e des gens de lettres")))
	benchmark(b, "Big5", NewRecordDecoder(big5), long(note(' ', strings.Repeat("\xB9\xCF", 20))))
	benchmark(b, "passing", NewRecordDecoder(), long(textRecord))
	benchmark(b, "mending", NewRecordDecoder(), long(untidy["short field"](marcRecord)))
}

func BenchmarkRecordEncoder(b *testing.B) {
	benchmark(b, "default", NewRecordEncoder(), long(textRecord))
	benchmark(b, "UpdateCharsetFields", NewRecordEncoder(UpdateCharsetFields()), long(textRecord))
	benchmark(b, "ISO5426", NewRecordEncoder(Charset(ISO5426)), long(unimarc("50", "2001 $aSociété des gens de lettres")))
	benchmark(b, "Big5", NewRecordEncoder(big5), long(note('a', strings.Repeat("圖", 20))))
	benchmark(b, "Windows1252, composing", NewRecordEncoder(windows1252), long(note('a', "Socie\u0301te\u0301 des gens de lettres")))
	benchmark(b, "passing", NewRecordEncoder(), long(marcRecord))
}

func BenchmarkHasRecords(b *testing.B) {
	for name, unit := range map[string]string{"text": sample, "digits": "0", "terminators": "\x1D", "leaders": "x99999nam  2299997   4500245999900000"} {
		b.Run(name, func(b *testing.B) {
			head := []byte(strings.Repeat(unit, 128<<10/len(unit)))
			b.SetBytes(int64(len(head)))
			for b.Loop() {
				HasRecords(head)
			}
		})
	}
}
