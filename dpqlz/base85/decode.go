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
	var d decoder
	n, _, err := d.Convert(dst[len(dst):][:size], src, 0, true)
	return dst[:len(dst)+n], err
}

const byteOrderMark = "\uFEFF"

// A decoder holds the group that it is inside, which white space can stretch
// to any length.
type decoder struct {
	digits [groupDigits]byte
	count  int
	start  int64 // the offset of the first digit
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if offset == 0 && len(src) < len(byteOrderMark) && !atEOF {
		return 0, 0, nil
	}
	if offset == 0 && bytes.HasPrefix(src, []byte(byteOrderMark)) {
		nSrc = len(byteOrderMark)
	}
	for ; ; nSrc++ {
		if d.count == 0 && nSrc < len(src) && !isSpace(src[nSrc]) {
			written, read := decodeLines(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+written, nSrc+read
			d.start = offset + int64(nSrc)
		}
		if nSrc == len(src) {
			break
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
	if atEOF && d.count > 0 {
		n, err := d.decodeLast(dst[nDst:])
		return nDst + n, nSrc, err
	}
	return nDst, nSrc, nil
}

// decodeLast decodes a group of fewer than five digits. Filling it up with the
// highest digit makes good what the encoder's cut took from the value.
func (d *decoder) decodeLast(dst []byte) (int, error) {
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

func invalidByte(c byte, offset int64) error {
	hint := fault.NotUTF8Hint(c, offset)
	switch {
	case c == 0:
		hint = "the input may be UTF-16, or binary"
	case strings.IndexByte(`"',./:[\]`, c) >= 0:
		hint = "Ascii85 has this digit, but the alphabet of RFC 1924 does not"
	}
	return fault.Hinting(fault.Showing(fault.At(codecName, offset, ErrInvalidByte), fmt.Sprintf("0x%02X", c)), hint)
}
