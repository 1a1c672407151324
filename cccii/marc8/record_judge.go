package marc8

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/marc8/internal/latin1"
	"github.com/transcodec/transcodec/internal/fault"
)

// Records often name the wrong character set. A label is overridden only on positive
// evidence, and that is of three kinds. MARC-8 puts a mark before an ASCII letter, where
// UTF-8 needs a continuation byte, so valid UTF-8 is all but never anything else. Only
// MARC-8 has its escape sequences. And accents that spell words as MARC-8, and nonsense
// as Latin-1, are MARC-8.

// A coding says how a record or a field is to be read.
type coding uint8

const (
	inLegacy coding = iota // MARC-8, or what Charset has put in its place
	inUTF8                 // and known to be valid
	inUncheckedUTF8
	inBoth // ASCII that needs no conversion
	// inDoubt is a record with UTF-8 in some fields only, or with text that is in
	// neither encoding. Each of its fields is judged alone.
	inDoubt
)

// The scores of package latin1 beyond which text counts as evidence.
const (
	likelyMARC8  = -latin1.Unit
	likelyLatin1 = latin1.Unit / 4
	// surelyMARC8 is for doubting the user's word that a record is in Latin-1.
	surelyMARC8 = -2 * latin1.Unit
	// surelyLatin1 is for one field of a record whose others are sound MARC-8.
	surelyLatin1 = 8 * latin1.Unit
)

// judge decides how to read the record, and warns if that is a guess or is doubtful.
func (c *recordCodec) judge() (coding, *Error) {
	r, from := &c.record, inBoth
	c.defaults = defaultSets
	switch {
	case c.isAlikeInBoth(r.body()):
	case c.charset != nil:
		from = c.judgeAgainstCharset()
	case !c.strict || r.isSilent():
		from = r.judgeByBytes()
	case r.claimsUnicode:
		from = inUncheckedUTF8
	default:
		from = inLegacy
	}

	mayBeMARC8 := c.charset == nil && (from == inLegacy || from == inBoth && !r.claimsUnicode)
	if mayBeMARC8 && r.setsField != nil {
		if err := c.readDefaultSets(); err != nil {
			return from, err
		}
		if c.defaults != defaultSets {
			from = inLegacy
		}
	}
	if c.charset == nil && r.isUNIMARC && from != inBoth {
		if err := c.checkUNIMARCIsMARC8(from); err != nil {
			return from, err
		}
	}
	if c.warnings != nil && from != inBoth {
		c.warnings.enter(nil)
		c.warnIfMislabelled(from, r.body(), c.input.offset)
		c.warnIfDoubtful(from)
	}
	return from, nil
}

// judgeAgainstCharset follows the user, unless the record says that it is Unicode and
// its bytes or Strict bear that out.
func (c *recordCodec) judgeAgainstCharset() coding {
	r := &c.record
	switch {
	case c.charset.isUTF8, !c.toUnicode:
		return inUncheckedUTF8
	case !r.claimsUnicode:
		return inLegacy
	case c.strict:
		return inUncheckedUTF8
	case utf8.Valid(r.body()) && !isShiftedASCII(r.body()):
		return inUTF8
	}
	return inLegacy
}

// isShiftedASCII reports whether text is valid UTF-8 only because its other sets stand behind ESC.
func isShiftedASCII(text []byte) bool { return isASCII(text) && bytes.IndexByte(text, esc) >= 0 }

// judgeByBytes decides between MARC-8 and UTF-8.
func (r *record) judgeByBytes() coding {
	body := r.body()
	shifts := hasShift(body)
	switch ascii := isASCII(body); {
	case ascii && r.claimsUnicode && !shifts:
		return inUTF8
	case ascii:
		return inLegacy
	case (r.claimsUnicode || !shifts) && utf8.Valid(body):
		return inUTF8
	}

	var all clues
	for _, f := range r.fields {
		if text := r.text(f); !isASCII(text) && !changesG1(text) {
			all.gather(text)
		}
	}
	switch {
	case all.surelyUTF8:
		return inDoubt
	case !r.claimsUnicode:
		return inLegacy
	case all.likeUTF8 || all.cutUTF8:
		return inDoubt
	case shifts, !r.isUNIMARC && r.latin1Score().total < likelyMARC8:
		return inLegacy
	}
	return inDoubt
}

// judgeField returns the coding of one field of a record in doubt.
func (r *record) judgeField(text []byte) coding {
	var found clues
	found.gather(text)
	switch {
	case changesG1(text), hasShift(text) && !found.surelyUTF8:
		return inLegacy
	case found.likeUTF8, r.claimsUnicode:
		return inUncheckedUTF8
	}
	return inLegacy
}

