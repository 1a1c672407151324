package marc8

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestCharRefsOfOtherWriters(t *testing.T) {
	for marc, text := range map[string]string{
		"caf&#xE9; &#x259;":                   "café ə",
		"&#xD83D;&#xde00;&#xD83D;&#x4E00;":    "😀&#xD83D;一",
		"&#xDE00;&#xD83D;":                    "&#xDE00;&#xD83D;",
		"\x1b(2`a&#x200F;b&#x and so on":      "אב\u200Fג&#ר במה ףן ןמ",
		"\x1b(3GH&#x200E;J1;\x1b(B and so on": "اب\u200Eت١؛ and so on",
		"\x1b(N&#x0259;":                      "&#Ь0259;",
	} {
		checkText(t, checked(t, with(NewDecoder, CharRefs()), marc), text)
	}
	const text = "&#xE9; &#xD83D;&#xDE00;"
	marc := checked(t, with(NewEncoder, CharRefs()), text)
	checkText(t, marc, "&#x0026;#xE9; &#x0026;#xD83D;&#xDE00;")
	checkText(t, convert(t, NewDecoder(CharRefs()), marc), text)
}

func TestBestFit(t *testing.T) {
	for text, want := range map[string]string{
		"it’s ‘so’ „so‟":                      `it's 'so' "so"`,
		"1914–18 — non‑stop…":                 "1914-18 -- non-stop...",
		"a\u00A0b\u2009c\u202Fd\u200Be":       "a b c de",
		"nº 1ª ʿAlī":                          "no 1a ʻAlī",
		"\u200Fשלום\u200E\u202Ce\u00AD\u0301": "שלוםé",
		"ﬁn Ⅻ ™ Ａ ǆ ſ\u0307 µ":                "fin XII TM A dž ṡ μ",
		"½ 1½":                                "1/2 1 1/2",
		"ｶﾞｲﾄﾞ ㈜":                             "ガイド (주)",
		"ﻻ ﷺ":                                 "لا صلى الله عليه وسلم",
	} {
		checkText(t, convert(t, NewDecoder(NFC()), checked(t, with(NewEncoder, BestFit()), text)), want)
	}
	checkText(t, checked(t, with(NewEncoder, BestFit(), CharRefs()), "’ə"), "'&#x0259;")
	got, err := check(t, with(NewEncoder, BestFit()), "’aﾞ")
	checkText(t, got, "'a")
	checkError(t, err, ErrUnmappable, len("’a"))
	_, _, err = transform.String(NewEncoder(), "it’s")
	checkMessage(t, err, "BestFit")
}

func TestEveryBestFitCanBeRead(t *testing.T) {
	fitted := 0
	for r := rune(0x80); r < 0x30000; r++ {
		if codeOf(r) != 0 || !utf8.ValidRune(r) || testing.Short() && r%16 != 0 {
			continue
		}
		if fit := appendFit(nil, r); len(fit) >= maxFit {
			t.Errorf("the fit for %U has %d bytes", r, len(fit))
		} else if string(fit) == string(r) {
			continue
		}
		if marc, err := AppendEncode(nil, []byte("x"+string(r)), BestFit()); err == nil {
			convert(t, NewDecoder(), string(marc))
			fitted++
		}
	}
	if fitted < 150 {
		t.Errorf("only %d characters have a fit", fitted)
	}
}

func TestNFC(t *testing.T) {
	endless := checked(t, with(NewDecoder, CharRefs(), NFC()), "a"+strings.Repeat("&#x0301;", 700)+"b")
	checkText(t, strings.ReplaceAll(endless, "\u034F", ""), "á"+strings.Repeat("\u0301", 699)+"b")
	for _, marc := range []string{"", "\xE2e", "e&#x0301;&#x1112;&#x1161;", convert(t, NewEncoder(), long(sample))} {
		checkText(t, checked(t, with(NewDecoder, CharRefs(), NFC()), marc), norm.NFC.String(convert(t, NewDecoder(CharRefs()), marc)))
	}
	got, err := check(t, with(NewDecoder, NFC()), "caf\xE2e\xFF")
	checkText(t, got, "café")
	checkError(t, err, ErrUnknownCode, 5)

	var arrived bytes.Buffer
	if _, err := transform.NewWriter(&arrived, NewDecoder(NFC())).Write([]byte("caf\xE2e\n")); err != nil {
		t.Fatal(err)
	}
	checkText(t, arrived.String(), "café\n")
}

func TestStableCharacters(t *testing.T) {
	for r := range rune(0x10000) {
		if text := string(r); isStable(r) && (!norm.NFC.IsNormalString(text) || !norm.NFC.PropertiesString(text).BoundaryBefore()) {
			t.Errorf("%U is not stable", r)
		}
	}
}

