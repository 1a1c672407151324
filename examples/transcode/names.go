package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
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
