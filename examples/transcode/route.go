package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/scsu"
)

// A chain is the formats of one -f or -t, in the order of encoding: any filters,
// at most one charset, and any layers.
type chain []format

func parseChain(names string) (c chain, err error) {
	for name := range strings.SplitSeq(cmp.Or(names, utf8Format.name), "+") {
		f, ok := findFormat(name)
		if !ok {
			return nil, fmt.Errorf("unknown encoding %q (-l lists the names)", name)
		}
		if len(c) > 0 {
			switch last := c[len(c)-1]; {
			case last.role == charset && f.role == charset:
				return nil, fmt.Errorf("%s and %s are both encodings of text, and a chain has one", last.name, f.name)
			case last.role > f.role:
				return nil, fmt.Errorf("%s must come before %s, since it works on text", f.name, last.name)
			}
		}
		c = append(c, f)
	}
	return c, nil
}

func (c chain) String() string {
	var names []string
	for _, f := range c {
		names = append(names, f.name)
	}
	return strings.Join(names, "+")
}

// with returns the formats of c that have the role.
func (c chain) with(r role) chain {
	return slices.DeleteFunc(slices.Clone(c), func(f format) bool { return f.role != r })
}

// charset returns the one that c names, or implies.
func (c chain) charset() format {
	if named := c.with(charset); len(named) > 0 {
		return named[0]
	}
	if c[0].role == filter {
		return utf8Format
	}
	return binaryFormat
}

// habits has the names that people know from iconv and Windows, where neither of
// x/text's indexes has them. The keys are folded.
var habits = map[string]string{
	"ascii": "us-ascii", "sjis": "shift_jis", "cp932": "shift_jis", "ujis": "euc-jp",
	"cp949": "euc-kr", "uhc": "euc-kr", "cp950": "big5", "euccn": "gbk", "hz": "hz-gb-2312",
	"latin7": "iso-8859-13", "latin9": "iso-8859-15", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
	"cp858": "ibm00858", "ibm858": "ibm00858", "cp1047": "ibm1047", "cp1140": "ibm01140", "ibm1140": "ibm01140",
	"cp65001": "utf-8", "ucs2le": "ucs-2", "ucs4": "utf-32be", "ucs4be": "utf-32be", "ucs4le": "utf-32le",
}

var folder = strings.NewReplacer("-", "", "_", "", " ", "", "windows", "cp")

// fold leaves what tells names apart.
func fold(name string) string { return folder.Replace(strings.ToLower(name)) }

// findFormat asks HTML's index last, since that takes Latin-1 and ASCII for Windows-1252.
func findFormat(name string) (format, bool) {
	indexed := func(e encoding.Encoding, _ error) string {
		if e == nil {
			return ""
		}
		return preferredName(e)
	}
	for _, candidate := range []string{
		name, habits[fold(name)],
		indexed(ianaindex.IANA.Encoding(name)), indexed(ianaindex.IANA.Encoding(fold(name))),
		indexed(htmlindex.Get(name)), indexed(htmlindex.Get(fold(name))),
	} {
		for _, g := range groups() {
			if i := slices.IndexFunc(g.formats, func(f format) bool { return fold(f.name) == fold(candidate) }); i >= 0 {
				return g.formats[i], true
			}
		}
	}
	return format{}, false
}

// A route leads from one chain to another. The source's formats are undone as
// far as the pivot, and the target's are applied to that.
type route struct {
	from, to chain
	pivot    pivot
}

// A pivot is what passes from the decoders to the encoders.
type pivot struct {
	what string // for messages
	mark string // its byte-order mark, if it is text
}

var (
	utf8Text  = pivot{"the decoded text, in UTF-8", byteOrderMark}
	utf16Text = pivot{"the decoded text, in UTF-16", "\xFF\xFE"}
	codes     = pivot{what: "the plain CCCII"}
	commands  = pivot{what: "the program"}
	rawBytes  = pivot{what: "the decoded data"}
)

