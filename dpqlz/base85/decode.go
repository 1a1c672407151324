package base85

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a [transform.Transformer] from Base85 text to bytes.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder.
func NewDecoder() *Decoder { return new(Decoder) }

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (d *Decoder) Reset() { *d = Decoder{} }

// AppendDecode appends the bytes of the Base85 text src to dst. After an
// error, the result holds those before the fault.
func AppendDecode(dst, src []byte) ([]byte, error) {
	size := MaxDecodedLen(len(src))
	dst = slices.Grow(dst, size)
	room := dst[len(dst):][:size]
	var d decoder
	written, read := d.startBare(room, src)
	if read == len(src) {
		return dst[:len(dst)+written], nil
	}
	n, _, err := d.Convert(room[written:], src[read:], int64(read), true)
	return dst[:len(dst)+written+n], err
}

const byteOrderMark = "\uFEFF"

// A decoder holds the group that it is inside, which white space can stretch
// to any length.
type decoder struct {
	digits [groupDigits]byte
	count  int
	start  int64 // the offset of the first digit

	layout   layout
	isInLine bool // past the line's margin
}

// startBare decodes the whole groups at the start of the text, unless its first
// digit may open a quote or a fence. That is most or all of a short text.
func (d *decoder) startBare(dst, src []byte) (nDst, nSrc int) {
	if len(src) == 0 || isMark(src[0]) {
		return 0, 0
	}
	groups := decodeGroups(dst, src)
	d.layout.isKnown, d.isInLine = groups > 0, groups > 0
	return groups * groupBytes, groups * groupDigits
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if offset == 0 && len(src) < len(byteOrderMark) && !atEOF {
		return 0, 0, nil
	}
	if hint := fault.ByteOrderMarkHint(src, offset); hint != "" {
		return 0, 0, fault.Hinting(invalidByte(src[0], 0), hint)
	}
	if offset == 0 && bytes.HasPrefix(src, []byte(byteOrderMark)) {
		nSrc = len(byteOrderMark)
	}
	for nSrc < len(src) {
		text, at := src[nSrc:], offset+int64(nSrc)
		if !d.isInLine && !isSpace(text[0]) && d.layout.mattersAt(at) {
			window := text[:min(len(text), lookahead)]
			if len(window) < lookahead && !atEOF && d.layout.needsLookahead(window) {
				return nDst, nSrc, nil
			}
			skipped, problem := d.layout.margin(window)
			if problem != "" {
				return nDst, nSrc, fault.Hinting(invalidByte(text[0], at), problem)
			}
			nSrc, d.isInLine = nSrc+skipped, true
			continue
		}

		written, read, err := d.decodeDigits(dst[nDst:], d.nextPiece(text, at, len(dst)-nDst), at)
		nDst, nSrc = nDst+written, nSrc+read
		if err != nil {
			return nDst, nSrc, err
		}
		if last := src[nSrc-1]; last == '\n' || last == '\r' {
			d.isInLine = false
		}
	}
	if !atEOF {
		return nDst, nSrc, nil
	}
	if d.layout.fence != 0 && !d.layout.isClosed {
		return nDst, nSrc, fault.Hinting(fault.At(codecName, offset+int64(nSrc), ErrTruncated), "the Markdown fence is not closed")
	}
	n, err := d.decodeLast(dst[nDst:])
	return nDst + n, nSrc, err
}

// nextPiece returns as much of text, at offset, as has no margin in it. room is that
// of the output.
func (d *decoder) nextPiece(text []byte, offset int64, room int) []byte {
	switch {
	case !d.layout.mattersAt(offset):
		return text
	case !d.isInLine: // white space, before the margin
		return text[:1]
	}
	text = text[:min(len(text), room+lookahead, 4*maxPreface)] // so that a long line is not searched again and again
	return text[:min(lineEnd(text)+1, len(text))]
}

// decodeDigits takes digits and white space.
func (d *decoder) decodeDigits(dst, src []byte, offset int64) (nDst, nSrc int, err error) {
	for ; ; nSrc++ {
		if d.count == 0 && nSrc < len(src) && !isSpace(src[nSrc]) {
			written, read := decodeLines(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+written, nSrc+read
			d.start = offset + int64(nSrc)
		}
		if nSrc == len(src) {
			return nDst, nSrc, nil
		}
		switch c := src[nSrc]; {
		case isSpace(c):
		case digitValues[c] == notDigit:
			return nDst, nSrc, invalidByte(c, offset+int64(nSrc))
		case d.count < groupDigits-1:
			d.digits[d.count] = c
			d.count++
		case len(dst)-nDst < groupBytes:
			return nDst, nSrc, transform.ErrShortDst
		default:
			d.digits[d.count], d.count = c, 0
			if decodePortable(dst[nDst:], d.digits[:]) == 0 {
				return nDst, nSrc, fault.At(codecName, d.start, ErrOverflow)
			}
			nDst += groupBytes
		}
	}
}

// decodeLast decodes a group of fewer than five digits. Filling it up with the
// highest digit makes good what the encoder's cut took from the value.
func (d *decoder) decodeLast(dst []byte) (int, error) {
	if d.count == 0 {
		return 0, nil
	}
	size := d.count - 1
	if len(dst) < size {
		return 0, transform.ErrShortDst
	}
	copy(d.digits[d.count:], "~~~~")
	var group [groupBytes]byte
	if size > 0 && decodePortable(group[:], d.digits[:]) == 1 {
		if again := encodeLast(group[:size]); bytes.Equal(again[:d.count], d.digits[:d.count]) {
			return copy(dst, group[:size]), nil
		}
	}
	return 0, fault.At(codecName, d.start, ErrTruncated)
}

func invalidByte(c byte, offset int64) *Error {
	var hint string
	switch {
	case c == 0:
		hint = "the input may be UTF-16, or binary"
	case strings.IndexByte(`"',./:[\]`, c) >= 0:
		hint = "Ascii85 and prose have this character, but the alphabet of RFC 1924 does not"
	}
	return fault.Hinting(fault.Showing(fault.At(codecName, offset, ErrInvalidByte), fmt.Sprintf("0x%02X", c)), hint)
}