// mayReadLegacy reports whether some of r's bytes above 0x7F may be read as other than UTF-8.
func (r *record) mayReadLegacy(from coding) bool {
	return from == inLegacy || from == inDoubt && !r.claimsUnicode
}

// checkUNIMARCIsMARC8 refuses to take UNIMARC's bytes above 0x7F for ANSEL without evidence.
func (c *recordCodec) checkUNIMARCIsMARC8(from coding) *Error {
	r := &c.record
	if !r.mayReadLegacy(from) || isASCII(r.body()) {
		return nil
	}
	hint, option := "", "Charset"
	switch code := r.otherSet(); {
	case code == iso5426Code:
		hint, option = "field 100 names ISO 5426", "Charset(ISO5426)"
	case hasShift(r.body()):
		return nil
	case code != "":
		hint = "field 100 names set " + code
	case bytes.HasPrefix(r.unimarcCodes, []byte(unimarcUncoded[:4])): // as the encoder labels MARC-8
		return nil
	case !c.strict && r.latin1Score().total < likelyMARC8: // which rules out Latin-1, but not ISO 5426
		c.warnings.add(hinted(ErrDoubtfulCharset, c.input.offset, "the record is UNIMARC and does not name its set; it was read as MARC-8, but may be in ISO 5426"))
		return nil
	default:
		hint = "field 100 does not name the set"
	}
	err := hinted(ErrWrongCharset, c.input.offset, "the record is UNIMARC, and its "+hint)
	return c.locate(fault.Advising(err, "say what it is in with %s", option), "")
}

// These signs of ANSEL, and ♯ between them, have the bytes that start most of the accented letters in UTF-8.
const copyrightSign, invertedQuestionMark = 0xC3, 0xC5

// indexCutUTF8 returns the place of the first © or ¿ that ends a subfield, or -1. Something
// follows each of those in sound text, but a system that cuts UTF-8 to length leaves them so.
func indexCutUTF8(text []byte) int {
	if isASCII(text) {
		return -1
	}
	for at, content := range subfields(text) {
		if last := len(content) - 1; last >= 0 && (content[last] == copyrightSign || content[last] == invertedQuestionMark) {
			return at + last
		}
	}
	return -1
}

// followsLetter reports whether an ASCII letter, other than a subfield's code, comes before text[at].
func followsLetter(text []byte, at int) bool {
	return at > 0 && isLetter(text[at-1]) && (at == 1 || text[at-2] != subfieldDelimiter)
}

// A latin1Score says how much likelier a record is as Latin-1 than as MARC-8.
type latin1Score struct {
	total, ofWorst int
	worst          field
}

func (s latin1Score) isLikely() bool { return s.total > likelyLatin1 || s.ofWorst > surelyLatin1 }

func (r *record) latin1Score() (s latin1Score) {
	for _, f := range r.fields {
		text := r.text(f)
		if isASCII(text) || changesG1(text) || utf8.Valid(text) {
			continue
		}
		score := 0
		for _, content := range subfields(text) {
			score += latin1.Score(content)
		}
		s.total += score
		if score > s.ofWorst {
			s.worst, s.ofWorst = f, score
		}
	}
	return s
}

// clues are what speaks against reading some text's bytes above 0x7F as ANSEL.
type clues struct {
	likeUTF8   bool // some of them are a character in UTF-8
	surelyUTF8 bool // and as ANSEL make no sense: ü would be ©ơ in the middle of a word
	cutUTF8    bool // a word or a subfield ends with just the first byte of such a character
}

func (c *clues) gather(text []byte) {
	c.cutUTF8 = c.cutUTF8 || indexCutUTF8(text) >= 0
	for i, b := range text {
		if b < utf8.RuneSelf {
			continue
		}
		isSignInWord := copyrightSign <= b && b <= invertedQuestionMark && followsLetter(text, i)
		if _, size := utf8.DecodeRune(text[i:]); size > 1 {
			c.likeUTF8 = true
			c.surelyUTF8 = c.surelyUTF8 || isSignInWord || !isANSEL(text[i:i+size])
		} else if isSignInWord {
			c.cutUTF8 = true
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
	for range designations(text) {
		return true
	}
	return false
}

// changesG1 reports whether text names a set for G1, after which any bytes may follow.
func changesG1(text []byte) bool {
	for named := range designations(text) {
		if named.g1 != 0 {
			return true
		}
	}
	return false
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
