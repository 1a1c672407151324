package cccii

import (
	_ "embed" // for the tables
	"strings"
	"sync"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

//go:generate go run ./internal/tablegen cccii

var (
	//go:embed tables/chars.bin
	chars table.ByCode
	//go:embed tables/patch.bin
	codesPatch table.Patch

	codes     table.ByRune // to be reached through loadCodes
	codesOnce sync.Once
)

// loadCodes returns each rune's code, or table.Indirect and its best fit. A rune
// that is best left out has table.Indirect alone.
func loadCodes() *table.ByRune {
	codesOnce.Do(func() { codes.Load(chars, codesPatch) })
	return &codes
}

// controlRunes is added to a text control's position to give its rune.
const controlRunes = 0xF0000

// hanja are the characters that Encode::HanExtra, for want of a real code,
// writes as the byte 0x7F and two bytes of code point.
const hanja = "乫乭乶乷倻卨唜媤峀彛戱敾椧欌灐礖稶竗筽篒耉"

func (c Code) isHanja() bool { return c>>16 == del && strings.ContainsRune(hanja, rune(c&0xFFFF)) }

// Rune returns the character that a [Decoder] gives for c, if there is one.
func (c Code) Rune() (r rune, ok bool) {
	switch char := chars.Get(uint32(c)); {
	case c.isHanja():
		return rune(c & 0xFFFF), true
	case !c.Valid():
		return 0, false
	case char != 0:
		return char.Rune(), true
	case c.isTextControl():
		return controlRunes + rune(c.Position()), true
	}
	return 0, false
}

// CodeOf returns the code that an [Encoder] writes for r, if there is one.
// The space and ASCII's controls, which are written as themselves, have none.
func CodeOf(r rune) (c Code, ok bool) {
	if c = Code(loadCodes().Get(r)); c > ' ' && c < table.Indirect {
		return c, true
	}
	if c = DWO&^0xFF | Code(r&0xFF); r&^0xFF == controlRunes && c.isTextControl() {
		return c, true
	}
	return 0, false
}
