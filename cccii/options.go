package cccii

import (
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/option"
)

// An Option changes how a Transformer works. Each constructor lists the options that it
// heeds, and ignores the others.
type Option func(config) config

type config struct {
	replace, shifts, bestFit, flushAtLineFeed bool

	// resumable is set for the encoders of Encoding, whose callers go on after an error.
	resumable bool

	site *overlay
}

func configure(opts []Option) config { return option.Apply(config{}, opts) }

// Repertoire returns the table that the options choose, for package marc8.
func (c config) Repertoire() table.Repertoire { return c.site }

// Replace goes on after bad input, and marks the place: with U+FFFD in UTF-8,
// and with the geta mark 〓 (212A46) in CCCII. A faulty shift changes no state.
func Replace() Option {
	return func(c config) config { c.replace = true; return c }
}

// Shifts makes an [Encoder] write shifted CCCII, as a [Compactor] does. It then
// holds up to 6 KiB back until the end of its input, unless [FlushAtLineFeed] is given.
func Shifts() Option {
	return func(c config) config { c.shifts = true; return c }
}

// FlushAtLineFeed makes a [Compactor], or an [Encoder] with [Shifts], write all up
// to each line feed at once, for a reader that is waiting. Locks stay as they are,
// and the format is the same. Shifts are then chosen a line at a time, so the
// output may be longer, though still never longer than unshifted CCCII.
func FlushAtLineFeed() Option {
	return func(c config) config { c.flushAtLineFeed = true; return c }
}

// BestFit makes an [Encoder] write a similar character in place of one that has no
// code. A Chinese character becomes its variant (緒 becomes 緖, and 户 becomes 戶). A
// fullwidth, halfwidth or other compatibility form becomes the ordinary character. A
// Latin letter loses its accents, composed or not. Punctuation such as …, — and ^
// becomes ⋯, - and ︵. Decoding does not undo this.
//
// With it, all the everyday characters (level 1) of Big5, GB 2312 and JIS X 0208 can be
// written.
func BestFit() Option {
	return func(c config) config { c.bestFit = true; return c }
}

// Mappings lays a site's own table, such as [ReadMappings] returns, over the built-in
// one. A [Decoder] gives the site's character for each of its codes. An [Encoder]
// writes the site's code for each of the site's characters. If the site gives a
// character several codes, it writes the built-in choice if that is among them, and
// otherwise the lowest. Once the site has given a code to another character, that code
// is never written for its built-in one. A later Mappings is laid over an earlier one.
//
// A pair is ignored if its code is a switcher or not [Code.Valid], or its rune is
// an ASCII control or not valid. A Chinese character may also have the code 0x7F
// followed by its code point, as the built-in hanja do.
//
// Mappings copies its argument and builds about 1 MB of tables. Make the Option
// once: any number of Transformers and goroutines may share it.
func Mappings(mappings map[Code]rune) Option {
	runes := make(map[Code]rune, len(mappings))
	for c, r := range mappings {
		if canMap(c, r) {
			runes[c] = r
		}
	}
	site := newOverlay(runes)
	return func(c config) config {
		if c.site == nil {
			c.site = site
			return c
		}
		both := maps.Clone(c.site.runes)
		maps.Copy(both, runes)
		c.site = newOverlay(both)
		return c
	}
}

// An overlay is the built-in table with a site's mappings laid over it. The nil
// overlay is the built-in table alone.
//
// It copies the built-in arrays, and clears the entries that the site overrides. The
// fast loops miss on those, and the slow ones look in the maps.
type overlay struct {
	runes map[Code]rune // the site's
	codes map[rune]Code // what is written for them, and for runes that lost their code

	byCode     table.ByCode
	byRune     table.ByRune
	asciiChars [256]byte
	asciiCodes widener
}

// canMap reports whether a site may give c the character r. A code must be able
// to travel in every state, and may not turn into a line end or a MARC delimiter.
func canMap(c Code, r rune) bool {
	if !utf8.ValidRune(r) || r < ' ' || r == del {
		return false
	}
	if c>>16 == del {
		last := c.Position()
		return rune(c&0xFFFF) == r && unicode.Is(unicode.Han, r) && last != '\n' && last != esc && (last < 0x1D || last > 0x1F)
	}
	return c.Valid() && !c.isSwitcher()
}

// newOverlay lays runes, which it keeps, over the built-in table.
func newOverlay(runes map[Code]rune) *overlay {
	o := &overlay{
		runes: runes, codes: make(map[rune]Code, len(runes)),
		byCode: slices.Clone(chars), byRune: *loadCodes(), asciiChars: asciiChars, asciiCodes: asciiCodes,
	}
	// Of several codes for a character, the built-in choice wins, and else the lowest.
	for _, c := range slices.Sorted(maps.Keys(runes)) {
		r := runes[c]
		if usual, _ := CodeOf(r); o.codes[r] == 0 || c == usual {
			o.codes[r] = c
		}
		if usual, _ := c.Rune(); usual != r {
			o.byCode.Delete(uint32(c))
			if lock(c>>8) == asciiLock {
				o.asciiChars[c.Position()] = 0
			}
		}
	}
	// A character whose code the site has taken falls back on another that it has.
	for code, char := range o.byCode.Descending {
		r := char.Rune()
		if usual, _ := CodeOf(r); o.isTaken(usual) && runes[o.codes[r]] != r {
			o.codes[r] = Code(code)
		}
	}
	delete(o.codes, ' ') // which always stands for itself
	for r, value := range o.byRune {
		o.byRune[r] = o.revise(rune(r), value)
		if r < utf8.RuneSelf && o.byRune[r] != value {
			o.asciiCodes[r] = 0
		}
	}
	return o
}

// isTaken reports whether the site gives c another character than the built-in table.
func (o *overlay) isTaken(c Code) bool {
	r, ok := o.runes[c]
	if !ok {
		return false
	}
	usual, _ := c.Rune()
	return r != usual
}

// revise returns what becomes of r's value in the built-in table.ByRune.
func (o *overlay) revise(r rune, value uint32) uint32 {
	if c, ok := o.codes[r]; ok {
		return uint32(c)
	}
	c := Code(value &^ table.Indirect)
	if !o.isTaken(c) {
		return value
	}
	if near, _ := c.Rune(); o.codes[near] != 0 { // a best fit follows its character
		return table.Indirect | uint32(o.codes[near])
	}
	return 0
}

// ByCode implements table.Repertoire.
func (o *overlay) ByCode() table.ByCode {
	if o == nil {
		return chars
	}
	return o.byCode
}

// ByRune implements table.Repertoire.
func (o *overlay) ByRune() *table.ByRune {
	if o == nil {
		return loadCodes()
	}
	return &o.byRune
}

// Rune implements table.Repertoire.
func (o *overlay) Rune(code uint32) (r rune, ok bool) {
	if o != nil {
		if r, ok := o.runes[Code(code)]; ok {
			return r, true
		}
	}
	return Code(code).Rune()
}

// Code implements table.Repertoire.
func (o *overlay) Code(r rune) (code uint32, ok bool) {
	c, ok := CodeOf(r)
	if o == nil {
		return uint32(c), ok
	}
	if c, ok := o.codes[r]; ok {
		return uint32(c), true
	}
	return uint32(c), ok && !o.isTaken(c)
}

// startsWithHanja reports whether src, which starts with DEL, starts with a code.
func (o *overlay) startsWithHanja(src []byte) bool {
	return len(src) >= 3 && (codeAt(src).isHanja() || o != nil && o.runes[codeAt(src)] != 0)
}
