package cccii

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestRoundTrip(t *testing.T) {
	for _, text := range [][]byte{nil, []byte(sample), long(sample), []byte("DEL last\x7F"), []byte("\x7F乭\x7F\x7F一")} {
		unshifted, shifted := checked(t, with(NewEncoder), text), checked(t, with(NewEncoder, Shifts()), text)
		checkBytes(t, checked(t, with(NewDecoder), unshifted), text)
		checkBytes(t, checked(t, with(NewDecoder), shifted), text)
		if len(shifted) > len(unshifted) {
			t.Errorf("%d bytes shifted, %d unshifted", len(shifted), len(unshifted))
		}
	}
}

func TestShiftsIsTheCompactor(t *testing.T) {
	site := Mappings(map[Code]rune{0x7F5078: '偸'})
	for text, table := range map[string]Option{string(long(sample)): nil, "乭abcdefgh一": nil, "一偸一一一一\x7F": site} {
		unshifted, shifted := convert(t, NewEncoder(table), []byte(text)), convert(t, NewEncoder(table, Shifts()), []byte(text))
		checkBytes(t, shifted, convert(t, NewCompactor(table), unshifted))
		checkBytes(t, checked(t, with(NewExpander, table), shifted), unshifted)
	}
}

func TestCorpusRoundTrips(t *testing.T) {
	for _, file := range testkit.Corpus(t) {
		text := bytes.Map(func(r rune) rune {
			if _, ok := new(unshiftedEncoder).unitFor(r); !ok {
				return -1
			}
			return r
		}, file.Data[:min(len(file.Data), scaled(500_000))])
		shifted, err := conformance.Quick(t, with(NewEncoder, Shifts()), text, 1)
		back, backErr := conformance.Quick(t, with(NewDecoder), shifted, 2)
		if err != nil || backErr != nil || !bytes.Equal(back, text) {
			t.Errorf("%s does not come back: errors %v and %v", file.Name, err, backErr)
		}
	}
}

func TestGoldenStreams(t *testing.T) {
	for _, name := range []string{"plain", "shifted"} {
		got := convert(t, NewDecoder(), testkit.Read(t, "testdata/golden/"+name+".cccii"))
		checkBytes(t, got, testkit.Read(t, "testdata/golden/text.txt"))
	}
}

func TestUnknownCode(t *testing.T) {
	for _, before := range [][]byte{[]byte("一"), long(sample)} {
		start := convert(t, NewEncoder(Shifts()), before)
		for _, test := range []struct{ shifts, code, after, shown string }{
			{"", "7E7E7E", "213022", "7E7E7E"},
			{"", "212147", "213022", "212147"},
			{"212170 2221 2170 227E", "7E7E", "2171 3022", "7E7E7E"},
			{"212170 2221", "2174 2121 70", "3022", "212170"},
			{"212173 7E7E", "7E", "1B2441 213022", "7E7E7E"},
		} {
			input := slices.Concat(start, testkit.Hex(t, test.shifts+test.code+test.after))
			got, err := conformance.Check(t, with(NewDecoder), input)
			checkBytes(t, got, before)
			checkError(t, err, ErrUnknownCode, len(start)+len(testkit.Hex(t, test.shifts)))
			checkMessage(t, err, test.shown)
			checkBytes(t, convert(t, NewDecoder(Replace()), input), []byte(string(before)+"�丁"))
		}
	}
}

func checkMessage(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("error %v does not say %q", err, part)
	}
}

// A Chain of an expander and a table would report the cut, and keep it over Reset.
func TestDecoderReportsTheFirstFaultAndForgetsIt(t *testing.T) {
	d := NewDecoder()
	got, _, err := transform.Bytes(d, testkit.Hex(t, "212170 2221 3021 2174 7E7E 7E 3022 30"))
	checkBytes(t, got, []byte("一"))
	checkError(t, err, ErrUnknownCode, 7)
	checkBytes(t, convert(t, d, testkit.Hex(t, "213022")), []byte("丁"))
}

