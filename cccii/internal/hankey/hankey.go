// Package hankey turns the attributes of Chinese characters into the keys under
// which tablegen stores them and ccdb finds them, and back.
package hankey

import (
	"fmt"
	"math"
	"strconv"
)

// Radical returns the key for a Kangxi radical and the strokes beside it. A few
// characters have fewer strokes than their radical, so residual may be negative.
func Radical(radical, residual int) (key uint32, ok bool) {
	ok = 1 <= radical && radical <= 214 && math.MinInt8 <= residual && residual <= math.MaxInt8
	return uint32(radical<<8 + residual - math.MinInt8), ok
}

// SplitRadical undoes Radical.
func SplitRadical(key uint32) (radical, residual int) {
	return int(key >> 8), int(key&0xFF) + math.MinInt8
}

// Cangjie returns the key for one to five letters of either case.
func Cangjie(code string) (key uint32, ok bool) {
	for _, b := range []byte(code) {
		letter := b | 0x20 - 'a'
		if letter >= 26 {
			return 0, false
		}
		key = key<<5 | uint32(letter+1)
	}
	return key, 1 <= len(code) && len(code) <= 5
}

// CangjieText undoes Cangjie, in upper case.
func CangjieText(key uint32) (code string) {
	for ; key != 0; key >>= 5 {
		code = string(rune('A'+key&31-1)) + code
	}
	return code
}

// FifthCorners is the number of keys that follow that of a four-corner code
// without its fifth digit: one for each such digit.
const FifthCorners = 10

// FourCorner returns the key for a code like "8280", "8280.0" or "82800".
func FourCorner(code string) (key uint32, ok bool) {
	if len(code) == 6 && code[4] == '.' {
		code = code[:4] + code[5:]
	}
	digits, err := strconv.ParseUint(code, 10, 32)
	if len(code) == 5 {
		return uint32(digits/10<<4 + 1 + digits%10), err == nil
	}
	return uint32(digits << 4), err == nil && len(code) == 4
}

// FourCornerText undoes FourCorner.
func FourCornerText(key uint32) string {
	if key&15 == 0 {
		return fmt.Sprintf("%04d", key>>4)
	}
	return fmt.Sprintf("%04d.%d", key>>4, key&15-1)
}
