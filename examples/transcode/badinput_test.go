package main

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/transform"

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
		{"-f utf-8 -t marc-8", "aə", "a", "-char-refs"},
		{"-f latin1 -t ascii", "a\xE9", "a", "at offset 1; the offset counts the bytes of the decoded text"},

		{"-f diropql -t utf-8 -overflow wrap", "iodd o", "\x01", "at offset 1 (the input is damaged, or is not UTF-8); the offset counts the bytes of what the program prints"},
		{"-f diropql -t binary -overflow fail", "od", "\x00", "at offset 1 (the program needs -overflow "},
		{"-f diropql -t binary -max-steps 100", "ipq", "", "-max-steps raises"},
		{"-f diropql -t binary -max-output 2", "ipoq", "\x01\x01", "-max-output raises"},
		{"-f diropql -t binary -max-work 1000", "dpddq" + strings.Repeat("ir", 9999), "", "-max-work raises"},
		{"-f utf-8 -t dpqlz -max-program 10", "long enough", "", "-max-program raises"},
		{"-f dpqlz -t utf-8", "", "", "not a .dpqlz file"},
		{"-f diropql -max-loop 3", "ipdddddq", "", "-max-loop raises"},
		{"-f diropql -t binary", "DIROPQLZ00000000071pj501yBG00RL400aO700aX7000000R4AJ0001>", "", "-f dpqlz"},
		{"-f rle -t binary -max-output 5", "\x01\x01\x01", "", " -max-output"},
		{"-f stages -max-output 5", output(t, "-t stages", "123456"), "", " -max-output"},
		{"-f utf-8 -t stages", "a\xFF", "", "; -f binary takes any bytes"},
		{"-t marc-8", "it’s", "it", "-best-fit"},
		{"-f cccii", "\x1B$1!0N\x1B(B", "", "marc-8-cccii"},
		{"-t ucs-2", "a😀", "a\x00", "no code for U+1F600 '😀' at offset 1\n"},
		{"-t iso-2022-jp", "一😀", "\x1B$B0l\x1B(B", "at offset 3\n"},
		{"-t ascii//TRANSLIT", "é三", "e", "no code for U+4E09 '三' at offset 2\n"},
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

func TestFileInAnotherEncodingGetsAWarning(t *testing.T) {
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
			got := transcode(t, "-f "+claimed, file)
			if claimed != saved.name && !strings.Contains(got.Stderr, "use -f "+saved.cure+"\n") {
				t.Errorf("%s read as %s: %q", saved.name, claimed, got.Stderr)
			}
		}
		expect(t, saved.cure, result{Stdout: text}, transcode(t, "-drop-bom -t utf-8 -f "+saved.cure, file))
		if saved.mark != "" || saved.name == "utf-8" {
			expect(t, "auto", result{Stdout: text}, transcode(t, "-f auto", file))
		}
	}

	expectFailure(t, "UTF-8 as MARC-8", transcode(t, "-f marc-8", "Café"), 0, "Caf©♭", "warning", "looks like UTF-8")
	expectFailure(t, "UTF-8 as Latin-1", transcode(t, "-f latin1", "déjà"), 0, "dÃ©jÃ\u00A0", "warning", "looks like UTF-8")
	expectFailure(t, "a mark", transcode(t, "-f latin1", "\xFF\xFE"), 0, "ÿþ", "warning", "UTF-16LE")
	expectFailure(t, "no mark", transcode(t, "-f utf-16", "\x4E\x2D"), 0, "中", "warning", "big-endian", "-f utf-16le")
	expectFailure(t, "auto is strict", transcode(t, "-f auto", "\xFF\xFEa\x00\x00\xDC"), 1, "a", "lone surrogate", "at offset 4")
	expect(t, "auto -replace", result{Stdout: "a\uFFFD"}, transcode(t, "-f auto -replace", "\xFE\xFF\x00a\xDC\x00"))

	const contest = "-f scsu -t utf-16le -line-reset"
	expect(t, contest, result{Stdout: "H\x00e\x00l\x00l\x00o\x00\n\x00"}, transcode(t, contest, "\x0F\x00H\x00e\x00l\x00l\x00o\x00\n"))
	if got := transcode(t, "", "\xFEa\xF0"); got.Status != 1 || strings.Contains(got.Stderr, "mark") {
		t.Errorf("Latin-1 það gives %+v", got)
	}
}

func TestSoftErrorsAreReplacedAndHardOnesStop(t *testing.T) {
	const args = "-t utf-32le -replace-soft"
	expect(t, args, result{Stdout: "\xFD\xFF\x00\x00a\x00\x00\x00"}, transcode(t, args, "\xED\xA0\x90a"))
	expectFailure(t, args, transcode(t, args, "\xC0\xA0\xFEa"), 1, "\xFD\xFF\x00\x00", "invalid byte [FE] at offset 2")
	expectFailure(t, "from UTF-32LE", transcode(t, "-f utf-32le -replace-soft", "\x00\xD8\x00\x00a"), 1, "\uFFFD", "at offset 4")
}