func TestEncoderFaults(t *testing.T) {
	const before = "some words, 一"
	for _, test := range []struct {
		fault, after string
		want         error
		shown        string
	}{
		{"😀", "丁", ErrUnmappable, "U+1F600"},
		{"\x1b", "丁", ErrUnmappable, "U+001B"},
		{"�", "丁", ErrUnmappable, "U+FFFD"},
		{"\U000F0070", "丁", ErrUnmappable, "U+F0070"},
		{"（", "丁", ErrUnmappable, "BestFit"},
		{"\u1112", "丁", ErrUnmappable, "NFC"},
		{"\uFEFF", "丁", ErrUnmappable, "byte-order mark"},
		{"\xFF", "丁", ErrInvalidUTF8, "0xFF"},
		{"\xE4", "", ErrTruncated, "UTF-8"},
	} {
		for _, shifts := range []Option{nil, Shifts()} {
			input := []byte(before + test.fault + test.after)
			got, err := conformance.Check(t, with(NewEncoder, shifts), input)
			checkBytes(t, got, convert(t, NewEncoder(shifts), []byte(before)))
			checkError(t, err, test.want, len(before))
			checkMessage(t, err, test.shown)

			got = checked(t, with(NewEncoder, shifts, Replace()), input)
			checkBytes(t, convert(t, NewDecoder(), got), []byte(before+"〓"+test.after))
		}
	}
}

func TestEncoderRejectsOverlongForms(t *testing.T) {
	for _, text := range []string{"\xC1\x81    ", "\xE0\x81\x81    ", "\xED\xA0\x80    ", "\xF0\x84\xB8\x80    "} {
		_, _, err := transform.String(NewEncoder(), text)
		checkError(t, err, ErrInvalidUTF8, 0)
	}
}

func TestBestFit(t *testing.T) {
	got := checked(t, with(NewEncoder, BestFit()), []byte("（Ａ１）…—^＾ｶ\u00A0ệü，\uF900"))
	checkBytes(t, convert(t, NewDecoder(), got), []byte("(A1)⋯-︵︵カ eü，\u8C48"))
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "一丁\r\n"
	unshifted := convert(t, NewEncoder(), []byte(text))
	checkBytes(t, checked(t, with(NewEncoder), []byte("\uFEFF"+text)), unshifted)

	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy, data []byte) []byte {
		return convert(t, unicode.UTF16(order, mark).NewEncoder(), data)
	}
	_, err := conformance.Check(t, with(NewEncoder), utf16(unicode.LittleEndian, unicode.UseBOM, []byte(text)))
	checkMessage(t, err, "UTF-16")
	for _, test := range []struct {
		input []byte
		cause string
	}{
		{append([]byte("\uFEFF"), unshifted...), "byte-order mark"},
		{utf16(unicode.LittleEndian, unicode.UseBOM, unshifted), "UTF-16LE"},
		{utf16(unicode.BigEndian, unicode.UseBOM, unshifted), "UTF-16BE"},
		{utf16(unicode.LittleEndian, unicode.IgnoreBOM, unshifted), "UTF-16"},
		{[]byte(text), "UTF-8"},
		{[]byte("a" + text), "UTF-8"},
		{[]byte("\x1b$1!0!\x1b(B"), "MARC-8"},
		{[]byte("It is ASCII"), "not CCCII"},
	} {
		_, err := conformance.Check(t, with(NewDecoder), test.input)
		checkMessage(t, err, test.cause)
	}
}

func TestZeroValuesWork(t *testing.T) {
	chain := transform.Chain(new(BraceExpander), new(Encoder), new(Compactor), new(Expander), new(Decoder))
	checkBytes(t, convert(t, chain, []byte("{213021} and more")), []byte("一 and more"))
}

func TestSteadyStreamsDoNotAllocate(t *testing.T) {
	text := long(strings.ReplaceAll(sample, "乭", ""))
	unshifted, shifted := convert(t, NewEncoder(), text), convert(t, NewEncoder(Shifts()), text)
	dst := make([]byte, 4*len(text))
	for tr, src := range map[transform.Transformer][]byte{
		NewEncoder(): text, NewEncoder(Shifts()): text, Encoding.NewEncoder(): text, ExpandBraces(): long("{213021} {"),
		NewDecoder(): shifted, NewExpander(): shifted, NewCompactor(): unshifted,
		NewDecoder(Replace()): text, NewEncoder(Replace()): long("😀\xFF"),
	} {
		allocations := testing.AllocsPerRun(3, func() {
			tr.Reset()
			if _, _, err := tr.Transform(dst, src, true); err != nil {
				t.Fatal(err)
			}
		})
		if allocations != 0 {
			t.Errorf("%T allocates %v times", tr, allocations)
		}
	}
}
