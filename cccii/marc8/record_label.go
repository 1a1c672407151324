package marc8

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/transcodec/transcodec/internal/fault"
)

// A record names its character set in up to three places. MARC 21 has byte 9 of the
// leader, and for MARC-8 also field 066 and a script code in subfield $6. UNIMARC, and
// with it CMARC and CNMARC, has codes of two digits in field 100, and uses byte 9 for
// other things. This file reads those labels, and keeps them true.

const (
	// UNIMARC has room for four codes: for G0, G1 and two more sets.
	unimarcCodesSize                  = 8
	unicodeCode, iso5426Code, gbkCode = "50", "03", "21"

	unimarcUnicode, unimarcISO5426, unimarcGBK = "50      ", "0103    ", "0121    "
	// unimarcUncoded is ASCII with a set that has no code, for which | is UNIMARC's sign.
	unimarcUncoded = "01||    "
)

// labels are what a record says about itself.
type labels struct {
	isUNIMARC     bool
	claimsUnicode bool
	unimarcCodes  []byte // nil if field 100 has none
	setsField     *field // field 066 of MARC 21, or nil
}

// isSilent reports whether the record names no character set at all.
func (l *labels) isSilent() bool { return l.isUNIMARC && len(bytes.Trim(l.unimarcCodes, " |")) == 0 }

// otherSet returns the first UNIMARC code that is for neither ASCII nor Unicode, or "".
func (l *labels) otherSet() string {
	for code := range slices.Chunk(l.unimarcCodes, 2) {
		if decimal(code) > 1 && string(code) != unicodeCode {
			return string(code)
		}
	}
	return ""
}

func (r *record) readLabels() {
	r.labels = labels{claimsUnicode: r.data[codingAt] == unicodeCoding, setsField: r.find("066")}
	var coded []byte
	if f := r.find("100"); f != nil {
		coded = subfield(r.text(*f), 'a')
	}
	if r.hasUNIMARCFields(coded) {
		codes := r.findUNIMARCCodes(coded)
		r.labels = labels{isUNIMARC: true, unimarcCodes: codes, claimsUnicode: bytes.HasPrefix(codes, []byte(unicodeCode))}
	}
}

// hasUNIMARCFields tells the formats apart, given 100 $a. That is a person's name in
// MARC 21, and in UNIMARC codes that start with a date, or with blanks in its place. The end
// of the leader only decides doubtful cases, since files of each format have the other's.
func (r *record) hasUNIMARCFields(coded []byte) bool {
	const dateSize, minCodedSize = 8, 17
	isCoded := len(coded) >= minCodedSize && !slices.ContainsFunc(coded[:dateSize], func(b byte) bool { return b > del || isLetter(b) })
	if isCoded && decimal(coded[:dateSize]) >= 0 {
		return true
	}
	entryMap := string(r.data[entryMapAt:leaderSize])
	hasLeader := entryMap == "450 " || entryMap == "45  "
	if !isCoded && !hasLeader || r.find("245") != nil { // MARC 21's title
		return false
	}
	// These are UNIMARC's title, language, cataloguing rules and source.
	return isCoded && hasLeader || cmp.Or(r.find("200"), r.find("101"), r.find("152"), r.find("801")) != nil
}

// findUNIMARCCodes returns the part of 100 $a that names the character sets, or nil.
func (r *record) findUNIMARCCodes(coded []byte) []byte {
	at := 26
	if kind := r.data[typeAt]; 'x' <= kind && kind <= 'z' { // an authority record
		at = 13
	}
	if len(coded) < at+2 {
		return nil
	}
	if coded = coded[:min(len(coded), at+unimarcCodesSize)]; !isASCII(coded) {
		return nil
	}
	return coded[at:]
}

