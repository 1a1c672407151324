package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// TestMain lets a test start this binary as the command itself.
func TestMain(m *testing.M) {
	if os.Getenv("TRANSCODE_TEST_AS_COMMAND") != "" {
		main()
	}
	os.Exit(m.Run())
}

type result struct {
	Stdout, Stderr string
	Status         int
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func create(t *testing.T, path, contents string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(contents), 0o644))
}

func contents(t *testing.T, path string) string {
	t.Helper()
	return string(testkit.Read(t, path))
}

// transcode runs the command with a pipe for its standard input.
func transcode(t *testing.T, args, stdin string) result {
	t.Helper()
	r, w, err := os.Pipe()
	must(t, err)
	go func() {
		_, _ = w.WriteString(stdin) // the command may stop reading
		_ = w.Close()
	}()
	return transcodeFrom(t, args, r)
}

func transcodeFrom(t *testing.T, args string, stdin *os.File) result {
	t.Helper()
	stdout, err := os.Create(filepath.Join(t.TempDir(), "stdout"))
	must(t, err)
	stderr, err := os.Create(stdout.Name() + "-errors")
	must(t, err)
	status := run(strings.Fields(args), console{stdin, stdout, stderr})
	must(t, errors.Join(stdin.Close(), stdout.Close(), stderr.Close()))
	return result{contents(t, stdout.Name()), contents(t, stderr.Name()), status}
}

// output returns what a run that must succeed writes.
func output(t *testing.T, args, stdin string) string {
	t.Helper()
	got := transcode(t, args, stdin)
	if got.Status != 0 || got.Stderr != "" {
		t.Fatalf("%s: status %d: %s", args, got.Status, got.Stderr)
	}
	return got.Stdout
}

func expect(t *testing.T, args string, want, got result) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", args, diff)
	}
}

// expectFailure checks for one line of standard error that has all of parts.
func expectFailure(t *testing.T, args string, got result, status int, stdout string, parts ...string) {
	t.Helper()
	expect(t, args, result{stdout, got.Stderr, status}, got)
	for _, part := range parts {
		if !strings.Contains(got.Stderr, part) || strings.Count(got.Stderr, "\n") != 1 {
			t.Errorf("%s: want one line with %q, got %q", args, part, got.Stderr)
		}
	}
}

