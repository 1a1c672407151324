package marc8

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// A constructor is NewRecordDecoder or NewRecordEncoder.
type constructor func(...Option) transform.Transformer

func decoding(opts ...Option) transform.Transformer        { return NewRecordDecoder(opts...) }
func encodingRecords(opts ...Option) transform.Transformer { return NewRecordEncoder(opts...) }

// listen converts records, and returns the warnings too. They must not change the result.
func listen(t *testing.T, construct constructor, input string, opts ...Option) (output string, warnings []*Error, err error) {
	t.Helper()
	hear := OnWarning(func(warning *Error) { warnings = append(warnings, warning) })
	output, _, err = transform.String(construct(append(opts[:len(opts):len(opts)], hear)...), input)
	if quiet, _, quietErr := transform.String(construct(opts...), input); quiet != output || fmt.Sprint(quietErr) != fmt.Sprint(err) {
		t.Errorf("%.80q: without OnWarning the result is %.80q, %v", input, quiet, quietErr)
	}
	return output, warnings, err
}

func checkKinds(t *testing.T, warnings []*Error, want ...error) {
	t.Helper()
	if !slices.EqualFunc(warnings, want, func(warning *Error, kind error) bool { return warning.Err == kind }) {
		t.Errorf("warnings %v, want %q", warnings, want)
	}
}

// note returns a record whose field 500 has text.
func note(label byte, text string) string { return build(label, "001id7", "500  $a"+text) }

const noteAt = leaderSize + 2*entrySize + len("\x1Eid7\x1E  \x1Fa")

func TestCatalogueFiles(t *testing.T) {
	options := map[string]Option{
		"-strict": Strict(), "-replace": Replace(), "-char-refs": CharRefs(), "-nfc": NFC(),
		"iso-5426": Charset(ISO5426), "gbk": Charset(simplifiedchinese.GBK), "big5": Charset(traditionalchinese.Big5),
	}
	for _, row := range testkit.Rows(t, testkit.Read(t, "testdata/catalogue-files.tsv")) {
		t.Run(row[0], func(t *testing.T) {
			construct, opts := decoding, []Option(nil)
			for flag := range strings.FieldsSeq(row[1]) {
				if flag == "-t" {
					construct = encodingRecords
				}
				opts = append(opts, options[flag])
			}
			input, _ := strconv.Unquote(row[2])
			if got, want := HasRecords([]byte(input)), input[0] != '='; got != want {
				t.Errorf("HasRecords is %t", got)
			}
			got, warnings, err := listen(t, construct, input, opts...)
			verdict := "quiet"
			if err != nil {
				verdict = "refuse"
			} else if warnings != nil {
				verdict = "warn"
			}
			if !strings.Contains(row[4], verdict) {
				t.Errorf("error %v and warnings %v, want to %s", err, warnings, row[4])
			}
			if want, fixed := strconv.Unquote(row[3]); fixed == nil && err == nil {
				checkText(t, got, want)
			}
		})
	}
}

func TestEachChangeIsHeard(t *testing.T) {
	const wholeRecord = -noteAt
	for _, test := range []struct {
		construct constructor
		option    Option
		record    string
		kind      error
		at        int
		says      string
	}{
		{decoding, nil, note('a', "Caf\xE2e"), ErrRelabelled, wholeRecord, "says UTF-8, and this was read as MARC-8"},
		{decoding, nil, note('a', "\x1b(NmIR"), ErrRelabelled, wholeRecord, "read as MARC-8"},
		{decoding, nil, note(' ', "Café"), ErrRelabelled, wholeRecord, "says MARC-8, and this was read as UTF-8"},
		{encodingRecords, nil, note(' ', "Café"), ErrRelabelled, wholeRecord, "read as UTF-8"},
		{decoding, nil, overwrite(note(' ', "a"), 0, "00040"), ErrMended, wholeRecord, `length "00040" for 60`},
		{decoding, nil, overwrite(note(' ', "a"), entryAt(1)+tagSize, "0003"), ErrMended, wholeRecord, "about field 500"},
		{decoding, nil, overwrite(note(' ', "a"), entryMapAt, "450 "), ErrMended, wholeRecord, "leader"},
		{decoding, Replace(), note(' ', "a\xAFb\xFF\xFFc and more text\x1bs"), ErrReplaced, 1, "[AF] and 2 more"},
		{decoding, Replace(), note('a', "é\xC3"), ErrReplaced, 2, "[C3]"},
		{decoding, Replace(), note(' ', "\xE2e \xE2"), ErrReplaced, 3, "U+0301"},
		{encodingRecords, Replace(), note('a', "aəbə and more text"), ErrReplaced, 1, "U+0259 'ə' and 1 more"},
		{encodingRecords, Replace(), note(' ', "a\xFF\x1bs"), ErrReplaced, 1, "[FF] in"},
		{encodingRecords, BestFit(), note('a', "1914–18"), ErrFitted, 4, "U+2013"},
		{encodingRecords, BestFit(), note('a', "a\u200Eb"), ErrDropped, 1, "U+200E"},
		{decoding, nil, note(' ', "\xE2e \xECo"), ErrDropped, 3, "U+FE21"},
		{decoding, nil, note(' ', "Les mis\xE9rables"), ErrDoubtfulCharset, 4, `"misérables" looks like Latin-1`},
		{encodingRecords, nil, note(' ', "M\xE4dchen"), ErrDoubtfulCharset, 0, "Latin-1"},
		{decoding, Strict(), note(' ', "Café"), ErrDoubtfulCharset, wholeRecord, "looks like UTF-8"},
		{decoding, nil, note(' ', "a&#x91DA;"), ErrReferenceKept, 1, "CharRefs reads it"},
		{decoding, CharRefs(), note('a', "a&#x91DA;"), ErrReferenceKept, 1, "&#x91DA;"},
		{decoding, nil, note('a', "é H\x1bb2"), ErrEscapeKept, 4, "[1B 62 32]"},
		{decoding, nil, note(' ', "one line\r\nand another"), ErrControlKept, 8, "[0D] and 1 more"},
		{encodingRecords, nil, note('a', "a\tb"), ErrControlKept, 1, "[09]"},
	} {
		t.Run(test.kind.Error(), func(t *testing.T) {
			good := build(' ', "001first")
			_, warnings, err := listen(t, test.construct, good+test.record+good, test.option)
			checkKinds(t, warnings, test.kind)
			if err != nil || len(warnings) == 0 {
				t.Fatalf("%q: error %v", test.record, err)
			}
			checkError(t, warnings[0], test.kind, len(good)+noteAt+test.at)
			checkMessage(t, warnings[0], test.says)
			want := Place{Record: 2, ID: "id7", Tag: "500"}
			if test.at == wholeRecord {
				want.Tag = ""
			}
			if got, ok := PlaceOf(warnings[0]); !ok || got != want {
				t.Errorf("the place is %v, want %v", got, want)
			}
		})
	}
}