func TestBadInputIsLeftOut(t *testing.T) {
	for _, tt := range []struct{ args, stdin, want string }{
		{"", "a\xFF\uFFFD\xE2\x82b\xC0\x80\xF0", "a\uFFFDb"},
		{"-f utf-16le", "a\x00\x00\xD8\xFD\xFFb\x00c", "a\uFFFDb"},
		{"-f utf-32le", "\xFF\xFF\xFF\xFF\xFD\xFF\x00\x00a", "\uFFFD"},
		{"-f gb18030", "\xFF\x84\x31\xA4\x37a", "\uFFFDa"},
		{"-f ascii", "caf\xE9s", "cafs"},
		{"-f scsu", "a\x0Cb", "ab"},
		{"-f marc-8", "a\xFFb", "ab"},
		{"-f cccii", "!0!\xFF!0!", "一一"},
		{"-t ascii", "naïve 三", "nave "},
		{"-t ucs-2", "a😀", "a\x00"},
		{"-t iso-2022-jp", "一😀一", "\x1B$B0l0l\x1B(B"},
		{"-t cccii", "一😀〓", "!0!!*F"},
		{"-t cccii", "\uF928", output(t, "-t cccii", "\uF928")},
		{"-t marc-8", strings.Repeat("o\u031B😀\u037E", 2000), output(t, "-t marc-8", strings.Repeat("ơ\u037E", 2000))},
		{"-t marc-8", "e\u0301ə?\u30AB\u3099", "\xE2e?" + output(t, "-t marc-8", "ガ")},
		{"-f scsu -t utf-16le", "a\x0Cb", "a\x00b\x00"},
	} {
		expect(t, tt.args, result{Stdout: tt.want}, transcode(t, "-c "+tt.args, tt.stdin))
	}
}

// damaged returns cut copies of valid, each with one byte changed.
func damaged(valid []byte, count int) (inputs [][]byte) {
	random := rand.New(rand.NewPCG(1, 0))
	for range count {
		input := slices.Clone(valid[:random.IntN(len(valid))+1])
		input[random.IntN(len(input))] = byte(random.Uint32())
		inputs = append(inputs, input)
	}
	return inputs
}

// drive runs a stage under x/text's drivers. Those with a Writer close it twice,
// as the command never does, so the command's own pipe stands in for them.
func drive(t transform.Transformer, input []byte, check func(driver string, got []byte, err error)) {
	conformance.Drivers(t, input, func(driver string, got []byte, err error) {
		if !strings.HasPrefix(driver, "Writer") {
			check(driver, got, err)
		}
	})
	var got bytes.Buffer
	pipe := connect("", []stage{{Transformer: t}}, outlet(got.Write))
	_, err := io.Copy(pipe, iotest.OneByteReader(bytes.NewReader(input)))
	err = pipe.finish(err)
	check("a pipe", got.Bytes(), err)
}

const manyScripts = "text, текст, 文字, 글, é😀\n"

func TestFilterLeavesOutJustTheFaults(t *testing.T) {
	for _, input := range damaged([]byte("\xC0\x80\xED\xA0\x80\xF7\xBF\xBF\xBF\uFFFD"+manyScripts+"\xE2\x82a\xF8\x88\x80\x80"), 200) {
		want := bytes.ToValidUTF8(input, nil)
		drive(utf8Filter{}, input, func(driver string, got []byte, err error) {
			if !bytes.Equal(got, want) || err != nil {
				t.Errorf("%s, %q: got %q, %v; want %q", driver, input, got, err, want)
			}
		})
	}
}

// Whatever the bytes, the text stops where x/text's own has its first U+FFFD, or lacks them all.
func TestCheckedDecodersFindEveryFault(t *testing.T) {
	for _, name := range strings.Fields(listing(false)) {
		e, _ := ianaindex.IANA.Encoding(name)
		if e == nil || name == "utf-8" || testing.Short() && strings.ContainsAny(name, "59") {
			continue
		}
		valid, err := encoding.ReplaceUnsupported(e.NewEncoder()).Bytes([]byte(strings.Repeat(manyScripts, 4)))
		must(t, err)
		for _, input := range damaged(valid, 20) {
			replaced, err := e.NewDecoder().String(string(input))
			must(t, err)
			before, _, faulty := strings.Cut(replaced, replacement)
			for omits, want := range map[bool]string{false: before, true: strings.ReplaceAll(replaced, replacement, "")} {
				drive(newCheckedDecoder(e, omits), input, func(driver string, got []byte, err error) {
					if string(got) != want || (err != nil) != (faulty && !omits) {
						t.Errorf("%s by %s, %q: got %q, %v; want %q", name, driver, input, got, err, want)
					}
				})
			}
		}
	}
}

func BenchmarkBadInput(b *testing.B) {
	b.Chdir(b.TempDir())
	input := bytes.Repeat([]byte{0xFF}, 1<<20)
	must(b, os.WriteFile("input", input, 0o666))
	for _, from := range []string{"utf-8", "utf-32le", "scsu", "cccii", "marc-8", "shift_jis", "gb18030"} {
		for _, flag := range []string{"-replace", "-c"} {
			b.Run(from+flag, func(b *testing.B) {
				b.SetBytes(int64(len(input)))
				for b.Loop() {
					if run([]string{"-f", from, flag, "-o", os.DevNull, "input"}, console{os.Stdin, os.Stdout, os.Stderr}) != 0 {
						b.FailNow()
					}
				}
			})
		}
	}
}
