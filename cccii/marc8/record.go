package marc8

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A RecordDecoder is a transform.Transformer from a file of MARC 21 or UNIMARC
// records in ISO 2709, usually named .mrc, to the same records in UTF-8. It reads
// MARC-8 unless [Charset] names another encoding, and it labels each record as
// Unicode. See Records in the package's overview for what it mends.
type RecordDecoder struct {
	driver stream.Driver
	codec  recordCodec
}

// NewRecordDecoder returns a RecordDecoder. It heeds [Charset], [CCCII], [NFC],
// [CharRefs], [Replace], [Strict], [OnWarning], [OnBadRecord], [AllowOversize] and
// [UpdateCharsetFields].
func NewRecordDecoder(opts ...Option) *RecordDecoder {
	d := new(RecordDecoder)
	d.codec.configure(configure(opts))
	return d
}

// Transform implements transform.Transformer.
func (d *RecordDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	d.codec.toUnicode = true
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset returns d to the start of a stream.
func (d *RecordDecoder) Reset() {
	d.driver.Reset()
	d.codec.reset()
}

// A RecordEncoder is a transform.Transformer from a file of MARC 21 or UNIMARC records
// in UTF-8 to the same records in MARC-8, or in the encoding that [Charset] names. It
// labels each record to match. On the way to MARC-8, a record that is already in MARC-8
// keeps its text as it is. See Records in the package's overview for what it mends.
type RecordEncoder struct {
	driver stream.Driver
	codec  recordCodec
}

// NewRecordEncoder returns a RecordEncoder. It heeds [Charset], [CCCII], [BestFit],
// [CharRefs], [Replace], [Strict], [OnWarning], [OnBadRecord], [AllowOversize] and
// [UpdateCharsetFields].
func NewRecordEncoder(opts ...Option) *RecordEncoder {
	e := new(RecordEncoder)
	e.codec.configure(configure(opts))
	return e
}

// Transform implements transform.Transformer.
func (e *RecordEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset returns e to the start of a stream.
func (e *RecordEncoder) Reset() {
	e.driver.Reset()
	e.codec.reset()
}

// A recordCodec takes each record through the same steps. The splitter finds it, mend
// finds its fields if the directory does not, judge decides how to read them, the
// fieldConverter writes them to a draft, and relabel makes that name its new character set.
type recordCodec struct {
	fieldConverter
	input  splitter
	record record
	number int // of the current record, from 1
	draft  draft

	out  []byte // a converted record
	sent int
}

func (c *recordCodec) configure(options config) {
	c.config = options
	if c.onWarning != nil {
		c.warnings = new(warningList)
	}
	switch {
	case c.charset == nil:
	case c.charset.isUTF8:
		c.toUnicode = true
	case c.charset.newCodePage != nil:
		c.codePage = c.charset.newCodePage(&c.config)
	}
}

func (c *recordCodec) reset() {
	c.input.reset()
	c.number, c.out, c.sent = 0, c.out[:0], 0
}

func (c *recordCodec) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	if c.charset != nil && !c.charset.hasASCII {
		return 0, 0, hinted(ErrWrongCharset, 0, "records cannot be in "+c.charset.name+", which does not keep ASCII as it is")
	}
	for {
		n := copy(dst[nDst:], c.out[c.sent:])
		nDst, c.sent = nDst+n, c.sent+n
		if c.sent < len(c.out) {
			return nDst, nSrc, transform.ErrShortDst
		}
		data, sound := c.input.next(&c.record, atEOF && nSrc == len(src))
		if data == nil {
			if nSrc == len(src) {
				return nDst, nSrc, nil
			}
			nSrc += c.input.feed(src[nSrc:])
			continue
		}

		c.number, c.out, c.sent = c.number+1, c.out[:0], 0
		c.warnings.reset()
		if err := c.convert(data, sound); err != nil {
			c.out = c.out[:0]
			if c.onBadRecord == nil || len(data) > maxInputRecord {
				return nDst, nSrc, err
			}
			(*c.onBadRecord)(data[:len(data):len(data)], err)
		} else if c.warnings != nil && len(c.warnings.all) > 0 {
			c.warnings.deliver(c.place(""), *c.onWarning)
		}
		c.input.skip(len(data))
	}
}

// convert writes the record that data is to c.out.
func (c *recordCodec) convert(data []byte, sound bool) *Error {
	r := &c.record
	if !sound || len(data) > maxInputRecord {
		if err := c.mend(data); err != nil {
			return fault.Within(err, fault.Place{Record: c.number, ID: string(firstControlNumber(data))})
		}
	}
	r.readLabels()
	leader, err := c.checkStructure(sound)
	if err != nil {
		return err
	}
	from, err := c.judge()
	if err != nil {
		return err
	}
	if err := c.convertFields(from); err != nil {
		return err
	}
	if err := c.relabel(from); err != nil {
		return err
	}

	if !r.isUNIMARC {
		leader[codingAt] = marc8Coding
		if c.toUnicode {
			leader[codingAt] = unicodeCoding
		}
	}
	c.out = c.draft.appendRecord(c.out, leader)
	if len(c.out) > maxFieldSize {
		return c.checkSizes()
	}
	return nil
}

// mend finds the fields of a record that is not sound, or says why it cannot.
func (c *recordCodec) mend(data []byte) *Error {
	hasDirectory := c.record.readDirectory(data)
	sentinel, hint := ErrBadRecord, "no directory follows the leader"
	switch {
	case !hasDirectory && (decimal(data[:min(len(data), addressDigits)]) < 0 || len(data) > maxInputRecord):
		return hinted(ErrBadRecord, c.input.offset, likelyFormat(data))
	case len(data) > maxInputRecord:
		return hinted(ErrRecordTooLong, c.input.offset, "no record terminator within 4 MiB")
	case hasDirectory:
		err := c.record.mend()
		if err == nil {
			return nil
		}
		hint = err.Error()
	default:
		head, _, _ := bytes.Cut(data, []byte{fieldTerminator})
		if bytes.IndexByte(bytes.TrimSpace(head), '\n') >= 0 {
			hint = "the leader or the directory has a line end, as if the file had been wrapped or sent as text"
		}
	}
	if c.input.endsWith(data) && data[len(data)-1] != recordTerminator {
		sentinel, hint = ErrTruncated, ""
	}
	return hinted(sentinel, c.input.offset, hint)
}

// checkStructure returns the leader to write. It warns if the record's numbers,
// terminators or leader need mending, and under Strict refuses the record.
func (c *recordCodec) checkStructure(sound bool) (leader [leaderSize]byte, _ *Error) {
	r := &c.record
	leader = r.mendedLeader()
	if !c.strict && c.warnings == nil {
		return leader, nil
	}
	flaw := r.misstatement(sound, c.allowOversize)
	if flaw == "" && leader != [leaderSize]byte(r.data) {
		flaw = fmt.Sprintf("the leader is %q, and should be %q", r.data[:leaderSize], string(leader[:]))
	}
	if flaw == "" {
		return leader, nil
	}
	if c.strict {
		return leader, c.locate(fault.Advising(hinted(ErrBadRecord, c.input.offset, flaw), "without %s it is mended", "Strict"), "")
	}
	c.warnings.add(hinted(ErrMended, c.input.offset, flaw))
	return leader, nil
}

// convertFields writes the draft.
func (c *recordCodec) convertFields(ofRecord coding) *Error {
	r, d := &c.record, &c.draft
	mayKeepLeftovers := c.warnings != nil && r.mayHaveLeftovers()
	if ofRecord == inBoth && !mayKeepLeftovers && d.copyOf(r) {
		return nil
	}
	d.reset()
	for i := range r.fields {
		f := &r.fields[i]
		text, offset, from := r.text(*f), c.offsetOf(*f), ofRecord
		if from != inBoth && c.needsNoConversion(f, text) {
			from = inBoth
		}
		if from == inBoth && !mayKeepLeftovers {
			d.body = append(d.body, text...)
			d.endField(&f.tag)
			continue
		}

		c.warnings.enter(f.tag[:])
		if from == inDoubt {
			from = r.judgeField(text)
			c.warnIfMislabelled(from, text, offset)
		}
		start := len(d.body)
		var err error
		if d.body, err = c.appendField(d.body, text, from, offset); err != nil {
			return c.locate(c.explain(err.(*Error), text, from), string(f.tag[:]))
		}
		if mayKeepLeftovers {
			if from == inBoth && !r.claimsUnicode && c.toUnicode {
				from = inLegacy
			}
			c.warnOfLeftovers(text, d.body[start:], from, offset)
		}
		d.endField(&f.tag)
	}
	return nil
}

// needsNoConversion is isAlikeInBoth, except that under other default sets only the
// field that names them is known to be ASCII.
func (c *recordCodec) needsNoConversion(f *field, text []byte) bool {
	return c.isAlikeInBoth(text) && (c.defaults == defaultSets || f.is("066"))
}

// mayHaveLeftovers is a quick test of the whole record for what warnOfLeftovers looks for.
func (r *record) mayHaveLeftovers() bool {
	return countBelow(r.body(), subfieldDelimiter) > len(r.fields)+1 || bytes.Contains(r.body(), []byte(refOpener))
}

// explain names Latin-1 as the cause of a field's error, if it is likely to be.
func (c *recordCodec) explain(err *Error, text []byte, from coding) *Error {
	if from != inLegacy || c.charset != nil || hasShift(text) || utf8.Valid(text) || !c.record.latin1Score().isLikely() {
		return err
	}
	const minTellingWord = 4
	if word, _ := likeliestLatin1Word(text); len(word) >= minTellingWord {
		return blamingLatin1(err, word)
	}
	return err
}

// checkSizes refuses c.out, or warns, if ISO 2709 cannot state its lengths.
func (c *recordCodec) checkSizes() *Error {
	tag, offset, size, what, limit := []byte(nil), c.input.offset, len(c.out), "a record", maxRecordSize
	if i := slices.IndexFunc(c.draft.fields, func(f field) bool { return f.size > maxFieldSize }); i >= 0 {
		f := c.draft.fields[i]
		tag, size, what, limit = f.tag[:], f.size, "a field", maxFieldSize
		offset = c.offsetOf(c.sourceOf(i))
	}
	if size <= limit {
		return nil
	}
	err := hinted(ErrRecordTooLong, offset, fmt.Sprintf("it has %d once converted, and ISO 2709 allows %s %d", size, what, limit))
	switch {
	case len(c.out) > maxInputRecord:
		return c.locate(hinted(ErrRecordTooLong, c.input.offset, "it has over 4 MiB once converted"), "")
	case !c.allowOversize:
		return c.locate(fault.Advising(err, "%s writes it all the same", "AllowOversize"), string(tag))
	}
	c.warnings.enter(tag)
	c.warnings.add(err)
	return nil
}

// sourceOf returns the field of the input that became the draft's field i. They may
// differ in number only by field 066, so it is the one with as many of its tag before it.
func (c *recordCodec) sourceOf(i int) field {
	tag, earlier := c.draft.fields[i].tag, 0
	for _, f := range c.draft.fields[:i] {
		if f.tag == tag {
			earlier++
		}
	}
	for _, f := range c.record.fields {
		if f.tag == tag {
			if earlier == 0 {
				return f
			}
			earlier--
		}
	}
	return field{}
}

func (c *recordCodec) offsetOf(f field) int64 { return c.input.offset + int64(c.record.base+f.start) }

// locate adds to err which record and field it is in.
func (c *recordCodec) locate(err *Error, tag string) *Error { return fault.Within(err, c.place(tag)) }

func (c *recordCodec) place(tag string) fault.Place {
	place := fault.Place{Record: c.number, Tag: tag}
	if f := c.record.find("001"); f != nil {
		place.ID = string(c.record.text(*f))
	}
	return place
}

// firstControlNumber returns field 001 of a record whose fields cannot be told
// apart, if it is the first of them.
func firstControlNumber(data []byte) []byte {
	head, fields, _ := bytes.Cut(data, []byte{fieldTerminator})
	number, _, ended := bytes.Cut(fields, []byte{fieldTerminator})
	if !ended || !bytes.HasPrefix(head[min(leaderSize, len(head)):], []byte("001")) {
		return nil
	}
	return number
}

// likelyFormat is the hint for data that does not start as a record does.
func likelyFormat(data []byte) string {
	switch {
	case data[0] == '<':
		return "the input looks like MARCXML, not ISO 2709"
	case data[0] == '{' || data[0] == '[':
		return "the input looks like JSON, not ISO 2709"
	case bytes.HasPrefix(data, []byte("=LDR")):
		return "the input looks like MARCMaker text, not ISO 2709"
	case len(data) > 1 && data[1] == 0:
		return "the input may be UTF-16"
	}
	return cmp.Or(fault.WideTextHint(data), "no leader and directory of ISO 2709")
}
