package ccdb

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
)

func TestRegularize(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "",
		"剣剑劍𠠆":                         "劍劍劍劍",
		"台后体图 粂 かな 가 é":                "台后体图 粂 かな 가 é",
		"\uFEFF剑\xFF\xE5\x89剑\xE5\x89": "\uFEFF劍\xFF\xE5\x89劍\xE5\x89",
		strings.Repeat("国学 a", 1200):   strings.Repeat("國學 a", 1200),
	} {
		if got, err := conformance.Check(t, Regularize, []byte(text)); err != nil || string(got) != want {
			t.Errorf("%.40q gives %.40q and error %v, want %.40q", text, got, err, want)
		}
	}
}

func TestRegularizeAgreesWithRegular(t *testing.T) {
	characters := everyNth(1)
	got, _, err := transform.String(new(Regularizer), text(characters))
	if err != nil {
		t.Fatal(err)
	}
	for i, r := range []rune(got) {
		c := characters[i]
		if r != c.Regular().Rune {
			t.Errorf("%v gives %c, but its regular form is %v", c, r, c.Regular())
		}
		for _, code := range c.Codes() {
			if code.Layer() == regularLayer && r != c.Rune {
				t.Errorf("the regular form %v gives %c", c, r)
			}
		}
	}
}

func TestRegularizeDoesNotAllocate(t *testing.T) {
	r, dst, src := Regularize(), make([]byte, 100), []byte("剣 and 剑")
	if n := testing.AllocsPerRun(3, func() { _, _, _ = r.Transform(dst, src, false) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzRegularize(f *testing.F) {
	f.Add([]byte("剣剑𠠆 台\xE5\x89"), uint64(0))
	f.Fuzz(func(t *testing.T, text []byte, seed uint64) {
		once, err := conformance.Quick(t, Regularize, text, seed)
		twice, _, _ := transform.Bytes(Regularize(), once)
		if err != nil || string(once) != string(twice) || utf8.RuneCount(once) != utf8.RuneCount(text) {
			t.Errorf("%q gives %q and error %v, and then %q", text, once, err, twice)
		}
	})
}