// readDefaultSets obeys a field 066 whose $a or $b names the set that G0 or G1 starts as.
func (c *recordCodec) readDefaultSets() *Error {
	r := &c.record
	text, offset := r.text(*r.setsField), c.offsetOf(*r.setsField)
	sets := defaultSets
	for _, half := range []struct {
		code byte
		set  *setID
	}{{'a', &sets.g0}, {'b', &sets.g1}} {
		name := subfield(text, half.code)
		switch id, ok := setNamed(name); {
		case ok:
			*half.set = id
		case isSetName(name):
			return c.locate(hinted(ErrWrongCharset, offset, fmt.Sprintf("MARC-8 has no set %.8q", name)), "066")
		case len(name) > 0:
			c.warnings.enter([]byte("066"))
			c.warnings.add(hinted(ErrDoubtfulCharset, offset, fmt.Sprintf("%.8q is not the name of a set, so it was ignored", name)))
		}
	}
	if !c.strict && r.shiftsFirstTo(sets) {
		c.warnings.enter([]byte("066"))
		c.warnings.add(hinted(ErrRelabelled, offset, "it names a default set to which the fields shift, so they were read from ASCII and ANSEL"))
		return nil
	}
	c.defaults = sets
	return nil
}

// isSetName reports whether name has the form of an escape sequence without its ESC.
func isSetName(name []byte) bool { return len(name) >= 2 && strings.IndexByte("()$,-", name[0]) >= 0 }

// setNamed returns the set for such a name.
func setNamed(name []byte) (id setID, ok bool) {
	if !isSetName(name) {
		return 0, false
	}
	var named graphicSets
	_, err := named.designate(append([]byte{esc}, name...))
	return cmp.Or(named.g0, named.g1), err == nil
}

// shiftsFirstTo reports whether some field's first escape sequence names one of sets
// that is not a usual default. Its writer then put into $a or $b what belongs in $c.
func (r *record) shiftsFirstTo(sets graphicSets) bool {
	return slices.ContainsFunc(r.fields, func(f field) bool {
		for named := range designations(r.text(f)) {
			return named.g0 == sets.g0 && sets.g0 != asciiSet || named.g1 == sets.g1 && sets.g1 != anselSet
		}
		return false
	})
}

// relabel makes the labels in the draft's fields true, for a record that was read as from.
func (c *recordCodec) relabel(from coding) *Error {
	r, d := &c.record, &c.draft
	toMARC8 := !c.toUnicode && c.charset == nil
	switch {
	case r.isUNIMARC:
		c.relabelUNIMARC(from)
	case toMARC8 && from == inLegacy: // it has passed as it was
	case c.updateCharsetFields:
		d.updateCharsetFields(toMARC8)
	case toMARC8 && r.setsField != nil:
		return c.demoteDefaultSets()
	}
	return nil
}

func (c *recordCodec) relabelUNIMARC(from coding) {
	r := &c.record
	isUnchanged := from == inLegacy || from == inBoth
	isTrueAlready := c.toUnicode == r.claimsUnicode && (c.toUnicode || isUnchanged)
	if r.unimarcCodes == nil || isTrueAlready {
		return
	}
	codes := r.findUNIMARCCodes(subfield(c.draft.find("100"), 'a'))
	switch {
	case c.toUnicode:
		copy(codes, unimarcUnicode)
	case c.iso5426 != nil:
		copy(codes, unimarcISO5426)
	case c.charsetName() == "GBK":
		copy(codes, unimarcGBK)
	default:
		copy(codes, unimarcUncoded)
	}
}

