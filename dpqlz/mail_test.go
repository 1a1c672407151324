package dpqlz_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func quoted(file, quote string, width int) (text string) {
	for line := range slices.Chunk([]byte(file), width) {
		text += quote + string(line) + "\n"
	}
	return text
}

func checkOpens(t *testing.T, text, program string, opts ...dpqlz.Option) {
	t.Helper()
	for name, saved := range testkit.SavedForms(t, text) {
		if got, err := conformance.Quick(t, with(dpqlz.NewDecompressor, opts...), saved, 1); string(got) != program || err != nil {
			t.Fatalf("%s of %q: got %q, %v", name, text, got, err)
		}
	}
}

// The file has the digit > twice, and some of the widths put each at a line's start.
func TestQuotedMail(t *testing.T) {
	for width := 1; width <= len(greetingFile); width++ {
		for _, quote := range []string{"> ", "> > ", ">> ", ">", ">>", "  >\t"} {
			checkOpens(t, "You wrote:\n"+quote+"\n"+quoted(greetingFile, quote, width)+strings.TrimSpace(quote), greeting)
		}
	}
	checkOpens(t, "> see "+quoted(greetingFile, "> ", 20)[2:], greeting)
	checkOpens(t, "> an older mail\n"+quoted(greetingFile, "", 31), greeting)
}

func TestOnlyTheFirstLineQuoted(t *testing.T) {
	for width := 2; width <= len(greetingFile); width++ {
		checkOpens(t, "> "+quoted(greetingFile, "", width), greeting)
		checkOpens(t, "> > "+quoted(greetingFile, "", width), greeting)
	}
}

func TestCtrlZ(t *testing.T) {
	inBits := byStages(t, []byte(greeting))
	inBits.Length *= 8
	for _, file := range []string{greetingFile, string(inBits.file())} {
		checkOpens(t, file+"\x1A", greeting)
		checkOpens(t, file+"\n\x1A\x1A\x1A", greeting)
	}
	for name, saved := range testkit.SavedForms(t, greetingFile) { // as copy /a adds it
		if got, err := conformance.Check(t, with(dpqlz.NewDecoder), append(saved, 0x1A)); string(got) != "HI" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestMentionsOfTheMagic(t *testing.T) {
	for _, mention := range []string{
		"Attached: DIROPQLZ_test.dpqlz", "DIROPQLZ_x", "DIROPQLZ-2 and DIROPQLZ001.txt", "DIROPQLZ 0.9", "**DIROPQLZ**", "DIROPQLZ",
		"DIROPQLZ_" + strings.Repeat("long_name_", 9), "DIROPQLZ/файл",
	} {
		checkOpens(t, mention+"\n"+greetingFile, greeting)
	}
	// With no message after it, a mention may be a damaged file.
	got, err := conformance.Check(t, with(dpqlz.NewDecoder), []byte("DIROPQLZ.\nDIROPQLZ0,"+greetingFile[10:]))
	checkFault(t, got, err, "", dpqlz.ErrInvalidByte, 19)
	// A message that is cut short is no mention.
	if got, err := conformance.Check(t, with(dpqlz.NewDecoder), []byte(greetingFile[:14]+"\n"+greetingFile)); len(got) > 0 || err == nil {
		t.Errorf("a cut message and a whole one: got %q, %v", got, err)
	}
}

func TestIgnoreTrailingText(t *testing.T) {
	ignore := dpqlz.IgnoreTrailingText()
	for n := 10; n <= len(greeting); n++ { // some of the lengths in bytes are multiples of 8
		program := strings.Repeat(greeting[:n], 3) + greeting
		p := byStages(t, []byte(program))
		for _, unit := range []uint64{1, 8} {
			p.Length *= unit
			checkOpens(t, "```\n"+string(p.file())+"\n```", program, ignore)
			checkOpens(t, quoted(string(p.file()), "> ", 1)+"-- \nÅsa, who sent DIROPQLZ_test.dpqlz", program, ignore)
			checkOpens(t, string(p.file()), program, ignore)
		}
	}
	_, err := dpqlz.AppendDecode(nil, []byte(greetingFile+"\n```"))
	if err == nil || !strings.Contains(err.Error(), "IgnoreTrailingText") {
		t.Errorf("without the option: got %v", err)
	}
}

func TestSecondMessageIsNeverSkipped(t *testing.T) {
	farOn := strings.Repeat("text ", 20000)
	for _, c := range []struct{ between, second string }{
		{"", greetingFile}, {"\nand: ", greetingFile}, {farOn, greetingFile},
		{"\n> > ", quoted(greetingFile, "> > ", 3)[4:]}, {"\n", greetingFile[:10]},
	} {
		file := []byte(greetingFile + c.between + c.second)
		got, err := conformance.Quick(t, with(dpqlz.NewDecoder, dpqlz.IgnoreTrailingText()), file, 1)
		checkFault(t, got, err, "HI", dpqlz.ErrTrailingData, int64(len(file)-len(c.second)))
	}
	wide := testkit.SavedForms(t, greetingFile+" "+greetingFile)["UTF-16LE"]
	got, err := conformance.Check(t, with(dpqlz.NewDecoder, dpqlz.IgnoreTrailingText()), wide)
	checkFault(t, got, err, "HI", dpqlz.ErrTrailingData, int64(bytes.LastIndex(wide, []byte("D\x00I\x00"))))
}
