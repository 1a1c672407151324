package cccii_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// These tests end a buffer at every byte of every entry of the tables of cccii and marc8.

// inTwoCalls converts input from two buffers, of which the first ends at split.
func inTwoCalls(tr transform.Transformer, dst, input []byte, split int) ([]byte, error) {
	tr.Reset()
	written, read, err := tr.Transform(dst, input[:split:split], false)
	if err != nil && err != transform.ErrShortSrc {
		return dst[:written], err
	}
	more, _, err := tr.Transform(dst[written:], input[read:], true)
	return dst[:written+more], err
}

// A splitter converts entries in the middle of other input, which is long enough
// for the fast loops to be running when they reach the entry.
type splitter struct {
	tr            transform.Transformer
	before, after string

	whole, parts [256]byte
}

// convert returns the output for entry and its surroundings, if there is no error. It fails
// the test if a split in or next to the entry gives other output or another error.
func (s *splitter) convert(t *testing.T, entry string) (output []byte, ok bool) {
	input := []byte(s.before + entry + s.after)
	want, wantErr := inTwoCalls(s.tr, s.whole[:], input, 0)
	for split := len(s.before); split <= len(s.before)+len(entry); split++ {
		got, err := inTwoCalls(s.tr, s.parts[:], input, split)
		if !bytes.Equal(got, want) || err != wantErr && fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Fatalf("%T gives %q and error %v for % X | % X, but %q and error %v in one call",
				s.tr, got, err, input[:split], input[split:], want, wantErr)
		}
	}
	return want, wantErr == nil
}

// 一丁七, as text and in CCCII.
const someText, someCodes = "一丁七", "!0!!0\"!0#"

func bytesOf(c cccii.Code) string { return string([]byte{c.Plane(), c.Section(), c.Position()}) }

func builtInTable() map[cccii.Code]rune {
	table := make(map[cccii.Code]rune)
	for c := cccii.Code(0x212121); c <= 0x7FFFFF; c++ {
		if c>>16 != 0x7F && !c.Valid() {
			continue
		}
		if r, ok := c.Rune(); ok {
			table[c] = r
		}
	}
	return table
}

// tableOfASite has a user area, a code that the built-in table uses otherwise, and
// every code that starts with 0x7F and that a site may add.
func tableOfASite() map[cccii.Code]rune {
	table := map[cccii.Code]rune{0x2B2221: 0xF1000, 0x2B2222: 'é', 0x2B2223: 0x30EDE, 0x212341: 'Ａ'}
	for r := range rune(0x10000) {
		if unicode.Is(unicode.Han, r) && !bytes.ContainsAny([]byte{byte(r)}, "\n\x1B\x1D\x1E\x1F") {
			table[0x7F0000|cccii.Code(r)] = r
		}
	}
	return table
}

// eachTable runs test on the built-in table and on two sites' tables.
func eachTable(t *testing.T, test func(t *testing.T, table map[cccii.Code]rune, site cccii.Option)) {
	run := func(t *testing.T, table map[cccii.Code]rune, site cccii.Option) {
		if testing.Short() {
			maps.DeleteFunc(table, func(c cccii.Code, _ rune) bool { return c%29 != 0x7F8009%29 })
		}
		test(t, table, site)
	}
	t.Run("built-in", func(t *testing.T) { run(t, builtInTable(), nil) })
	t.Run("site", func(t *testing.T) { run(t, tableOfASite(), cccii.Mappings(tableOfASite())) })
	t.Run("National Central Library", func(t *testing.T) {
		table, err := cccii.ReadMappings(bytes.NewReader(testkit.Data(t, "interop/cccii-ncl.txt")))
		if err != nil {
			t.Fatal(err)
		}
		run(t, table, cccii.Mappings(table))
	})
}

// formsOf returns the ways to send c from the 3-byte state and return there.
func formsOf(c cccii.Code) []string {
	code := bytesOf(c)
	if !c.Valid() {
		return []string{code}
	}
	plane, section, position := code[:1], code[1:2], code[2:]
	forms := []string{
		code,
		"!!s" + section + plane + position + "\x1B$A",  // SSL
		"!!p\"!!t" + section + plane + position + "!w", // SSU
	}
	if c.Section() != 0x21 {
		forms = append(forms, "!!p\""+plane+section+position+"!w") // PSL
	}
	return forms
}

func TestDecodeEveryEntryAtEverySplit(t *testing.T) {
	eachTable(t, func(t *testing.T, table map[cccii.Code]rune, site cccii.Option) {
		around := func(tr transform.Transformer) *splitter {
			return &splitter{tr: tr, before: someCodes, after: someCodes}
		}
		decoder, replacer := around(cccii.NewDecoder(site)), around(cccii.NewDecoder(site, cccii.Replace()))
		expander, compactor := around(cccii.NewExpander(site)), around(cccii.NewCompactor(site))
		for c, r := range table {
			text, unshifted := someText+string(r)+someText, someCodes+bytesOf(c)+someCodes
			check := func(s *splitter, form, want string) {
				if got, ok := s.convert(t, form); !ok || string(got) != want {
					t.Fatalf("%T gives %q for % X, want %q", s.tr, got, form, want)
				}
			}
			for _, form := range formsOf(c) {
				check(decoder, form, text)
				check(expander, form, unshifted)
			}
			check(replacer, bytesOf(c), text)
			shifted, _ := compactor.convert(t, bytesOf(c))
			if got, err := cccii.AppendDecode(nil, shifted, site); err != nil || string(got) != text {
				t.Fatalf("%v is compacted to % X, which gives %q and error %v", c, shifted, got, err)
			}
		}
	})
}