func TestConversions(t *testing.T) {
	for _, tt := range []struct{ args, stdin, want string }{
		{"-f UTF-8 -t Scsu", "Москва", "\x12\x9C\xBE\xC1\xBA\xB2\xB0"},
		{"-f scsu -t utf32le", "\x12\x9C", "\x1C\x04\x00\x00"},
		{"-f latin1 -t csUTF8", "caf\xE9\r\n", "café\r\n"},
		{"-f cp1251 -t KOI8-R", "\xE4\xE0", "\xC4\xC1"},
		{"-f sjis -t cccii", "\x88\xEA", "!0!"},
		{"-f marc-8 -t utf-8", "\x1B$1!0!\x1B(B caf\xE2e", "一 cafe\u0301"},
		{"-f ascii -t utf-16", "a", "\xFE\xFF\x00a"},
		{"-f utf-8 -t marc-8 -char-refs", "ə", "&#x0259;"},
		{"-f diropql -t binary -overflow wrap", "do", "\xFF"},
		{"-f diropql -t binary", "do", "\x00"},
		{"-f utf-8 -t utf-8", "", ""},

		// A U+FFFD that the input really has is no fault.
		{"-f utf-16 -t utf-8", "\xFF\xFE\xFD\xFFa\x00\xFD\xFF\xFD\xFF", "\uFFFDa\uFFFD\uFFFD"},
		{"-f utf-32 -t utf-8", "\x00\x00\xFE\xFF\x00\x00\xFF\xFD", "\uFFFD"},
		{"-f gb18030 -t utf-8", "a\x84\x31\xA4\x37", "a\uFFFD"},

		{"-f utf-8 -t utf-8 -replace", "a\xED\xA0\x80b\xE2\x82c\x80\xFFd\xF0\x9F", "a\uFFFD\uFFFD\uFFFDb\uFFFDc\uFFFD\uFFFDd\uFFFD"},
		{"-f utf-16le -replace", "\x00\xDC\x00\xDCa\x00b", "\uFFFD\uFFFDa\uFFFD"},
		{"-f utf-8 -t utf-8 -replace", strings.Repeat("\x80", 5000), strings.Repeat("\uFFFD", 5000)},
		{"-f utf-32le -t utf-8 -replace", "\x00\xD8\x00\x00a\x00\x00\x00b\x00", "\uFFFDa\uFFFD"},
		{"-f scsu -t utf-8 -replace", "a\x0Cb", "a\uFFFDb"},
		{"-f ascii -t utf-8 -replace", "a\xE9b", "a\uFFFDb"},
		{"-f utf-8 -t latin1 -replace", "a三b", "a\x1Ab"},
		{"-f diropql -t utf-8 -replace -overflow wrap", "do", "\uFFFD"},

		{"-f utf-8 -t scsu", "\uFEFFa", "\x0E\xFE\xFFa"},
		{"-f utf-8 -t scsu -drop-bom", "\uFEFFa", "a"},
		{"-f utf-8 -t latin1", "\uFEFFa", "a"},
		{"-f utf-8 -t utf-16", "\uFEFFa", "\xFE\xFF\x00a"},
		{"-f utf-16le -t marc-8", "\xFF\xFEa\x00", "a"},
		{"-f binary -t binary -drop-bom -s", "\uFEFFa", "\uFEFFa"},

		{"-t scsu -signature", "a", "\x0E\xFE\xFFa"},
		{"-f scsu -signature", "\x0E\xFE\xFFa", "a"},
		{"-t scsu -line-reset", "да\nда\n", "\x12\xB4\xB0\n\x12\xB4\xB0\n"},
		{"-f scsu -line-reset", "\x12\xB4\n\xB4", "д\n´"},
		{"-f iso-5426 -nfc", "\xC2et\xC2e", "été"},
		{"-t iso-5426", "été", "\xC2et\xC2e"},
		{"-f marc-8 -char-refs -strict", "&#xE9;&#x00E9;", "&#xE9;é"},
		{"-f marc-8 -nfc", "caf\xE2e", "café"},
		{"-t latin1 -nfc", "cafe\u0301\n", "caf\xE9\n"},
		{"-f marc-8-cccii", "\x1B$1!0N\x1B(B", "了"},
		{"-t marc-8-cccii", "了", "\x1B$1!0N\x1B(B"},
		{"-f dpqlz", "Hello,\n```\n" + output(t, "-t dpqlz", "hi") + "\n```\nBye\n", "hi"},
	} {
		expect(t, tt.args, result{Stdout: tt.want}, transcode(t, tt.args, tt.stdin))
	}
}

func TestEveryListedNameCarriesText(t *testing.T) {
	names := strings.Fields(output(t, "-l", ""))
	if len(names) < 60 {
		t.Fatalf("only these names: %v", names)
	}
	text := strings.Repeat("Plain text 123\r\n", 300)
	for _, name := range names {
		if got := output(t, "-t utf-8 -f "+strings.ToUpper(name), output(t, "-f utf-8 -t "+name, text)); got != text {
			t.Errorf("%s: got back %.40q", name, got)
		}
	}
}

// Each of these texts, once written in some encoding, looks like another.
func TestAllThatIsWrittenIsReadBack(t *testing.T) {
	texts := []string{"ÿþ", "þÿ text", "ï»¿", "dÃ©jÃ© vÃ¼ Ã©Ã©Ã©Ã©Ã©Ã©", "\uFFFE\uFFFE", "a\x00b\x00c\x00d\x00", "\x00a\x00b\x00c\x00d", "Caf©♭", "䠀攀氀氀漀"}
	for i, name := range strings.Fields(output(t, "-l", "")) {
		if testing.Short() && i%8 != 0 {
			continue
		}
		for _, text := range texts {
			written := transcode(t, "-s -t "+name, text)
			if written.Status != 0 {
				continue // it lacks a character
			}
			args := "-nfc -f " + name
			if got := transcode(t, args, written.Stdout); got.Status != 0 || got.Stdout != text {
				t.Errorf("%s: %q came back as %+v", name, text, got)
			}
		}
	}
}

