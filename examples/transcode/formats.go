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
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
)

// A format is what one name stands for.
type format struct {
	name string
	role role
	traits
	decoder, encoder codec
}

// A role is a format's place in a chain, in the order of encoding.
type role uint8

const (
	filter  role = iota // text to text
	charset             // text to bytes
	layer               // bytes to bytes
)

type traits uint8

const (
	holdsMark   traits = 1 << iota // can start with U+FEFF, and adds none itself
	anyBytes                       // as a charset, leaves open whether the bytes are text
	container                      // has an end, which says that the data is complete
	program                        // is run, and decodes to what it prints
	printable                      // is ASCII text, which an editor may have saved in another form
	codePage                       // predates Unicode, so catalogues may hold records in it
	marc                           // is MARC-8
	framesCCCII                    // is MARC-8 with CCCII in the place of EACC
)

func (t traits) has(trait traits) bool { return t&trait != 0 }

// A codec makes fresh Transformers for one direction of a format, in their order.
type codec func(*options) steps

type steps = []transform.Transformer

func unchanged(*options) steps { return nil }

// plain is the codec of a constructor that heeds no flag.
func plain[T transform.Transformer](fresh func() T) codec {
	return func(*options) steps { return steps{fresh()} }
}

// defaults is plain for a constructor that could take options.
func defaults[T transform.Transformer, Option any](fresh func(...Option) T) codec {
	return func(*options) steps { return steps{fresh()} }
}

// A group is a paragraph of the list of names.
type group struct {
	title   string
	formats []format
}

var (
	utf8Format   = format{"utf-8", charset, holdsMark, readUTF8, unchanged}
	binaryFormat = format{"binary", charset, holdsMark | anyBytes, unchanged, unchanged}
)

var groups = sync.OnceValue(func() []group {
	return []group{
		{"Unicode", unicodeFormats()},
		{"Library catalogues", []format{
			marcFormat("marc-8", marc),
			marcFormat("marc-8-cccii", marc|framesCCCII),
			ccciiFormat("cccii"),
			ccciiFormat("cccii-shifted", cccii.Shifts()),
		}},
		{"Chinese, Japanese and Korean", codePages(slices.Concat(simplifiedchinese.All, traditionalchinese.All, japanese.All, korean.All))},
		{"One byte a character", codePages(append(slices.Clip(charmap.All), ascii))},
		{"Any bytes, or an encoding and then these, joined by +", byteFormats()},
		{"SCSU's extensions, as in scsu-runs+scsu+scsu-controls", []format{
			{"scsu-runs", filter, 0, plain(scsu.UnpackRuns), plain(scsu.PackRuns)},
			{"scsu-controls", layer, 0, plain(scsu.UnescapeControls), plain(scsu.EscapeControls)},
		}},
	}
})

func unicodeFormats() []format {
	const le, be = unicode.LittleEndian, unicode.BigEndian
	utf32le := unicodeForm("utf-32le", holdsMark, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM))
	return []format{
		utf8Format,
		unicodeForm("utf-16", 0, unicode.UTF16(be, unicode.UseBOM)),
		unicodeForm("utf-16le", holdsMark, unicode.UTF16(le, unicode.IgnoreBOM)),
		unicodeForm("utf-16be", holdsMark, unicode.UTF16(be, unicode.IgnoreBOM)),
		unicodeForm("utf-32", 0, utf32.UTF32(utf32.BigEndian, utf32.UseBOM)),
		{"utf-32le", charset, holdsMark, func(o *options) steps {
			if o.goesOn() {
				return utf32le.decoder(o)
			}
			return steps{utf8strict.FromUTF32LE(softErrors(o)...)}
		}, defaults(utf8strict.ToUTF32LE)},
		unicodeForm("utf-32be", holdsMark, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)),
		ucs2("ucs-2", unicode.UTF16(le, unicode.IgnoreBOM)),
		ucs2("ucs-2be", unicode.UTF16(be, unicode.IgnoreBOM)),
		{
			"scsu", charset, holdsMark,
			func(o *options) steps { return omitMarks(o, scsu.NewDecoder(o.scsuReading()...)) },
			func(o *options) steps { return steps{scsu.NewEncoder(o.scsuWriting()...)} },
		},
	}
}

func ccciiFormat(name string, form ...cccii.Option) format {
	return format{
		name, charset, 0,
		func(o *options) steps {
			return omitMarks(o, cccii.NewDecoder(append(o.ccciiTable(), when(o.goesOn(), cccii.Replace())...)...))
		},
		func(o *options) steps {
			encoder := cccii.NewEncoder(slices.Concat(form, o.ccciiWriting(), when(o.goesOn(), cccii.Replace()), when(o.live, cccii.FlushAtLineFeed()))...)
			return omitUnmappable(o, cccii.NewEncoder(o.ccciiWriting()...), encoder)
		},
	}
}

