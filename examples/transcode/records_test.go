package main

import (
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

const (
	marcRecord    = "00063nam  2200049   4500001000300000245001000003\x1Ex1\x1E00\x1FaCaf\xE2e\x1E\x1D"
	unicodeRecord = "00064nam a2200049   4500001000300000245001100003\x1Ex1\x1E00\x1FaCafe\u0301\x1E\x1D"
	nfcRecord     = "00063nam a2200049   4500001000300000245001000003\x1Ex1\x1E00\x1FaCafé\x1E\x1D"
	latin1Record  = "00062nam  2200049   4500001000300000245000900003\x1Ex1\x1E00\x1FaCaf\xE9\x1E\x1D"
	badRecord     = "00063nam  2200049   4500001000300000245001000003\x1Ex2\x1E00\x1FaCaf\xFFe\x1E\x1D"
)

func TestRecords(t *testing.T) {
	for _, tt := range []struct{ args, stdin, want string }{
		{"-f marc-8", marcRecord + "\r\n" + nfcRecord + "\x1A", unicodeRecord + nfcRecord},
		{"-f marc-8", "\uFEFF\r\n" + nfcRecord, nfcRecord},
		{"-f marc-8 -nfc", marcRecord + unicodeRecord, nfcRecord + nfcRecord},
		{"-nfc", unicodeRecord, nfcRecord},
		{"-t marc-8", unicodeRecord + nfcRecord + marcRecord, marcRecord + marcRecord + marcRecord},
		{"-f marc-8 -t marc-8-cccii", marcRecord, marcRecord},
		{"-f latin1", latin1Record + latin1Record, nfcRecord + nfcRecord},
		{"-t latin1", nfcRecord + unicodeRecord, latin1Record + latin1Record},
		{"-f marc-8 -t latin1", marcRecord, latin1Record},
		{"-f latin1 -t binary", latin1Record, nfcRecord},
		{"-f auto -t latin1", output(t, "-f binary -t utf-16", nfcRecord), latin1Record},
		{"-f utf-16 -t marc-8", output(t, "-f binary -t utf-16", nfcRecord), marcRecord},
		{"-f scsu-runs -t marc-8", output(t, "-f binary -t scsu-runs", nfcRecord), marcRecord},
		{"-f scsu-runs+scsu -t latin1", output(t, "-f binary -t scsu-runs+scsu", nfcRecord), latin1Record},
		{"-f marc-8+stages -t base85", output(t, "-f binary -t stages", marcRecord), output(t, "-f binary -t base85", unicodeRecord)},

		// What is only stored comes back as it was.
		{"-f scsu", output(t, "-f binary -t scsu", nfcRecord+"\n"), nfcRecord + "\n"},
		{"-f stages", output(t, "-t stages", nfcRecord+"\n"), nfcRecord + "\n"},
		{"-f scsu-runs", output(t, "-f binary -t scsu-runs", nfcRecord+"\n"), nfcRecord + "\n"},
	} {
		expect(t, tt.args, result{Stdout: tt.want}, transcode(t, "-s "+tt.args, tt.stdin))
	}
}

func TestStoredRecordsThatMayChangeGetAWarning(t *testing.T) {
	damagedSCSU := strings.Replace(output(t, "-f binary -t scsu", nfcRecord), "Caf", "Ca\x0C", 1)
	for args, stdin := range map[string]string{
		"-replace -t bzip2":            marcRecord,
		"-c -t binary":                 "A title\n" + marcRecord,
		"-replace-soft -t base85":      strings.Replace(nfcRecord, "é", "\xC0\x80", 1),
		"-replace -f binary -t scsu":   marcRecord,
		"-replace -f stages":           output(t, "-t stages", marcRecord),
		"-replace -f scsu -t utf-16le": damagedSCSU,
		"-best-fit -f binary -t cccii": nfcRecord,
	} {
		got := transcode(t, args, stdin)
		expectFailure(t, args, got, 0, got.Stdout, "warning", "terminator of a MARC record")
	}
	const args = "-replace -f scsu -t utf-16le"
	expect(t, "U+201D is no terminator", result{Stdout: "\x1D\x20"}, transcode(t, args, output(t, "-t scsu", "”")))
}

func TestTextThatResemblesRecordsIsText(t *testing.T) {
	for _, text := range []string{
		marcRecord[:24] + "\n001 x1\n", // a listing
		strings.Repeat("3141592653", 20_000),
		"12345",
		"00001 the first line of a numbered text\x1E",
	} {
		expect(t, text[:5], result{Stdout: text}, transcode(t, "-f marc-8 -t ascii", text))
	}
}

// inPieces converts stdin, which arrives as from a pipe that delivers size bytes at a time.
func inPieces(t *testing.T, args, stdin string, size int) result {
	t.Helper()
	r, w, err := os.Pipe()
	must(t, err)
	go func() {
		for piece := range slices.Chunk([]byte(stdin), size) {
			_, _ = w.Write(piece) // the command may stop reading
			time.Sleep(100 * time.Microsecond)
		}
		_ = w.Close()
	}()
	return transcodeFrom(t, args, r)
}

func TestDeliveryDoesNotMatter(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, tt := range []struct {
		args, before string
		status       int
	}{
		{"-f marc-8", " \r\n", 0},
		{"-f marc-8", "\uFEFF\n\n", 0},
		{"-f marc-8", "Export of Monday\n", 1},
		{"-f marc-8 -rejects title", "Export of Monday\n", 0},
	} {
		file := tt.before + marcRecord + marcRecord
		create(t, "file", file)
		stdin, err := os.Open("file")
		must(t, err)
		want := transcodeFrom(t, tt.args, stdin)
		if want.Status != tt.status || tt.status == 0 && want.Stdout != unicodeRecord+unicodeRecord {
			t.Errorf("%s, after %q: %+v", tt.args, tt.before, want)
		}
		for _, size := range []int{1, 3, len(file)} {
			expect(t, tt.args, want, inPieces(t, tt.args, file, size))
		}
	}
}

func TestCatalogueFiles(t *testing.T) {
	for _, columns := range testkit.Rows(t, testkit.Read(t, "testdata/catalogue-files.tsv")) {
		name, args, verdicts := columns[0], columns[1], strings.Split(columns[4], " or ")
		input, err := strconv.Unquote(columns[2])
		must(t, err)
		got, verdict := transcode(t, args, input), "refuse"
		switch {
		case got.Status == 0 && got.Stderr == "":
			verdict = "quiet"
		case got.Status == 0:
			verdict = "warn"
		}
		want, err := strconv.Unquote(columns[3])
		isFixed := err == nil
		if !slices.Contains(verdicts, verdict) || got.Status == 0 && isFixed && got.Stdout != want {
			t.Errorf("%s: want %s, got %+v", name, columns[4], got)
		}
	}
}

func TestWarningsAreCountedAndLogged(t *testing.T) {
	t.Chdir(t.TempDir())
	relabelled := marcRecord[:9] + "a" + marcRecord[10:]
	file := strings.Repeat(strings.Replace(badRecord, "\xFF", "\x80", 1), 20) + marcRecord + relabelled
	got := transcode(t, "-f marc-8 -replace", file)
	for _, part := range []string{"record 1 ", "20 x " + marc8.ErrReplaced.Error(), "1 x " + marc8.ErrRelabelled.Error(), "-log FILE"} {
		if got.Status != 0 || strings.Count(got.Stdout, "Caf\uFFFDe") != 20 || !strings.Contains(got.Stderr, part) || strings.Count(got.Stderr, "\n") != mostShown+3 {
			t.Fatalf("want %q in %s", part, got.Stderr)
		}
	}
	output(t, "-f marc-8 -replace -s -log log", file)
	if lines := strings.Split(contents(t, "log"), "\n"); len(lines) != 22 || !strings.Contains(lines[20], "record 22") {
		t.Errorf("the log has %q", lines)
	}
}

func TestIdentifiersAreKeptAndQuoted(t *testing.T) {
	for id, shown := range map[string]string{"BestFit-7": `"BestFit-7"`, "\x07\x08marc8.X": `"\a\bmarc8.X"`} {
		record := "00067nam a2200049   4500001001000000245000700010\x1E" + id + "\x1E00\x1Faə\x1E\x1D"
		expectFailure(t, id, transcode(t, "-t marc-8", record), 1, "", shown, "-char-refs")
	}
}

func TestRecordFlags(t *testing.T) {
	cyrillic := "00070nam a2200049   4500001000300000245001700003\x1Ex1\x1E00\x1FaМосква\x1E\x1D"
	labelled := output(t, "-s -t marc-8 -update-066", cyrillic)
	if !strings.Contains(labelled, "\x1Fc(N") || output(t, "-s -f marc-8 -update-066", labelled) != cyrillic {
		t.Errorf("-update-066 writes %q", labelled)
	}

	if got := output(t, "-s -f marc-8 -t marc-8 -update-066", output(t, "-s -t marc-8", cyrillic)); got != labelled {
		t.Errorf("from MARC-8, -update-066 writes %q", got)
	}
	stored := strings.Replace(marcRecord, "\x1FaCaf\xE2e", "\x1Fa&#xE9;", 1)
	stored = strings.NewReplacer("00063", "00064", "2450010", "2450011").Replace(stored)
	upgraded := output(t, "-s -f marc-8 -t marc-8 -char-refs -strict", stored)
	if got := output(t, "-s -f marc-8 -char-refs", upgraded); !strings.Contains(got, "\x1Fa&#xE9;\x1E") {
		t.Errorf("a literal reference comes back as %q", got)
	}

	long := "09055nam  2200049   4500001000300000245900200003\x1Ex1\x1E00\x1Fa" + strings.Repeat("\xA1", 8997) + "\x1E\x1D"
	expectFailure(t, "too long", transcode(t, "-f marc-8", long), 1, "", "-oversize")
	expect(t, "-oversize", result{Stdout: long}, transcode(t, "-s -oversize -t marc-8", output(t, "-s -oversize -f marc-8", long)))

	t.Chdir(t.TempDir())
	bad := strings.Replace(latin1Record, "\xE9", "\x81", 1)
	got := transcode(t, "-f cp1252 -rejects rejects", latin1Record+bad+latin1Record)
	if got.Status != 0 || got.Stdout != nfcRecord+nfcRecord || contents(t, "rejects") != bad {
		t.Errorf("a bad byte in a code page gives %+v", got)
	}
}

func TestRecordsRefuseOtherTargets(t *testing.T) {
	for _, args := range []string{"-f marc-8 -t utf-16", "-f marc-8 -t scsu -signature", "-f marc-8 -t cccii -replace", "-t ibm037", "-t scsu-runs+utf-8"} {
		expectFailure(t, args, transcode(t, args, nfcRecord), 1, "", "MARC records cannot be in ", "use -t utf-8")
	}
	expectFailure(t, "a stray terminator", transcode(t, "-t latin1", "a\nb\x1D\x1D"), 0, "a\nb\x1D\x1D", "warning", "terminator")
	t.Chdir(t.TempDir())
	create(t, "records", marcRecord)
	create(t, "empty", "")
	expect(t, "an empty file", result{Stdout: unicodeRecord}, transcode(t, "-f marc-8 empty records empty", ""))
	expectFailure(t, "text after records", transcode(t, "-f marc-8 records -", "text"), 1, unicodeRecord, "records and text apart")
}

func TestBadRecords(t *testing.T) {
	t.Chdir(t.TempDir())
	const file = marcRecord + badRecord + marcRecord + badRecord
	expectFailure(t, "stopping", transcode(t, "-f marc-8", file), 1, unicodeRecord, "record 2", "x2", "at offset 122", "-rejects")
	expectFailure(t, "a cut directory", transcode(t, "-f marc-8", marcRecord[:30]), 1, "", "record 1")

	create(t, "file", file)
	got := transcode(t, "-f marc-8 -rejects rejects file", "")
	expect(t, "-rejects", result{Stdout: unicodeRecord + unicodeRecord, Stderr: got.Stderr}, got)
	if !strings.Contains(got.Stderr, "record 4") || !strings.HasSuffix(got.Stderr, "transcode: 2 records rejected, and saved in rejects\n") {
		t.Errorf("-rejects says %q", got.Stderr)
	}
	if saved := contents(t, "rejects"); saved != badRecord+badRecord {
		t.Errorf("-rejects saves %q", saved)
	}
}

func TestRealFilesMatchYaz(t *testing.T) {
	for _, name := range []string{"pymarc-marc8", "pymarc-utf8-with-leader-flag", "solrmarc-200", "yaz-marc7", "yaz-marc8"} {
		file := testkit.Data(t, "interop/marc/"+name+".mrc")
		yaz := exec.Command(testkit.Oracle(t, "yaz-marcdump", "yaz"), strings.Fields("-f marc8 -t utf8 -o marc -l 9=97 /dev/stdin")...)
		yaz.Stdin = strings.NewReader(string(file))
		want, err := yaz.Output()
		must(t, err)
		expect(t, name, result{Stdout: string(want)}, transcode(t, "-s -f marc-8 -t utf-8", string(file)))
	}
}