func TestCorpusComesBackUnchanged(t *testing.T) {
	for i, file := range testkit.Corpus(t) {
		if testing.Short() && i > 1 {
			break
		}
		for _, name := range []string{"scsu", "utf-32le", "gb18030", "dpqlz"} {
			// The codec's own tests take the larger files through .dpqlz.
			if name == "dpqlz" && len(file.Data) > 70_000 {
				continue
			}
			if output(t, "-t utf-8 -f "+name, output(t, "-f utf-8 -t "+name, string(file.Data))) != string(file.Data) {
				t.Errorf("%s changes in %s", file.Name, name)
			}
		}
	}
}

func TestProgramsCarryAnyBytes(t *testing.T) {
	for from, data := range map[string]string{"utf-8": "\uFEFFone\r\nдва", "binary": "\xFF\xFE\x00\x80"} {
		for _, name := range []string{"diropql", "dpqlz"} {
			if got := output(t, "-f "+name+" -t "+from, output(t, "-f "+from+" -t "+name, data)); got != data {
				t.Errorf("%s: %q came back as %q", name, data, got)
			}
		}
	}
}

func TestEncodersTakeTheirFlags(t *testing.T) {
	for _, tt := range []struct{ to, better, text string }{
		{"scsu", "scsu -smallest", smallestWins},
		{"cccii", "cccii-shifted", "a run of letters"},
		{"cccii -replace", "cccii-shifted -best-fit", "naïve café…"},
	} {
		usual, better := output(t, "-f utf-8 -t "+tt.to, tt.text), output(t, "-f utf-8 -t "+tt.better, tt.text)
		if len(better) >= len(usual) {
			t.Errorf("%s gives %d bytes, and %s %d", tt.better, len(better), tt.to, len(usual))
		}
	}
}

// smallestWins changes script too often for a short lookahead.
var smallestWins = func() string {
	var text []rune
	for i := range 2000 {
		text = append(text, rune(0x100+i*i%23*0x90+i%7))
	}
	return string(text)
}()

func TestSeveralFilesMakeOneStream(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "a", "один ")
	create(t, "-b", "\uFEFFтри")
	create(t, "empty", "")
	for _, name := range []string{"scsu", "utf-16", "dpqlz", "marc-8"} {
		args := "-f utf-8 a - empty -t " + name + " -- -b"
		expect(t, args, result{Stdout: output(t, "-f utf-8 -t "+name, "один два три")}, transcode(t, args, "два "))
	}

	create(t, "le", "\xFF\xFEa\x00")
	create(t, "be", "\xFE\xFF\x00b")
	expect(t, "each file by its own mark", result{Stdout: "ab"}, transcode(t, "-f utf-16 -t utf-8 le be", ""))
	expectFailure(t, "a missing file", transcode(t, "-f utf-8 -t utf-8 a missing a", ""), 1, "один ", "missing")
}

func TestWrongUsage(t *testing.T) {
	for args, part := range map[string]string{
		"-f":                                   "-f needs a value",
		"-overflw wrap":                        "unknown flag -overflw",
		"-cx":                                  "unknown flag -cx",
		"-replace=perhaps":                     "-replace perhaps",
		"-rejects -":                           "name of a file",
		"-t ascii//PLEASE":                     "want //IGNORE or //TRANSLIT",
		"-t scsu+":                             `unknown encoding ""`,
		"-t scsu+utf-16":                       "a chain has one",
		"-t stages+scsu":                       "scsu must come before stages",
		"-t scsu+scsu-runs":                    "scsu-runs must come before scsu",
		"-t iso-2022-kr":                       "unknown encoding", // which HTML's index has, as an encoding that decodes nothing
		"-f utf-8 -t klingon":                  `unknown encoding "klingon"`,
		"-f utf-7 -t utf-8":                    `unknown encoding "utf-7"`, // registered, but not in x/text
		"-t auto":                              "for -f only",
		"-t bzip2 -level 0":                    "from 1 to 9",
		"-t bzip2 -j many":                     "-j many",
		"-\x1B[2J":                             `"-\x1b[2J"`,
		"-x":                                   "-x",
		"-f diropql -t utf-8 -overflow no":     "clamp, wrap or fail",
		"-f diropql -t utf-8 -max-steps heaps": "whole number",
	} {
		expectFailure(t, args, transcode(t, args, ""), 2, "", part)
	}
}
