package marc8

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// build returns a sound record. Each field starts with its tag, and has $ for the delimiter.
func build(coding byte, fields ...string) string {
	var directory, body string
	for _, f := range fields {
		text := strings.NewReplacer("\x1b$", "\x1b$", "$", "\x1F").Replace(f[3:]) + "\x1E"
		directory += fmt.Sprintf("%s%04d%05d", f[:3], len(text)%10_000, len(body)%100_000)
		body += text
	}
	base := leaderSize + len(directory) + 1
	return fmt.Sprintf("%05dnam %c22%05d a 4500%s\x1E%s\x1D", (base+len(body)+1)%100_000, coding, base, directory, body)
}

// One record in both encodings.
var (
	marcRecord = build(' ', "001x1", "24510$aCaf\xE2e /$cby me.", "88010$a\x1b(NmIR\x1b(B$b\x1b$1!0!\x1b(B", "500  $aNote.")
	textRecord = build('a', "001x1", "24510$aCafe\u0301 /$cby me.", "88010$aМир$b一", "500  $aNote.")
)

// overwrite returns text with some of its bytes changed.
func overwrite(text string, at int, with string) string {
	return text[:at] + with + text[at+len(with):]
}

func entryAt(index int) int { return leaderSize + index*entrySize }

func TestRecordCases(t *testing.T) {
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/marc-records.tsv")) {
		t.Run(row[0], func(t *testing.T) {
			got, err := check(t, with(NewRecordDecoder), string(testkit.Hex(t, row[1])))
			checkText(t, got, string(testkit.Hex(t, row[2])))
			if got, want := testkit.OffsetOf(t, err), testkit.Offset(t, row[3]); got != want {
				t.Errorf("error %v, want one at offset %d", err, want)
			}
		})
	}
}

func TestRecordsBothWays(t *testing.T) {
	count := 1 + 9000/len(marcRecord+textRecord)
	mixed := strings.Repeat(marcRecord+textRecord, count)
	checkText(t, checked(t, with(NewRecordDecoder), mixed), strings.Repeat(textRecord, 2*count))
	checkText(t, checked(t, with(NewRecordEncoder), mixed), strings.Repeat(marcRecord, 2*count))
	checkText(t, convert(t, transform.Chain(new(RecordEncoder), new(RecordDecoder)), textRecord), textRecord)
	checkText(t, convert(t, NewRecordDecoder(), build(' ')), build('a'))
}

// untidy lists the ways to damage a record that lose nothing.
var untidy = map[string]func(r string) string{
	"the other label":     func(r string) string { return overwrite(r, codingAt, string(r[codingAt]^'a'^' ')) },
	"odd leader bytes":    func(r string) string { return overwrite(overwrite(r, 8, "\xFF#\x00 "), entryMapAt, "45e\x02") },
	"short length":        func(r string) string { return overwrite(r, 0, "00040") },
	"long length":         func(r string) string { return overwrite(r, 0, "99999") },
	"length of two":       func(r string) string { return overwrite(r, 0, fmt.Sprintf("%05d", 2*len(r))) },
	"blank length":        func(r string) string { return overwrite(r, 0, "     ") },
	"spaces for zeros":    func(r string) string { return overwrite(r, 0, "  ") },
	"wrong base":          func(r string) string { return overwrite(r, baseAt, "00024") },
	"short field":         func(r string) string { return overwrite(r, entryAt(1)+tagSize, "0005") },
	"long field":          func(r string) string { return overwrite(r, entryAt(3)+tagSize, "9999") },
	"one wild start":      func(r string) string { return overwrite(r, entryAt(1)+7, "70000") },
	"no numbers":          func(r string) string { return overwrite(r, entryAt(2)+tagSize, "         ") },
	"no last terminator":  func(r string) string { return r[:len(r)-2] + "\x1D" },
	"no end":              func(r string) string { return r[:len(r)-1] },
	"line end for an end": func(r string) string { return r[:len(r)-1] + "\r\n" },
	"two ends":            func(r string) string { return r + "\x1D" },
	"padding inside":      func(r string) string { return r[:len(r)-1] + "  \x00\x1D" },
	"padding":             func(r string) string { return "\r\n   " + r + "\n\x00\x00\x00\x00\x00\x00\x00 \x1A" },
	"byte-order mark":     func(r string) string { return "\uFEFF" + r },
}

