package cccii

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestReadMappingsAsPeopleWriteThem(t *testing.T) {
	want := map[Code]rune{0x2B2221: 0xE000, 0x2B222A: 0x20B9F}
	files := testkit.SavedForms(t, "# 造字\n2B2221\tU+E000\n\n2B222A\tU+20B9F # 𠮟")
	for _, text := range []string{
		"0x2B2221 0xE000\r0x2b222a 0x20b9f\r\x1A",
		"Our table, 2024\ncode,code point,name\n\"2B2221\",\"E000\",\"a, b\"\n,,\n2B222A,20B9F,\n",
		"sep=;\nCCCII;Unicode\n2B2221; U+E000;\n2B222A;U+20B9F\n2B2221;U+E000",
		"<UE000> \\x2B\\x22\\x21 |0\nU+20B9F\t2B222A // a comment",
		"E000 2B2221\n20B9F 2B222A",
		"2B 22 21\u00A0\\uE000\n{2B222A}=&#x20B9F;",
		"# \xA4\x40 in Big5\n2B2221|E000|\xA4\x40\n2B222A|20B9F",
		"2B2221\t\tU+E000\n2B222A,\t\t20B9F",
		"Codes 2B2221 to 2B2F7E\n2B2221 E000\n2B222A 20B9F",
		"Codes 2B2221, 2B222A\n2B2221 E000\n2B222A 20B9F",
		"code point # as in 213021 4E00\n2B2221 E000\n2B222A 20B9F",
		"E000 2B2221\t213021\t4E00\n20B9F 2B222A",
		// Other columns come first.
		"like 213021\t2B2221\tE000\nwas 213021 1983\t2B222A\t20B9F",
		"seal # 3\t2B2221\tE000\nseal # 4\t2B222A\t20B9F",
		"seal #3 2B2221 E000\nseal # 4 2B222A 20B9F",
		"character\tcode\tcode point\n\uE000\t2B2221\tE000\t2019\n𠮟\t2B222A\t20B9F\t\t",
		"\"Seal #3, of 1983\",2B2221,E000\n,2B222A,20B9F",
		"a rare form 2B2221 E000\nto scold 2B222A 20B9F",
		"999,2B2221,E000\n1000,2B222A,20B9F",
		"1983;2B2221;U+E000\n2019;2B222A;U+20B9F",
		"seal,E000,2B2221\n𠮟,20B9F,2B222A",
	} {
		files[text] = []byte(text)
	}
	for name, file := range files {
		got, err := ReadMappings(bytes.NewReader(file))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%q: error %v, mappings (-want +got):\n%s", name, err, diff)
		}
	}
}

func TestReadMappingsNamesTheFault(t *testing.T) {
	for line, says := range map[string]string{
		"21302 U+4E00": "six hexadecimal", "21G021 U+4E00": "six hexadecimal", "2130 4E00": "six hexadecimal",
		"213022": "want a code point", "213022,,A442": "want a code point", "213022 83": "want a code point", "213022 一": "want a code point", "213022 4.00E+00": "spreadsheet", "2.13E+04 4E01": "spreadsheet",
		"213022 U+D800": "no character", "213022 U+110000": "no character", "213022 U+001E": "control",
		"2358CF U+4E00": "invalid code", "212170 U+4E00": "switcher", "7F4E00 U+4E01": "invalid code",
		"213022 U+0065 U+0301": "only one",
	} {
		for start, number := range map[string]string{"": "line 1 ", "# Title\r\n213021 4E00\r\n": "line 3 "} {
			_, err := ReadMappings(strings.NewReader(start + line + "\n213023 4E03"))
			checkMessage(t, err, says)
			checkMessage(t, err, number)
		}
	}
	for file, says := range map[string]string{
		"": "no mappings", "# Only\nwords here\n": "no mappings", "213021 4E00\nwords": "line 2", "213021 4E00\n213021 4E01": "earlier line",
		"1001,213021,4E00": "mark that one", "seal,1983,2B2221,E000": "mark that one",
	} {
		_, err := ReadMappings(strings.NewReader(file))
		checkMessage(t, err, says)
	}
	broken := errors.New("broken")
	if _, err := ReadMappings(iotest.ErrReader(broken)); !errors.Is(err, broken) {
		t.Errorf("error %v, want the reader's", err)
	}
}

func TestReadMappingsRefusesEmptyCells(t *testing.T) {
	for _, file := range []string{
		"2B2222\t\t2019", "2B2222\t \t2019", `2B2222,"",2019`, "2B2222, ,2019", "2B2222;;U+2019", "2B2222||2019",
		"2B2221\tE000\t1983\n2B2222\t\t2019",
		"2019\t\t2B2222", "E000\t2B2221\t1983\n\t2B2222\t2019",
		"一\t2B2222\t\t2019", "一,2B2222,", "一,2B2221,E000\n丁,2B2222,,2019",
		"一,E000,2B2221\n1983,,2B2222", "一,E000,2B2221\n,,2B2222,2019",
	} {
		_, err := ReadMappings(strings.NewReader(file))
		checkMessage(t, err, "want a code point")
		checkMessage(t, err, fmt.Sprintf("line %d ", 1+strings.Count(file, "\n")))
	}
}

