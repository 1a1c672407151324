package marc8

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/swar"
)

// A fieldConverter converts the fields of records, from either encoding to its target.
// Its methods take a field's text, and the offset of that in the input.
type fieldConverter struct {
	config
	toUnicode bool
	defaults  graphicSets // those that each subfield of MARC-8 starts in

	work     workspace
	codePage subfieldCodec // nil for MARC-8 and ISO 5426
	composer *composer
	scratch  []byte // a field in UTF-8
}

// appendField appends a field that is to be read as from, which is not inDoubt.
func (c *fieldConverter) appendField(dst, text []byte, from coding, offset int64) ([]byte, error) {
	switch {
	case from == inBoth:
		return append(dst, text...), nil
	case from == inLegacy && !c.toUnicode:
		return c.passMARC8(dst, text, offset)
	case from == inLegacy:
		if err := c.decode(text, offset, c.config); err != nil {
			return dst, err
		}
		text = c.scratch
	case from == inUncheckedUTF8 && !utf8.Valid(text):
		if err := c.replaceInvalid(text, offset); err != nil {
			return dst, err
		}
		text = c.scratch
	}
	return c.appendText(dst, text, offset)
}

// isAlikeInBoth reports whether text needs no conversion, as most fields do not.
func (c *fieldConverter) isAlikeInBoth(text []byte) bool {
	return isASCII(text) && bytes.IndexByte(text, esc) < 0 && (!c.charRefs || bytes.IndexByte(text, '&') < 0)
}

// replaceInvalid leaves in c.scratch what Replace makes of invalid UTF-8.
func (c *fieldConverter) replaceInvalid(text []byte, offset int64) error {
	c.scratch = c.scratch[:0]
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		if r == utf8.RuneError && size == 1 {
			if !c.replace {
				err := hinted(ErrInvalidUTF8, offset+int64(at), "the record is damaged, mixed, or in an encoding such as Windows-1252")
				return fault.Showing(err, fmt.Sprintf("0x%02X", text[at]))
			}
			c.warnings.addBytes(ErrReplaced, offset+int64(at), text[at:at+1])
			if !c.toUnicode {
				r = substitute
			}
		}
		c.scratch, at = utf8.AppendRune(c.scratch, r), at+size
	}
	return nil
}

// passMARC8 appends a field that is in MARC-8 and is to stay so, if it is valid.
func (c *fieldConverter) passMARC8(dst, text []byte, offset int64) ([]byte, error) {
	trial := c.config
	trial.replace, trial.warnings = false, nil
	switch err := c.decode(text, offset, trial); {
	case err == nil && c.replace && c.defaults == defaultSets:
		// Another field may be losing the bytes that showed this one not to be UTF-8.
		return avoidLikenessToUTF8(append(dst, text...), len(dst)), nil
	case err == nil:
		return append(dst, text...), nil
	case !c.replace || c.defaults != defaultSets:
		return dst, err
	}

	if err := c.decode(text, offset, c.config); err != nil {
		return dst, err
	}
	c.scratch = bytes.ReplaceAll(c.scratch, []byte(string(utf8.RuneError)), []byte{substitute})
	return c.appendText(dst, c.scratch, offset)
}

// decode leaves the UTF-8 of a field in c.scratch.
func (c *fieldConverter) decode(text []byte, offset int64, options config) (err error) {
	options.nfc, options.inRecord = nil, true
	c.scratch = c.scratch[:0]
	if c.codePage == nil && c.defaults == defaultSets {
		return c.decodePiece(text, offset, options, defaultSets)
	}
	end := 0
	for at, content := range subfields(text) {
		c.scratch = append(c.scratch, text[end:at]...)
		end = at + len(content)
		switch {
		case c.codePage != nil:
			c.scratch, err = c.codePage.decode(c.scratch, content, offset+int64(at))
		case at == 0 || text[at-1] == '6': // control fields, indicators and links are always ASCII
			err = c.decodePiece(content, offset+int64(at), options, defaultSets)
		default:
			err = c.decodePiece(content, offset+int64(at), options, c.defaults)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// decodePiece adds a field or a subfield to c.scratch. It decodes the separator that
// follows too, so that a fault at the end is not taken for the end of the file.
func (c *fieldConverter) decodePiece(piece []byte, offset int64, options config, sets graphicSets) (err error) {
	c.scratch, err = c.work.decode(c.scratch, piece[:len(piece)+1], offset, options, sets)
	if err == nil {
		c.scratch = c.scratch[:len(c.scratch)-1]
	}
	return err
}

// appendText appends a field that is in UTF-8.
func (c *fieldConverter) appendText(dst, text []byte, offset int64) (_ []byte, err error) {
	if c.toUnicode && c.nfc == nil {
		return append(dst, text...), nil
	}
	// Each subfield goes alone, since a mark at its start must not join its code.
	start, end := len(dst), 0
	for at, content := range subfields(text) {
		dst = append(dst, text[end:at]...)
		end = at + len(content)
		if dst, err = c.appendSubfield(dst, content, offset+int64(at)); err != nil {
			return dst, err
		}
	}
	if !c.toUnicode && c.charset == nil {
		dst = avoidLikenessToUTF8(dst, start)
	}
	return dst, nil
}

func (c *fieldConverter) appendSubfield(dst, text []byte, offset int64) ([]byte, error) {
	switch {
	case c.isAlikeInBoth(text):
		return append(dst, text...), nil
	case c.toUnicode:
		if c.composer == nil {
			c.composer = new(composer)
		}
		dst, _ = (*c.nfc)(c.composer, dst, text, true)
		return dst, nil
	case c.codePage != nil:
		return c.codePage.encode(dst, text, offset)
	}
	options := c.config
	options.inRecord = true
	return c.work.encode(dst, text, offset, options)
}

// warnOfLeftovers warns of what a field keeps that no sound one has. It was source,
// in the coding from, and is now converted.
func (c *fieldConverter) warnOfLeftovers(source, converted []byte, from coding, offset int64) {
	text := source // in Unicode
	switch {
	case from == inLegacy && c.toUnicode:
		text = converted
	case from == inLegacy:
		text = nil
	}
	// offsetOf is the field's own offset if the source spells the leftover otherwise.
	offsetOf := func(leftover []byte) int64 { return offset + int64(max(bytes.Index(source, leftover), 0)) }

	if ref := firstCharRef(text); ref != nil {
		warning := fault.Showing(fault.At(codecName, offsetOf(ref), ErrReferenceKept), string(ref))
		if !c.charRefs && c.toUnicode && from == inLegacy {
			warning = fault.Advising(warning, "%s reads it as a character", "CharRefs")
		}
		c.warnings.add(warning)
	}
	if at := bytes.IndexByte(text, esc); at >= 0 && (c.toUnicode || c.codePage != nil) {
		sequence := text[at:min(at+3, len(text))]
		c.warnings.addBytes(ErrEscapeKept, offsetOf(sequence), sequence)
	}
	if from == inLegacy || !c.toUnicode {
		for at := indexControl(source, 0); at >= 0; at = indexControl(source, at+1) {
			c.warnings.addBytes(ErrControlKept, offset+int64(at), source[at:at+1])
		}
	}
}

// indexControl returns the place of the first control in text[at:] that MARC has no use for, or -1.
func indexControl(text []byte, at int) int {
	for ; at < len(text); at++ {
		for at < len(text)-8 && swar.FirstBelow(binary.LittleEndian.Uint64(text[at:]), subfieldDelimiter) == 0 {
			at += 8
		}
		if b := text[at]; b < subfieldDelimiter && b != esc {
			return at
		}
	}
	return -1
}