func TestUntidyRecordsAreMended(t *testing.T) {
	for name, damage := range untidy {
		t.Run(name, func(t *testing.T) {
			input := []byte(damage(marcRecord) + textRecord + damage(textRecord) + marcRecord + damage(marcRecord))
			text, err := conformance.Quick(t, with(NewRecordDecoder), input, 1)
			marc, backErr := conformance.Quick(t, with(NewRecordEncoder), input, 2)
			if err != nil || backErr != nil {
				t.Fatalf("errors %v and %v", err, backErr)
			}
			checkText(t, string(text), strings.Repeat(textRecord, 5))
			checkText(t, string(marc), strings.Repeat(marcRecord, 5))
		})
	}
}

func TestFieldsOutOfOrderKeepTheirTags(t *testing.T) {
	swap := func(r string) string {
		return overwrite(r, entryAt(0), r[entryAt(1):entryAt(2)]+r[entryAt(0):entryAt(1)])
	}
	want := build('a', "500  $aB", "245  $aé")
	sound := swap(build('a', "245  $aé", "500  $aB"))
	checkText(t, convert(t, NewRecordDecoder(), sound), want)
	inCharacters := strings.Replace(swap(build('a', "245  $ae", "500  $aB")), "ae\x1E", "aé\x1E", 1)
	checkText(t, convert(t, NewRecordDecoder(), inCharacters), want)

	_, _, err := transform.String(NewRecordDecoder(), overwrite(sound, entryAt(0)+7, "00009"))
	checkError(t, err, ErrBadRecord, 0)
}

func TestTerminatorsInsideASoundRecordStay(t *testing.T) {
	input := build(' ', "001x", "500  $a\x1Cquoted\x1D \x1E\xE2e", "501  $aB") + marcRecord
	want := build('a', "001x", "500  $a\x1Cquoted\x1D \x1Ee\u0301", "501  $aB") + textRecord
	checkText(t, checked(t, with(NewRecordDecoder), input), want)
}

func TestRecordsAreJudgedByTheirBytes(t *testing.T) {
	for _, test := range []struct {
		label    byte
		in, want []string
	}{
		{'a', []string{"\x1b(NmIR"}, []string{"Мир"}},
		{'a', []string{"\xC31999 \xB1"}, []string{"©1999 ł"}},
		{'a', []string{"für H\x1bb2\x1bsO"}, []string{"für H\x1bb2\x1bsO"}},
		{' ', []string{"für", "東京"}, []string{"für", "東京"}},
		{' ', []string{"\xC3\xA2rn", "\xE2e"}, []string{"©Ørn", "e\u0301"}},
		{' ', []string{"für", "\xE2e", "\x1b(NmIR"}, []string{"für", "e\u0301", "Мир"}},
		{' ', []string{"it’s", "\x1b(NmIR"}, []string{"it’s", "Мир"}},
		{' ', []string{"a\x1b)4\xC3\xA9"}, []string{"aڗپ"}},
	} {
		record := func(label byte, texts []string) string {
			var fields []string
			for _, text := range texts {
				fields = append(fields, "500  $a"+text)
			}
			return build(label, fields...)
		}
		checkText(t, convert(t, NewRecordDecoder(), record(test.label, test.in)), record('a', test.want))
	}
}

func TestEncodedRecordsAreNotTakenForUTF8(t *testing.T) {
	for _, text := range []string{"©Ørn", "f©ơr", "ừơ"} {
		record := build('a', "500  $a"+text)
		back := convert(t, transform.Chain(NewRecordEncoder(), NewRecordDecoder(NFC())), record)
		checkText(t, back, build('a', "500  $a"+text))
	}
}

func TestSubfieldCodesTakeNoMarks(t *testing.T) {
	record := build('a', "500  $a\u0301b")
	checkText(t, convert(t, NewRecordDecoder(NFC()), record), record)
	marc := convert(t, NewRecordEncoder(CharRefs()), record)
	checkText(t, marc, build(' ', "500  $a&#x0301;b"))
	checkText(t, convert(t, NewRecordDecoder(CharRefs(), NFC()), marc), record)
}

