package base85

import (
	"encoding/binary"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a [transform.Transformer] from any bytes to Base85 text.
type Encoder struct{ driver stream.Driver }

// NewEncoder returns an Encoder.
func NewEncoder() *Encoder { return new(Encoder) }

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(encoder{}, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (e *Encoder) Reset() { e.driver.Reset() }

// AppendEncode appends the Base85 text for src to dst.
func AppendEncode(dst, src []byte) []byte {
	size := EncodedLen(len(src))
	dst = slices.Grow(dst, size)
	encode(dst[len(dst):][:size], src)
	return dst[:len(dst)+size]
}

type encoder struct{}

func (encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	nSrc = len(src)
	if !atEOF {
		nSrc -= nSrc % groupBytes
	}
	if fits := len(dst) / groupDigits * groupBytes; fits < nSrc {
		nSrc, err = fits, transform.ErrShortDst
	}
	nDst = EncodedLen(nSrc)
	encode(dst[:nDst], src[:nSrc])
	return nDst, nSrc, err
}

// encode fills dst, which has exactly the room for src.
func encode(dst, src []byte) {
	groups := encodeGroups(dst, src)
	if rest := src[groups*groupBytes:]; len(rest) > 0 {
		digits := encodeLast(rest)
		copy(dst[groups*groupDigits:], digits[:])
	}
}

// encodeLast returns the digits for fewer than four bytes, filled up with zeros.
func encodeLast(rest []byte) (digits [groupDigits]byte) {
	var group [groupBytes]byte
	copy(group[:], rest)
	encodePortable(digits[:], group[:])
	return digits
}

// encodePortable encodes whole groups while they fit, and returns how many.
func encodePortable(dst, src []byte) int {
	groups := min(len(src)/groupBytes, len(dst)/groupDigits)
	for i := range groups {
		// The value over 85⁴, with 56 bits after the point. Each multiplication
		// brings up the next digit. Rounding up errs by less than 2³², which four
		// of them raise to less than 2⁵⁸, so the first digit is split off exactly.
		value := binary.BigEndian.Uint32(src[i*groupBytes:])
		out := (*[groupDigits]byte)(dst[i*groupDigits:])
		out[0] = alphabet[value/(85*85*85*85)]
		out[1] = alphabet[value/(85*85*85)%85]
		out[2] = alphabet[value/(85*85)%85]
		out[3] = alphabet[value/85%85]
		out[4] = alphabet[value%85]
	}
	return groups
}

func encodeGroups(dst, src []byte) int { return encodePortable(dst, src) }
func decodeGroups(dst, src []byte) int { return decodePortable(dst, src) }
