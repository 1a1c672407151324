package ccdb

import (
	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/internal/hankey"
)

// A Character is an entry of the database, or another character that it refers
// to, such as a kana. Its attributes are those of its Rune, and its family is
// that of its Code.
type Character struct {
	Rune rune
	Code cccii.Code // 0 if CCCII lacks the character
}

// Lookup returns the entry for r, a Chinese character. Of several codes it has
// the one in layer 1, if there is one, and else the one that cccii writes.
func Lookup(r rune) (c Character, ok bool) {
	if !isListed(r) {
		return Character{}, false
	}
	return withCode(r), true
}

// LookupCode returns the entry for code.
func LookupCode(code cccii.Code) (c Character, ok bool) {
	r, ok := code.Rune()
	if !ok || !isListed(r) {
		return Character{}, false
	}
	return Character{r, code}, true
}

func isListed(r rune) bool { return strokeCounts.First(r) != 0 }

func withCode(r rune) Character {
	code := cccii.Code(severalCodes.First(r))
	if code == 0 {
		code, _ = cccii.CodeOf(r)
	}
	return Character{r, code}
}

// String returns the character itself.
func (c Character) String() string { return string(c.Rune) }

// Codes returns all the CCCII codes for c's rune, that of [Lookup] first.
func (c Character) Codes() []cccii.Code {
	var codes []cccii.Code
	for code := range severalCodes.Values(c.Rune) {
		codes = append(codes, cccii.Code(code))
	}
	if only, ok := cccii.CodeOf(c.Rune); ok && codes == nil {
		return []cccii.Code{only}
	}
	return codes
}

// Radical returns the number of c's Kangxi radical, from 1 to 214, and the count
// of its other strokes. A simplified radical has the number of its full form.
func (c Character) Radical() (radical, residualStrokes int) {
	if key := radicals.First(c.Rune); key != 0 {
		return hankey.SplitRadical(key)
	}
	return 0, 0
}

// Strokes returns the number of strokes in c, those of its radical included.
func (c Character) Strokes() int { return int(strokeCounts.First(c.Rune)) }

// Cangjie returns c's Cangjie input code in upper-case letters, or "".
func (c Character) Cangjie() string { return hankey.CangjieText(cangjieCodes.First(c.Rune)) }

// FourCorner returns c's four-corner codes, such as "8280.0". Some lack the
// fifth digit, and a few characters have two codes.
func (c Character) FourCorner() []string {
	var all []string
	for key := range fourCornerCodes.Values(c.Rune) {
		all = append(all, hankey.FourCornerText(key))
	}
	return all
}
