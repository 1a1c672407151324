package ccdb

import (
	"math"
	"strconv"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A Charset is another standard that gives characters two-byte codes. CNS 11643
// also needs a plane, so it has [Character.CNS11643] and [ByCNS11643] instead.
type Charset int

// The first three have their codes as ISO 2022 sends them, with each byte from
// 0x21 to 0x7E: 0x3021 is row 16, cell 1. EUC adds 0x8080 to that.
const (
	JISX0208 Charset = iota + 1
	GB2312
	KSX1001
	Big5
)

// String returns the standard's name.
func (s Charset) String() string {
	if s < JISX0208 || s > Big5 {
		return "Charset(" + strconv.Itoa(int(s)) + ")"
	}
	return [...]string{JISX0208: "JIS X 0208", GB2312: "GB 2312", KSX1001: "KS X 1001", Big5: "Big5"}[s]
}

func (s Charset) codes() table.Relation {
	switch s {
	case JISX0208:
		return jisCodes
	case GB2312:
		return gbCodes
	case KSX1001:
		return ksCodes
	case Big5:
		return big5Codes
	}
	return nil
}

// ForeignCode returns c's code in set, if it has one. Kana, Hangul and symbols
// have no entry to look up, but have their codes: use Character{Rune: 'あ'}.
func (c Character) ForeignCode(set Charset) (code uint16, ok bool) {
	code = uint16(set.codes().First(c.Rune))
	return code, code != 0
}

// ByForeignCode returns the character that has code in set, Chinese or not. It
// also takes a code in its EUC form.
func ByForeignCode(set Charset, code uint16) (c Character, ok bool) {
	if set != Big5 {
		code = fromEUC(code)
	}
	return byCode(set.codes(), uint32(code))
}

// CNS11643 returns c's plane and code in Taiwan's standard, if it has one. Each
// byte of the code is from 0x21 to 0x7E.
func (c Character) CNS11643() (plane int, code uint16, ok bool) {
	key := cnsCodes.First(c.Rune)
	return int(key >> 16), uint16(key), key != 0
}

// ByCNS11643 returns the character that has a plane and code in Taiwan's standard,
// if it is in plane 1, in CCCII or in the database. It also takes a code in its
// EUC form.
func ByCNS11643(plane int, code uint16) (c Character, ok bool) {
	if plane < 1 || plane > math.MaxUint8 {
		return Character{}, false
	}
	return byCode(cnsCodes, uint32(plane)<<16|uint32(fromEUC(code)))
}

func fromEUC(code uint16) uint16 {
	const highBits = 0x8080
	if code&highBits == highBits {
		return code - highBits
	}
	return code
}

func byCode(codes table.Relation, code uint32) (c Character, ok bool) {
	if found := search(codes, code, code); found != nil {
		return found[0], true
	}
	return Character{}, false
}
