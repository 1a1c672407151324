package dpqlz_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// A program that prints HI, and its file.
const (
	greeting     = "iiiiiiiipriiiiiiiiildqroio"
	greetingFile = "DIROPQLZ00000000072LJ#7000001O)>C0ssX90|WyA0000009{ggB>8&)"
)

func wrapped(file string, width int) (text string) {
	for line := range slices.Chunk([]byte(file), width) {
		text += "\t " + string(line) + "\n"
	}
	return text
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want := byStages(t, []byte(greeting)).Header
	for _, text := range []string{greetingFile, "Привет! My DIROPQLZ file, \"DIROPQLZ\", DDIRO:\n\n" + wrapped(greetingFile, 4)} {
		for name, saved := range testkit.SavedForms(t, text) {
			if got, err := conformance.Check(t, with(dpqlz.NewDecompressor), saved); string(got) != greeting || err != nil {
				t.Errorf("%s: got %q, %v", name, got, err)
			}
			if got, err := dpqlz.ParseHeader(saved); got != want || err != nil {
				t.Errorf("%s: got header %v, %v", name, got, err)
			}
		}
	}
}

func TestLongestPreface(t *testing.T) {
	preface := strings.Repeat("xD", 32<<10)
	for name, saved := range testkit.SavedForms(t, preface+greetingFile) {
		if got, err := conformance.Quick(t, with(dpqlz.NewDecoder), saved, 1); string(got) != "HI" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	for _, tooLong := range []string{preface + "x", "x" + preface, strings.Repeat("\x00", 300<<10)} {
		got, err := conformance.Quick(t, with(dpqlz.NewDecoder), []byte(tooLong+greetingFile), 1)
		checkFault(t, got, err, "", dpqlz.ErrNoMagic, 0)
	}
}

// Short messages end in the header's last group of digits.
func TestEveryShortLengthInBytesAndInBits(t *testing.T) {
	files := map[string]parts{"": {}}
	for n := range len(greeting) {
		files[greeting[:n+1]] = byStages(t, []byte(greeting[:n+1]))
	}
	for program, p := range files {
		for _, unit := range []uint64{1, 8} {
			p.Length *= unit
			if got, err := conformance.Quick(t, with(dpqlz.NewDecompressor), p.file(), 1); string(got) != program || err != nil {
				t.Errorf("%s: got %q, %v", p.file(), got, err)
			}
		}
	}
}

func TestBadFiles(t *testing.T) {
	changed := func(change func(*parts)) string {
		p := byStages(t, []byte(greeting))
		change(&p)
		return string(p.file())
	}
	column := func(last string, index int) string { return string(fromColumn(t, last, index).file()) }
	replaced := func(at int, with string) string { return greetingFile[:at] + with + greetingFile[at+len(with):] }
	wide := string(testkit.SavedForms(t, greetingFile)["UTF-16LE"])
	const message = 48
	for _, c := range []struct {
		name, file string
		sentinel   error
		offset     int64
	}{
		{"empty", "", dpqlz.ErrNoMagic, 0},
		{"a program", greeting, dpqlz.ErrNoMagic, 0},
		{"only the word", "a DIROPQLZ file", dpqlz.ErrNoMagic, 0},
		{"cut after the magic", "see DIROPQLZ", dpqlz.ErrTruncated, 12},
		{"cut in the magic", "DIRO", dpqlz.ErrTruncated, 4},
		{"cut in the header", greetingFile[:30], dpqlz.ErrTruncated, 30},
		{"cut in the message", greetingFile[:57] + "\n", dpqlz.ErrTruncated, 58},
		{"not a digit", replaced(55, ","), dpqlz.ErrInvalidByte, 55},
		{"not a digit, and cut", greetingFile[:20] + ".", dpqlz.ErrInvalidByte, 20},
		{"a stray byte-order mark", replaced(18, "\uFEFF"), dpqlz.ErrInvalidByte, 18},
		{"not ASCII in UTF-16", wide[:41] + "\x04" + wide[42:], dpqlz.ErrInvalidByte, 41},
		{"group too large", replaced(23, "~~"), dpqlz.ErrCorrupt, 23},
		{"padding of 9", changed(func(p *parts) { p.Padding = 9 }), dpqlz.ErrHeader, 18},
		{"oversubscribed", changed(func(p *parts) { p.CodeLengths = [10]uint8{1, 1, 1} }), dpqlz.ErrHeader, 28},
		{"codeword too long", changed(func(p *parts) { p.CodeLengths[9] = 200 }), dpqlz.ErrHeader, 38},
		{"reserved byte", changed(func(p *parts) { p.reserved[5] = 1 }), dpqlz.ErrHeader, 48},
		{"no code", changed(func(p *parts) { p.CodeLengths = [10]uint8{} }), dpqlz.ErrCorrupt, message},
		{"padding not zero", changed(func(p *parts) { p.message[len(p.message)-1]++ }), dpqlz.ErrCorrupt, message},
		{"padding of nothing", string(parts{Header: dpqlz.Header{Padding: 1}}.file()), dpqlz.ErrCorrupt, message},
		{"index of nothing", string(parts{Header: dpqlz.Header{Index: 1}}.file()), dpqlz.ErrCorrupt, 18},
		{"index too large", column("o\x00", 2), dpqlz.ErrCorrupt, 18},
		{"index elsewhere", column("o\x00", 0), dpqlz.ErrCorrupt, message},
		{"no sentinel", column("oo", 1), dpqlz.ErrCorrupt, message},
		{"two sentinels together", column("o\x00\x00", 1), dpqlz.ErrCorrupt, message},
		{"two sentinels apart", column("o\x00i\x00", 1), dpqlz.ErrCorrupt, message},
		{"two cycles", column("i\x00o", 1), dpqlz.ErrCorrupt, message},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := conformance.Check(t, with(dpqlz.NewDecompressor), []byte(c.file))
			checkFault(t, got, err, "", c.sentinel, c.offset)
		})
	}
}

