package marc8

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/fault"
)

// A fieldConverter converts the fields of records, from either encoding to its target.
type fieldConverter struct {
	config
	target coding

	work     workspace
	composer *composer
	scratch  []byte // a field in UTF-8
}

// inLeader returns the byte by which a leader names c.
func (c coding) inLeader() byte {
	if c == inUTF8 {
		return unicodeCoding
	}
	return marc8Coding
}

// appendField appends a field of r, which is at offset in the input, and a terminator.
func (c *fieldConverter) appendField(dst []byte, r *record, text []byte, from coding, offset int64) ([]byte, *Error) {
	var err error
	switch {
	case from == inBoth || c.isAlikeInBoth(text):
		dst = append(dst, text...)
	case from == inDoubt:
		if from = r.judgeField(text); from == inUTF8 {
			text, err = c.validated(text, offset)
		}
		if err == nil {
			return c.appendField(dst, r, text, from, offset)
		}
	case from == inUTF8:
		dst, err = c.appendText(dst, text, offset)
	default:
		dst, err = c.appendMARC8(dst, text, offset)
	}
	located, _ := err.(*Error)
	return append(dst, fieldTerminator), located
}

// isAlikeInBoth reports whether text needs no conversion, as most fields do not.
func (c *fieldConverter) isAlikeInBoth(text []byte) bool {
	return isASCII(text) && bytes.IndexByte(text, esc) < 0 && (!c.charRefs || bytes.IndexByte(text, '&') < 0)
}

// validated returns text if it is valid UTF-8, and else what Replace makes of it.
func (c *fieldConverter) validated(text []byte, offset int64) ([]byte, error) {
	c.scratch = c.scratch[:0]
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		switch {
		case r != utf8.RuneError || size > 1:
		case !c.replace:
			err := fault.Showing(fault.At(codecName, offset+int64(at), ErrInvalidUTF8), fmt.Sprintf("0x%02X", text[at]))
			return nil, fault.Hinting(err, "nor is the record MARC-8: it is damaged, mixed, or in an encoding such as Windows-1252")
		case c.target == inMARC8:
			r = substitute
		}
		c.scratch, at = utf8.AppendRune(c.scratch, r), at+size
	}
	return c.scratch, nil
}

// appendMARC8 appends a field that is in MARC-8.
func (c *fieldConverter) appendMARC8(dst, text []byte, offset int64) ([]byte, error) {
	err := c.decode(text, offset, c.replace && c.target == inUTF8)
	switch {
	case c.target == inMARC8 && err == nil && c.replace:
		// Another field may be losing the bytes that showed this one not to be UTF-8.
		return avoidLikenessToUTF8(append(dst, text...), len(dst)), nil
	case c.target == inMARC8 && err == nil:
		return append(dst, text...), nil
	case c.target == inMARC8 && c.replace:
		err = c.decode(text, offset, true)
	}
	if err != nil {
		return dst, err
	}
	return c.appendText(dst, c.scratch, offset)
}

// decode leaves the text of a field in c.scratch.
func (c *fieldConverter) decode(field []byte, offset int64, replace bool) (err error) {
	apart := config{replace: replace, charRefs: c.charRefs, strict: c.strict, cccii: c.cccii, inRecord: true}
	// With the terminator that follows it in its record, a fault at the field's end
	// is not taken for the end of the file.
	if c.scratch, err = c.work.decode(c.scratch[:0], field[:len(field)+1], offset, apart); err == nil {
		c.scratch = c.scratch[:len(c.scratch)-1]
	}
	return err
}

// appendText appends a field that is in UTF-8.
func (c *fieldConverter) appendText(dst, text []byte, offset int64) ([]byte, error) {
	if c.target == inUTF8 && c.nfc == nil {
		return append(dst, text...), nil
	}
	// Each subfield goes alone, since a mark at its start must not join its code.
	start := len(dst)
	for len(text) > 0 {
		size, err := 2, error(nil)
		if len(text) >= size && text[0] == subfieldDelimiter && isGraphic(text[1]) {
			dst = append(dst, text[:size]...)
		} else {
			if size = 1 + bytes.IndexByte(text[1:], subfieldDelimiter); size == 0 {
				size = len(text)
			}
			if dst, err = c.appendSubfield(dst, text[:size], offset); err != nil {
				return dst, err
			}
		}
		text, offset = text[size:], offset+int64(size)
	}
	if c.target == inMARC8 {
		dst = avoidLikenessToUTF8(dst, start)
	}
	return dst, nil
}

func (c *fieldConverter) appendSubfield(dst, text []byte, offset int64) ([]byte, error) {
	switch {
	case c.isAlikeInBoth(text):
		return append(dst, text...), nil
	case c.target == inMARC8:
		piece := c.config
		piece.inRecord = true
		return c.work.encode(dst, text, offset, piece)
	}
	if c.composer == nil {
		c.composer = new(composer)
	}
	dst, _ = (*c.nfc)(c.composer, dst, text, true)
	return dst, nil
}
