package marc8

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var (
	big5, gbk   = Charset(traditionalchinese.Big5), Charset(simplifiedchinese.GBK)
	windows1252 = Charset(charmap.Windows1252)
)

// unimarc returns a bibliographic record whose field 100 names sets.
func unimarc(sets string, fields ...string) string {
	coded := fmt.Sprintf("100  $a20240101d2024    m  y0frey%-8sba", sets)
	return overwrite(build(' ', append([]string{"001u1", coded}, fields...)...), entryMapAt, "450 ")
}

// A recordCase is a conversion, with its result and the kinds of its warnings, or its error.
type recordCase struct {
	construct constructor
	opts      []Option
	in, want  string
	kinds     []error
}

func opts(list ...Option) []Option { return list }
func kinds(list ...error) []error  { return list }

func checkCases(t *testing.T, cases []recordCase) {
	t.Helper()
	for i, test := range cases {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			got, warnings, err := listen(t, test.construct, test.in, test.opts...)
			if refusal, ok := err.(*Error); ok {
				warnings = append(warnings, refusal)
			}
			checkText(t, got, test.want)
			checkKinds(t, warnings, test.kinds...)
		})
	}
}

func TestRecordsInAnyCharset(t *testing.T) {
	for e, text := range map[encoding.Encoding]string{
		traditionalchinese.Big5: "圖書館 功蓋 \uFA0C", simplifiedchinese.GBK: "图书馆", simplifiedchinese.GB18030: "图\uFFFD😀",
		japanese.ShiftJIS: "目録ソ", japanese.ISO2022JP: "目録", charmap.Windows1252: "misérables – €5", charmap.KOI8R: "Мир",
		ISO5426: "Œuvres « complètes »",
	} {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		record := func(label byte, text string) string {
			return build(label, "001x", "24510$a"+text+"$b"+text, "500  $aA")
		}
		checkText(t, checked(t, with(NewRecordEncoder, Charset(e)), record('a', text)), record(' ', encoded))
		want := strings.ReplaceAll(text, "\uFA0C", "兀") // by NFC
		checkText(t, checked(t, with(NewRecordDecoder, Charset(e), NFC()), record(' ', encoded)), record('a', want))
	}
}

func TestCharsetWithOtherOptions(t *testing.T) {
	checkCases(t, []recordCase{
		{decoding, opts(big5), note(' ', "\xB9\xCF\xB9$bx"), "", kinds(ErrUnknownCode)},
		{decoding, opts(big5, Replace()), note(' ', "\xB9\xCF\xB9$bx"), note('a', "圖\uFFFD$bx"), kinds(ErrReplaced)},
		{decoding, opts(big5, CharRefs()), note(' ', "\xB9\xCF&#x0259;&#x001E;"), note('a', "圖ə&#x001E;"), kinds(ErrReferenceKept)},
		{decoding, opts(big5, CharRefs()), note('a', "&#x0259;"), note('a', "&#x0259;"), kinds(ErrReferenceKept)},
		{decoding, opts(windows1252), note('a', "Caf\xE2e"), note('a', "Cafâe"), kinds(ErrRelabelled, ErrDoubtfulCharset)},
		{decoding, opts(windows1252, Strict()), note('a', "Caf\xE9"), "", kinds(ErrInvalidUTF8)},
		{decoding, opts(windows1252), note('a', "Café"), note('a', "Café"), kinds(ErrDoubtfulCharset)},
		{decoding, opts(windows1252), note(' ', "Café"), note('a', "CafÃ©"), kinds(ErrDoubtfulCharset)},
		{decoding, opts(windows1252), note(' ', "\x1b(NmIR"), note('a', "\x1b(NmIR"), kinds(ErrEscapeKept)},
		{decoding, opts(Charset(unicode.UTF8)), note(' ', "Caf\xE2e"), "", kinds(ErrInvalidUTF8)},
		{decoding, opts(Charset(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))), marcRecord, "", kinds(ErrWrongCharset)},
		{decoding, opts(big5, Charset(Encoding)), marcRecord, textRecord, nil},
		{encodingRecords, opts(Charset(unicode.UTF8)), textRecord, textRecord, nil},
		{encodingRecords, opts(windows1252), note('a', "Cafe\u0301"), note(' ', "Caf\xE9"), nil},
		{encodingRecords, opts(windows1252), note(' ', "Caf\xE2e"), "", kinds(ErrInvalidUTF8)},
		{encodingRecords, opts(windows1252), note('a', "Dvořák"), "", kinds(ErrUnmappable)},
		{encodingRecords, opts(windows1252, BestFit()), note('a', "Dvořák, Łódź, t\u0361sarʹ 1⅓"), note(' ', "Dvor\xE1k, L\xF3dz, tsar' 1 1/3"), kinds(ErrFitted, ErrDropped)},
		{encodingRecords, opts(windows1252, Replace()), note('a', "é一"), note(' ', "\xE9?"), kinds(ErrReplaced)},
		{encodingRecords, opts(windows1252, CharRefs()), note('a', "一&#xE9;"), note(' ', "&#x4E00;&#x0026;#xE9;"), kinds(ErrReferenceKept)},
	})
}

