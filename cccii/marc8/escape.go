package marc8

import (
	"bytes"
	"iter"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// maxEscape is the length of ESC $ ) 1 and ESC ) ! E.
const maxEscape = 4

// graphicSets says which sets the bytes 0x21 to 0x7E and 0xA1 to 0xFE are from.
type graphicSets struct{ g0, g1 setID }

var defaultSets = graphicSets{asciiSet, anselSet}

func (g graphicSets) of(b byte) setID {
	if b < 0x80 {
		return g.g0
	}
	return g.g1
}

// char returns b's entry in its set.
func (g graphicSets) char(b byte) table.Char { return charsets[g.of(b)][b&0x7F] }

// hasHigh reports whether b, which is above 0x7F, is a control or in a single-byte G1.
func (g graphicSets) hasHigh(b byte) bool {
	return g.char(b) != 0 || isC1(b) && c1Controls[b-0x80] != 0
}

// designate obeys the escape sequence that starts src. For an error, which is a
// sentinel, size is the length of the faulty sequence.
func (g *graphicSets) designate(src []byte) (size int, err error) {
	// By ISO 2022, bytes from 0x20 to 0x2F lead up to a final one.
	for size = 1; size < len(src) && size < maxEscape && src[size]&0xF0 == 0x20; {
		size++
	}
	switch {
	case size == maxEscape:
		return size, ErrBadEscape
	case size == len(src):
		return size, ErrTruncated
	case !isGraphic(src[size]):
		return size, ErrBadEscape
	}

	id := setID(src[size])
	ok, toG1 := charsets[id] != nil, false
	switch string(src[1:size]) {
	case "":
		ok = ok && id >= firstSmallSet
		if id == 's' {
			id, ok = asciiSet, true
		}
	case "(", ",":
	case ")", "-":
		toG1 = true
	case "$", "$,", "$(":
		ok = id == eaccSet
	case "$)", "$-":
		ok, toG1 = id == eaccSet, true
	case "(!", ",!":
		ok = id == anselSet
	case ")!", "-!":
		ok, toG1 = id == anselSet, true
	default:
		ok = false
	}

	switch {
	case !ok:
		return size + 1, ErrBadEscape
	case toG1:
		g.g1 = id
	default:
		g.g0 = id
	}
	return size + 1, nil
}

// appendShift appends the sequences after which a code of set can be written, and
// returns the sets that they leave. An extended set has G1 for its own codes only.
func (g graphicSets) appendShift(dst []byte, set setID) ([]byte, graphicSets) {
	to := graphicSets{set, anselSet}
	if set.isExtended() {
		to = graphicSets{g.g0, set}
		if g.g0 == eaccSet {
			to.g0 = asciiSet // since beside EACC some readers take G1's bytes in threes too
		}
	}
	if to.g1 != g.g1 {
		dst = append(dst, esc, ')', byte(to.g1))
	}
	return appendEscape(dst, g.g0, to.g0), to
}

// appendEscape appends the sequence that changes G0 from one set to another.
func appendEscape(dst []byte, from, to setID) []byte {
	switch {
	case to == from:
		return dst
	case to == eaccSet:
		return append(dst, esc, '$', byte(to))
	case to >= firstSmallSet:
		return append(dst, esc, byte(to))
	case to == asciiSet && from >= firstSmallSet:
		return append(dst, esc, 's')
	}
	return append(dst, esc, '(', byte(to))
}

// designations yields what each valid escape sequence in text names, with the other
// half of the sets zero, and how many bytes lie between it and the next ESC.
func designations(text []byte) iter.Seq2[graphicSets, int] {
	return func(yield func(graphicSets, int) bool) {
		for at := bytes.IndexByte(text, esc); at >= 0; {
			next := bytes.IndexByte(text[at+1:], esc)
			end := len(text)
			if next >= 0 {
				next += at + 1
				end = next
			}
			var named graphicSets
			if size, err := named.designate(text[at:]); err == nil && !yield(named, end-at-size) {
				return
			}
			at = next
		}
	}
}
