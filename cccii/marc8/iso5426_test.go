package marc8

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestISO5426BothWays(t *testing.T) {
	iso := Charset(ISO5426)
	for text, encoded := range map[string]string{
		"\u0098Les \u009CŒuvres d’été, $5": "\x88Les \x89\xEAuvres d\xB9\xC2et\xC2e, $5",
		"Đường Việt ḓ Łódź":                "\xE2\xCEu\xCE\xC1ong Vi\xD6\xC3et \xDBd \xE8\xC2od\xC2z",
		"t\u0361ṡ n\u0360g":                "\xDDt\xDE\xC7s \xDDn\xDFg",
	} {
		text, encoded = long(text+" "), strings.Repeat(encoded+" ", 1+9000/len(text+" "))
		checkText(t, checked(t, with(NewEncoder, iso), norm.NFC.String(text)), encoded)
		checkText(t, convert(t, NewEncoder(iso), norm.NFD.String(text)), encoded)
		checkText(t, checked(t, with(NewDecoder, iso), encoded), norm.NFD.String(text))
		checkText(t, convert(t, NewDecoder(iso, NFC()), encoded), norm.NFC.String(text))
	}
}

func TestISO5426HasEveryLetterWhosePartsItHas(t *testing.T) {
	iso := Charset(ISO5426)
	for r := rune(0xA0); r < 0x3000; r++ {
		whole, err := AppendEncode(nil, []byte("a"+string(r)), iso)
		parts, partsErr := AppendEncode(nil, norm.NFD.Bytes([]byte("a"+string(r))), iso)
		if (err == nil) != (partsErr == nil) || err == nil && string(whole) != string(parts) {
			t.Errorf("%#U gives %q, %v, and its parts %q, %v", r, whole, err, parts, partsErr)
		}
	}
}

func TestISO5426Faults(t *testing.T) {
	iso := Charset(ISO5426)
	for input, want := range map[string]error{"a\xE0": ErrUnknownCode, "a\x1b(N": ErrBadEscape, "a\xC2\n": ErrNoBase, "a\xC2": ErrTruncated} {
		got, err := check(t, with(NewDecoder, iso), input)
		checkText(t, got, "a")
		checkError(t, err, want, 1)
	}
	_, err := check(t, with(NewEncoder, iso, CCCII()), "é一")
	checkError(t, err, ErrUnmappable, 2)
	checkText(t, checked(t, with(NewEncoder, iso, BestFit(), CharRefs()), "1–2 Я"), "1-2 &#x042F;")
	checkText(t, convert(t, ISO5426.NewDecoder(), "\xE0\xC2e"), "\uFFFDe\u0301")
	checkText(t, convert(t, encoding.HTMLEscapeUnsupported(ISO5426.NewEncoder()), "éЯ"), "\xC2e&#1071;")
}

func TestISO5426AgreesWithYAZ(t *testing.T) {
	yaz := testkit.Oracle(t, "yaz-marcdump", "yaz")
	fields := []string{"300  $a\xD6\xC3e \xDDn\xDFg"}
	for b, char := range iso5426Chars {
		if char != 0 && rightHalf(rune(char)) == 0 {
			fields = append(fields, "300  $ax"+string([]byte{byte(b)})+"y")
		}
	}
	record := unimarc("50", fields...) // YAZ leaves field 100 as it is
	checkText(t, convert(t, NewRecordDecoder(Charset(ISO5426)), record), runOn(t, record, yaz, strings.Fields("-f iso5426 -t utf8 -o marc")...))
}
