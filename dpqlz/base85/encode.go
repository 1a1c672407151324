package base85

import (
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
