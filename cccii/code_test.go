package cccii

import (
	"os/exec"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestLayerAndR94(t *testing.T) {
	for _, test := range []struct {
		code   Code
		layer  int
		r94    uint16
		hasR94 bool
	}{
		{0x212221, 1, 0, true},
		{0x213421, 1, 18 * 94, true},
		{0x273421, 2, 18 * 94, true},
		{0x4B3421, 8, 18 * 94, true},
		{0x267E7E, 1, 5*94*94 + 92*94 + 93, true},
		{0x7E2221, 16, 3 * 94 * 94, true},
		{0x69213C, 13, 0, false},
		{0x212320, 0, 0, false},
		{0x01213021, 0, 0, false},
		{0, 0, 0, false},
	} {
		r94, ok := test.code.R94()
		if layer := test.code.Layer(); layer != test.layer || r94 != test.r94 || ok != test.hasR94 {
			t.Errorf("%v: layer %d, R94 %d, %t; want %+v", test.code, layer, r94, ok, test)
		}
	}
}

func TestFromR94IsTheInverse(t *testing.T) {
	found := 0
	for _, layer := range []int{-1 << 31, -1, 0, 1, 2, 15, 16, 17, 129, 1<<23 + 1} {
		for r94 := range 1 << 16 {
			c, ok := FromR94(layer, uint16(r94))
			if !ok {
				continue
			}
			found++
			if got, _ := c.R94(); int(got) != r94 || c.Layer() != layer {
				t.Fatalf("FromR94(%d, %d) = %v, of layer %d and R94 %d", layer, r94, c, c.Layer(), got)
			}
		}
	}
	if want := (6 + 6 + 6 + 4) * 93 * 94; found != want {
		t.Errorf("%d codes in layers 1, 2, 15 and 16, want %d", found, want)
	}
}

func TestEveryCodeRoundTrips(t *testing.T) {
	var units []Code
	var text []byte
	controls := 0
	for plane := range Code(graphicCount) {
		for c := (firstGraphic + plane) << 16; c.Plane() == byte(firstGraphic+plane) && c&0xFFFF < 0x7F00; c++ {
			r, ok := c.Rune()
			if !ok {
				continue
			}
			units, text = append(units, c), utf8.AppendRune(text, r)
			if r >= controlRunes {
				controls++
			}
			written, _ := CodeOf(r)
			if back, _ := written.Rune(); back != r {
				t.Fatalf("%v is %U, which is written as %v, which is %U", c, r, written, back)
			}
		}
	}
	const wantControls = 21*graphicCount - 4 // in every plane, but for 〈〉《》 in plane 69
	if got := len(units) - controls + utf8.RuneCountInString(hanja); got != 47_555 || controls != wantControls {
		t.Errorf("%d codes and %d controls, want 47555 and %d", got, controls, wantControls)
	}
	checkBytes(t, convert(t, NewDecoder(), unshiftedForm(units)), text)
	checkBytes(t, convert(t, NewDecoder(), convert(t, NewEncoder(Shifts()), text)), text)
}

func TestEveryRuneIsWrittenAsSomethingReadable(t *testing.T) {
	bestFit := unshiftedEncoder{config: config{bestFit: true}}
	for r := rune(-1); r <= unicode.MaxRune+1; r++ {
		if c, ok := CodeOf(r); ok {
			if back, _ := c.Rune(); back != r {
				t.Fatalf("%U is written as %v, which is %U", r, c, back)
			}
		} else if unit, ok := bestFit.unitFor(r); ok && r >= utf8.RuneSelf && unit != ' ' && unit != omitted {
			if _, ok := unit.Rune(); !ok {
				t.Fatalf("the best fit for %U is the unknown code %v", r, unit)
			}
		}
	}
}

// DEL before a code must not be taken for a hanja.
func TestNoCodeStartsLikeAHanja(t *testing.T) {
	for _, r := range hanja {
		for position := range Code(0x80) {
			if _, ok := (Code(r)<<8 | position).Rune(); ok {
				t.Errorf("%v starts with the bytes of %U", Code(r)<<8|position, r)
			}
		}
	}
}

func TestAgreesWithHanExtra(t *testing.T) {
	const script = `
		my $cccii = find_encoding("cccii");
		for my $r (0 .. 0xD7FF, 0xE000 .. 0x2FFFF) {
			my $code = $cccii->encode(my $text = chr $r, Encode::FB_QUIET);
			printf "%s\t%X\n", unpack("H*", $code), ord $cccii->decode(my $copy = $code) if length $code;
		}`
	perl := testkit.PerlWith(t, "Encode::HanExtra", "libencode-hanextra-perl")
	printed, err := exec.Command(perl, "-MEncode", "-MEncode::HanExtra", "-e", script).Output()
	if err != nil {
		t.Fatal(err)
	}
	var unshifted, text []byte
	rows := testkit.Rows(t, printed)
	for _, row := range rows {
		unshifted, text = append(unshifted, testkit.Hex(t, row[0])...), append(text, string(testkit.Runes(t, row[1]))...)
	}
	if len(rows) != 46_089 {
		t.Errorf("Perl has %d codes, want 46089", len(rows))
	}
	checkBytes(t, convert(t, NewDecoder(), unshifted), text)
	checkBytes(t, convert(t, NewEncoder(), text), unshifted)
	checkBytes(t, convert(t, NewDecoder(), convert(t, NewEncoder(Shifts()), text)), text)
}
