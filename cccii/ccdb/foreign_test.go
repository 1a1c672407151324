package ccdb

import (
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/transcodec/transcodec/cccii"
)

func TestForeignCodesAgreeWithXText(t *testing.T) {
	for _, test := range []struct {
		set      Charset
		peer     encoding.Encoding
		highBits uint16
		count    int
		differ   string // where CCCII has another symbol than x/text
	}{
		{JISX0208, japanese.EUCJP, 0x8080, 6879, "¢£"},
		{GB2312, simplifiedchinese.GBK, 0x8080, 7445, "・"},
		{KSX1001, korean.EUCKR, 0x8080, 8226, ""},
		{Big5, traditionalchinese.Big5, 0, 13459, ""},
	} {
		decoder, count, differ := test.peer.NewDecoder(), 0, ""
		for _, r := range test.set.codes().Runes(0, math.MaxUint32) {
			code, _ := Character{Rune: r}.ForeignCode(test.set)
			stored := code | test.highBits
			c, ok := ByForeignCode(test.set, code)
			fromStored, _ := ByForeignCode(test.set, stored)
			if _, encodable := cccii.CodeOf(r); !ok || c.Rune != r || fromStored != c || encodable != (c.Code != 0) {
				t.Errorf("%v %04X is %c, but finds %+v and %+v", test.set, code, r, c, fromStored)
			}
			if want, _ := decoder.Bytes([]byte{byte(stored >> 8), byte(stored)}); c.String() != string(want) {
				differ += c.String()
			}
			count++
		}
		if count != test.count || differ != test.differ {
			t.Errorf("%v has %d characters, and differs in %s; want %d and %s", test.set, count, differ, test.count, test.differ)
		}
	}
}

func TestKanaGoBetweenCCCIIAndJIS(t *testing.T) {
	for code := uint16(0x2421); code <= 0x2473; code++ {
		// Layer 13 keeps the places of JIS X 0208.
		if c, ok := ByForeignCode(JISX0208, code); !ok || c.Code != 0x690000|cccii.Code(code) {
			t.Errorf("%04X gives %v, whose code is %v", code, c, c.Code)
		}
	}
}

func TestCNS11643(t *testing.T) {
	for _, want := range []struct {
		r     rune
		plane int
		code  uint16
	}{{'一', 1, 0x4421}, {'乂', 2, 0x2121}, {'丨', 3, 0x2121}, {'，', 1, 0x2122}, {'ㄅ', 1, 0x2547}, {'𠠆', 7, 0x2C4B}, {'한', 0, 0}} {
		if plane, code, ok := (Character{Rune: want.r}).CNS11643(); plane != want.plane || code != want.code || ok != (plane != 0) {
			t.Errorf("%c is %d-%04X (%t), want %d-%04X", want.r, plane, code, ok, want.plane, want.code)
		}
	}
	var lacking strings.Builder
	for _, c := range everyNth(1) {
		plane, code, ok := c.CNS11643()
		back, _ := ByCNS11643(plane, code)
		fromEUC, _ := ByCNS11643(plane, code|0x8080)
		if ok && (back != c || fromEUC != c) {
			t.Errorf("%v is %d-%04X, which finds %v and %v", c, plane, code, back, fromEUC)
		}
		if _, inBig5 := c.ForeignCode(Big5); inBig5 && !ok && c.Rune < 0xF900 { // but for its two duplicates
			lacking.WriteRune(c.Rune)
		}
	}
	if lacking.Len() > 0 {
		t.Errorf("Big5's %s have no code", &lacking)
	}
	for _, plane := range []int{-1, 0, 80, 1<<16 + 1} {
		if c, ok := ByCNS11643(plane, 0x4421); ok {
			t.Errorf("plane %d has %v", plane, c)
		}
	}
}
