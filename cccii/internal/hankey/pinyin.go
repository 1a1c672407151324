package hankey

import (
	"slices"
	"strings"
)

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
