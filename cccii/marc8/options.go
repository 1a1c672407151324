package marc8

import (
	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/option"
)

// An Option changes how a Transformer works. Each constructor lists the options
// that it takes, and ignores the others.
type Option func(config) config

// A config holds its functions by pointer, since Decoder and Encoder must stay comparable.
type config struct {
	replace, charRefs, strict bool
	// resumable makes an encoder's errors those that x/text's wrappers go on from.
	resumable bool
	// inRecord is set for the pieces of a record, which are not whole streams.
	inRecord bool

	onBadRecord *func(record []byte, err *Error)

	// Only their options name what these hold, so other programs link no tables for them.
	fitter    *func(dst []byte, r rune) []byte
	nfc       *func(c *composer, dst, text []byte, whole bool) (out []byte, read int)
	cccii     table.Repertoire
	nearRunes *table.Patch
}

var fitter, normalizer = appendFit, (*composer).appendNFC

// bestFit appends the characters that are near r. It needs the option BestFit.
func (c *config) bestFit(dst []byte, r rune) []byte { return (*c.fitter)(dst, r) }

func configure(opts []Option) config { return applied(opts) }

// applied is generic so as to serve for cccii's options too, whose type has no name here.
func applied[Config any, Option ~func(Config) Config](opts []Option) (c Config) {
	return option.Apply(c, opts)
}

// Replace goes on after bad input, and marks the place: with U+FFFD in UTF-8,
// and with a question mark in MARC-8. When decoding, combining marks that lack
// a base follow a U+FFFD. It does nothing for a record's structure or length.
func Replace() Option {
	return func(c config) config { c.replace = true; return c }
}

// CharRefs makes an encoder write what MARC-8 lacks as references such as &#x0259;
// and a decoder read them. Where the text itself has one, its ampersand is written
// as &#x0026; so that it comes back intact.
//
// A reference is "&#x", four to six digits of either case that give a valid code
// point, and ";". A decoder also reads what other programs write: fewer digits for
// a character beyond ASCII (&#xE9;), a surrogate pair (&#xD83D;&#xDE00;), and the
// bytes of a reference amid basic Hebrew or Arabic, without a shift to ASCII.
func CharRefs() Option {
	return func(c config) config { c.charRefs = true; return c }
}

// Strict makes a decoder with [CharRefs] read only the standard's form of a
// reference: four to six digits, amid ASCII.
func Strict() Option {
	return func(c config) config { c.strict = true; return c }
}

// BestFit makes an encoder write a character that MARC-8 lacks as near ones that it has:
//
//   - curly quotes as ' and ", dashes as - or --, special spaces as a space, and ʿ as ʻ;
//   - compatibility forms such as …, º, ½ and ﬁ as ..., o, 1/2 and fi;
//   - a Chinese character as the variant that EACC has (説 as 說, 戸 as 戶);
//   - 『』 as 「」, and other East Asian brackets such as 【】 as ［］;
//   - Persian's ی and digits as Arabic's, and the line below ḏ as an underscore.
//
// It leaves out direction marks, soft hyphens, variation selectors and the like. Decoding
// does not undo any of this. [CharRefs] and [Replace] then apply to what has no fit.
func BestFit() Option {
	return func(c config) config { c.fitter, c.nearRunes = &fitter, &nearRunes; return c }
}

// NFC makes a decoder give composed text, in Unicode's Normalization Form C: é is
// then one character. A [Decoder] holds the last character back until the next
// one or the end, unless that is a control. A [RecordDecoder] also composes the
// records that are in Unicode already.
func NFC() Option {
	return func(c config) config { c.nfc = &normalizer; return c }
}

// CCCII reads and writes the three-byte set, behind ESC $ 1, by the table of CCCII
// in place of EACC's. That is how many catalogues in Taiwan hold Chinese, and the
// bytes do not tell which of the two is meant. Of cccii's options it takes
// [cccii.Mappings]; [BestFit] here also uses the best fits of [cccii.BestFit].
//
// Only programs that call it link CCCII's table.
func CCCII(opts ...cccii.Option) Option {
	repertoire := applied(opts).Repertoire()
	return func(c config) config { c.cccii = repertoire; return c }
}

// OnBadRecord makes a [RecordDecoder] or [RecordEncoder] hand each record that it
// cannot convert to handle, write nothing for it, and go on. The record is whole,
// just as it was in the input, and valid only during the call. Input that is no
// record at all is handed over too, up to the next record.
//
// A record of over 4 MiB still ends the stream.
func OnBadRecord(handle func(record []byte, err *Error)) Option {
	return func(c config) config {
		c.onBadRecord = nil
		if handle != nil {
			c.onBadRecord = &handle
		}
		return c
	}
}
