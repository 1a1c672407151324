package cccii

import (
	"maps"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/option"
)

// An Option changes how a Transformer works. Each constructor lists the options
// that it takes, and ignores the others.
type Option func(config) config

type config struct {
	replace, shifts, bestFit, flushAtLineFeed bool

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
// output may be longer, though still never longer than plain CCCII.
func FlushAtLineFeed() Option {
	return func(c config) config { c.flushAtLineFeed = true; return c }
}

// BestFit makes an [Encoder] write a character that has no code as a near one
// that has: a Chinese character as its variant (緒 as 緖, 户 as 戶), fullwidth,
// halfwidth and other compatibility forms as the character itself, Latin letters
// without their accents, composed or not, and punctuation such as …, — and ^ as
// ⋯, - and ︵. Decoding does not undo this.
//
// With it, all of the first levels of Big5, GB 2312 and JIS X 0208 can be written.
func BestFit() Option {
	return func(c config) config { c.bestFit = true; return c }
}

// Mappings lays a site's own table, such as [ReadMappings] returns, over the
// built-in one. A [Decoder] gives the site's character for each of its codes. An
// [Encoder] writes the site's code for each of its characters (of several, the
// built-in choice or else the lowest), and never writes a code for a character
// that the site has taken it from. A later Mappings is laid over an earlier one.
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
