package main

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/marc8"
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/dpqlz/base85"
	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/bzip2"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
	"github.com/transcodec/transcodec/utf8strict/utf16strict"
)

// A format is what one name stands for.
type format struct {
	name string
	role role
	traits
	decoder, encoder codec
	encoding         encoding.Encoding // for marc8.Charset, if records can be in it
}

// holdsRecords reports whether package marc8 reads and writes records in f.
func (f format) holdsRecords() bool {
	return f.has(marc|anyBytes) || f.name == utf8Format.name || f.encoding != nil
}

// A role is a format's place in a chain, in the order of encoding.
type role uint8

const (
	filter  role = iota // text to text
	charset             // text to bytes
	layer               // bytes to bytes
)

type traits uint16

const (
	holdsMark   traits = 1 << iota // can start with U+FEFF, and adds none itself
	anyBytes                       // as a charset, leaves open whether the bytes are text
	byMark                         // stands for the encoding that each file's byte-order mark names
	compressor                     // is for any file, so the other side is bytes unless it is named
	container                      // has an end, which says that the data is complete
	program                        // is run, and decodes to what it prints
	printable                      // is ASCII text, which an editor may have saved in another form
	codePage                       // predates Unicode
	marc                           // is one of the charsets of package marc8
	framesCCCII                    // is MARC-8 with CCCII in the place of EACC
)

func (t traits) has(trait traits) bool { return t&trait != 0 }

// A codec makes fresh Transformers for one direction of a format, in their order.
type codec func(*options) steps

type steps = []transform.Transformer

func unchanged(*options) steps { return nil }

// fixed is the codec of a constructor that has no options.
func fixed[T transform.Transformer](fresh func() T) codec {
	return func(*options) steps { return steps{fresh()} }
}

// defaults is the codec of a constructor that is given none of its options.
func defaults[T transform.Transformer, Option any](fresh func(...Option) T) codec {
	return func(*options) steps { return steps{fresh()} }
}

// heeding is the codec of a constructor that gets its options from the flags.
func heeding[T transform.Transformer, Option any](fresh func(...Option) T, opts func(*options) []Option) codec {
	return func(o *options) steps { return steps{fresh(opts(o)...)} }
}

func newFormat(name string, r role, t traits, decoder, encoder codec) format {
	return format{name: name, role: r, traits: t, decoder: decoder, encoder: encoder}
}

// A group is a paragraph of the list of names.
type group struct {
	title   string
	formats []format
}

var (
	utf8Format   = newFormat("utf-8", charset, holdsMark, readUTF8, unchanged)
	binaryFormat = newFormat("binary", charset, holdsMark|anyBytes, unchanged, unchanged)
	autoFormat   = newFormat("auto", charset, byMark, nil, nil)
)

var groups = sync.OnceValue(func() []group {
	ascii, _ := ianaindex.IANA.Encoding("us-ascii") // no package exports it
	return []group{
		{"Unicode", unicodeFormats()},
		{"Library catalogues", []format{
			marcFormat("marc-8", 0, nil),
			marcFormat("marc-8-cccii", framesCCCII, nil),
			marcFormat("iso-5426", 0, marc8.ISO5426),
			ccciiFormat("cccii"),
			ccciiFormat("cccii-shifted", cccii.Shifts()),
		}},
		{"Chinese, Japanese and Korean", codePages(slices.Concat(simplifiedchinese.All, traditionalchinese.All, japanese.All, korean.All))},
		{"One byte a character", codePages(append(slices.Clip(charmap.All), ascii))},
		{"Any bytes, or an encoding and then these, joined by +", byteFormats()},
		{"SCSU's extensions, as in scsu-runs+scsu+scsu-controls", []format{
			newFormat("scsu-runs", filter, 0, fixed(scsu.UnpackRuns), fixed(scsu.PackRuns)),
			newFormat("scsu-controls", layer, 0, fixed(scsu.UnescapeControls), fixed(scsu.EscapeControls)),
		}},
	}
})

