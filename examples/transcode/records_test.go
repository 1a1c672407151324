package main

import (
	"io"
	"os/exec"
	"strings"
	"testing"
	"testing/iotest"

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
		{"-f utf-16 -t marc-8", output(t, "-f binary -t utf-16", nfcRecord), marcRecord},
		{"-f marc-8+stages -t base85", output(t, "-f binary -t stages", marcRecord), output(t, "-f binary -t base85", unicodeRecord)},

		// What is only stored comes back as it was.
		{"-f scsu", output(t, "-f binary -t scsu", nfcRecord+"\n"), nfcRecord + "\n"},
		{"-f stages", output(t, "-t stages", nfcRecord+"\n"), nfcRecord + "\n"},
	} {
		expect(t, tt.args, result{Stdout: tt.want}, transcode(t, tt.args, tt.stdin))
	}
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

func TestLeaderMayArriveInPieces(t *testing.T) {
	r, err := parseRequest([]string{"-fmarc8"})
	must(t, err)
	way := newRoute(r.from, r.to, &r.options)
	var got strings.Builder
	g := &gate{enough: way.canJudge, choose: func(head []byte) (sink, error) {
		if way.findLeader(head) != yes {
			t.Errorf("judged by %q", head)
		}
		return outlet{&got}, nil
	}}
	const file = "\uFEFF" + nfcRecord
	_, err = io.Copy(g, iotest.OneByteReader(strings.NewReader(file)))
	if must(t, g.finish(err)); got.String() != file {
		t.Errorf("got %q", got.String())
	}
}

func TestRecordsRefuseOtherTargets(t *testing.T) {
	for _, args := range []string{"-f marc-8 -t utf-16", "-f marc-8 -t scsu -signature", "-f marc-8 -t cccii -replace", "-t latin1", "-t scsu-runs+utf-8"} {
		expectFailure(t, args, transcode(t, args, nfcRecord), 1, "", "MARC records cannot be in ", "use -t utf-8")
	}
	expectFailure(t, "the wrong source", transcode(t, "-f latin1", "\uFEFF"+nfcRecord), 1, "", "use -f utf-8")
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
	expectFailure(t, "a title", transcode(t, "-f marc-8", "Export of Monday\n"+file), 1, "", "record 1")
	expectFailure(t, "a cut directory", transcode(t, "-f marc-8", marcRecord[:30]), 1, "", "record 1")
	if got := output(t, "-f marc-8 -replace", file); strings.Count(got, "Caf\uFFFDe") != 2 {
		t.Errorf("-replace gives %q", got)
	}

	create(t, "file", file)
	got := transcode(t, "-f marc-8 -rejects rejects file", "")
	expect(t, "-rejects", result{Stdout: unicodeRecord + unicodeRecord, Stderr: got.Stderr}, got)
	if !strings.Contains(got.Stderr, "record 4") || !strings.HasSuffix(got.Stderr, "transcode: 2 records rejected, and saved in rejects\n") {
		t.Errorf("-rejects says %q", got.Stderr)
	}
	if saved := contents(t, "rejects"); saved != badRecord+badRecord {
		t.Errorf("-rejects saves %q", saved)
	}

	for _, args := range []string{"-rejects file", "-rejects new -o ./new"} {
		expectFailure(t, args, transcode(t, "-f marc-8 file "+args, ""), 1, "", "would overwrite")
	}
	if contents(t, "file") != file {
		t.Error("the input has changed")
	}
}

func TestRealFilesMatchYaz(t *testing.T) {
	for _, name := range []string{"pymarc-marc8", "pymarc-utf8-with-leader-flag", "solrmarc-200", "yaz-marc7", "yaz-marc8"} {
		file := testkit.Data(t, "interop/marc/"+name+".mrc")
		yaz := exec.Command(testkit.Oracle(t, "yaz-marcdump", "yaz"), strings.Fields("-f marc8 -t utf8 -o marc -l 9=97 /dev/stdin")...)
		yaz.Stdin = strings.NewReader(string(file))
		want, err := yaz.Output()
		must(t, err)
		expect(t, name, result{Stdout: string(want)}, transcode(t, "-f marc-8 -t utf-8", string(file)))
	}
}
