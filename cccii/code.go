package cccii

import (
	_ "embed" // for the tables
	"fmt"
	"strings"
	"sync"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A Code is one three-byte CCCII code, written as the code charts print it:
// 0x213021 is plane 0x21, section 0x30, position 0x21, the character 一.
type Code uint32

// The text separators.
const (
	DWO Code = 0x212140 // between words
	DST Code = 0x212141 // between sentences
	DPR Code = 0x212142 // between paragraphs
	DBL Code = 0x212143 // between blocks or subsections
	DSE Code = 0x212144 // between sections
	DCH Code = 0x212145 // between chapters
	DPA Code = 0x212146 // between parts
	DLN Code = 0x212148 // between lines
	DPG Code = 0x212149 // between pages
	DVO Code = 0x21214A // between volumes
	DCU Code = 0x21214B // between scrolls (juan)
	DTI Code = 0x21214C // between titles
)

// The text controls for typesetting, which the standard calls effectors.
const (
	SCH Code = 0x212150 // skip a character
	SLN Code = 0x212151 // skip a line
	CHS Code = 0x212152 // scale the characters
	CSR Code = 0x212153 // restore their scale
	CFS Code = 0x212154 // select a font
	CFR Code = 0x212155 // restore the font
	CDR Code = 0x212156 // reverse the display
	CHL Code = 0x212157 // highlight
	HLR Code = 0x212158 // end the highlight
)

// The switchers, which make shifted CCCII. A [Transmitter] has a method for each.
const (
	PSL Code = 0x212170 // lock a plane: codes are now two bytes
	PSR Code = 0x212171 // return to the plane that was locked before
	PSU Code = 0x212172 // one code from another plane
	SSL Code = 0x212173 // lock a section and plane: codes are now one byte
	SSU Code = 0x212174 // one code from another section and plane
	HOM Code = 0x212177 // unlock the plane: codes are three bytes again
)

const (
	firstGraphic, lastGraphic = 0x21, 0x7E
	graphicCount              = lastGraphic - firstGraphic + 1

	controlSection = 0x21
	planesPerLayer = 6

	// getaCode is the code of 〓, the printer's mark for a missing character.
	getaCode = "\x21\x2A\x46"
)

func isGraphic(b byte) bool { return b-firstGraphic < graphicCount }

// Plane returns the first byte of c, B3 in the standard.
func (c Code) Plane() byte { return byte(c >> 16) }

// Section returns the second byte of c, B2 in the standard.
func (c Code) Section() byte { return byte(c >> 8) }

// Position returns the third byte of c, B1 in the standard.
func (c Code) Position() byte { return byte(c) }

// Valid reports whether c is three bytes from 0x21 to 0x7E, assigned or not.
func (c Code) Valid() bool {
	return c>>24 == 0 && isGraphic(c.Plane()) && isGraphic(c.Section()) && isGraphic(c.Position())
}

// Layer returns the group of six planes that c is in, from 1 to 16, or 0 if c is
// not valid. Layer 1 holds the regular forms, layer 2 the simplified ones, and
// layers 3 to 12 other variants. The standard's layer pointer LP is one less.
func (c Code) Layer() int {
	if !c.Valid() {
		return 0
	}
	return int(c.Plane()-firstGraphic)/planesPerLayer + 1
}

// R94 returns the place of c within its layer, which a regular form and its
// variants share. Codes in section 0x21 and invalid ones have none.
func (c Code) R94() (r94 uint16, ok bool) {
	if !c.Valid() || c.Section() == controlSection {
		return 0, false
	}
	plane := uint16(c.Plane()-firstGraphic) % planesPerLayer
	section := uint16(c.Section() - controlSection - 1)
	return (plane*graphicCount+section)*graphicCount + uint16(c.Position()-firstGraphic), true
}

// FromR94 returns the code with the given [Code.Layer] and [Code.R94], if there
// is such a code.
func FromR94(layer int, r94 uint16) (c Code, ok bool) {
	plane := Code(layer-1)*planesPerLayer + Code(r94)/graphicCount/graphicCount + firstGraphic
	section := Code(r94)/graphicCount%graphicCount + controlSection + 1
	c = plane<<16 | section<<8 | (Code(r94)%graphicCount + firstGraphic)
	if layer < 1 || c.Layer() != layer {
		return 0, false
	}
	return c, true
}

// String returns c as six hexadecimal digits, such as "21307C".
func (c Code) String() string { return fmt.Sprintf("%06X", uint32(c)) }

// control returns the control that c is if its plane is ignored.
func (c Code) control() Code { return firstGraphic<<16 | c&0xFFFF }

func (c Code) isTextControl() bool {
	c = c.control()
	return DWO <= c && c <= DPA || DLN <= c && c <= DTI || SCH <= c && c <= HLR
}

func (c Code) isSwitcher() bool {
	c = c.control()
	return PSL <= c && c <= SSU || c == HOM
}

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
	char := chars.Get(uint32(c))
	switch {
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
	c = DWO&^0xFF | Code(r&0xFF)
	if r&^0xFF == controlRunes && c.isTextControl() {
		return c, true
	}
	return 0, false
}
