package marc8

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/marc8/internal/latin1"
	"github.com/transcodec/transcodec/internal/fault"
)

// Once judge has decided how to read a record, these functions say what speaks against
// that. They only word warnings and errors, and never change the result.

// warnIfMislabelled warns if text, which is a record's or a field's, is read against the record's label.
func (c *recordCodec) warnIfMislabelled(from coding, text []byte, offset int64) {
	r := &c.record
	readingMatters := !isASCII(text) || from == inLegacy && isShiftedASCII(text)
	if from == inDoubt || r.isSilent() || !readingMatters {
		return
	}
	says, read := "", c.charsetName()
	switch {
	case from != inLegacy && r.claimsUnicode:
		return
	case from != inLegacy && r.isUNIMARC:
		says, read = fmt.Sprintf("%q in field 100", bytes.TrimRight(r.unimarcCodes, " ")), "UTF-8"
	case from != inLegacy:
		says, read = "MARC-8", "UTF-8"
	case r.claimsUnicode:
		says = "UTF-8"
	case c.codePage != nil && r.otherSet() == iso5426Code:
		says = "ISO 5426"
	case c.codePage != nil && r.otherSet() == gbkCode && !strings.HasPrefix(read, "GB"):
		says = "GBK"
	default:
		return
	}
	c.warnings.add(hinted(ErrRelabelled, offset, fmt.Sprintf("the record says %s, and this was read as %s", says, read)))
}

// warnIfDoubtful warns if the record looks like something else than it is read as.
func (c *recordCodec) warnIfDoubtful(from coding) {
	r, body := &c.record, c.record.body()
	if isASCII(body) {
		return
	}
	doubt := func(hint string) { c.warnings.add(hinted(ErrDoubtfulCharset, c.input.offset, hint)) }
	namesOtherSet := r.otherSet() != "" && r.otherSet() != iso5426Code
	readsCodePage := from == inLegacy && c.codePage != nil
	readsANSEL := c.charset == nil && c.defaults.g1 == anselSet && r.mayReadLegacy(from)
	switch {
	case from == inUTF8 && c.charset != nil:
		doubt("the record says UTF-8 and is valid as that, so it was not read as " + c.charsetName())
	case from == inLegacy && utf8.Valid(body) && !hasShift(body):
		doubt("the record was read as " + c.charsetName() + ", but looks like UTF-8")
	case from == inLegacy && c.iso5426 != nil && namesOtherSet:
		doubt("the record was read as ISO 5426, but field 100 names set " + r.otherSet())
	case from == inLegacy && c.iso5426 != nil:
		c.doubtFirst(indexMisplacedISO5426, "the record was read as ISO 5426, but that puts a capital such as Ø or Đ inside a word; it may be in Latin-1 or MARC-8")
	case readsCodePage && c.charset.isLatin1 && r.latin1Score().total < surelyMARC8:
		doubt("the record was read as " + c.charsetName() + ", but looks like MARC-8")
	case readsCodePage && c.charset.hasC1:
		c.doubtFirst(indexWindowsPunctuation, "the record was read as "+c.charsetName()+", but has a control where Windows-1252 has a quote or a dash")
	case readsANSEL && !hasShift(body):
		if !c.doubtFirst(indexCutUTF8, "the record was read as MARC-8, but a subfield ends as if a character of UTF-8 had been cut") {
			c.warnIfLatin1()
		}
	}
}

// doubtFirst warns of the first field in which index finds something, and reports whether there is one.
func (c *recordCodec) doubtFirst(index func(text []byte) int, hint string) bool {
	for _, f := range c.record.fields {
		if at := index(c.record.text(f)); at >= 0 {
			c.warnings.enter(f.tag[:])
			c.warnings.add(hinted(ErrDoubtfulCharset, c.offsetOf(f)+int64(at), hint))
			return true
		}
	}
	return false
}

func (c *recordCodec) warnIfLatin1() {
	score := c.record.latin1Score()
	if !score.isLikely() {
		return
	}
	word, at := likeliestLatin1Word(c.record.text(score.worst))
	c.warnings.enter(score.worst.tag[:])
	c.warnings.add(blamingLatin1(fault.At(codecName, c.offsetOf(score.worst)+int64(at), ErrDoubtfulCharset), word))
}

// indexMisplacedISO5426 returns the place of the first of ISO 5426's capitals that follows
// a letter and stands beside a small one, or -1. Those capitals have the bytes of
// Latin-1's commonest accented letters, and of MARC-8's commonest accents.
func indexMisplacedISO5426(text []byte) int {
	const firstCapital, lastCapital = 0xE1, 0xEC
	for at, b := range text {
		if b < firstCapital || b > lastCapital || !followsLetter(text, at) {
			continue
		}
		if isSmallLetter(text[at-1]) || at+1 < len(text) && isSmallLetter(text[at+1]) {
			return at
		}
	}
	return -1
}

// indexWindowsPunctuation returns the place of the first of Windows-1252's curly quotes and dashes, or -1.
func indexWindowsPunctuation(text []byte) int {
	const leftSingleQuote, emDash = 0x91, 0x97
	return slices.IndexFunc(text, func(b byte) bool { return leftSingleQuote <= b && b <= emDash })
}

// likeliestLatin1Word returns the word of a field that speaks most for Latin-1, and its place.
func likeliestLatin1Word(text []byte) (best []byte, bestAt int) {
	bestScore := 0
	for at, content := range subfields(text) {
		for word := range bytes.SplitSeq(content, []byte(" ")) {
			if score := latin1.Score(word); score > bestScore {
				best, bestAt, bestScore = word, at, score
			}
			at += len(word) + 1
		}
	}
	return best, bestAt
}

// blamingLatin1 gives err the hint that its record is in Latin-1, with a word to show it.
func blamingLatin1(err *Error, word []byte) *Error {
	letters := make([]rune, len(word))
	for i, b := range word {
		letters[i] = rune(b)
	}
	err = fault.Hinting(err, fmt.Sprintf("the record was read as MARC-8, but %.40q looks like Latin-1 or Windows-1252", string(letters)))
	return fault.Advising(err, "if so, name that encoding with %s", "Charset")
}
