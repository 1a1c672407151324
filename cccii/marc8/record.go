package marc8

import (
	"bytes"
	"cmp"
	"fmt"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A RecordDecoder is a transform.Transformer from a file of MARC 21 records in
// ISO 2709, usually named .mrc, to the same records in UTF-8. It sets byte 9 of
// each leader to 'a'. See Records in the package's overview for what it mends.
type RecordDecoder struct {
	driver stream.Driver
	codec  recordCodec
}

// NewRecordDecoder returns a RecordDecoder. It takes the options of [NewDecoder],
// and [OnBadRecord].
func NewRecordDecoder(opts ...Option) *RecordDecoder {
	d := new(RecordDecoder)
	d.codec.config = configure(opts)
	return d
}

// Transform implements transform.Transformer.
func (d *RecordDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	d.codec.target = inUTF8
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset returns d to the start of a stream.
func (d *RecordDecoder) Reset() {
	d.driver.Reset()
	d.codec.reset()
}

// A RecordEncoder is a transform.Transformer from a file of MARC 21 records in
// ISO 2709, usually named .mrc, to the same records in MARC-8. It sets byte 9 of
// each leader to a space. See Records in the package's overview for what it mends.
type RecordEncoder struct {
	driver stream.Driver
	codec  recordCodec
}

// NewRecordEncoder returns a RecordEncoder. It takes the options of [NewEncoder],
// and [OnBadRecord].
func NewRecordEncoder(opts ...Option) *RecordEncoder {
	e := new(RecordEncoder)
	e.codec.config = configure(opts)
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

type recordCodec struct {
	fieldConverter
	input  splitter
	record record
	number int64 // of the current record, from 1

	out  []byte // a converted record
	sent int
}

func (c *recordCodec) reset() {
	c.input.reset()
	c.number, c.out, c.sent = 0, c.out[:0], 0
}

func (c *recordCodec) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n := copy(dst[nDst:], c.out[c.sent:])
		if nDst, c.sent = nDst+n, c.sent+n; c.sent < len(c.out) {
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
		if err := c.convert(data, sound); err != nil {
			c.out = c.out[:0]
			if c.onBadRecord == nil || len(data) > maxInputRecord {
				return nDst, nSrc, err
			}
			(*c.onBadRecord)(data[:len(data):len(data)], err)
		}
		c.input.skip(len(data))
	}
}

// convert writes the record that data is to c.out.
func (c *recordCodec) convert(data []byte, sound bool) *Error {
	r := &c.record
	if !sound || len(data) > maxInputRecord {
		if err := c.mend(data); err != nil {
			return c.locate(err, "", firstControlNumber(data))
		}
	}

	c.out = r.appendHead(c.out, c.target.inLeader())
	verdict := inBoth
	if !c.isAlikeInBoth(data[r.base:]) {
		verdict = r.judge()
	}
	for i, f := range r.fields {
		start, offset := len(c.out), c.input.offset+int64(r.base+f.start)
		var err *Error
		c.out, err = c.appendField(c.out, r, r.text(f), verdict, offset)
		size := len(c.out) - start
		if err == nil && size > maxFieldSize {
			err = tooLong(offset, size, "a field", maxFieldSize)
		}
		if err != nil {
			return c.locate(err, string(f.tag), r.controlNumber())
		}
		if start -= r.base; !sound || start != f.start || size != f.size {
			putEntry(c.out, i, start, size)
		}
	}
	if c.out = append(c.out, recordTerminator); len(c.out) > maxRecordSize {
		return c.locate(tooLong(c.input.offset, len(c.out), "a record", maxRecordSize), "", r.controlNumber())
	}
	putDecimal(c.out[:addressDigits], len(c.out))
	return nil
}

// mend finds the fields of a record that is not sound, or says why it cannot.
func (c *recordCodec) mend(data []byte) *Error {
	hasDirectory := c.record.readDirectory(data)
	sentinel, hint := ErrBadRecord, "no directory follows the leader"
	switch {
	case !hasDirectory && (decimal(data[:min(len(data), addressDigits)]) < 0 || len(data) > maxInputRecord):
		return fault.Hinting(fault.At(codecName, c.input.offset, ErrBadRecord), likelyFormat(data))
	case len(data) > maxInputRecord:
		return fault.Hinting(fault.At(codecName, c.input.offset, ErrRecordTooLong), "no record terminator within 4 MiB")
	case hasDirectory:
		err := c.record.mend()
		if err == nil {
			return nil
		}
		hint = err.Error()
	}
	if c.input.endsWith(data) && data[len(data)-1] != recordTerminator {
		sentinel, hint = ErrTruncated, ""
	}
	return fault.Hinting(fault.At(codecName, c.input.offset, sentinel), hint)
}

func tooLong(offset int64, size int, what string, limit int) *Error {
	hint := fmt.Sprintf("it would have %d, and ISO 2709 allows %s %d", size, what, limit)
	return fault.Hinting(fault.At(codecName, offset, ErrRecordTooLong), hint)
}

// locate adds to err's message which record it is in.
func (c *recordCodec) locate(err *Error, tag string, controlNumber []byte) *Error {
	return fault.Within(err, fault.Place{Record: int(c.number), ID: string(controlNumber), Tag: tag})
}

// controlNumber returns the text of field 001, or nil.
func (r *record) controlNumber() []byte {
	for _, f := range r.fields {
		if string(f.tag) == "001" {
			return r.text(f)
		}
	}
	return nil
}

// firstControlNumber is controlNumber for a record whose fields cannot be told
// apart, and counts on 001 being the first of them.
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