func TestReadMappingsTellsALinesNumberFromACodePoint(t *testing.T) {
	for file, want := range map[string]rune{"1001,213021,U+4E00": 0x4E00, "E001,213021,4E00": 0xE001, "5078,213021,A440": 0x5078} {
		if got, err := ReadMappings(strings.NewReader(file)); err != nil || got[0x213021] != want {
			t.Errorf("%s gives %U and error %v, want %U", file, got[0x213021], err, want)
		}
	}
}

func TestReadMappingsWithAColumnOfCharacters(t *testing.T) {
	got, err := ReadMappings(strings.NewReader("A\t212341\t0041\n#\t212323\t0023\n,\t21232C\t002C\n#\t213021\t4E00"))
	if diff := cmp.Diff(map[Code]rune{0x212341: 'A', 0x212323: '#', 0x21232C: ','}, got); err != nil || diff != "" {
		t.Errorf("error %v, mappings (-want +got):\n%s", err, diff)
	}
}

func TestMappingsWorkBothWays(t *testing.T) {
	site := Mappings(map[Code]rune{
		0x2B2221: 0xF1000, 0x2B2222: 'é', 0x2B2223: '七', // a user area
		0x213021: '丁', 0x212341: 'Ａ', 0x7F5078: '偸', DPR: '¶',
		0x212170: 'x', 0x213024: '\n', 0x2130FF: 'y', // ignored
	})
	const text = "\U000F1000é七丁Ａ偸¶Bxy 万"
	unshifted := checked(t, with(NewEncoder, site), []byte(text))
	usual := convert(t, NewEncoder(), []byte("Bxy 万"))
	checkBytes(t, unshifted, append(testkit.Hex(t, "2B2221 2B2222 2B2223 213021 212341 7F5078 212142"), usual...))
	for _, text := range [][]byte{[]byte(text), long(text), long("ＡＡ BB"), long("丁七")} {
		for _, shifts := range []Option{nil, Shifts()} {
			checkBytes(t, convert(t, NewDecoder(site), convert(t, NewEncoder(site, shifts), text)), text)
		}
	}

	for _, lost := range []string{"一", "A", "\U000F0042", "⼀"} {
		_, _, err := transform.String(NewEncoder(site, BestFit()), "some words "+lost+" and more")
		checkError(t, err, ErrUnmappable, len("some words "))
	}
	both := NewDecoder(site, Mappings(map[Code]rune{0x2B2222: 'è'}))
	checkBytes(t, convert(t, both, testkit.Hex(t, "2B2221 2B2222")), []byte("\U000F1000è"))
	checkBytes(t, convert(t, NewDecoder(), testkit.Hex(t, "213021 212341")), []byte("一A"))
}

func TestCharacterFallsBackOnAnotherCode(t *testing.T) {
	usual, _ := CodeOf('・')
	site := Mappings(map[Code]rune{usual: 0xE000})
	thereAndBack := transform.Chain(NewEncoder(site, BestFit()), NewDecoder(site))
	checkBytes(t, convert(t, thereAndBack, []byte("・•\uE000")), []byte("・・\uE000"))
}

func TestNationalCentralLibrarysTable(t *testing.T) {
	mappings, err := ReadMappings(bytes.NewReader(testkit.Data(t, "interop/cccii-ncl.txt")))
	if err != nil || len(mappings) != 50_856 {
		t.Fatalf("%d mappings and error %v, want 50856", len(mappings), err)
	}
	codes := slices.Sorted(maps.Keys(mappings))
	var text []byte
	for _, c := range codes {
		text = append(text, string(mappings[c])...)
	}
	site := Mappings(mappings)
	checkBytes(t, convert(t, NewDecoder(site), unshiftedForm(codes)), text)

	// So can every other character be written, unless the site took its only code.
	for r := rune(0x21); r < 0x30000; r++ {
		if _, ok := configure([]Option{site}).site.Code(r); ok {
			text = append(text, string(r)...)
		}
	}
	for _, shifts := range []Option{nil, Shifts()} {
		checkBytes(t, convert(t, NewDecoder(site), convert(t, NewEncoder(site, shifts), text)), text)
	}
}

func FuzzReadMappings(f *testing.F) {
	f.Add([]byte("code,char\n0x213021, U+4E00 # one\r7F5078 5078"))
	f.Fuzz(func(t *testing.T, file []byte) {
		mappings, _ := ReadMappings(bytes.NewReader(file))
		for c, r := range mappings {
			if !canMap(c, r) {
				t.Errorf("%v is given %U", c, r)
			}
		}
	})
}
