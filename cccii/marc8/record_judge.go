package marc8

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// Leaders often lie about a record's encoding, and the bytes seldom can. MARC-8
// puts a mark before an ASCII letter, where UTF-8 needs a continuation byte, so a
// record with bytes beyond ASCII is all but never valid as both. The leader decides
// only what the bytes leave open.
type coding uint8

const (
	inMARC8 coding = iota
	inUTF8
	inBoth // ASCII that needs no conversion
	// inDoubt is a record with UTF-8 in some fields only, or with text that is in
	// neither encoding. Each of its fields is judged alone.
	inDoubt
)

// judge returns the encoding of r.
func (r *record) judge() coding {
	body := r.data[r.base:]
	shifts := hasShift(body)
	switch ascii := isASCII(body); {
	case ascii && r.claimsUnicode() && !shifts:
		return inUTF8
	case ascii:
		return inMARC8
	case (r.claimsUnicode() || !shifts) && utf8.Valid(body):
		return inUTF8
	}

	var all clues
	for _, f := range r.fields {
		if text := r.text(f); !isASCII(text) && !changesG1(text) {
			all.gather(text)
		}
	}
	if all.surelyUTF8 || r.claimsUnicode() && (all.likeUTF8 || all.wordEnds > 0 && 2*all.wordEnds >= all.highBytes) {
		return inDoubt
	}
	return inMARC8
}

// judgeField returns the encoding in which to read one field of a record in doubt.
func (r *record) judgeField(text []byte) coding {
	var found clues
	found.gather(text)
	switch {
	case changesG1(text), hasShift(text) && !found.surelyUTF8:
		return inMARC8
	case found.likeUTF8, r.claimsUnicode():
		return inUTF8
	}
	return inMARC8
}

// clues are what speaks against reading some text's bytes above 0x7F as ANSEL.
type clues struct {
	likeUTF8   bool // some of them are a character in UTF-8
	surelyUTF8 bool // and as ANSEL make no sense: ü would be ©ơ in the middle of a word
	// wordEnds counts those that end a word, as Latin-1's letters do and marks do not.
	wordEnds, highBytes int
}

func (c *clues) gather(text []byte) {
	const copyright, invertedQuestionMark, firstMark = 0xC3, 0xC5, 0xE0
	for i, b := range text {
		if b < utf8.RuneSelf {
			continue
		}
		c.highBytes++
		inWord := i > 0 && isLetter(text[i-1]) && (i == 1 || text[i-2] != subfieldDelimiter)
		if _, size := utf8.DecodeRune(text[i:]); size > 1 {
			c.likeUTF8 = true
			c.surelyUTF8 = c.surelyUTF8 || inWord && copyright <= b && b <= invertedQuestionMark || !isANSEL(text[i:i+size])
		} else if inWord && (b >= firstMark || b == copyright) && (i+1 == len(text) || text[i+1] < 'A') {
			c.wordEnds++
		}
	}
}

// isANSEL reports whether the default sets have all of high, which are bytes above 0x7F.
func isANSEL(high []byte) bool {
	for _, b := range high {
		if !defaultSets.hasHigh(b) {
			return false
		}
	}
	return true
}

// hasShift reports whether text has one of MARC-8's escape sequences.
func hasShift(text []byte) bool {
	return hasDesignation(text, func(graphicSets) bool { return true })
}

// changesG1 reports whether text names a set for G1, after which any bytes may follow.
func changesG1(text []byte) bool {
	return hasDesignation(text, func(named graphicSets) bool { return named.g1 != 0 })
}

func hasDesignation(text []byte, wanted func(named graphicSets) bool) bool {
	for {
		at := bytes.IndexByte(text, esc)
		if at < 0 {
			return false
		}
		var named graphicSets
		if _, err := named.designate(text[at:]); err == nil && wanted(named) {
			return true
		}
		text = text[at+1:]
	}
}

// avoidLikenessToUTF8 names ANSEL before the bytes of an encoded field, out[start:],
// that could be taken for UTF-8: ©Ø is also â. The record is then judged rightly.
func avoidLikenessToUTF8(out []byte, start int) []byte {
	for i := start; i < len(out); i++ {
		if out[i] < utf8.RuneSelf {
			continue
		}
		if _, size := utf8.DecodeRune(out[i:]); size > 1 {
			if changesG1(out[start:]) {
				break
			}
			return slices.Insert(out, i, esc, ')', byte(anselSet))
		}
	}
	return out
}
