package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"

	"github.com/transcodec/transcodec/internal/test/conformance"
)

func TestBadInput(t *testing.T) {
	for _, tt := range []struct{ args, stdin, stdout, cause string }{
		{"-f utf-8 -t scsu", "Мос\xFF", "\x12\x9C\xBE\xC1", "invalid byte [FF] at offset 6"},
		{"-f utf-8 -t utf-8", "a\xC0\x80", "a", "overlong form [C0 80] at offset 1"},
		{"-f utf-8 -t marc-8", "一\xE4", "\x1B$1!0!\x1B(B", "at offset 3"},
		{"-f utf-8 -t dpqlz", "some text\xFF", "", "at offset 9"},
		{"-f utf-32le -t utf-8", "a\x00\x00\x00b", "a", "at offset 4"},
		{"-f scsu -t utf-8", "ab\x0C", "ab", "reserved tag 0x0C at offset 2"},

		{"-f ascii -t utf-8", "caf\xE9", "caf", "us-ascii: invalid or incomplete character at offset 3"},
		{"-f cp1252 -t utf-8", "\xE9\xE9\x81", "éé", "at offset 2"},
		{"-f shift_jis -t utf-8", "\x88\xEA\x88", "一", "at offset 2"},
		{"-f iso-2022-jp -t utf-8", "\x1B$B0l\x1B(Ba\x80", "一a", "at offset 9"},
		{"-f utf-16 -t utf-8", "\xFF\xFE\xFD\xFF\x00\xD8a\x00", "\uFFFD", "at offset 4"},
		{"-f euc-kr -t utf-8", strings.Repeat("\xB0\xA1", 100_000) + "\xFF", strings.Repeat("가", 100_000), "at offset 200000"},

		{"-f utf-8 -t latin1", "\uFEFFé三", "\xE9", "no code for U+4E09 '三' at offset 5\n"},
		{"-f utf-8 -t marc-8", "aə", "a", "at offset 1 (-char-refs "},
		{"-f latin1 -t ascii", "a\xE9", "a", "at offset 1; the offset counts the bytes of the decoded text"},

		{"-f diropql -t utf-8 -overflow wrap", "iodd o", "\x01", "at offset 1 (the input is damaged, or is not UTF-8); the offset counts the bytes of what the program prints"},
		{"-f diropql -t binary -overflow fail", "od", "\x00", "at offset 1 (the program needs -overflow "},
		{"-f diropql -t binary -max-steps 100", "ipq", "", "-max-steps raises"},
		{"-f diropql -t binary -max-output 2", "ipoq", "\x01\x01", "-max-output raises"},
		{"-f utf-8 -t dpqlz -max-program 10", "long enough", "", "-max-program raises"},
		{"-f dpqlz -t utf-8", "", "", "not a .dpqlz file"},
	} {
		expectFailure(t, tt.args, transcode(t, tt.args, tt.stdin), 1, tt.stdout, "transcode: standard input: ", tt.cause)
	}

	const args = "-f dpqlz -t utf-8 -max-output 2"
	expectFailure(t, args, transcode(t, args, output(t, "-f utf-8 -t dpqlz", "abc")), 1, "ab", "counts the bytes of the unpacked program")
}

func TestEncodersOffsetCountsTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	before := strings.Repeat("да, ", 3000)
	for _, name := range []string{"utf-8", "utf-32le", "utf-16", "scsu", "gb18030", "euc-jp"} {
		encode := func(text string) string { return output(t, "-f utf-8 -t "+name, text) }
		create(t, "good", encode("нет"))
		create(t, "bad", encode(before+"§ and more"))
		args, stdout := "-t koi8-r -f "+name, output(t, "-f utf-8 -t koi8-r", before)
		cause := fmt.Sprintf("U+00A7 '§' at offset %d\n", len(encode(before)))
		if name == "scsu" {
			cause = fmt.Sprintf("U+00A7 '§' at offset %d\n", len([]rune(before))+1)
		}
		expectFailure(t, args, transcode(t, args+" good bad good", ""), 1, "\xCE\xC5\xD4"+stdout, "transcode: bad: ", cause)

		file, err := os.Open("bad")
		must(t, err)
		expectFailure(t, args, transcodeFrom(t, args, file), 1, stdout, "transcode: standard input: ", cause)
	}
}

func TestFileInAnotherEncodingIsRefused(t *testing.T) {
	const text = "Всеобщая декларация\r\n"
	for _, saved := range []struct{ name, mark, cure string }{
		{"utf-8", byteOrderMark, "utf-8"}, {"utf-8", "", "utf-8"},
		{"utf-16le", byteOrderMark, "utf-16"}, {"utf-16le", "", "utf-16le"},
		{"utf-16be", byteOrderMark, "utf-16"}, {"utf-16be", "", "utf-16be"},
		{"utf-32le", byteOrderMark, "utf-32"}, {"utf-32le", "", "utf-32le"},
		{"utf-32be", byteOrderMark, "utf-32"}, {"utf-32be", "", "utf-32be"},
	} {
		file := output(t, "-f utf-8 -t "+saved.name, saved.mark+text)
		for _, claimed := range []string{"utf-8", "utf-16le", "utf-32le", "scsu", "cccii", "marc-8", "latin1"} {
			if args := "-t utf-8 -f " + claimed; claimed != saved.name {
				expectFailure(t, args, transcode(t, args, file), 1, "", "offset 0", "use -f "+saved.cure+",")
			}
		}
		expect(t, saved.cure, result{Stdout: text}, transcode(t, "-drop-bom -t utf-8 -f "+saved.cure, file))
	}

	expectFailure(t, "UTF-8 as MARC-8", transcode(t, "-f marc-8 -t utf-8", "Café"), 1, "", "looks like UTF-8")
	expectFailure(t, "-replace", transcode(t, "-f latin1 -t utf-8 -replace", "\xFF\xFE"), 0, "ÿþ", "warning", "UTF-16LE")
}

// Whatever the bytes, the text stops exactly where x/text's own has its first U+FFFD.
func TestStrictDecodersStopAtTheFirstFault(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, name := range formatNames() {
		_, e := findIANA(name)
		if e == nil || name == "utf-8" {
			continue
		}
		valid, err := encoding.ReplaceUnsupported(e.NewEncoder()).Bytes([]byte(strings.Repeat("text, текст, 文字, 글, é😀\n", 4)))
		must(t, err)
		for range 20 {
			input := slices.Clone(valid[:random.IntN(len(valid))+1])
			input[random.IntN(len(input))] = byte(random.Uint32())
			replaced, err := e.NewDecoder().Bytes(input)
			must(t, err)
			want, _, faulty := strings.Cut(string(replaced), replacement)
			conformance.Drivers(newStrictDecoder(name, e), input, func(driver string, got []byte, err error) {
				if string(got) != want || (err != nil) != faulty {
					t.Errorf("%s by %s, %q: got %q, %v; want %q", name, driver, input, got, err, want)
				}
			})
		}
	}
}
