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
		f := findFormat(name)
		if f.name == "" {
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

func (c chain) String() string { return strings.Join(namesOf(c), "+") }

func namesOf(formats []format) (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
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

// habits has the names that people know from iconv, Windows and elsewhere, where neither of
// x/text's indexes has them. The keys are folded.
var habits = map[string]string{
	"ascii": "us-ascii", "sjis": "shift_jis", "cp932": "shift_jis", "ujis": "euc-jp",
	"cp949": "euc-kr", "uhc": "euc-kr", "cp950": "big5", "euccn": "gbk", "hz": "hz-gb-2312",
	"latin7": "iso-8859-13", "latin9": "iso-8859-15", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
	"cp858": "ibm00858", "ibm858": "ibm00858", "cp1047": "ibm1047", "cp1140": "ibm01140", "ibm1140": "ibm01140",
	"cp65001": "utf-8", "ucs2le": "ucs-2", "ucs4": "utf-32be", "ucs4be": "utf-32be", "ucs4le": "utf-32le",
	"csscsu": "scsu", "bz2": "bzip2",
}

var folder = strings.NewReplacer("-", "", "_", "", " ", "", "windows", "cp")

// fold leaves what tells names apart.
func fold(name string) string { return folder.Replace(strings.ToLower(name)) }

// findFormat returns the zero format for a name that it does not know. It asks
// HTML's index last, since that takes Latin-1 and ASCII for Windows-1252.
func findFormat(name string) format {
	if fold(name) == autoFormat.name {
		return autoFormat
	}
	indexed := func(e encoding.Encoding, _ error) string { return preferredName(e) }
	for _, candidate := range []string{
		name, habits[fold(name)],
		indexed(ianaindex.IANA.Encoding(name)), indexed(ianaindex.IANA.Encoding(fold(name))),
		indexed(htmlindex.Get(name)), indexed(htmlindex.Get(fold(name))),
	} {
		for _, g := range groups() {
			if i := slices.IndexFunc(g.formats, func(f format) bool { return fold(f.name) == fold(candidate) }); i >= 0 {
				return g.formats[i]
			}
		}
	}
	return format{}
}

// A pivot is what passes from the decoders to the encoders. The source's formats
// are undone as far as the pivot, and the target's are applied to that.
type pivot struct {
	what             string // for messages
	mark, terminator string // if it is text, how it spells a byte-order mark and the end of a MARC record
}

var (
	utf8Text  = pivot{"the decoded text, in UTF-8", byteOrderMark, "\x1D"}
	utf16Text = pivot{"the decoded text, in UTF-16", "\xFF\xFE", "\x1D\x00"}
	codes     = pivot{what: "the unshifted CCCII"}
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
	{"utf-16le", "scsu", utf16Text, func(o *options) steps { return steps{wholeUnits{replace: o.goesOn()}} }, func(o *options) steps {
		return steps{scsu.NewEncoder(append(o.scsuWriting(), scsu.UTF16LE())...)}
	}},

	// These serve from cccii-shifted too, since either name reads both forms.
	{"cccii", "cccii", codes, heeding(cccii.NewExpander, (*options).ccciiReading), unchanged},
	{"cccii", "cccii-shifted", codes, heeding(cccii.NewExpander, (*options).ccciiReading), compact},

	{"diropql", "dpqlz", commands, unchanged, heeding(dpqlz.NewCompressor, (*options).dpqlzFile)},
	{"dpqlz", "diropql", commands, heeding(dpqlz.NewDecompressor, (*options).dpqlzFile), unchanged},
}

func compact(o *options) steps {
	return steps{cccii.NewCompactor(append(o.ccciiTable(), when(o.live, cccii.FlushAtLineFeed())...)...)}
}

// choosePivot also gives the first format of each chain the codec for that pivot.
func (r *request) choosePivot() pivot {
	from, to := &r.from[0], &r.to[0]
	needsCharacters := from.role == charset && (r.nfc.value || r.omit.value)
	for _, s := range shortcuts {
		if s.from == strings.TrimSuffix(from.name, "-shifted") && s.to == to.name && !needsCharacters {
			from.decoder, to.encoder = s.decoder, s.encoder
			from.traits &^= program // it is not run
			return s.pivot
		}
	}
	if r.from.charset().has(anyBytes) && r.to.charset().has(anyBytes) {
		return rawBytes
	}
	return utf8Text
}

// toPivot returns the stages that lead there from text in the charset source.
func (r *request) toPivot(source format) []stage {
	if r.pivot != utf8Text {
		return r.decoding(source)
	}
	if source.has(anyBytes) {
		source = utf8Format
	}
	composed := stage{Transformer: composer{}, gives: "the composed text, in UTF-8"}
	return append(r.decoding(append(r.from.with(filter), source)...), when(r.nfc.use(), composed)...)
}

func (o *options) decoding(formats ...format) (stages []stage) {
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

func (o *options) encoding(formats ...format) (stages []stage) {
	for _, f := range formats {
		for _, t := range f.encoder(o) {
			stages = append(stages, stage{Transformer: t, format: f, encodes: true, gives: "what " + f.name + " has made of the input"})
		}
	}
	return stages
}
