package hankey

import (
	"slices"
	"strings"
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

// respelt lists the other ways in which people type ü and ê.
var respelt = [...][2]string{{"v", "ü"}, {"u:", "ü"}, {"u\u0308", "ü"}, {"e\u0302", "ê"}}

// Pinyin returns the key for a syllable: its letters in lower case, and then
// its tone as a digit if it shows one. "Lǜ", "lv4" and "lu:4" all give "lü4".
func Pinyin(syllable string) string {
	var tone string
	letters := strings.Map(func(r rune) rune {
		for _, row := range toned {
			if at := slices.Index(row[1:], r); at >= 0 && r != 0 {
				tone += string(rune('1' + at))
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
	return letters + tone
}

// HasTone reports whether a key ends in a tone, of which 5 is the neutral one.
func HasTone(key string) bool { return strings.TrimRight(key, "12345") != key }