func unicodeFormats() []format {
	utf16le := utf16Format("utf-16le", holdsMark, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM))
	utf16be := utf16Format("utf-16be", holdsMark, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), utf16strict.BigEndian())
	readUTF32LE := orOmitting(utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), heeding(utf8strict.FromUTF32LE, (*options).utf8Reading))
	utf32Marked, utf32be := utf32.UTF32(utf32.BigEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	readSCSU := func(o *options) steps { return omitMarks(o, scsu.NewDecoder(o.scsuReading()...)) }
	return []format{
		utf8Format,
		utf16Format("utf-16", 0, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), utf16strict.BigEndian(), utf16strict.ByteOrderMark()),
		utf16le,
		utf16be,
		newFormat("utf-32", charset, 0, checked(utf32Marked), fixed(utf32Marked.NewEncoder)),
		newFormat("utf-32le", charset, holdsMark, readUTF32LE, defaults(utf8strict.ToUTF32LE)),
		newFormat("utf-32be", charset, holdsMark, checked(utf32be), fixed(utf32be.NewEncoder)),
		ucs2Format("ucs-2", utf16le),
		ucs2Format("ucs-2be", utf16be),
		newFormat("scsu", charset, holdsMark, readSCSU, heeding(scsu.NewEncoder, (*options).scsuWriting)),
	}
}

func utf16Format(name string, t traits, same encoding.Encoding, form ...utf16strict.Option) format {
	decoder := orOmitting(same, func(o *options) steps {
		return steps{utf16strict.NewDecoder(append(when(o.goesOn(), utf16strict.Replace()), form...)...)}
	})
	return newFormat(name, charset, t, decoder, func(*options) steps { return steps{utf16strict.NewEncoder(form...)} })
}

// ucs2Format is utf16, but written without surrogate pairs.
func ucs2Format(name string, utf16 format) format {
	return newFormat(name, charset, holdsMark, utf16.decoder, func(o *options) steps {
		has := func(r rune) bool { return r <= 0xFFFF }
		return append(steps{newRepertoire(o, has, replacement)}, utf16.encoder(o)...)
	})
}

func ccciiFormat(name string, form ...cccii.Option) format {
	decoder := func(o *options) steps { return omitMarks(o, cccii.NewDecoder(o.ccciiReading()...)) }
	return newFormat(name, charset, 0, decoder, func(o *options) steps {
		opts := slices.Concat(form, o.ccciiWriting(), when(o.goesOn(), cccii.Replace()), when(o.live, cccii.FlushAtLineFeed()))
		return omitUnmappable(o, cccii.NewEncoder(o.ccciiWriting()...), cccii.NewEncoder(opts...))
	})
}

// marcFormat is for plain text in e, or in MARC-8 if that is nil. records.go has the way for records.
func marcFormat(name string, t traits, e encoding.Encoding) format {
	f := format{name: name, role: charset, traits: marc | t, encoding: e}
	f.decoder = func(o *options) steps { return omitMarks(o, marc8.NewDecoder(o.marcReading(f)...)) }
	f.encoder = func(o *options) steps {
		opts := append(o.marcWriting(f), when(o.goesOn(), marc8.Replace())...)
		return omitUnmappable(o, marc8.NewEncoder(o.marcWriting(f)...), marc8.NewEncoder(opts...))
	}
	return f
}

func byteFormats() []format {
	return []format{
		binaryFormat,
		newFormat("bzip2", layer, compressor|container, heeding(bzip2.NewDecoder, (*options).bzip2Reading), heeding(bzip2.NewEncoder, (*options).bzip2Writing)),
		newFormat("diropql", layer, program, heeding(diropql.NewInterpreter, (*options).interpreter), fixed(diropql.NewEncoder)),
		newFormat("dpqlz", layer, program|container, heeding(dpqlz.NewDecoder, (*options).dpqlzRunning), heeding(dpqlz.NewEncoder, (*options).dpqlzFile)),
		newFormat("stages", layer, compressor|container, heeding(stages.NewDecoder, (*options).stagesReading), heeding(stages.NewEncoder, (*options).stagesWriting)),
		newFormat("bwt", layer, container, defaults(bwt.NewDecoder), defaults(bwt.NewEncoder)),
		newFormat("mtf", layer, 0, defaults(mtf.NewDecoder), defaults(mtf.NewEncoder)),
		newFormat("rle", layer, 0, heeding(rle.NewDecoder, (*options).rleReading), fixed(rle.NewEncoder)),
		newFormat("huffman", layer, container, fixed(huffman.NewDecoder), fixed(huffman.NewEncoder)),
		newFormat("base85", layer, printable, fixed(base85.NewDecoder), fixed(base85.NewEncoder)),
	}
}