// The second byte of 功 is a backslash, and 嘅 is only in the Hong Kong supplement.
func TestBig5IsWrittenWithItsOwnCodes(t *testing.T) {
	checkText(t, convert(t, NewRecordEncoder(big5), note('a', "香港功 a包嘅")), note(' ', "\xAD\xBB\xB4\xE4\xA5\\ a\xA5]\xFBH"))

	page := NewRecordEncoder(big5).codec.codePage
	for code := 0xA440; code <= 0xF9D5; code++ {
		original := []byte{byte(code >> 8), byte(code)}
		text, err := page.decode(nil, original, 0)
		if err != nil || 0xC6A1 <= code && code < 0xC940 { // not among Big5's own characters
			continue
		}
		if got, err := page.encode(nil, text, 0); err != nil || string(got) != string(original) {
			t.Errorf("%s is % X, and is written as % X, %v", text, original, got, err)
		}
	}
}

func TestAWrongCharsetIsDoubted(t *testing.T) {
	iso, doubt := Charset(ISO5426), kinds(ErrDoubtfulCharset)
	checkCases(t, []recordCase{
		{decoding, opts(windows1252), note(' ', "Soci\xE2et\xE2e"), note('a', "Sociâetâe"), doubt},
		{decoding, opts(windows1252), note(' ', "Soci\xE9t\xE9"), note('a', "Société"), nil},
		{decoding, opts(Charset(charmap.ISO8859_1)), note(' ', "l\x92\xE9t\xE9"), note('a', "l\u0092été"), doubt},
		{decoding, opts(windows1252), note(' ', "l\x92\xE9t\xE9"), note('a', "l’été"), nil},
		{decoding, opts(big5), unimarc("0121", "2001 $a\xCD\xBC\xCA\xE9"), unimarc("50", "2001 $a芞抎"), kinds(ErrRelabelled)},
		{decoding, opts(gbk), unimarc("0121", "2001 $a\xCD\xBC\xCA\xE9"), unimarc("50", "2001 $a图书"), nil},
		{decoding, opts(iso), note(' ', "Caf\xE2e"), note('a', "CafĐe"), doubt},
		{decoding, opts(iso), unimarc("0103", "2001 $aD\xE9claration"), unimarc("50", "2001 $aDØclaration"), doubt},
		{decoding, opts(iso), unimarc("0103", "2001 $a\xEAuvres, S\xEAUR"), unimarc("50", "2001 $aŒuvres, SŒUR"), nil},
		{decoding, nil, unimarc("01", "2001 $al\xB9homme"), unimarc("50", "2001 $al£homme"), doubt},
		{decoding, opts(Strict()), unimarc("01", "2001 $al\xB9homme"), "", kinds(ErrWrongCharset)},
		{decoding, nil, note(' ', "droits \xC3$bx"), note('a', "droits ©$bx"), doubt},
		{decoding, nil, note(' ', "\xC31999, in F\xC4"), note('a', "©1999, in F♯"), nil},
	})
}

func TestBadByteInACodePageRejectsItsRecordWhole(t *testing.T) {
	good, bad := note(' ', "\xB9\xCF"), note(' ', "\xB9\xCF\xFF")
	var rejected string
	save := OnBadRecord(func(record []byte, err *Error) {
		rejected = string(record)
		checkError(t, err, ErrUnknownCode, len(good)+noteAt+2)
	})
	checkText(t, convert(t, NewRecordDecoder(big5, save), good+bad+good), strings.Repeat(note('a', "圖"), 2))
	checkText(t, rejected, bad)
}

