package main

import (
	"compress/bzip2"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
	"github.com/transcodec/transcodec/scsu"
)

func TestChainsApplyInOrderAndAreUndone(t *testing.T) {
	t.Chdir(t.TempDir())
	text := strings.Repeat("Паром ------ отходит @ 7\n", 300)
	create(t, "text", text)
	for name, parts := range map[string]steps{
		"scsu+stages+base85":           {scsu.NewEncoder(), stages.NewEncoder(), base85.NewEncoder()},
		"bwt+mtf+rle+huffman":          {stages.NewEncoder()},
		"scsu-runs+scsu+scsu-controls": {scsu.PackRuns(), scsu.NewEncoder(), scsu.EscapeControls()},
		"scsu-runs+base85+base85":      {scsu.PackRuns(), base85.NewEncoder(), base85.NewEncoder()},
	} {
		want, _, err := transform.String(transform.Chain(parts...), text)
		must(t, err)
		expect(t, "to "+name, result{Stdout: want}, transcode(t, "text -t "+name, ""))
		expect(t, "from "+name, result{Stdout: text}, transcode(t, "-f "+name, want))
	}

	const data, name = "\xFF\xFE\x00\x80", "bwt+mtf+rle+huffman"
	expect(t, "any bytes", result{Stdout: data}, transcode(t, "-t binary -f "+name, output(t, "-f binary -t "+name, data)))
}

func TestCompressorsTakeAnyBytes(t *testing.T) {
	data := "\xFF\xFE" + string(sample.Noise(250_000, 256))
	for _, name := range []string{"bzip2", "stages", "bz2+base85"} {
		packed := output(t, "-t "+name, data)
		if output(t, "-j2 -t "+name, data) != packed || output(t, "-j 2 -f "+name, packed) != data {
			t.Errorf("%s changes the data, or depends on -j", name)
		}
		expectFailure(t, name, transcode(t, "-s -t utf-8 -f "+name, packed), 1, "", "-t binary")
	}
	expect(t, "a flag for text", result{Stdout: "é\uFFFD"}, transcode(t, "-f stages", output(t, "-t stages -nfc -replace", "e\u0301\xFF")))

	packed := output(t, "-t bzip2 -level 1", data)
	got, err := io.ReadAll(bzip2.NewReader(strings.NewReader(packed)))
	if err != nil || string(got) != data || !strings.HasPrefix(packed, "BZh1") {
		t.Errorf("compress/bzip2 reads %d bytes from %.4q: %v", len(got), packed, err)
	}
}

func TestRecoverGoesPastDamage(t *testing.T) {
	first, second := output(t, "-t bzip2", "first "), output(t, "-t bzip2", "second")
	damaged := first + second[:10] + "oops" + second[14:] + first
	expectFailure(t, "damage", transcode(t, "-f bzip2", damaged), 1, "first ", "at offset")
	expectFailure(t, "-recover", transcode(t, "-f bzip2 -recover", damaged), 0, "first first ", "warning", "at offset")
	expectFailure(t, "trailing data", transcode(t, "-f bzip2", first+"junk"), 1, "first ", "-recover")
	expectFailure(t, "-recover", transcode(t, "-f bzip2 -recover", first+"junk"), 0, "first ", "warning")
	expectFailure(t, "bad text too", transcode(t, "-f bzip2 -t utf-8 -recover", output(t, "-t bzip2", "a\xFFb")+"junk"), 1, "a", "invalid byte")
	expectFailure(t, "in a chain", transcode(t, "-f bzip2+base85 -recover", output(t, "-f binary -t base85", damaged)), 0, "first first ", "what base85 decodes to")
	expectFailure(t, "a limit", transcode(t, "-f bzip2 -t binary -max-output 0", first), 1, "", "-max-output")
}

func TestBase85OpensAsEditorsSaveIt(t *testing.T) {
	for form, file := range testkit.SavedForms(t, output(t, "-t scsu+stages+base85", "Паром")) {
		if !strings.Contains(form, "no BOM") {
			expect(t, form, result{Stdout: "Паром"}, transcode(t, "-f scsu+stages+base85", string(file)))
		}
	}
}