func TestTrailingDataComesAfterTheOutput(t *testing.T) {
	for _, trailer := range []string{"0", "\n-- \nthe office", "\r\n" + greetingFile, "\x00"} {
		offset := int64(len(greetingFile+trailer) - len(strings.TrimSpace(trailer)))
		got, err := conformance.Check(t, with(dpqlz.NewDecoder), []byte(greetingFile+trailer))
		checkFault(t, got, err, "HI", dpqlz.ErrTrailingData, offset)
		got, err = conformance.Check(t, with(dpqlz.NewDecompressor), []byte(greetingFile+trailer))
		checkFault(t, got, err, greeting, dpqlz.ErrTrailingData, offset)
	}
}

func TestParseHeaderNeedsOnlyTheStart(t *testing.T) {
	const needed = len("DIROPQLZ") + 45
	if got, err := dpqlz.ParseHeader([]byte(greetingFile[:needed])); got != byStages(t, []byte(greeting)).Header || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := dpqlz.ParseHeader([]byte(greetingFile[:needed-1])); !errors.Is(err, dpqlz.ErrTruncated) {
		t.Errorf("one character fewer: got %v", err)
	}
}

// The format has no checksum. The documentation says that every cut is reported, and
// that fewer than 1 in 500 changes of a character go unnoticed.
func TestDamageThatGoesUnnoticed(t *testing.T) {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~"
	for _, c := range []struct {
		file []byte
		long bool
	}{
		{[]byte(greetingFile), false},
		{[]byte("DIROPQLZ000000000J1ONa400001Qvv}10|W*D1^@*B000000QK_PwzihG!EG(19e`bnX)1p}"), true},
		{testkit.Read(t, "testdata/golden/letter.dpqlz"), true},
	} {
		if c.long && testing.Short() {
			continue
		}
		d := dpqlz.NewDecompressor()
		changes, unnoticed := 0, 0
		for at, original := range c.file {
			if output, _, err := transform.Bytes(d, c.file[:at]); len(output) > 0 || at > 0 && !errors.Is(err, io.ErrUnexpectedEOF) {
				t.Errorf("%s: got %.20q, %v", c.file[:at], output, err)
			}
			for _, digit := range []byte(strings.ReplaceAll(digits, string(original), "")) {
				c.file[at] = digit
				changes++
				if _, _, err := transform.Bytes(d, c.file); err == nil {
					unnoticed++
				}
			}
			c.file[at] = original
		}
		if 500*unnoticed >= changes {
			t.Errorf("a file of %d bytes: %d of %d changes go unnoticed", len(c.file), unnoticed, changes)
		}
	}
}