func TestRecordOptions(t *testing.T) {
	for _, test := range []struct {
		tr       transform.Transformer
		in, want string
	}{
		{NewRecordDecoder(NFC()), build(' ', "500  $a\xE2e$b\xE2a"), build('a', "500  $aé$bá")},
		{NewRecordDecoder(NFC()), build('a', "500  $ae\u0301"), build('a', "500  $aé")},
		{NewRecordDecoder(CharRefs()), build(' ', "500  $a&#xE9;&#x001E;"), build('a', "500  $aé&#x001E;")},
		{NewRecordDecoder(CharRefs()), build('a', "500  $a&#xE9;"), build('a', "500  $a&#xE9;")},
		{NewRecordDecoder(CCCII()), build(' ', "500  $a\x1b$1!0N"), build('a', "500  $a了")},
		{NewRecordDecoder(Replace()), build(' ', "500  $a\xFF\xE2"), build('a', "500  $a��\u0301")},
		{NewRecordDecoder(Replace()), build('a', "500  $a東\xE4\xBA"), build('a', "500  $a東��")},
		{NewRecordDecoder(), build(' ', "500  $a\xEBt\xECs \xECo and more"), build('a', "500  $at\u0361s o and more")},
		{NewRecordEncoder(BestFit()), build('a', "500  $ait’s$b\uFEFFx"), build(' ', "500  $ait's$bx")},
		{NewRecordEncoder(CharRefs()), build('a', "500  $a&#xE9;ə"), build(' ', "500  $a&#x0026;#xE9;&#x0259;")},
		{NewRecordEncoder(CCCII()), build('a', "500  $a了"), build(' ', "500  $a\x1b$1!0N\x1b(B")},
		{NewRecordEncoder(Replace()), build('a', "500  $aə\xFFé"), build(' ', "500  $a??\xE2e")},
		{NewRecordEncoder(Replace()), build(' ', "500  $a\xFF\xE2e"), build(' ', "500  $a?\xE2e")},
	} {
		checkText(t, convert(t, test.tr, test.in), test.want)
	}
}

func TestBadRecords(t *testing.T) {
	bad := func(label byte, text string) string { return build(label, "001id7", "500  $a"+text) }
	const textAt = leaderSize + 2*entrySize + len("\x1Eid7\x1E  \x1Fa")
	filler := func(count int, text string) []string {
		return append([]string{"001id7"}, slices.Repeat([]string{"500  $a" + text}, count)...)
	}
	sound := bad(' ', "some words")
	for name, test := range map[string]struct {
		record string
		encode bool
		want   error
		at     int
		says   string
	}{
		"unknown code":     {bad(' ', "a\xFF"), false, ErrUnknownCode, textAt + 1, "[FF] in field 500 of"},
		"left as it is":    {bad(' ', "a\xFF"), true, ErrUnknownCode, textAt + 1, "field 500"},
		"mark at the end":  {bad(' ', "a\xE2"), false, ErrNoBase, textAt + 1, "before its base"},
		"cut EACC":         {bad(' ', "\x1b$1!0"), false, ErrIncompleteCode, textAt + 3, "field 500"},
		"Latin-1":          {bad('a', "Soci\xE9t\xE9 de"), false, ErrInvalidUTF8, textAt + 4, "Windows-1252"},
		"cut UTF-8":        {bad('a', "caf\xC3"), false, ErrInvalidUTF8, textAt + 3, "0xC3"},
		"mixed field":      {bad(' ', "für \xE2e"), true, ErrInvalidUTF8, textAt + 5, "mixed"},
		"unmappable":       {bad('a', "a$bə"), true, ErrUnmappable, textAt + 3, "U+0259"},
		"mark on a code":   {bad('a', "\u0301"), true, ErrNoBase, textAt, "U+0301"},
		"field grows":      {bad(' ', strings.Repeat("\xE2e", 4000)), false, ErrRecordTooLong, textAt - 4, "12005"},
		"record grows":     {build(' ', filler(20, strings.Repeat("\xE2e", 2000))...), false, ErrRecordTooLong, 0, "99999"},
		"record is long":   {build('a', filler(30, strings.Repeat("a", 9000))...), false, ErrRecordTooLong, 0, "99999"},
		"a field too many": {strings.Replace(sound, "some ", "so\x1Eme ", 1), false, ErrBadRecord, 0, "2 entries for 3 fields"},
		"a field too few":  {strings.Replace(sound, "7\x1E", "7", 1), false, ErrBadRecord, 0, "2 entries for 1 fields"},
		"cut field":        {sound[:len(sound)-6] + "\x1D", false, ErrBadRecord, 0, "cut short"},
		"cut record":       {sound[:len(sound)-6], false, ErrBadRecord, 0, "cut short"},
		"cut directory":    {sound[:40], false, ErrBadRecord, 0, "no directory"},
		"a heading":        {"Export of 1 May\n", false, ErrBadRecord, 0, "ISO 2709"},
	} {
		t.Run(name, func(t *testing.T) {
			input, good := marcRecord+"\n"+test.record+marcRecord, textRecord
			fresh := func(opts ...Option) func() transform.Transformer {
				if test.encode {
					good = marcRecord
					return func() transform.Transformer { return NewRecordEncoder(opts...) }
				}
				return func() transform.Transformer { return NewRecordDecoder(opts...) }
			}
			got, err := conformance.Quick(t, fresh(), []byte(input), 1)
			checkText(t, string(got), good)
			checkError(t, err, test.want, len(marcRecord)+1+test.at)
			checkMessage(t, err, test.says)
			checkMessage(t, err, "record 2")
			if strings.Contains(test.record, "id7\x1E") {
				checkMessage(t, err, `(001 "id7")`)
			}

			var rejects []string
			checkText(t, convert(t, fresh(OnBadRecord(func(record []byte, cause *Error) {
				rejects = append(rejects, string(record), cause.Error())
			}))(), input), good+good)
			checkText(t, strings.Join(rejects, "|"), test.record+"|"+err.Error())
		})
	}
}

