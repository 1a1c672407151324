package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

// The cases are those of the manual's table. A failure shows as "!" after the output.
func TestDifferencesFromIconv(t *testing.T) {
	iconv := testkit.Oracle(t, "iconv", "libc-bin")
	if version, _ := exec.Command(iconv, "--version").Output(); !strings.Contains(string(version), "GLIBC") {
		t.Skip("the manual speaks of GNU libc's iconv")
	}
	t.Setenv("LC_ALL", "C.UTF-8")
	for _, tt := range []struct{ args, stdin, theirs, ours string }{
		{"-t utf-16", "a", "\xFF\xFEa\x00", "\xFE\xFF\x00a"},
		{"-t utf-32", "a", "\xFF\xFE\x00\x00a\x00\x00\x00", "\x00\x00\xFE\xFF\x00\x00\x00a"},
		{"-f utf-16", "\x4E\x2D", "\u2D4E", "中"},
		{"-t latin1", "\uFEFFa", "!", "a"},
		{"-t utf-16", "\uFEFFa", "\xFF\xFE\xFF\xFEa\x00", "\xFE\xFF\x00a"},
		{"-t latin1//IGNORE", "a\xFFb", "ab!", "ab"},
		{"-t ascii//TRANSLIT", "é三", "e?", "e!"},
		{"-f utf-8 -t utf-8", "\xF4\x90\x80\x80", "\xF4\x90\x80\x80", "!"},
		{"-f ucs-2", "\x3D\xD8\x00\xDE", "!", "😀"},
		{"-f gb2312", "\x81\x40", "!", "丂"},
		{"-f euc-kr", "\x81\x41", "\u0081A", "갂"},
		{"-f big5", "\x88\x56", "!", "Ā"},
		{"-t big5", "港", "\xB4\xE4", "\xFD\xBB"},
		{"-f tis-620", "\x80", "!", "€"},
		{"-f shift_jis", "\x5C\x7E\x87\x40", "¥‾!", `\~①`},
		{"-f euc-jp", "\xA1\xC1", "\u301C", "\uFF5E"},
		{"-f windows-1258", "a\xEC", "á", "a\u0301"},
		{"-t utf-7", "a", "a", "!"},
		{"-f latin1", latin1Record, strings.Replace(latin1Record, "\xE9", "é", 1), nfcRecord},

		// These are the same.
		{"-c -t latin1", "a\xFF三b", "ab", "ab"},
		{"-t ucs-2", "a😀", "a\x00!", "a\x00!"},
		{"-t ucs-4", "a", "\x00\x00\x00a", "\x00\x00\x00a"},
	} {
		command := exec.Command(iconv, strings.Fields(tt.args)...)
		command.Stdin = strings.NewReader(tt.stdin)
		theirs, err := command.Output()
		if err != nil {
			theirs = append(theirs, '!')
		}
		ours := transcode(t, tt.args, tt.stdin)
		if ours.Status != 0 {
			ours.Stdout += "!"
		}
		if string(theirs) != tt.theirs || ours.Stdout != tt.ours {
			t.Errorf("%s: iconv gives %q and transcode %q; want %q and %q", tt.args, theirs, ours.Stdout, tt.theirs, tt.ours)
		}
	}
}
