package main

import (
	"flag"
	"strings"
	"testing"
)

func TestSpellingsOfIconv(t *testing.T) {
	for _, args := range []string{
		"-c -f utf-8 -t latin1",
		"-futf8 -tlatin1 -c",
		"-sctLATIN1",
		"-ct latin1",
		"--from-code=UTF-8 --to-code ISO-8859-1//IGNORE",
		"--from utf8 --to=latin1//ignore --output -",
		"-f=utf-8// -t=latin1 --c=true -o-",
		"-f utf-8//IGNORE -t latin1",
		"-f //IGNORE -t latin1 - --",
	} {
		expect(t, args, result{Stdout: "caf\xE9"}, transcode(t, args, "ca\xFFf三é"))
	}
	expect(t, "no flags", result{Stdout: "é"}, transcode(t, "", "é"))

	t.Chdir(t.TempDir())
	output(t, "-ooutput=1.txt", "text")
	if got := contents(t, "output=1.txt"); got != "text" {
		t.Errorf("-o with its value attached wrote %q", got)
	}
}

func TestBestFit(t *testing.T) {
	for _, tt := range []struct{ args, stdin, want string }{
		{"-t ascii//TRANSLIT", "“Straße” — ﬁ½ cafe\u0301…\u00A0\u200E", `"Strasse" -- fi1/2 cafe... `},
		{"-t latin1 -best-fit", "é Łódź", "\xE9 L\xF3dz"},
		{"-t ascii//TRANSLIT//IGNORE", "é三≠", "e"},
		{"-t ascii//IGNORE,TRANSLIT", "é三", "e"},
		{"-t ascii//TRANSLIT -replace", "é三", "e\x1A"},
		{"-t marc-8//TRANSLIT", "it’s", "it's"},
		{"-t marc-8//TRANSLIT//IGNORE", "it’s😀", "it's"},
		{"-t cccii//TRANSLIT", "é", output(t, "-t cccii", "e")},
	} {
		expect(t, tt.args, result{Stdout: tt.want}, transcode(t, tt.args, tt.stdin))
	}
}

func TestNames(t *testing.T) {
	for want, aliases := range map[string]string{
		"shift_jis":      "shift-jis SJIS cp932 windows-31j MS_Kanji",
		"gbk":            "gb2312 cp936 euc-cn",
		"euc-kr":         "cp949 ks_c_5601-1987 euckr",
		"big5":           "cp950 big-5",
		"iso-8859-15":    "latin9 latin-9 l9 ISO8859-15",
		"iso-8859-1":     "latin1 latin-1 l1 iso88591 iso8859-1 ISO_8859-1 cp819",
		"iso-8859-9":     "latin5 iso88599",
		"us-ascii":       "ascii ANSI_X3.4-1968 us_ascii",
		"utf-16":         "UTF16",
		"ucs-2":          "UCS2 ucs-2le",
		"utf-32be":       "ucs-4 UCS-4BE",
		"windows-1252":   "cp1252 cp-1252 windows1252",
		"windows-874":    "tis-620 cp874",
		"ibm437":         "cp437",
		"x-mac-cyrillic": "mac-cyrillic",
		"scsu":           "csSCSU",
		"bzip2":          "bz2 BZIP2",
		"iso-5426":       "ISO5426",
		"marc-8":         "MARC8",
	} {
		for alias := range strings.FieldsSeq(aliases) {
			if f := findFormat(alias); f.name != want {
				t.Errorf("%s is %q, want %s", alias, f.name, want)
			}
		}
	}
	for habit, name := range habits {
		if f := findFormat(habit); f.name != name {
			t.Errorf("%s is %q, want %s", habit, f.name, name)
		}
	}
}

func TestNamesOfTheFirstReleaseStay(t *testing.T) {
	const names = `utf-8 utf-32le scsu cccii cccii-shifted marc-8 diropql dpqlz binary utf-32be utf-32 big5 euc-jp euc-kr
		gb18030 gbk hz-gb-2312 ibm00858 ibm01140 ibm037 ibm1047 ibm437 ibm850 ibm852 ibm855 ibm860 ibm862 ibm863 ibm865 ibm866
		iso-2022-jp iso-8859-1 iso-8859-10 iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 iso-8859-2 iso-8859-3 iso-8859-4
		iso-8859-5 iso-8859-6 iso-8859-6-e iso-8859-6-i iso-8859-7 iso-8859-8 iso-8859-8-e iso-8859-8-i iso-8859-9 koi8-r
		koi8-u macintosh shift_jis us-ascii utf-16 utf-16be utf-16le windows-1250 windows-1251 windows-1252 windows-1253
		windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 windows-874`
	listed := "\n" + output(t, "--list", "")
	for name := range strings.FieldsSeq(names) {
		if strings.Count(listed, "\n"+name+"\n") != 1 {
			t.Errorf("%s is not listed once", name)
		}
	}
}

func TestUnusedFlagGetsAWarningAndNoMore(t *testing.T) {
	for _, tt := range []struct{ formats, flag string }{
		{"-t utf-16", "-smallest"},
		{"-f scsu", "-smallest"},
		{"-t scsu", "-best-fit"},
		{"-f marc-8", "-best-fit"},
		{"-t cccii", "-char-refs"},
		{"-t dpqlz", "-max-steps=9"},
		{"-f diropql -t dpqlz", "-overflow=wrap"},
		{"-f binary -t stages", "-replace"},
		{"-f binary -t stages", "-nfc"},
		{"-f latin1", "-replace-soft"},
		{"-c", "-replace"},
		{"-t stages", "-level=1"},
		{"-t bzip2", "-recover"},
		{"-t scsu", "-j=2"},
		{"-f marc-8", "-oversize"},
		{"-f marc-8", "-rejects=never-made"},
	} {
		for _, stdin := range []string{"io", ""} {
			name, _, _ := strings.Cut(tt.flag, "=")
			args := tt.formats + " " + tt.flag
			want := output(t, tt.formats, stdin)
			expectFailure(t, args, transcode(t, args, stdin), 0, want, "warning: "+name+" does nothing")
			expect(t, args, result{Stdout: want}, transcode(t, args+" -s", stdin))
		}
	}
	expectFailure(t, "a suffix", transcode(t, "-t utf-8//TRANSLIT", "é"), 0, "é", "warning: //TRANSLIT does nothing")
}

func TestPages(t *testing.T) {
	help, manual := output(t, "--help", ""), contents(t, "../../docs/transcode.md")
	if examples := strings.Count(help, "\n  transcode "); examples != 3 || help != output(t, "-h", "") {
		t.Errorf("-h has %d examples:\n%s", examples, help)
	}
	new(request).flags().VisitAll(func(f *flag.Flag) {
		if f.Usage != "" && (!strings.Contains(help, "\n  -"+f.Name) || !strings.Contains(manual, "`-"+f.Name)) {
			t.Errorf("-h or the manual lacks -%s", f.Name)
		}
	})
	if got := output(t, "--version", ""); !strings.HasPrefix(got, "transcode (transcodec) ") {
		t.Errorf("--version gives %q", got)
	}
	if got := listing(true); !strings.Contains(got, "Library catalogues:\n  marc-8  marc-8-cccii") {
		t.Errorf("-l shows\n%s", got)
	}
}
