package libyaz

import (
	"bytes"
	"slices"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func ours(t *testing.T, tr transform.Transformer, src []byte) []byte {
	t.Helper()
	dst, _, err := transform.Bytes(tr, src)
	if err != nil {
		t.Fatal(err)
	}
	return dst
}

func theirs(t *testing.T, open func() Converter, src []byte) []byte {
	t.Helper()
	c := open()
	defer c.Close()
	dst, err := c.Lines(make([]byte, 8*len(src)), src)
	if err != nil {
		t.Fatal(err)
	}
	return dst
}

func checkLines(t *testing.T, got, want []byte) {
	t.Helper()
	gotLines, wantLines := slices.Collect(bytes.Lines(got)), slices.Collect(bytes.Lines(want))
	if len(gotLines) != len(wantLines) {
		t.Fatalf("%d lines, want %d", len(gotLines), len(wantLines))
	}
	for i := range gotLines {
		if !bytes.Equal(gotLines[i], wantLines[i]) {
			t.Errorf("line %d is %+q, want %+q", i+1, gotLines[i], wantLines[i])
		}
	}
}

func TestCatalogueFields(t *testing.T) {
	text := testkit.Data(t, "interop/marc8-fields.utf8")
	checkLines(t, theirs(t, NewDecoder, ours(t, marc8.NewEncoder(), text)), text)
	marc := theirs(t, NewEncoder, text)
	checkLines(t, ours(t, marc8.NewDecoder(), marc), theirs(t, NewDecoder, marc))
}

func TestReadsEveryCharacterThatWeWrite(t *testing.T) {
	var marc []byte
	encoder, count := marc8.NewEncoder(), 0
	for r := ' '; r < 0x30000; r++ {
		if r == 0x7F || r == 0xFE21 || r == 0xFE23 {
			continue // libyaz drops DEL, and a double mark's right half even if it is alone
		}
		if field, _, err := transform.Bytes(encoder, []byte("x"+string(r)+"y\n")); err == nil {
			marc, count = append(marc, field...), count+1
		}
	}
	if count < 17_000 {
		t.Errorf("only %d characters can be written", count)
	}
	checkLines(t, theirs(t, NewDecoder, marc), ours(t, marc8.NewDecoder(), marc))
}

func TestReadsMixedScripts(t *testing.T) {
	text := []byte("t\u0361s n\u0360g H₂²O я\u0301ї α\u0313\u0342 ש\u05C1\u05B8 ک\u064Eت\u200Cه 一タ\u0304한 \u0098A \u009C\n")
	checkLines(t, theirs(t, NewDecoder, ours(t, marc8.NewEncoder(), text)), text)
}

func TestReadsTheCorpus(t *testing.T) {
	for _, file := range testkit.Corpus(t) {
		// libyaz drops the controls that MARC-8 does not list.
		text := bytes.Join(bytes.FieldsFunc(file.Data, func(r rune) bool { return r < ' ' }), []byte("\n"))
		marc := ours(t, marc8.NewEncoder(marc8.CharRefs()), append(text, '\n'))
		checkLines(t, theirs(t, NewDecoder, marc), ours(t, marc8.NewDecoder(), marc))
	}
}
