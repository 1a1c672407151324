package marc8

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

var soundFiles = []string{"pymarc-marc8", "pymarc-utf8-with-leader-flag", "solrmarc-200", "yaz-marc7", "yaz-marc8"}

func catalogue(t *testing.T, name string) string {
	return string(testkit.Data(t, "interop/marc/"+name+".mrc"))
}

// runOn returns what a program prints for a file of records. It may not warn.
func runOn(t *testing.T, records, program string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "records.mrc")
	if err := os.WriteFile(path, []byte(records), 0o666); err != nil {
		t.Fatal(err)
	}
	var warnings bytes.Buffer
	command := exec.Command(program, append(args, path)...)
	command.Stderr = &warnings
	printed, err := command.Output()
	if err != nil || warnings.Len() > 0 {
		t.Fatalf("%s: %v\n%s", program, err, &warnings)
	}
	return string(printed)
}

func byYAZ(t *testing.T, records string) string {
	t.Helper()
	return runOn(t, records, testkit.Oracle(t, "yaz-marcdump", "yaz"), strings.Fields("-f marc8 -t utf8 -o marc -l 9=97")...)
}

// checkPeersRead requires that YAZ and Perl read what we make of text, which is in UTF-8.
func checkPeersRead(t *testing.T, text string) {
	t.Helper()
	const script = `
		my $file = MARC::File::USMARC->in($ARGV[0]);
		while (my $record = $file->next) { warn $_ for $record->warnings; print $record->as_usmarc }
		warn $_ for $file->warnings;`
	marc := convert(t, NewRecordEncoder(), text)
	checkText(t, byYAZ(t, marc), text) // YAZ writes its warnings among the records
	perl := testkit.PerlWith(t, "MARC::File::USMARC", "libmarc-record-perl")
	checkText(t, runOn(t, marc, perl, "-MMARC::File::USMARC", "-e", script), marc)
}

func TestPeersReadEverySet(t *testing.T) {
	text := strings.NewReplacer("\x1E", "", "\n", "").Replace(sample)
	checkPeersRead(t, textRecord+build('a', "001x2", "500  $a"+text+"$bґ一ёя\u0301ї\u0304 پ\u064Eتگ", "501  $a©Ørn"))
}

func TestSoundFilesAgreeWithYAZ(t *testing.T) {
	for _, name := range soundFiles {
		t.Run(name, func(t *testing.T) {
			text := convert(t, NewRecordDecoder(), catalogue(t, name))
			checkText(t, text, byYAZ(t, catalogue(t, name)))
			checkPeersRead(t, text)
		})
	}
}

func TestUntidyCataloguesAreMended(t *testing.T) {
	var records []string
	for _, name := range soundFiles {
		for record := range strings.SplitAfterSeq(catalogue(t, name), "\x1D") {
			if len(record) > 0 && record[codingAt] == ' ' && record[8] == ' ' {
				records = append(records, record, convert(t, NewRecordDecoder(), record))
			}
		}
	}
	want := convert(t, NewRecordDecoder(), strings.Join(records, ""))
	for name, damage := range untidy {
		var input strings.Builder
		for _, record := range records {
			input.WriteString(damage(record))
		}
		if got, _, err := transform.String(NewRecordDecoder(), input.String()); err != nil || got != want {
			t.Errorf("%s: error %v, or other bytes", name, err)
		}
		if testing.Short() {
			break
		}
	}
}

func TestFaultyFiles(t *testing.T) {
	checkText(t, convert(t, NewRecordDecoder(), catalogue(t, "pymarc-utf8-without-leader-flag")), catalogue(t, "pymarc-utf8-with-leader-flag"))
	for name, want := range map[string]string{
		"pymarc-bad-eacc-encoding": "[7B 36 39] in field 880", "pymarc-bad-marc8-escape": "[1B 74] in field 222", "yaz-marc12": "[FD] in field 880",
	} {
		_, _, err := transform.String(NewRecordDecoder(), catalogue(t, name))
		checkMessage(t, err, want)
		if !strings.Contains(convert(t, NewRecordDecoder(Replace()), catalogue(t, name)), "�") {
			t.Errorf("Replace marks nothing in %s", name)
		}
	}
}
