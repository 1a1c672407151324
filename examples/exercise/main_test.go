package main

import (
	"encoding/binary"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestTheExercisesExamples(t *testing.T) {
	t.Chdir(t.TempDir())
	defer log.SetOutput(log.Writer())
	for _, tt := range []struct{ input, text, complaint string }{
		{"x≤(α+β)²γ²", "x≤(α+β)²γ²", ""},
		{"x\xF7\x89\xA4\x80(α+β)²γ\xC2", "x\uFFFD(α+β)²γ", "at offset 16"},
		{"cool math:\xC0\xA0x≤(α+β)²γ\xC2 ", "cool math:\uFFFDx≤(α+β)²γ", "at offset 27"},
		{"😂x\xED\xA0\x90(\xED\xB4\x80β)\xFE²γ²", "😂x\uFFFD(\uFFFDβ)", "at offset 15"},
		{"тест \x85\xD1\r\n", "тест ", "at offset 9"},
	} {
		var complaints strings.Builder
		log.SetOutput(&complaints)
		if err := os.WriteFile("input.txt", []byte(tt.input), 0o666); err != nil {
			t.Fatal(err)
		}
		main()
		want, _ := binary.Append(nil, binary.LittleEndian, []rune(tt.text))
		if got := testkit.Read(t, "output.txt"); string(got) != string(want) {
			t.Errorf("%q: got % X, want % X", tt.input, got, want)
		}
		if got := complaints.String(); !strings.Contains(got, tt.complaint) || (got == "") != (tt.complaint == "") {
			t.Errorf("%q: it says %q, want %q", tt.input, got, tt.complaint)
		}
	}
}