// The fields of the next record must not make up the number.
func TestCutRecordIsNotMendedWithTheNext(t *testing.T) {
	cut := build(' ', "001a", "100b", "200c", "300d", "400e", "500f")
	cut = cut[:strings.Index(cut, "b\x1E")]
	skip := OnBadRecord(func([]byte, *Error) {})
	checkText(t, convert(t, NewRecordDecoder(skip), cut+marcRecord), textRecord)
}

func TestEveryCutIsAnError(t *testing.T) {
	for size := 1; size < len(marcRecord)-1; size++ {
		got, _, err := transform.String(NewRecordDecoder(), marcRecord+marcRecord[:size])
		checkText(t, got, textRecord)
		checkError(t, err, ErrTruncated, len(marcRecord))
		if !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%v does not match io.ErrUnexpectedEOF", err)
		}
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for input, format := range map[string]string{
		`<?xml version="1.0"?>`: "MARCXML", "=LDR  00000nam": "MARCMaker", `[{"leader":`: "JSON", "\xFF\xFE0\x000\x00": "UTF-16LE",
	} {
		_, err := check(t, with(NewRecordDecoder), input)
		checkError(t, err, ErrBadRecord, 0)
		checkMessage(t, err, format)
	}
}

// Each of these units is a damaged record that points far ahead. Were the splitter to
// look that far for each, a megabyte would take minutes.
func TestSmallRecordsThatClaimToBeLong(t *testing.T) {
	pointingAhead := func(entry string) (block string) {
		const count = 2000
		for i := range count {
			block += fmt.Sprintf("99999nam  22%05d   4500%s", (count-i)*(leaderSize+entrySize)+1, entry)
		}
		return block + "\x1E"
	}
	for name, unit := range map[string]string{
		"leaders":     strings.Repeat("96000nam  2200025   450\x1D", 3999) + "\x1E\x1D",
		"directories": pointingAhead("245999900000"),
		"padding":     strings.Repeat("99999nam  2200037   4500245000100000\x1E\x1E\x1Dx", 1000) + strings.Repeat(" ", 50_000),
	} {
		input := strings.Repeat(unit, 1<<20/len(unit)) + marcRecord
		got := convert(t, NewRecordDecoder(OnBadRecord(func([]byte, *Error) {})), input)
		if !strings.HasSuffix(got, textRecord) || !HasRecords([]byte(input)) {
			t.Errorf("%s: the sound record at the end is lost", name)
		}
	}
}

// endless repeats its byte for ever.
type endless byte

func (b endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(b)
	}
	return len(p), nil
}

func TestMemoryForARecordIsBounded(t *testing.T) {
	if testing.Short() {
		t.Skip("reads many megabytes")
	}
	d := NewRecordDecoder(OnBadRecord(func([]byte, *Error) { t.Error("part of a record was handed over") }))
	_, err := io.Copy(io.Discard, transform.NewReader(io.MultiReader(strings.NewReader(marcRecord[:100]), endless('a')), d))
	checkError(t, err, ErrRecordTooLong, 0)

	d = NewRecordDecoder()
	padded := io.MultiReader(io.LimitReader(endless(0), 2*maxInputRecord), strings.NewReader(marcRecord))
	got, err := io.ReadAll(transform.NewReader(padded, d))
	if err != nil || string(got) != textRecord || cap(d.codec.input.buf) > 4*maxFeed {
		t.Errorf("after padding: error %v, or other bytes, or a buffer of %d", err, cap(d.codec.input.buf))
	}

	count := 2 * maxInputRecord / len(marcRecord)
	got, _, err = transform.Bytes(NewRecordDecoder(), bytes.Repeat([]byte(marcRecord[:len(marcRecord)-1]), count))
	if err != nil || string(got) != strings.Repeat(textRecord, count) {
		t.Errorf("without record terminators: error %v, or other bytes", err)
	}
}