// codePages returns the formats of those of x/text's encodings that have a name, sorted by it.
func codePages(encodings []encoding.Encoding) (formats []format) {
	for _, e := range encodings {
		f := newFormat(preferredName(e), charset, codePage, checked(e), func(o *options) steps {
			return steps{newRepertoire(o, acceptedBy(e.NewEncoder()), string(rune(encoding.ASCIISub))), e.NewEncoder()}
		})
		if e == simplifiedchinese.GB18030 { // which has every character
			f.traits, f.encoder = codePage|holdsMark, fixed(e.NewEncoder)
		}
		if zero, _ := e.NewEncoder().String("0"); zero == "0" { // a leader is ASCII, so not EBCDIC
			f.encoding = e
		}
		if f.name != "" {
			formats = append(formats, f)
		}
	}
	slices.SortFunc(formats, func(a, b format) int { return strings.Compare(a.name, b.name) })
	return formats
}

// preferredName returns the name of e in the IANA's registry or else in HTML's
// list, or "" if it is in neither or is nil.
func preferredName(e encoding.Encoding) string {
	registered, _ := ianaindex.MIME.Name(e)
	onTheWeb, _ := htmlindex.Name(e)
	return strings.ToLower(cmp.Or(registered, onTheWeb))
}

// The rest of this file turns flags into the options of each of the library's packages.

func (o *options) utf8Reading() []utf8strict.Option {
	if o.goesOn() {
		return []utf8strict.Option{utf8strict.Replace()}
	}
	return when(!o.replaceSoft.use(), utf8strict.StopAtSoftErrors())
}

func (o *options) scsuReading() []scsu.Option {
	return slices.Concat(
		when(o.goesOn(), scsu.Replace()),
		when(o.lineReset.use(), scsu.ResetAtLineFeed()),
		when(o.signature.use(), scsu.Signature()))
}

func (o *options) scsuWriting() []scsu.Option {
	if o.smallest.use() { // which needs its lookahead
		return append(o.scsuReading(), scsu.Smallest())
	}
	return append(o.scsuReading(), when(o.live, scsu.FlushAtLineFeed())...)
}

func (o *options) ccciiTable() []cccii.Option {
	return when(o.mapPath.use() != "", cccii.Mappings(o.mappings))
}

func (o *options) ccciiReading() []cccii.Option {
	return append(o.ccciiTable(), when(o.goesOn(), cccii.Replace())...)
}

func (o *options) ccciiWriting() []cccii.Option {
	return append(o.ccciiTable(), when(o.bestFit.use(), cccii.BestFit())...)
}

// marcOptions is for text or records in the charset f.
func (o *options) marcOptions(f format) []marc8.Option {
	opts := when(o.charRefs.use(), marc8.CharRefs())
	if f.encoding != nil {
		opts = append(opts, marc8.Charset(f.encoding))
	}
	if f.has(framesCCCII) {
		opts = append(opts, marc8.CCCII(o.ccciiTable()...))
	}
	return opts
}

func (o *options) marcReading(f format) []marc8.Option {
	return slices.Concat(o.marcOptions(f), when(o.goesOn(), marc8.Replace()), when(o.strict.use(), marc8.Strict()))
}

func (o *options) marcWriting(f format) []marc8.Option {
	return append(o.marcOptions(f), when(o.bestFit.use(), marc8.BestFit())...)
}

func (o *options) bzip2Reading() []bzip2.Option {
	return slices.Concat(
		ifGiven(&o.threads, bzip2.Concurrency),
		ifGiven(&o.maxOutput, bzip2.MaxOutput),
		when(o.recover.use(), bzip2.OnBadBlock(o.onBadBlock)))
}

func (o *options) bzip2Writing() []bzip2.Option {
	return append(ifGiven(&o.threads, bzip2.Concurrency), ifGiven(&o.level, bzip2.Level)...)
}

func (o *options) stagesWriting() []stages.Option { return ifGiven(&o.threads, stages.Concurrency) }

func (o *options) stagesReading() []stages.Option {
	return append(o.stagesWriting(), ifGiven(&o.maxOutput, stages.MaxOutput)...)
}

func (o *options) rleReading() []rle.Option { return ifGiven(&o.maxOutput, rle.MaxRun) }

func (o *options) interpreter() []diropql.Option {
	return slices.Concat(
		ifGiven(&o.overflow, diropql.OnOverflow),
		ifGiven(&o.maxSteps, diropql.MaxSteps),
		ifGiven(&o.maxWork, diropql.MaxWork),
		ifGiven(&o.maxOutput, diropql.MaxOutput),
		ifGiven(&o.maxLoop, diropql.MaxLoopSize))
}

func (o *options) dpqlzFile() []dpqlz.Option {
	return append(ifGiven(&o.maxProgram, dpqlz.MaxProgramSize), dpqlz.IgnoreTrailingText())
}

func (o *options) dpqlzRunning() []dpqlz.Option {
	return append(o.dpqlzFile(), dpqlz.Interpreter(o.interpreter()...))
}
