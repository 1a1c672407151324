package main

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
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
	"github.com/transcodec/transcodec/scsu"
	"github.com/transcodec/transcodec/utf8strict"
)

// A format is an encoding, with its ways to and from UTF-8.
type format struct {
	name             string
	decoder, encoder transform.Transformer
	traits
}

type traits uint8

const (
	holdsMark traits = 1 << iota // can start with U+FEFF, and adds none itself
	anyBytes                     // carries any bytes, and not only text
	verbatim                     // valid input decodes to itself
	container                    // has an end, which says that the data is complete
)

func (t traits) has(trait traits) bool { return t&trait != 0 }

// when returns opt if it is wanted, as a list for a constructor.
func when[Option any](wanted bool, opt Option) []Option {
	if wanted {
		return []Option{opt}
	}
	return nil
}

// ownFormats returns the formats that are not in x/text's index.
func (s settings) ownFormats() []format {
	scsuOpts := append(when(s.replace, scsu.Replace()), when(s.smallest, scsu.Smallest())...)
	ccciiOpts := append(when(s.replace, cccii.Replace()), when(s.bestFit, cccii.BestFit())...)
	marcOpts := append(when(s.replace, marc8.Replace()), when(s.charRefs, marc8.CharRefs())...)
	dpqlzOpts := append(slices.Clip(s.container), dpqlz.Interpreter(s.interpreter...))
	return []format{
		{"utf-8", checked(utf8strict.NewValidator, s.replace), transform.Nop, holdsMark | verbatim},
		{"utf-32le", checked(utf8strict.FromUTF32LE, s.replace), utf8strict.ToUTF32LE(), holdsMark},
		{"scsu", scsu.NewDecoder(scsuOpts...), scsu.NewEncoder(scsuOpts...), holdsMark},
		{"cccii", cccii.NewDecoder(ccciiOpts...), cccii.NewEncoder(ccciiOpts...), 0},
		{"cccii-shifted", cccii.NewDecoder(ccciiOpts...), cccii.NewEncoder(append(ccciiOpts, cccii.Shifts())...), 0},
		{"marc-8", marc8.NewDecoder(marcOpts...), marc8.NewEncoder(marcOpts...), 0},
		{"diropql", diropql.NewInterpreter(s.interpreter...), diropql.NewEncoder(), holdsMark | anyBytes},
		{"dpqlz", dpqlz.NewDecoder(dpqlzOpts...), dpqlz.NewEncoder(dpqlzOpts...), holdsMark | anyBytes | container},
		{"binary", transform.Nop, transform.Nop, holdsMark | anyBytes | verbatim},
		s.foreignFormat("utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)),
		s.foreignFormat("utf-32", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)),
	}
}

// foreignFormat makes a format of one of x/text's encodings.
func (s settings) foreignFormat(name string, e encoding.Encoding) format {
	f := format{name: name, decoder: e.NewDecoder(), encoder: encoding.ReplaceUnsupported(e.NewEncoder())}
	if !s.replace {
		f.decoder, f.encoder = newStrictDecoder(name, e), &strictEncoder{name: name, encoder: e.NewEncoder()}
	}
	if slices.Contains([]string{"utf-16le", "utf-16be", "utf-32be", "gb18030"}, name) {
		f.traits = holdsMark
	}
	return f
}

// findFormat returns a format with fresh Transformers.
func (s settings) findFormat(name string) (format, error) {
	// Spellings that are common, but not registered: utf8, ascii, cp1252, sjis.
	loose := strings.NewReplacer("-", "", "_", "", "us-", "", "windows-", "cp", "shift_", "s")
	canonical, _ := findIANA(name)
	for _, known := range formatNames() {
		if canonical == "" && loose.Replace(known) == loose.Replace(strings.ToLower(name)) {
			canonical = known
		}
	}
	for _, f := range s.ownFormats() {
		if f.name == canonical {
			return f, nil
		}
	}
	if _, e := findIANA(canonical); e != nil {
		return s.foreignFormat(canonical, e), nil
	}
	return format{}, fmt.Errorf("unknown encoding %q (-l lists the names)", name)
}

// findIANA returns the encoding that has the name or alias, if x/text has it.
func findIANA(alias string) (name string, e encoding.Encoding) {
	if e, _ = ianaindex.IANA.Encoding(alias); e == nil {
		return "", nil
	}
	return ianaName(e), e
}

// ianaName returns the preferred name of e, or "" if it has none.
func ianaName(e encoding.Encoding) string {
	name, _ := ianaindex.MIME.Name(e)
	return strings.ToLower(name)
}

func formatNames() (names []string) {
	for _, f := range (settings{}).ownFormats() {
		names = append(names, f.name)
	}
	foreign := []string{"us-ascii"}
	for _, e := range slices.Concat(unicode.All, charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		if name, _ := findIANA(ianaName(e)); name != "" && !slices.Contains(names, name) {
			foreign = append(foreign, name)
		}
	}
	slices.Sort(foreign)
	return append(names, slices.Compact(foreign)...)
}
