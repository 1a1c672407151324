package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A charset says where the codes of a two-byte standard are found.
type charset struct {
	unihanField string // has the Chinese characters
	key         func(string) (uint32, bool)

	// The other characters come before firstHan. Perl tells which of these codes
	// the standard assigns, since x/text has vendors' additions among them.
	firstHan uint32
	perlName string
	xText    encoding.Encoding
	highBits uint32 // what xText adds to a code
}

var (
	jisX0208 = charset{"kJis0", rowCellKey, 0x3021, "jis0208-raw", japanese.EUCJP, 0x8080}
	gb2312   = charset{"kGB0", rowCellKey, 0x3021, "gb2312-raw", simplifiedchinese.GBK, 0x8080}
	ksX1001  = charset{"kKSC0", rowCellKey, 0x4A21, "ksc5601-raw", korean.EUCKR, 0x8080}
	big5     = charset{"kBigFive", numberKey(16), 0xA3C0, "big5-eten", traditionalchinese.Big5, 0}
)

// rowCellKey turns a row and a cell, such as "1676", into the set's two bytes.
func rowCellKey(value string) (uint32, bool) {
	rowCell := number(value, 10)
	return 0x2020 + rowCell/100<<8 + rowCell%100, len(value) == 4
}

// foreignCodes returns the codes of every character in set. Tables differ on a few
// symbols (is it ¢ or ￠?). Those are as x/text reads them, unless CCCII has only Perl's.
func (db database) foreignCodes(set charset) map[rune][]uint32 {
	const script = `
		use Encode;
		for my $code (0x2121 .. %d) {
			my $text = decode(%q, my $bytes = pack("n", $code), Encode::FB_QUIET);
			printf "%%X\t%%X\n", $code, ord $text if length $text == 1 && $bytes eq "";
		}`
	codes := keys(db.han[set.unihanField], set.key)
	for fields := range perl("perl", fmt.Sprintf(script, set.firstHan-1, set.perlName)) {
		code, perls := number(fields[0], 16), codePoint(fields[1])
		stored := code | set.highBits
		text, err := set.xText.NewDecoder().Bytes([]byte{byte(stored >> 8), byte(stored)})
		check(err)
		r := firstRune(string(text))
		if r == unicode.ReplacementChar || db.codes[r] == nil && db.codes[perls] != nil {
			r = perls
		}
		if !slices.Contains(codes[r], code) {
			codes[r] = append(codes[r], code)
		}
	}
	return codes
}

// cnsCodes returns each character's codes in CNS 11643, as a plane and two bytes:
// those of the standard's own table, and else Unihan's.
func (db database) cnsCodes() map[rune][]uint32 {
	codes := make(map[rune][]uint32)
	for _, name := range []string{"unicode/cns2uni.bmp", "unicode/cns2uni.2"} {
		for text, r := range cnsTable[string, rune](name) {
			plane, code, _ := strings.Cut(text, "-") // "15-3C3C"
			if !unicode.Is(unicode.Co, r) {
				codes[r] = append(codes[r], number(plane, 10)<<16|number(code, 16))
			}
		}
	}
	taken := make(map[uint32]bool)
	for r, all := range codes {
		slices.Sort(all)
		for _, code := range all {
			taken[code] = db.has(r)
		}
	}
	for r, source := range db.field("kIRG_TSource") {
		plane, digits, _ := strings.Cut(source[0][1:], "-") // "TF-3C3C", or "TU-" and no code of CNS
		if codes[r] != nil || plane == "U" {
			continue
		}
		if code := number(plane+digits, 16); !taken[code] {
			codes[r] = []uint32{code}
		}
	}
	return codes
}

// inFirstPlane reports whether a character's codes in CNS 11643 make it one of
// Taiwan's everyday characters or symbols.
func inFirstPlane(codes []uint32) bool { return codes != nil && codes[0]>>16 == 1 }
