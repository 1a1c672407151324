package cccii

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// sample passes through every state, and has a character of every kind.
const sample = "圖書館的目錄，记录着每一本书。\U000F0042\n" +
	"Catalogue cards, typed in 1983: カード・ボックス 한국 𠀀 乭\x7F\r\n"

// long returns text repeated to more than two windows and more than 8 KB.
func long(text string) []byte {
	return []byte(strings.Repeat(text, 1+9000/len(text)))
}

func with[T transform.Transformer](construct func(...Option) T, opts ...Option) func() T {
	return func() T { return construct(opts...) }
}

func convert(t testing.TB, tr transform.Transformer, input []byte) []byte {
	t.Helper()
	output, _, err := transform.Bytes(tr, input)
	if err != nil {
		t.Fatal(err)
	}
	return output
}

// checked is convert under the whole conformance suite.
func checked[T transform.Transformer](t testing.TB, fresh func() T, input []byte) []byte {
	t.Helper()
	output, err := conformance.Check(t, fresh, input)
	if err != nil {
		t.Fatal(err)
	}
	return output
}

func checkBytes(t testing.TB, got, want []byte) {
	t.Helper()
	if string(got) != string(want) {
		t.Errorf("output (-want +got):\n%s", cmp.Diff(string(want), string(got)))
	}
}

func checkError(t testing.TB, err, want error, offset int) {
	t.Helper()
	if !errors.Is(err, want) || testkit.OffsetOf(t, err) != int64(offset) {
		t.Errorf("error %v, want %q at offset %d", err, want, offset)
	}
}

// scaled returns count, or a twentieth of it under -short.
func scaled(count int) int {
	if testing.Short() {
		return count / 20
	}
	return count
}

// randomUnits returns codes and lone bytes from a few planes and sections, which
// they leave at a rate of their own, so that every kind of shift pays somewhere.
func randomUnits(random *rand.Rand, n int) []Code {
	planes, sections := []Code{0x21, 0x22, 0x27, 0x69, 0x7E}, []Code{0x21, 0x23, 0x30, 0x7E}
	planeStay, sectionStay := 1<<random.IntN(6), 1<<random.IntN(6)
	var plane, section Code
	units := make([]Code, 0, n)
	for len(units) < n {
		if plane == 0 || random.IntN(planeStay) == 0 {
			plane = planes[random.IntN(len(planes))]
		}
		if section == 0 || random.IntN(sectionStay) == 0 {
			section = sections[random.IntN(len(sections))]
		}
		switch c := plane<<16 | section<<8 | Code(firstGraphic+random.IntN(graphicCount)); {
		case random.IntN(12) == 0:
			units = append(units, []Code{' ', '\n', 0, del, DWO}[random.IntN(5)])
		case !c.isSwitcher():
			units = append(units, c)
		}
	}
	return units
}

func unshiftedForm(units []Code) []byte {
	var unshifted []byte
	for _, c := range units {
		if !c.isByte() {
			unshifted = append(unshifted, c.Plane(), c.Section())
		}
		unshifted = append(unshifted, c.Position())
	}
	return unshifted
}

// unitsOf returns the units for text, without the characters that have none.
func unitsOf(text []byte) []Code {
	var units []Code
	for _, r := range string(text) {
		if unit, ok := new(unshiftedEncoder).unitFor(r); ok {
			units = append(units, unit)
		}
	}
	return units
}