func TestEncodeEveryEntryAtEverySplit(t *testing.T) {
	eachTable(t, func(t *testing.T, table map[cccii.Code]rune, site cccii.Option) {
		for _, shifts := range []cccii.Option{nil, cccii.Shifts()} {
			encoder := splitter{tr: cccii.NewEncoder(site, shifts), before: someText, after: someText}
			for _, r := range table {
				encoded, _ := encoder.convert(t, string(r))
				if got, err := cccii.AppendDecode(nil, encoded, site); err != nil || string(got) != someText+string(r)+someText {
					t.Fatalf("%U is written as % X, which gives %q and error %v", r, encoded, got, err)
				}
			}
		}
	})
}

func TestEveryEntryInMARC8AtEverySplit(t *testing.T) {
	eachTable(t, func(t *testing.T, table map[cccii.Code]rune, site cccii.Option) {
		option := marc8.CCCII(site)
		decoder := splitter{tr: marc8.NewDecoder(option), before: "\x1B$1" + someCodes, after: someCodes}
		encoder := splitter{tr: marc8.NewEncoder(option), before: someText, after: someText}
		for c, r := range table {
			if got, ok := decoder.convert(t, bytesOf(c)); !ok || string(got) != someText+string(r)+someText {
				t.Fatalf("%v gives %q, want %U", c, got, r)
			}
			if _, ok := encoder.convert(t, string(r)); !ok {
				t.Fatalf("%U cannot be written", r)
			}
		}
	})
}

func TestDecodeEveryMARC8CodeAtEverySplit(t *testing.T) {
	for _, opts := range [][]marc8.Option{nil, {marc8.NFC(), marc8.CharRefs()}} {
		decoder, known := splitter{tr: marc8.NewDecoder(opts...), before: "The title ", after: "\x1B(B\x1B)Eand the rest"}, 0
		try := func(escape string, code ...byte) {
			if _, err := marc8.AppendDecode(nil, []byte(escape+string(code)+decoder.after)); err == nil {
				decoder.convert(t, escape+string(code))
				known++
			}
		}
		for b := byte(0x21); b <= 0x7E; b++ {
			for _, set := range "BENQ342S" {
				try("\x1B("+string(set), b)
				try("\x1B)"+string(set), b|0x80)
			}
			for _, set := range "bpg" {
				try("\x1B"+string(set), b)
			}
		}
		for _, c := range eaccCodes(t) {
			try("\x1B$1", []byte(c)...)
			try("\x1B$)1", c[0]|0x80, c[1]|0x80, c[2]|0x80)
		}
		if !testing.Short() && known < 2*16_000 {
			t.Errorf("only %d codes were read", known)
		}
	}
}

// eaccCodes finds EACC's codes, vendors' included, by decoding all that there might be.
func eaccCodes(t *testing.T) (codes []string) {
	const lowest, count = 0x20, 0x60
	step := 1
	if testing.Short() {
		step = 29
	}
	var text []byte
	for n := count * count; n < count*count*count; n += step {
		code := string([]byte{byte(lowest + n/count/count), byte(lowest + n/count%count), byte(lowest + n%count)})
		var err error
		if text, err = marc8.AppendDecode(text[:0], []byte("\x1B$1"+code), marc8.Replace()); err != nil {
			t.Fatal(err)
		}
		if !slices.Contains(bytes.Runes(text), utf8.RuneError) {
			codes = append(codes, code)
		}
	}
	return codes
}

// This also covers the best fits, and the characters that have none.
func TestEncodeEveryRuneAtEverySplit(t *testing.T) {
	step := rune(1)
	if testing.Short() {
		step = 29
	}
	for _, tr := range []transform.Transformer{
		cccii.NewEncoder(cccii.BestFit(), cccii.Replace()),
		marc8.NewEncoder(marc8.CharRefs()),
		marc8.NewEncoder(marc8.BestFit(), marc8.Replace()),
	} {
		encoder := splitter{tr: tr, before: someText, after: someText}
		for r := rune(0); r < 0x30000; r += step {
			if _, ok := encoder.convert(t, string(r)); !ok {
				t.Fatalf("%T cannot write %U", tr, r)
			}
		}
	}
}

func TestEveryISO5426CodeAtEverySplit(t *testing.T) {
	decoder := splitter{tr: marc8.ISO5426.NewDecoder(), before: "The title ", after: "and the rest"}
	encoder := splitter{tr: marc8.ISO5426.NewEncoder(), before: "The title a", after: "and the rest"}
	for b := range 0x100 {
		text, ok := decoder.convert(t, string([]byte{byte(b)}))
		if !ok {
			t.Fatalf("%02X is an error, and not U+FFFD", b)
		}
		for _, r := range string(text) {
			encoder.convert(t, string(r))
		}
	}
}
