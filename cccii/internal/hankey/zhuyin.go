package hankey

import "strings"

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
