// Package hankey turns the attributes of Chinese characters into the keys under
// which tablegen stores them and ccdb finds them, and back.
package hankey

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Radical returns the key for a Kangxi radical and the strokes beside it. A few
// characters have fewer strokes than their radical, so residual may be negative:
// the key's low byte counts it from -128.
func Radical(radical, residual int) (key uint32, ok bool) {
	ok = 1 <= radical && radical <= 214 && math.MinInt8 <= residual && residual <= math.MaxInt8
	return uint32(radical<<8 + residual - math.MinInt8), ok
}

// SplitRadical undoes Radical.
func SplitRadical(key uint32) (radical, residual int) {
	return int(key >> 8), int(key&0xFF) + math.MinInt8
}

// Undescribed stands in an Ideographic Description Sequence for a part that has
// neither a character nor a description.
const Undescribed = "？"

// cangjieSigns holds what is printed on a Cangjie keyboard, from A to Z.
var cangjieSigns = []rune{
	'日', '月', '金', '木', '水', '火', '土', '竹', '戈', '十', '大', '中', '一',
	'弓', '人', '心', '手', '口', '尸', '廿', '山', '女', '田', '難', '卜', '重',
}

// A Cangjie key has five bits for each letter, from 1 for A.
const letterBits, maxLetters = 5, 5

// Cangjie returns the key for one to five letters of either case, or their signs.
func Cangjie(code string) (key uint32, ok bool) {
	for _, r := range code {
		letter := slices.Index(cangjieSigns, r)
		switch {
		case 'A' <= r && r <= 'Z':
			letter = int(r - 'A')
		case 'a' <= r && r <= 'z':
			letter = int(r - 'a')
		case r == '难': // 難, on the mainland's keyboards
			letter = 'X' - 'A'
		case letter < 0:
			return 0, false
		}
		key = key<<letterBits | uint32(letter+1)
	}
	return key, code != "" && utf8.RuneCountInString(code) <= maxLetters
}

// CangjieText undoes Cangjie, in upper case.
func CangjieText(key uint32) (code string) {
	for ; key != 0; key >>= letterBits {
		code = string(rune('A'+key%(1<<letterBits)-1)) + code
	}
	return code
}

// FifthCorners is the number of keys that follow that of a four-corner code
// without its fifth digit: one for each such digit.
const FifthCorners = 10

// FourCorner returns the key for a code like "8280", "8280.0" or "82800". Its
// lowest four bits hold the fifth digit plus one, or 0.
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

// Tones are numbered from 1 to 5.
const (
	NoTone      = 0
	NeutralTone = 5
)

// toned lists each letter that can carry a tone, and then its four tones. The
// first row is of combining marks, and 0 is a form that Unicode lacks.
var toned = [...][5]rune{
	{0, '\u0304', '\u0301', '\u030C', '\u0300'},
	{'a', 'ā', 'á', 'ǎ', 'à'},
	{'e', 'ē', 'é', 'ě', 'è'},
	{'i', 'ī', 'í', 'ǐ', 'ì'},
	{'o', 'ō', 'ó', 'ǒ', 'ò'},
	{'u', 'ū', 'ú', 'ǔ', 'ù'},
	{'ü', 'ǖ', 'ǘ', 'ǚ', 'ǜ'},
	{'ê', 0, 'ế', 0, 'ề'},
	{'m', 0, 'ḿ', 0, 0},
	{'n', 0, 'ń', 'ň', 'ǹ'},
}

// respelt lists the other ways in which people type ü and ê, in the order in which
// they apply. Pinyin leaves the dots off after j, q, x and y, and no "lue" or "nue"
// is without them.
var respelt = [...][2]string{
	{"v", "ü"}, {"u:", "ü"}, {"u\u0308", "ü"}, {"e\u0302", "ê"},
	{"jü", "ju"}, {"qü", "qu"}, {"xü", "xu"}, {"yü", "yu"}, {"lue", "lüe"}, {"nue", "nüe"},
}

// Pinyin splits a syllable into its letters, in lower case, and its tone. "Lǜ",
// "lv4" and "lu:4" all give "lü" and 4. A second tone stays among the letters.
func Pinyin(syllable string) (letters string, tone int) {
	syllable, tone = cutDigit(syllable)
	letters = strings.Map(func(r rune) rune {
		for _, row := range toned {
			if at := slices.Index(row[1:], r); at >= 0 && r != 0 && tone == NoTone {
				tone = 1 + at
				if row[0] == 0 {
					return -1
				}
				return row[0]
			}
		}
		return r
	}, strings.ToLower(syllable))
	for _, spelling := range respelt {
		letters = strings.ReplaceAll(letters, spelling[0], spelling[1])
	}
	return letters, tone
}

// cutDigit takes a tone's number off the end of a syllable. The neutral tone is 5 or 0.
func cutDigit(syllable string) (rest string, tone int) {
	for digit, tone := range [...]int{NeutralTone, 1, 2, 3, 4, NeutralTone} {
		if rest, ok := strings.CutSuffix(syllable, string(rune('0'+digit))); ok {
			return rest, tone
		}
	}
	return syllable, NoTone
}

var zhuyinMarks = [...]string{1: "ˉ", 2: "ˊ", 3: "ˇ", 4: "ˋ", NeutralTone: "˙"}

// Zhuyin splits a syllable into its letters and its tone, which is a mark or a
// digit. The neutral tone's dot is printed before the letters, but typed after them.
func Zhuyin(syllable string) (letters string, tone int) {
	if letters, ok := strings.CutPrefix(syllable, zhuyinMarks[NeutralTone]); ok {
		return letters, NeutralTone
	}
	for tone := 1; tone <= NeutralTone; tone++ {
		if letters, ok := strings.CutSuffix(syllable, zhuyinMarks[tone]); ok {
			return letters, tone
		}
	}
	return cutDigit(syllable)
}

// ZhuyinText undoes Zhuyin, as Taiwan prints it: the first tone has no mark.
func ZhuyinText(letters string, tone int) string {
	switch tone {
	case 1:
		return letters
	case NeutralTone:
		return zhuyinMarks[tone] + letters
	}
	return letters + zhuyinMarks[tone]
}
