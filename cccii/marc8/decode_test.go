package marc8

import (
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestDecoder(t *testing.T) {
	for marc, want := range map[string]string{
		"\x1b,NA\x1b-Q\xC0\x1b)!E\xA1":        "аґŁ",
		"\x1b)N\xC1a\x1b)E\xA1":               "аaŁ",
		"\x1b(Eb\x1b(Ba\x1b(!E!":              "a\u0301Ł",
		"\x1bga\x1bp2\x1bb2\x1bs2":            "α²₂2",
		"\x1b$-1\xA1\xB0\xA1\x8D\x1D\xA1":     "一\u200D\x1DŁ",
		"\x1b$(1!0!\n!0!\x7F!0!\x7F":          "一\n一\x7F一\x7F",
		"\x1b(N\x1b)QA\xC0\x1Fb\xC0 and more": "аґ\x1Fb° and more",
		"\x1b$1\xE2!0!! @\x7F!\"":             "一\u0301“™",
		"\xE2 \xFAn\xFBg":                     " \u0301n\u0360g",
		"\xEBt\x1b(N\xECA":                    "t\u0361а",
		"\xEBts \xECs":                        "t\u0361s s\uFE21",
		"\x00\t\r\n\x7F":                      "\x00\t\r\n\x7F",
	} {
		checkText(t, checked(t, with(NewDecoder), marc), want)
	}
}

func TestDecoderFaults(t *testing.T) {
	tooMany := strings.Repeat("\xE2", maxMarks+1)
	for _, test := range []struct {
		before, rest string
		want         error
		replaced     string
	}{
		{"", "\xFFb", ErrUnknownCode, "�b"},
		{"", "\xA0\x80\xAF", ErrUnknownCode, "���"},
		{"\xE2", "\xFFb", ErrUnknownCode, "�\u0301b"},
		{"\x1bb", "a2", ErrUnknownCode, "�₂"},
		{"\x1b$1", "~~~!0!", ErrUnknownCode, "�一"},
		{"\x1b$1", "!0\x1b(Bb", ErrIncompleteCode, "�b"},
		{"\x1b$1", "! !0!", ErrIncompleteCode, "� 一"},
		{"\x1b$)1", "\xA1\xB0b", ErrIncompleteCode, "�b"},
		{"", "\x1b(Zb", ErrBadEscape, "�b"},
		{"", "\x1b$Bb", ErrBadEscape, "�b"},
		{"", "\x1b)!Nb", ErrBadEscape, "�b"},
		{"", "\x1bNb", ErrBadEscape, "�b"},
		{"", "\x1b\nb", ErrBadEscape, "�\nb"},
		{"", "\x1b$$$$b", ErrBadEscape, "�$b"},
		{"", "\xE2\xE1\x1Fb", ErrNoBase, "�\u0301\u0300\x1Fb"},
		{"", tooMany + "b", ErrTooManyMarks, "�" + strings.Repeat("\u0301", maxMarks) + "b\u0301"},
		{"", "\xE2\x1b(B", ErrTruncated, "�\u0301"},
		{"\xEBt", "\xEC", ErrTruncated, "t\u0361�"},
		{"", "\x1b$", ErrTruncated, "�"},
		{"\x1b$1", "!0", ErrTruncated, "�"},
	} {
		for _, start := range []string{"a", long("a")} {
			input := start + test.before + test.rest
			got, err := check(t, with(NewDecoder), input)
			written, _, _ := strings.Cut(test.replaced, "�")
			checkText(t, got, start+written)
			checkError(t, err, test.want, len(start+test.before))
			if cut := test.want == ErrTruncated; errors.Is(err, io.ErrUnexpectedEOF) != cut {
				t.Errorf("%v matches io.ErrUnexpectedEOF: %t", err, !cut)
			}
			if len(start) == 1 {
				checkText(t, checked(t, with(NewDecoder, Replace()), input), start+test.replaced)
			}
			if testing.Short() {
				break
			}
		}
	}
}

func TestDecoderNamesTheCause(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		return convert(t, unicode.UTF16(order, mark).NewEncoder(), "\x1b$1!0!")
	}
	for input, cause := range map[string]string{
		"Title 東京": "already UTF-8", "Москва": "already UTF-8", "Ärger": "already UTF-8", "a—b": "already UTF-8", "𡋄": "already UTF-8",
		"\uFEFFTitle": "byte-order mark",
		utf16(unicode.LittleEndian, unicode.UseBOM):    "UTF-16LE",
		utf16(unicode.BigEndian, unicode.UseBOM):       "UTF-16BE",
		utf16(unicode.LittleEndian, unicode.IgnoreBOM): "UTF-16",
		"\x93Title\x94": "Windows-1252",
		"\x1b$B0!":      "ISO-2022-JP",
		"!!s#!a\x1b$A":  "CCCII",
		"\x1b$1!/T":     "CCCII",
	} {
		_, err := check(t, with(NewDecoder), input)
		checkMessage(t, err, cause)
	}
}

func TestEveryErrorOnUTF8SaysSo(t *testing.T) {
	decoder := NewDecoder()
	for r := rune(0x80); r < 0x21000; r += 1 + r>>9 {
		if _, _, err := transform.String(decoder, "é"+string(r)); err != nil {
			checkMessage(t, err, "UTF-8")
		}
	}
	for _, file := range testkit.Corpus(t) {
		if _, _, err := transform.Bytes(decoder, file.Data); err != nil {
			checkMessage(t, err, "UTF-8")
		}
	}
}

func TestAgreesWithMARCCharset(t *testing.T) {
	const script = `
		my $table = MARC::Charset::Table->new;
		for my $c (map { $table->get_code($_) } grep { /:/ } keys %{$table->db}) {
			printf "%s\t%s\t%s\t%d\n", $c->charset, $c->marc, $c->ucs, $c->is_combining ? 1 : 0;
		}`
	perl := testkit.PerlWith(t, "MARC::Charset::Table", "libmarc-charset-perl")
	printed, err := exec.Command(perl, "-MMARC::Charset::Table", "-e", script).Output()
	if err != nil {
		t.Fatal(err)
	}
	decoder, eaccCodes := NewDecoder(), 0
	for _, row := range testkit.Rows(t, printed) {
		set, code, want := string(testkit.Hex(t, row[0])), testkit.Hex(t, row[1]), string(testkit.Runes(t, row[2]))
		if code[0] == esc {
			continue
		}
		base := ""
		if row[3] == "1" {
			base = " "
		}
		if len(code) == 3 {
			eaccCodes++
		}
		checkText(t, convert(t, decoder, "\x1b("+set+string(code)+base), base+want)
		if isGraphic(code[0]) {
			for i := range code {
				code[i] |= 0x80
			}
			checkText(t, convert(t, decoder, "\x1b)"+set+string(code)+base), base+want)
		}
	}
	if eaccCodes != 15_739+6 {
		t.Errorf("%d EACC codes, want 15739 and the vendors' six", eaccCodes)
	}
}