// A shortcut joins two formats by a pivot that keeps what UTF-8 would lose: lone
// surrogates, codes without a character, or the program itself.
type shortcut struct {
	from, to         string
	pivot            pivot
	decoder, encoder codec
}

var shortcuts = []shortcut{
	{"scsu", "utf-16le", utf16Text, func(o *options) steps {
		return steps{scsu.NewDecoder(append(o.scsuReading(), scsu.UTF16LE())...)}
	}, unchanged},
	{"utf-16le", "scsu", utf16Text, func(o *options) steps { return steps{&wholeUnits{replace: o.goesOn()}} }, func(o *options) steps {
		return steps{scsu.NewEncoder(append(o.scsuWriting(), scsu.UTF16LE())...)}
	}},

	// Either name reads both forms, as the decoder does.
	{"cccii", "cccii", codes, expand, unchanged},
	{"cccii", "cccii-shifted", codes, expand, compact},
	{"cccii-shifted", "cccii", codes, expand, unchanged},
	{"cccii-shifted", "cccii-shifted", codes, expand, compact},

	{"diropql", "dpqlz", commands, unchanged, func(o *options) steps { return steps{dpqlz.NewCompressor(o.dpqlzFile()...)} }},
	{"dpqlz", "diropql", commands, func(o *options) steps { return steps{dpqlz.NewDecompressor(o.dpqlzFile()...)} }, unchanged},
}

func expand(o *options) steps {
	return steps{cccii.NewExpander(append(o.ccciiTable(), when(o.goesOn(), cccii.Replace())...)...)}
}

func compact(o *options) steps {
	return steps{cccii.NewCompactor(append(o.ccciiTable(), when(o.live, cccii.FlushAtLineFeed())...)...)}
}

func newRoute(from, to chain, o *options) route {
	needsCharacters := from[0].role == charset && (o.nfc.value || o.omit.value)
	for _, s := range shortcuts {
		if s.from == from[0].name && s.to == to[0].name && !needsCharacters {
			from, to = slices.Clone(from), slices.Clone(to)
			from[0].decoder, to[0].encoder = s.decoder, s.encoder
			from[0].traits &^= program
			return route{from, to, s.pivot}
		}
	}
	if from.charset().has(anyBytes) && to.charset().has(anyBytes) {
		return route{from, to, rawBytes}
	}
	return route{from, to, utf8Text}
}

// unwrap returns the stages that undo the source's layers.
func (r route) unwrap(o *options) []stage { return decoding(o, r.from.with(layer)...) }

// decode returns the stages from there to the pivot.
func (r route) decode(o *options) []stage {
	source := r.from.charset()
	if r.pivot != utf8Text {
		return decoding(o, source)
	}
	if source.has(anyBytes) {
		source = utf8Format
	}
	stages := decoding(o, append(r.from.with(filter), source)...)
	if o.nfc.use() {
		stages = append(stages, stage{Transformer: composer{}, gives: "the composed text, in UTF-8"})
	}
	return stages
}

// encode returns the stages from the pivot to the target's charset.
func (r route) encode(o *options) []stage {
	return encodingBy(o, append(r.to.with(filter), r.to.charset())...)
}

// wrap returns the stages that add the target's layers.
func (r route) wrap(o *options) []stage { return encodingBy(o, r.to.with(layer)...) }

func decoding(o *options, formats ...format) (stages []stage) {
	for _, f := range slices.Backward(formats) {
		gives := "what " + f.name + " decodes to"
		if f.has(program) {
			gives = "what the program prints"
		} else if f.role != layer {
			gives = utf8Text.what
		}
		for _, t := range f.decoder(o) {
			stages = append(stages, stage{Transformer: t, format: f, gives: gives})
		}
	}
	return stages
}

func encodingBy(o *options, formats ...format) (stages []stage) {
	for _, f := range formats {
		for _, t := range f.encoder(o) {
			stages = append(stages, stage{Transformer: t, format: f, encodes: true, gives: "what " + f.name + " has made of the input"})
		}
	}
	return stages
}