func TestUNIMARC(t *testing.T) {
	iso := Charset(ISO5426)
	authority := func(sets, name string) string {
		record := build('b', "001a1", fmt.Sprintf("100  $a20240101afrey%-8sba0", sets), "21002$a"+name)
		return overwrite(overwrite(record, typeAt, "x"), entryMapAt, "45  ")
	}
	as4500 := func(record string) string { return overwrite(record, entryMapAt, "4500") }
	no100 := overwrite(build('b', "001a1", "2001 $aÉté"), entryMapAt, "450 ")
	marc21 := build(' ', "001x", "1001 $aHugo, Victor, 1802-1885", "24510$aCaf\xE2e")
	checkCases(t, []recordCase{
		{decoding, opts(iso, NFC()), authority("0103", "Soci\xC2et\xC2e"), authority("50", "Société"), nil},
		{encodingRecords, opts(iso), authority("50", "Société"), authority("0103", "Soci\xC2et\xC2e"), nil},
		{decoding, opts(iso, NFC()), as4500(unimarc("010302", "2001 $a\xC2e")), as4500(unimarc("50", "2001 $aé")), nil},
		{decoding, opts(iso), unimarc("0102", "2001 $a\xE1"), unimarc("50", "2001 $aÆ"), kinds(ErrDoubtfulCharset)},
		{decoding, nil, unimarc("0103", "2001 $aA"), unimarc("50", "2001 $aA"), nil},
		{decoding, nil, unimarc("0103", "2001 $aÉté"), unimarc("50", "2001 $aÉté"), kinds(ErrRelabelled)},
		{decoding, opts(Strict()), unimarc("0103", "2001 $aÉté"), "", kinds(ErrWrongCharset)},
		{decoding, nil, unimarc("0121", "2001 $a\xE2\xE1a"), "", kinds(ErrWrongCharset)},
		{decoding, nil, unimarc("01", "2001 $a\xC2et\xC2e"), "", kinds(ErrWrongCharset)},
		{decoding, nil, unimarc("50", "2001 $a\xC2et\xC2e"), "", kinds(ErrInvalidUTF8)},
		{decoding, opts(windows1252), unimarc("0103", "2001 $a\xE9"), unimarc("50", "2001 $aé"), kinds(ErrRelabelled)},
		{decoding, opts(CCCII()), unimarc("0109", "2001 $a\x1b$1!0N"), unimarc("50", "2001 $a了"), nil},
		{encodingRecords, opts(gbk), unimarc("50", "2001 $a图"), unimarc("0121", "2001 $a\xCD\xBC"), nil},
		{encodingRecords, nil, unimarc("50", "2001 $aØ"), unimarc("01||", "2001 $a\xA2"), nil},
		{decoding, nil, unimarc("01||", "2001 $a\xA2"), unimarc("50", "2001 $aØ"), nil},
		{decoding, nil, as4500(strings.Replace(unimarc("0103", "2001 $a\xC2e"), "20240101", "        ", 1)), "", kinds(ErrWrongCharset)},
		{decoding, opts(Strict()), no100, no100, nil},
		{decoding, nil, overwrite(marc21, entryMapAt, "450 "), convert(t, NewRecordDecoder(), marc21), kinds(ErrMended)},
	})
}

func TestField066NamesTheDefaultSets(t *testing.T) {
	cyrillic := build(' ', "001abc", "066  $a(N$b)Q", "24510$6880-01/(N$amOSKWA \xC0$b\x1b(Bin Latin$cmIR")
	text := build('a', "001abc", "066  $a(N$b)Q", "24510$6880-01/(N$aМосква ґ$bin Latin$cМир")
	misplaced := build(' ', "066  $a(N", "24510$aPeace \x1b(NmIR")
	checkCases(t, []recordCase{
		{decoding, nil, cyrillic, text, nil},
		{encodingRecords, nil, cyrillic, cyrillic, nil},
		{decoding, nil, build(' ', "066  $a(B$b)!E$c(N", "24510$aA\xA1"), build('a', "066  $a(B$b)!E$c(N", "24510$aAŁ"), nil},
		{decoding, nil, build(' ', "066  $a(Z", "24510$aA"), "", kinds(ErrWrongCharset)},
		{decoding, nil, build(' ', "066  $aN", "24510$amIR"), build('a', "066  $aN", "24510$amIR"), kinds(ErrDoubtfulCharset)},
		{decoding, nil, misplaced, build('a', "066  $a(N", "24510$aPeace Мир"), kinds(ErrRelabelled)},
		{encodingRecords, nil, build('a', "066  $a(N", "24510$aPeace"), build(' ', "066  $c(N", "24510$aPeace"), kinds(ErrMended)},
		{encodingRecords, opts(Strict()), text, "", kinds(ErrWrongCharset)},
	})
	back := convert(t, transform.Chain(NewRecordEncoder(), NewRecordDecoder()), text)
	checkText(t, back, strings.Replace(text, "a(N\x1Fb)Q", "c(N\x1Fc)Q", 1))
}

