package main

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/simplifiedchinese"
)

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