func TestNFCOfRandomText(t *testing.T) {
	const pieces = "a|some words |\x00|\n|é|α|и|ا|カ|하|一|\uF900|\u037E|\u212B|क|ে|া|𝅗𝅥|\u1112|\u1161|\u11AB|\u0301|\u0306|\u0323|\u0344|\u0654|\u3099"
	random, decoder := rand.New(rand.NewPCG(1, 5)), NewDecoder(CharRefs(), NFC())
	for seed := range uint64(500) {
		text, marc := testkit.Draw(random, pieces), []byte(nil)
		if want := norm.NFC.String(text); !strings.Contains(want, "\u034F") {
			for _, r := range text {
				marc = appendCharRef(marc, r)
			}
			checkText(t, convert(t, decoder, string(marc)), want)
			got, _ := conformance.Quick(t, with(NewDecoder, CharRefs(), NFC()), marc, seed)
			checkText(t, string(got), want)
		}
	}
}

func TestCCCII(t *testing.T) {
	const text, marc = "了 “é”乭一了\U000F0042", "\x1b$1!0N\x1b(B \x1b(3z\x1b(B\xE2e\x1b(3y\x1b$1\x7FNm!0!!0N!!B\x1b(B"
	checkText(t, checked(t, with(NewEncoder, CCCII()), text), marc)
	checkText(t, checked(t, with(NewDecoder, CCCII(), NFC()), marc), text)
	checkText(t, convert(t, NewDecoder(CCCII()), "\x1b$1!# ! ="), "\u3000…")
	checkText(t, convert(t, transform.Chain(NewEncoder(CCCII(), BestFit()), NewDecoder(CCCII())), "緒’カ\u3099"), "緖’ガ")

	_, _, err := transform.String(NewDecoder(), marc)
	checkMessage(t, err, "which CCCII reads")
	_, _, err = transform.String(cccii.NewDecoder(), marc)
	checkMessage(t, err, "MARC-8")

	site := CCCII(cccii.Mappings(map[cccii.Code]rune{0x2B2221: 0xF1000, 0x213021: '丁', 0x2B2222: '了'}))
	const siteText, siteMARC = "\U000F1000了了了丁丁丁", "\x1b$1+\"!+\"\"+\"\"+\"\"!0!!0!!0!\x1b(B"
	checkText(t, checked(t, with(NewEncoder, site), siteText), siteMARC)
	checkText(t, checked(t, with(NewDecoder, site), siteMARC), siteText)
	_, _, err = transform.String(NewEncoder(site), "丁一丁丁")
	checkError(t, err, ErrUnmappable, 3)
}

func TestEveryCharacterOfCCCIIComesBack(t *testing.T) {
	var text []byte
	for r := rune(0x80); r < 0x30000; r++ {
		if _, ok := cccii.CodeOf(r); ok && (!testing.Short() || r%16 == 0) {
			text = utf8.AppendRune(text, r)
		}
	}
	back := convert(t, transform.Chain(NewEncoder(CCCII()), NewDecoder(CCCII())), string(text))
	checkText(t, canonical(back), canonical(string(text)))
}

func TestAppend(t *testing.T) {
	text, dst := []byte(long(sample)), make([]byte, 0, 20_000)
	marc := []byte(convert(t, NewEncoder(), string(text)))
	for _, test := range []struct {
		convert   func(dst, src []byte, opts ...Option) ([]byte, error)
		src, want []byte
	}{{AppendEncode, text, marc}, {AppendDecode, marc, text}} {
		got, err := test.convert([]byte("kept"), append(bytes.Clone(test.src), 0xFF, 'a'))
		checkText(t, string(got), "kept"+string(test.want))
		if testkit.OffsetOf(t, err) != int64(len(test.src)) {
			t.Errorf("error %v, want one at offset %d", err, len(test.src))
		}
		exact, opts := dst[:0:len(test.want)], []Option{Replace()}
		if n := testing.AllocsPerRun(20, func() { got, _ = test.convert(exact, test.src, opts...) }); n != 0 || !bytes.Equal(got, test.want) {
			t.Errorf("%v allocations, or other bytes", n)
		}
	}
}

// Callers may count on the type of an Encoder's error, which these wrappers do not go on from.
func TestWrappersPassOnAnEncodersError(t *testing.T) {
	_, err := encoding.ReplaceUnsupported(&encoding.Encoder{Transformer: NewEncoder()}).String("a😀")
	if located, ok := err.(*Error); !ok || located.Err != ErrUnmappable {
		t.Errorf("error %#v", err)
	}
}

func TestReplaceInRuns(t *testing.T) {
	checkText(t, checked(t, with(NewDecoder, Replace()), long("\xFF\x80\xA0\x8Da")), strings.Repeat("���\u200Da", 1801))
	checkText(t, checked(t, with(NewEncoder, Replace()), long("\xFF\x80\u0301a")), strings.Repeat("?\xE2?a", 1801))
}
