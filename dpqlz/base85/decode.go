package base85

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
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

const (
	byteOrderMark = "\uFEFF"
	whiteSpace    = " \t\n\v\f\r"
)

// A decoder holds the group that it is inside, which white space can stretch
// to any length.
type decoder struct {
	digits [groupDigits]byte
	count  int
	start  int64 // the offset of the first digit
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if offset == 0 {
		if len(src) < len(byteOrderMark)+1 && !atEOF {
			return 0, 0, nil
		}
		if hint := wideTextHint(src); hint != "" {
			at := int64(slices.IndexFunc(src, func(c byte) bool { return c == 0 || c >= 0xFE }))
			return 0, 0, fault.Hinting(invalidByte(src[at], at), hint)
		}
		if bytes.HasPrefix(src, []byte(byteOrderMark)) {
			nSrc = len(byteOrderMark)
		}
	}
	for ; ; nSrc++ {
		if d.count == 0 {
			groups := decodeGroups(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+groups*groupBytes, nSrc+groups*groupDigits
			d.start = offset + int64(nSrc)
		}
		if nSrc == len(src) {
			break
		}
		switch c := src[nSrc]; {
		case digitValues[c] == notDigit && strings.IndexByte(whiteSpace, c) >= 0:
		case digitValues[c] == notDigit:
			return nDst, nSrc, fault.Hinting(invalidByte(c, offset+int64(nSrc)), invalidByteHint(c))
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

func invalidByte(c byte, offset int64) *Error {
	return fault.Showing(fault.At(codecName, offset, ErrInvalidByte), fmt.Sprintf("0x%02X", c))
}

func wideTextHint(start []byte) string { return fault.WideTextHint(start) }

func invalidByteHint(c byte) string {
	switch {
	case c == 0:
		return "the input may be UTF-16 or binary"
	case strings.IndexByte(`"',./:[\]`, c) >= 0:
		return "a digit of Ascii85, but not of RFC 1924's alphabet"
	}
	return ""
}

// decodePortable decodes groups of five digits while they fit and are valid,
// and returns how many.
func decodePortable(dst, src []byte) int {
	groups := min(len(src)/groupDigits, len(dst)/groupBytes)
	for i := range groups {
		in := (*[groupDigits]byte)(src[i*groupDigits:])
		a, b, c := uint64(digitValues[in[0]]), uint64(digitValues[in[1]]), uint64(digitValues[in[2]])
		d, e := uint64(digitValues[in[3]]), uint64(digitValues[in[4]])
		value := a*(85*85*85*85) + b*(85*85*85) + c*(85*85) + d*85 + e
		if a|b|c|d|e == notDigit || value > math.MaxUint32 {
			return i
		}
		binary.BigEndian.PutUint32(dst[i*groupBytes:], uint32(value))
	}
	return groups
}

const notDigit = 0xFF

// digitValues has each byte's place in the alphabet, or notDigit.
const digitValues = "" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\x3E\xFF\x3F\x40\x41\x42\xFF\x43\x44\x45\x46\xFF\x47\xFF\xFF" +
	"\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\xFF\x48\x49\x4A\x4B\x4C" +
	"\x4D\x0A\x0B\x0C\x0D\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\x18" +
	"\x19\x1A\x1B\x1C\x1D\x1E\x1F\x20\x21\x22\x23\xFF\xFF\xFF\x4E\x4F" +
	"\x50\x24\x25\x26\x27\x28\x29\x2A\x2B\x2C\x2D\x2E\x2F\x30\x31\x32" +
	"\x33\x34\x35\x36\x37\x38\x39\x3A\x3B\x3C\x3D\x51\x52\x53\x54\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF" +
	"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