func TestFaultInAChainNamesItsStage(t *testing.T) {
	packed := output(t, "-t stages+base85", "some text")
	for _, tt := range []struct{ args, stdin, stdout, cause string }{
		{"-f stages+base85", packed[:10] + `"` + packed[11:], "", "base85: invalid byte"},
		{"-f stages+base85", packed[:20], "", "the offset counts the bytes of what base85 decodes to"},
		{"-f scsu+base85", output(t, "-f binary -t base85", "ab\x0C"), "ab", "0x0C at offset 2; the offset counts the bytes of what base85"},
		{"-f base85 -t ascii", output(t, "-t base85", "aé"), "a", "at offset 1; the offset counts the bytes of the decoded text"},
		{"-t scsu+base85", "ab\xFF", output(t, "-t base85", "ab"), "at offset 2"},
		{"-t scsu+stages+base85", "ab\xFF", "", "at offset 2"},
	} {
		expectFailure(t, tt.args, transcode(t, tt.args, tt.stdin), 1, tt.stdout, tt.cause)
	}
}

func TestSCSUCarriesLoneSurrogatesOfUTF16LE(t *testing.T) {
	const units = "\xFF\xFEa\x00\x00\xDC\x00\xD8\n\x00\x3D\xD8"
	for _, flags := range []string{"", "-line-reset", "-signature"} {
		packed := output(t, "-f utf-16le -t scsu "+flags, units)
		expect(t, flags, result{Stdout: units}, transcode(t, "-f scsu -t utf-16le "+flags, packed))
	}
	expect(t, "-drop-bom", result{Stdout: "a"}, transcode(t, "-f utf-16le -t scsu -drop-bom", units[:4]))

	t.Chdir(t.TempDir())
	create(t, "odd", "a\x00b")
	expectFailure(t, "an odd byte", transcode(t, "-f utf-16le -t scsu odd odd", ""), 1, "a", "odd: utf-16le: incomplete character at offset 2\n")
	expect(t, "-replace", result{Stdout: "a\uFFFDa\uFFFD"}, transcode(t, "-f scsu", output(t, "-f utf-16le -t scsu -replace odd odd", "")))
}

func TestProgramsArePackedAndNotRun(t *testing.T) {
	packed := output(t, "-f diropql -t dpqlz", "ENDLESS: ip o q\n")
	expect(t, "unpacking", result{Stdout: "ipoq"}, transcode(t, "-f dpqlz -t diropql", packed))
	expectFailure(t, "running", transcode(t, "-f dpqlz -max-output 2", packed), 1, "\x01\x01", "-max-output")
	expect(t, "by way of its output", result{Stdout: output(t, "-t dpqlz", "\x02")}, transcode(t, "-f diropql -t binary+dpqlz", "iio"))
	expectFailure(t, "too long", transcode(t, "-f diropql -t dpqlz -max-program 2", "iio"), 1, "", "-max-program raises")

	t.Chdir(t.TempDir())
	create(t, "packed", packed)
	expectFailure(t, "two programs", transcode(t, "-f dpqlz -t diropql packed packed", ""), 0, "ipoqipoq", "warning: the programs are joined")
}

func TestShiftsNeedNoTable(t *testing.T) {
	unshifted := strings.Repeat("~~!~~\"", 20) // codes without a character
	shifted := output(t, "-f cccii -t cccii-shifted", unshifted)
	if len(shifted) > len(unshifted)/2 {
		t.Errorf("%d bytes became %d", len(unshifted), len(shifted))
	}
	expect(t, "back", result{Stdout: unshifted}, transcode(t, "-f cccii-shifted -t cccii", shifted))
	expect(t, "shifted already", result{Stdout: shifted}, transcode(t, "-f cccii -t cccii-shifted", shifted))
	expectFailure(t, "by the table", transcode(t, "-f cccii", unshifted), 1, "", "unknown code")
}

func TestSitesOwnTable(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "map", "# ours\r\n0x7E7E21\tU+1F600\r\n")
	for name, encoded := range map[string]string{"cccii": "~~!", "marc-8-cccii": "\x1B$1~~!\x1B(B"} {
		expect(t, "to "+name, result{Stdout: encoded}, transcode(t, "-map map -c -t "+name, "😀"))
		expect(t, "from "+name, result{Stdout: "😀"}, transcode(t, "-map map -f "+name, encoded))
	}
	create(t, "bad", "7E7E21 1F600\n7E7E22 what\n")
	expectFailure(t, "a bad line", transcode(t, "-map bad -f cccii", ""), 1, "", "bad: ", "line 2")
	expectFailure(t, "no file", transcode(t, "-map missing -f cccii", ""), 1, "", "missing")
}