func TestUpdateCharsetFields(t *testing.T) {
	update := opts(UpdateCharsetFields())
	// NUL stands for "$1", which build would take for a subfield.
	marc := build(' ', "001x", "040  $aDLC", "066  $c(2$c\x00$c)Q", "24510$6880-01$aPeace",
		"88010$6245-01/(2/r$a\x1b(2ylem\x1b(B", "88010$6246-02/\x00$a\x1b$1!0!\x1b(B", "88010$6247-03/(N$a\x1b)Q\xC0\x1b)E")
	marc = convert(t, NewRecordEncoder(), strings.ReplaceAll(marc, "\x00", "$1")) // which mends the lengths
	text := build('a', "001x", "040  $aDLC", "24510$6880-01$aPeace", "88010$6245-01//r$aשלום", "88010$6246-02$a一", "88010$6247-03$aґ")
	checkCases(t, []recordCase{
		{decoding, update, marc, text, nil},
		{encodingRecords, update, text, marc, nil},
		{encodingRecords, update, convert(t, NewRecordDecoder(), marc), marc, nil},
		{encodingRecords, update, build('a', "066  $c(N", "500  $aH₂O"), build(' ', "500  $aH\x1bb2\x1bsO"), nil},
		{decoding, update, build('a', "880  $6245-01/Cyrl$aМир"), build('a', "880  $6245-01/Cyrl$aМир"), nil},
		{decoding, update, unimarc("50", "066  $cx"), unimarc("50", "066  $cx"), nil},
	})
}

func TestAllowOversize(t *testing.T) {
	longField := func(label byte, letter string) string {
		return build(label, "001x", "500  $a"+strings.Repeat(letter, 4000), "501  $aB")
	}
	longRecord := func(label byte, letter string) string {
		return build(label, slices.Repeat([]string{"500  $a" + strings.Repeat(letter, 2000)}, 20)...)
	}
	// build lets the numbers wrap around.
	wantField := overwrite(longField('a', "e\u0301"), entryAt(1)+tagSize, "9999")
	wantRecord := overwrite(longRecord('a', "e\u0301"), 0, "99999")
	for i := 17; i < 20; i++ {
		wantRecord = overwrite(wantRecord, entryAt(i)+tagSize+lengthDigits, "99999")
	}
	legal, oversize := longField(' ', "\xE2e")+longRecord(' ', "\xE2e")+marcRecord, wantField+wantRecord+textRecord
	allow, tooLong := opts(AllowOversize(), Strict()), kinds(ErrRecordTooLong, ErrRecordTooLong)
	checkCases(t, []recordCase{
		{decoding, allow, legal, oversize, tooLong},
		{decoding, allow, oversize, oversize, tooLong},
		{encodingRecords, allow, oversize, legal, nil},
		{encodingRecords, nil, oversize, legal, kinds(ErrMended, ErrMended)},
		{decoding, nil, oversize, "", kinds(ErrRecordTooLong)},
	})
}

func TestHasRecords(t *testing.T) {
	files := []string{"Export of 3 May\r\n" + marcRecord, " \r\n" + marcRecord, "junk\x1D" + marcRecord, build(' '), unimarc("50")}
	for _, damage := range untidy {
		files = append(files, damage(marcRecord))
	}
	for _, file := range files {
		found := false
		for size := range len(file) + 1 {
			has := HasRecords([]byte(file[:size]))
			if found && !has {
				t.Errorf("%q has records, and one byte more has none", file[:size-1])
			}
			found = has
		}
		if !found {
			t.Errorf("%q has no records", file)
		}
	}
	if !HasRecords([]byte(marcRecord[:leaderSize+entrySize])) {
		t.Error("a leader and an entry are not enough")
	}
	for _, text := range []string{
		"", "some text\x1E\x1D", fmt.Sprintf("a quoted record: %q", marcRecord), strings.Repeat("0000000037", 20), marcRecord[:leaderSize] + "\n001 000300000\n", "=LDR  " + marcRecord[:leaderSize] + "\r\n=001  x",
	} {
		if HasRecords([]byte(text)) {
			t.Errorf("%q has records", text)
		}
	}
}
