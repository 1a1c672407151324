package ccdb

import (
	"strconv"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A Charset is another standard that gives Chinese characters two-byte codes.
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

// ForeignCode returns c's code in set, if it has one.
func (c Character) ForeignCode(set Charset) (code uint16, ok bool) {
	code = uint16(set.codes().First(c.Rune))
	return code, code != 0
}

// ByForeignCode returns the Chinese character that has code in set. It also
// takes a code in its EUC form.
func ByForeignCode(set Charset, code uint16) (c Character, ok bool) {
	const euc = 0x8080
	if set != Big5 && code&euc == euc {
		code -= euc
	}
	if found := search(set.codes(), uint32(code), uint32(code)); found != nil {
		return found[0], true
	}
	return Character{}, false
}