func TestSoundRecordsAreQuiet(t *testing.T) {
	_, warnings, _ := listen(t, decoding, "\uFEFF"+marcRecord+"\r\n"+textRecord+"\x1A", Strict(), Replace(), CharRefs())
	checkKinds(t, warnings)
	_, warnings, _ = listen(t, encodingRecords, marcRecord+textRecord+note('a', "ə"), BestFit(), CharRefs())
	checkKinds(t, warnings)
	for _, name := range []string{"pymarc-marc8", "pymarc-utf8-with-leader-flag", "solrmarc-200", "yaz-marc8"} {
		_, warnings, err := listen(t, decoding, catalogue(t, name), Strict())
		checkKinds(t, warnings)
		if err != nil {
			t.Error(err)
		}
	}
}

func TestRefusedRecordsDrawNoWarnings(t *testing.T) {
	bad := overwrite(note(' ', "\xFF"), 0, "00040")
	_, warnings, _ := listen(t, decoding, bad+marcRecord, OnBadRecord(func([]byte, *Error) {}))
	checkKinds(t, warnings)
}

func TestStrictMendsNothing(t *testing.T) {
	betweenRecords := []string{"two ends", "padding", "byte-order mark"}
	for name, damage := range untidy {
		_, warnings, _ := listen(t, decoding, damage(marcRecord))
		_, _, err := listen(t, decoding, damage(marcRecord), Strict())
		if changed := !slices.Contains(betweenRecords, name); changed != (warnings != nil) || changed != (err != nil) {
			t.Errorf("%s: warnings %v, and with Strict error %v", name, warnings, err)
		}
	}
	checkText(t, convert(t, NewRecordDecoder(Strict()), note(' ', "é\xECo")), note('a', "©♭o\uFE21"))
}

func TestLabelsAreOverriddenOnlyOnEvidence(t *testing.T) {
	for _, text := range []string{"mis\xE9rables", "Wroc\xC5", "Wroc\xC5aw", "droits \xC3", "S\xE3o Paulo", "M\xE4rchen", "\xE4\xBA"} {
		if _, _, err := listen(t, decoding, note('a', text)); !errors.Is(err, ErrInvalidUTF8) {
			t.Errorf("%q: error %v", text, err)
		}
	}
	_, _, err := listen(t, decoding, note(' ', "Soci\xE9t\xE9"))
	checkMessage(t, err, `"Société" looks like Latin-1`)
}

func TestPlaceOf(t *testing.T) {
	_, _, err := transform.String(NewRecordDecoder(), marcRecord+note(' ', "\xFF"))
	if got, ok := PlaceOf(fmt.Errorf("wrapped: %w", err)); !ok || got != (Place{2, "id7", "500"}) {
		t.Errorf("the place is %v", got)
	}
	_, fieldErr := AppendDecode(nil, []byte{0xFF})
	for _, err := range []error{nil, io.EOF, fieldErr} {
		if _, ok := PlaceOf(err); ok {
			t.Errorf("%v has a place", err)
		}
	}
}