// demoteDefaultSets turns an $a or $b of field 066 into $c if it names an unusual
// default, since the encoder starts from ASCII and ANSEL.
func (c *recordCodec) demoteDefaultSets() *Error {
	text, offset, changed := c.draft.find("066"), c.offsetOf(*c.record.setsField), false
	for at, name := range subfields(text) {
		id, _ := setNamed(name)
		if at > 0 && isSetName(name) && (text[at-1] == 'a' && id != asciiSet || text[at-1] == 'b' && id != anselSet) {
			text[at-1], changed = 'c', true
		}
	}
	const hint = "it names default sets that the converted text does not have"
	switch {
	case changed && c.strict:
		return c.locate(fault.Advising(hinted(ErrWrongCharset, offset, hint), "%s writes it anew", "UpdateCharsetFields"), "066")
	case changed:
		c.warnings.enter([]byte("066"))
		c.warnings.add(hinted(ErrMended, offset, hint+", and now names them in $c"))
	}
	return nil
}

// updateCharsetFields drops field 066 and the script codes of $6, and for MARC-8 writes them anew.
func (d *draft) updateCharsetFields(toMARC8 bool) {
	var setsField []byte
	if toMARC8 {
		setsField = listSets(d.body)
	}
	old := draft{body: d.body, fields: d.fields}
	d.body, d.fields, d.spareBody, d.spareFields = d.spareBody, d.spareFields, old.body, old.fields
	d.reset()
	for _, f := range old.fields {
		if setsField != nil && string(f.tag[:]) > "066" {
			d.body = append(d.body, setsField...)
			d.endField(&[tagSize]byte{'0', '6', '6'})
			setsField = nil
		}
		if f.is("066") {
			continue
		}
		text, script := old.text(f), ""
		if toMARC8 && f.is("880") {
			script = mainScript(text)
		}
		d.body = appendWithScript(d.body, text, script)
		d.endField(&f.tag)
	}
}

// listSets returns a field 066 for the sets that body shifts to, or nil if it needs none.
func listSets(body []byte) []byte {
	var seen []setID
	text := []byte("  ")
	for named := range designations(body) {
		id := cmp.Or(named.g0, named.g1)
		if id != asciiSet && id != anselSet && id < firstSmallSet && !slices.Contains(seen, id) {
			seen = append(seen, id)
			text = append(append(text, subfieldDelimiter, 'c'), id.name()...)
		}
	}
	if seen == nil {
		return nil
	}
	return text
}

// name returns the escape sequence that an encoder writes for s, without its ESC.
func (s setID) name() string {
	switch {
	case s == eaccSet:
		return "$1"
	case s.isExtended():
		return ")" + string(rune(s))
	}
	return "(" + string(rune(s))
}

// mainScript returns the script code for a field in MARC-8: that of the set other than
// Latin which has most of its bytes.
func mainScript(text []byte) string {
	var sizes [firstSmallSet]int
	best := asciiSet
	for named, size := range designations(text) {
		id := named.g0
		switch {
		case named.g1 == extendedCyrillicSet:
			id = cyrillicSet
		case named.g1 == extendedArabicSet:
			id = arabicSet
		case id == 0 || id == asciiSet || id >= firstSmallSet:
			continue
		}
		sizes[id] += size
		if sizes[id] > sizes[best] {
			best = id
		}
	}
	return best.name()
}

// appendWithScript appends a field, with script in the place of MARC-8's script code in
// its $6. That subfield reads like "245-01/(3/r": a link, the code and a direction.
func appendWithScript(dst, text []byte, script string) []byte {
	for at, linkage := range subfields(text) {
		if at == 0 || text[at-1] != '6' {
			continue
		}
		link, rest, _ := bytes.Cut(linkage, []byte("/"))
		old, direction, _ := bytes.Cut(rest, []byte("/"))
		if string(rest) == "r" {
			old, direction = nil, rest
		}
		if len(old) > 0 && !isSetName(old) || len(old) == 0 && script == "" { // Unicode records may have "Cyrl"
			break
		}
		dst = append(dst, text[:at+len(link)]...)
		if script != "" || len(direction) > 0 {
			dst = append(append(dst, '/'), script...)
		}
		if len(direction) > 0 {
			dst = append(append(dst, '/'), direction...)
		}
		return append(dst, text[at+len(linkage):]...)
	}
	return append(dst, text...)
}
