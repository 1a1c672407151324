package marc8

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

func TestEncoder(t *testing.T) {
	for text, want := range map[string]string{
		"t\u0361s":         "\xEBt\xECs",
		"t\uFE20s\uFE21":   "\xEBt\xECs",
		"n\u0360g":         "\xFAn\xFBg",
		"t\u0361\ns":       "\xEBt\ns",
		"ệ e\u0302\u0323":  "\xF2\xE3e \xE3\xF2e",
		"ợ":                "\xF2\xBC",
		"\u212B \u0301":    "\xEAA\xE2 ",
		"я, я\x1Fa":        "\x1b(NQ\x1b(B, \x1b(NQ\x1b(B\x1Fa",
		"яї":               "\x1b(NQ\x1b)Q\xC7\x1b)E\x1b(B",
		"їя ї\u0304":       "\x1b)Q\xC7\x1b)E\x1b(NQ\x1b(B \xE5\x1b)Q\xC7\x1b)E",
		"一ї":               "\x1b$1!0!\x1b)Q\x1b(B\xC7\x1b)E",
		"کتاب":             "\x1b)4\xD8\x1b)E\x1b(3JGH\x1b(B",
		"ά":                "\x1b(S\"a\x1b(B",
		"H₂²一":             "H\x1bb2\x1bp2\x1b$1!0!\x1b(B",
		"m²":               "m\x1bp2\x1bs",
		"一ー\u0304\u0098":   "\x1b$1!0!\x1b(B\xE5\x1b$1i!<\x1b(B\x88",
		"\uFEFFTitle\r\n":  "Title\r\n",
		"a long word café": "a long word caf\xE2e",
	} {
		checkText(t, checked(t, with(NewEncoder), text), want)
	}
}

func TestEveryRuneInEveryNormalForm(t *testing.T) {
	encoder, decoder := NewEncoder(), NewDecoder()
	written := 0
	for r := rune(' '); r < 0x30000; r++ {
		if testing.Short() && r > 0x3400 && r%16 != 0 || !utf8.ValidRune(r) || r == '\uFE20' || r == '\uFE22' || r == '\u02BE' {
			continue
		}
		text := "x" + string(r)
		if codeOf(r) == 0 && norm.NFD.IsNormalString(text) {
			continue
		}
		composed, _, composedErr := transform.String(encoder, norm.NFC.String(text))
		decomposed, _, decomposedErr := transform.String(encoder, norm.NFD.String(text))
		if (composedErr == nil) != (decomposedErr == nil) || composedErr == nil && composed != decomposed {
			t.Fatalf("%U: NFC gives %q, %v, and NFD %q, %v", r, composed, composedErr, decomposed, decomposedErr)
		}
		if composedErr == nil {
			written++
			checkText(t, canonical(convert(t, decoder, composed)), canonical(text))
			checkText(t, canonical(convert(t, decoder, convert(t, encoder, text))), canonical(text))
		}
	}
	if written < 2000 {
		t.Errorf("only %d runes can be written", written)
	}
}

func TestNormalFormsAgreeOnSeveralMarks(t *testing.T) {
	bases, marks := []rune("aoUиеιا"), []rune("\u0301\u0302\u0306\u0308\u0323\u0328\u0332\u0315\u0345\u064E")
	encoder := NewEncoder()
	for _, base := range append(bases, 'ơ', 'أ') {
		for i := range len(marks) * len(marks) * len(marks) {
			n := len(marks)
			text := string([]rune{base, marks[i%n], marks[i/n%n], marks[i/n/n]})
			checkText(t, convert(t, encoder, norm.NFC.String(text)), convert(t, encoder, norm.NFD.String(text)))
		}
	}
}

func TestDecomposedTextAtAnySplit(t *testing.T) {
	const text = "한하ガۀớй"
	checkText(t, checked(t, with(NewEncoder), norm.NFD.String(text)), convert(t, NewEncoder(), text))
}

func TestEncoderFaults(t *testing.T) {
	for _, test := range []struct {
		before, fault string
		want          error
		shown         string
	}{
		{"一", "😀", ErrUnmappable, "U+1F600"},
		{long("я"), "—", ErrUnmappable, "CharRefs"},
		{"a", "\x1b", ErrUnmappable, "already be MARC-8"},
		{"é", "\u031B", ErrUnmappable, "U+031B"},
		{"a", "\u1112", ErrUnmappable, "U+1112"},
		{"", "\u0301", ErrNoBase, "U+0301"},
		{"a\x1F", "\u0301", ErrNoBase, "U+0301"},
		{"一" + strings.Repeat("\u0301", maxMarks), "\u0300", ErrTooManyMarks, "U+0300"},
		{"a" + strings.Repeat("\u0301", maxMarks) + "\n", "\u0300", ErrNoBase, "U+0300"},
		{"一", "\xFF", ErrInvalidUTF8, "0xFF"},
		{"一", "\xE4", ErrTruncated, "UTF-8"},
	} {
		input := test.before + test.fault
		got, err := check(t, with(NewEncoder), input)
		checkText(t, got, convert(t, NewEncoder(), test.before))
		checkError(t, err, test.want, len(test.before))
		checkMessage(t, err, test.shown)
		checkText(t, checked(t, with(NewEncoder, Replace()), input+"b"), got+"?b")
	}
}

func TestEncoderNamesAByteOrderMark(t *testing.T) {
	_, err := check(t, with(NewEncoder), "\xFE\xFF\x00a")
	checkError(t, err, ErrInvalidUTF8, 0)
	checkMessage(t, err, "UTF-16")
}
