package marc8

import (
	"golang.org/x/text/encoding"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/option"
)

// An Option changes how a Transformer works. Each constructor lists the options
// that it heeds, and ignores the others.
type Option func(config) config

// A config holds its functions by pointer, since Decoder and Encoder must stay comparable.
type config struct {
	replace, charRefs, strict bool
	// resumable makes an encoder's errors those that x/text's wrappers go on from.
	resumable bool
	// inRecord is set for the pieces of a record, which are not whole streams.
	inRecord bool

	allowOversize, updateCharsetFields bool

	onBadRecord *func(record []byte, err *Error)
	onWarning   *func(*Error)
	warnings    *warningList // those of the current record, if there is an onWarning

	// Only their options name what these hold, so other programs link no tables for them.
	fitter    *func(dst []byte, r rune) []byte
	nfc       *func(c *composer, dst, text []byte, whole bool) (out []byte, read int)
	nearRunes *table.RuneMap
	cccii     table.Repertoire
	charset   *namedCharset // nil for MARC-8
	iso5426   *alphabet     // nil for all but ISO 5426
}

var fitter, normalizer = appendFit, (*composer).appendNFC

// bestFit appends the characters that are near r. It needs the option BestFit.
func (c *config) bestFit(dst []byte, r rune) []byte { return (*c.fitter)(dst, r) }

func (c *config) charsetName() string {
	switch {
	case c.iso5426 != nil:
		return iso5426Charset.name
	case c.charset != nil:
		return c.charset.name
	}
	return textEncoding{}.String()
}

func configure(opts []Option) config {
	c := applied(opts)
	if c.iso5426 != nil {
		c.cccii = nil // it needs an escape sequence
	}
	return c
}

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

// CharRefs makes an encoder write what MARC-8 lacks as references such as &#x0259; and
// a decoder read them. If the text already has such a reference, its ampersand is
// written as &#x0026; so that it comes back intact.
//
// A reference is "&#x", four to six digits of either case that give a valid code
// point, and ";". A decoder also reads what other programs write: fewer digits for
// a character beyond ASCII (&#xE9;), a surrogate pair (&#xD83D;&#xDE00;), and the
// bytes of a reference amid basic Hebrew or Arabic, without a shift to ASCII.
func CharRefs() Option {
	return func(c config) config { c.charRefs = true; return c }
}

// Strict turns off the guesses. A record is then read in the character set that it
// names, and is refused if its leader, directory or terminators would need mending.
// A RecordDecoder keeps the right half of a double mark that stands alone. With
// [CharRefs], a decoder reads only the standard's form of a reference: four to six
// digits, amid ASCII.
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

// CCCII reads and writes the three-byte set, behind ESC $ 1, by the table of CCCII in
// place of EACC's. That is how many catalogues in Taiwan hold Chinese, and the bytes do
// not tell which of the two is meant. Of package cccii's options, it heeds only
// [cccii.Mappings]. With CCCII, this package's [BestFit] also uses the best fits of
// [cccii.BestFit].
//
// Only programs that call it link CCCII's table.
func CCCII(opts ...cccii.Option) Option {
	repertoire := applied(opts).Repertoire()
	return func(c config) config { c.cccii = repertoire; return c }
}

// Charset makes a [RecordDecoder] read, and a [RecordEncoder] write, records in e in
// the place of MARC-8. It may be [ISO5426], or any encoding that keeps ASCII as it is,
// such as x/text's Big5, GBK or Windows1252. Any other gives [ErrWrongCharset].
//
// A RecordDecoder reads every record as e, whatever it names, with one exception: a
// record that says it is in Unicode, and is valid UTF-8, passes with a warning. A
// RecordEncoder reads every record as UTF-8, and composes letters that e has whole. In
// Big5 it uses the Hong Kong supplement only for characters that Big5 itself lacks.
//
// [Decoder], [Encoder] and the Append functions heed only Charset(ISO5426). For text in
// another encoding, use that encoding's own Transformers.
func Charset(e encoding.Encoding) Option {
	var named *namedCharset
	var iso5426 *alphabet
	switch e.(type) {
	case nil, textEncoding:
	case iso5426Encoding:
		named, iso5426 = &iso5426Charset, loadISO5426()
	default:
		named = newNamedCharset(e)
	}
	return func(c config) config { c.charset, c.iso5426 = named, iso5426; return c }
}

// OnBadRecord makes a [RecordDecoder] or [RecordEncoder] hand each record that it
// cannot convert to handle, write nothing for it, and go on. The record is whole,
// just as it was in the input, and valid only during the call. Input that is no
// record at all is handed over too, up to the next record.
//
// A record of over 4 MiB still ends the stream.
func OnBadRecord(handle func(record []byte, err *Error)) Option {
	held := &handle
	if handle == nil {
		held = nil
	}
	return func(c config) config { c.onBadRecord = held; return c }
}

// OnWarning makes a [RecordDecoder] or [RecordEncoder] call handle for each change
// that it makes beyond the conversion, and for each doubt that it has. Without it,
// those pass in silence, and so may a record that says MARC-8 and is in Latin-1.
//
// A warning's Err is one of the kinds from [ErrRelabelled] to [ErrControlKept], or
// [ErrRecordTooLong], and [PlaceOf] gives its record and field. A field gets at most
// one warning of each kind. A record's warnings come just before it is written; one
// that is refused gets none. The handler may keep them.
func OnWarning(handle func(*Error)) Option {
	held := &handle
	if handle == nil {
		held = nil
	}
	return func(c config) config { c.onWarning = held; return c }
}

// AllowOversize lets a [RecordDecoder] or [RecordEncoder] read and write fields of over
// 9,999 bytes and records of over 99,999. A valid record can grow that large in UTF-8.
// A number that is too large for its digits is written as all nines, so only the
// terminators show where the fields and the record end. Not every program can read such
// a record, so each one that is written gets the warning [ErrRecordTooLong].
func AllowOversize() Option {
	return func(c config) config { c.allowOversize = true; return c }
}

// UpdateCharsetFields updates the two places where a MARC 21 record lists its MARC-8
// sets: field 066, and the script code in subfield $6. A [RecordDecoder] drops field
// 066, and the script code of each $6: "245-01/(3/r" becomes "245-01//r". A
// [RecordEncoder] writes field 066 for the sets that it has used, and a script code in
// the $6 of each field 880; with [Charset] it drops them. UNIMARC records are left
// alone, and so are those that come to a RecordEncoder in MARC-8.
func UpdateCharsetFields() Option {
	return func(c config) config { c.updateCharsetFields = true; return c }
}