func marcFormat(name string, t traits) format {
	return format{
		name, charset, t,
		func(o *options) steps {
			return omitMarks(o, marc8.NewDecoder(append(o.marcReading(t), when(o.goesOn(), marc8.Replace())...)...))
		},
		func(o *options) steps {
			encoder := marc8.NewEncoder(append(o.marcWriting(t), when(o.goesOn(), marc8.Replace())...)...)
			return omitUnmappable(o, marc8.NewEncoder(o.marcWriting(t)...), encoder)
		},
	}
}

func byteFormats() []format {
	return []format{
		binaryFormat,
		{
			"diropql", layer, program,
			func(o *options) steps { return steps{diropql.NewInterpreter(o.interpreter()...)} },
			plain(diropql.NewEncoder),
		},
		{
			"dpqlz", layer, program | container,
			func(o *options) steps {
				return steps{dpqlz.NewDecoder(append(o.dpqlzFile(), dpqlz.Interpreter(o.interpreter()...))...)}
			},
			func(o *options) steps { return steps{dpqlz.NewEncoder(o.dpqlzFile()...)} },
		},
		{
			"stages", layer, container,
			func(o *options) steps { return steps{stages.NewDecoder(ifGiven(&o.maxOutput, stages.MaxOutput)...)} },
			defaults(stages.NewEncoder),
		},
		{"bwt", layer, container, defaults(bwt.NewDecoder), defaults(bwt.NewEncoder)},
		{"mtf", layer, 0, defaults(mtf.NewDecoder), defaults(mtf.NewEncoder)},
		{
			"rle", layer, 0,
			func(o *options) steps { return steps{rle.NewDecoder(ifGiven(&o.maxOutput, rle.MaxRun)...)} },
			plain(rle.NewEncoder),
		},
		{"huffman", layer, container, plain(huffman.NewDecoder), plain(huffman.NewEncoder)},
		{"base85", layer, printable, plain(base85.NewDecoder), plain(base85.NewEncoder)},
	}
}

// This file makes formats of x/text's encodings.

var ascii, _ = ianaindex.IANA.Encoding("us-ascii") // no package exports it

// preferredName returns the name of e in the IANA's registry or else in HTML's
// list, or "" if it is in neither.
func preferredName(e encoding.Encoding) string {
	registered, _ := ianaindex.MIME.Name(e)
	onTheWeb, _ := htmlindex.Name(e)
	return strings.ToLower(cmp.Or(registered, onTheWeb))
}

// unicodeForm makes a format of an encoding that has every character.
func unicodeForm(name string, t traits, e encoding.Encoding) format {
	return format{name, charset, t, func(o *options) steps {
		if o.policy() == mark {
			return steps{e.NewDecoder()}
		}
		return steps{newCheckedDecoder(name, e, o.policy())}
	}, plain(e.NewEncoder)}
}

// ucs2 is UTF-16 that is written without surrogate pairs.
func ucs2(name string, e encoding.Encoding) format {
	f := unicodeForm(name, holdsMark, e)
	f.encoder = func(o *options) steps {
		has := func(r rune) bool { return r <= 0xFFFF }
		return steps{newRepertoire(name, has, o.policy(), o.bestFit.use(), replacement), e.NewEncoder()}
	}
	return f
}

// codePages returns the formats of those encodings that have a name, sorted by it.
func codePages(encodings []encoding.Encoding) (formats []format) {
	for _, e := range encodings {
		if name := preferredName(e); e == simplifiedchinese.GB18030 {
			formats = append(formats, unicodeForm(name, codePage|holdsMark, e))
		} else if name != "" {
			formats = append(formats, codePageFormat(name, e))
		}
	}
	slices.SortFunc(formats, func(a, b format) int { return strings.Compare(a.name, b.name) })
	return formats
}

func codePageFormat(name string, e encoding.Encoding) format {
	return format{
		name, charset, codePage,
		func(o *options) steps {
			if o.goesOn() {
				return omitMarks(o, e.NewDecoder())
			}
			return steps{newCheckedDecoder(name, e, stop)}
		},
		func(o *options) steps {
			const substitute = string(rune(encoding.ASCIISub))
			return steps{newRepertoire(name, acceptedBy(e.NewEncoder()), o.policy(), o.bestFit.use(), substitute), e.NewEncoder()}
		},
	}
}
