package scsu

import (
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

const (
	dataLinkEscape = 0x10
	controlShift   = '@' // from a control to its letter, as in ^A
)

// A ControlEscaper is the [transform.Transformer] that [EscapeControls] returns.
type ControlEscaper struct{ driver stream.Driver }

// EscapeControls frees SCSU, or any bytes, of control values, as section 10.1
// of the standard suggests: each byte below 0x20 becomes 0x10 and that byte
// plus 0x40. It goes after an [Encoder].
func EscapeControls() *ControlEscaper { return new(ControlEscaper) }

// Transform implements [transform.Transformer].
func (e *ControlEscaper) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(escaper{}, dst, src, atEOF)
}

// Reset makes e ready for a new stream.
func (e *ControlEscaper) Reset() { e.driver.Reset() }

type escaper struct{}

// Convert implements stream.Codec.
func (escaper) Convert(dst, src []byte, _ int64, _ bool) (nDst, nSrc int, err error) {
	for i, b := range src {
		if len(dst)-nDst < 2 {
			return nDst, i, transform.ErrShortDst
		}
		if b < ' ' {
			dst[nDst] = dataLinkEscape
			nDst++
			b += controlShift
		}
		dst[nDst] = b
		nDst++
	}
	return nDst, len(src), nil
}

// A ControlUnescaper is the [transform.Transformer] that [UnescapeControls] returns.
type ControlUnescaper struct{ driver stream.Driver }

// UnescapeControls undoes [EscapeControls], and goes before a [Decoder]. A control
// byte that is not escaped, such as a line feed added on the way, would be
// misread as SCSU, so it is an [ErrInvalidEscape].
func UnescapeControls() *ControlUnescaper { return new(ControlUnescaper) }

// Transform implements [transform.Transformer].
func (u *ControlUnescaper) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return u.driver.Transform(unescaper{}, dst, src, atEOF)
}

// Reset makes u ready for a new stream.
func (u *ControlUnescaper) Reset() { u.driver.Reset() }

type unescaper struct{}

// Convert implements stream.Codec.
func (unescaper) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for ; nSrc < len(src); nDst, nSrc = nDst+1, nSrc+1 {
		switch b, at := src[nSrc], offset+int64(nSrc); {
		case nDst == len(dst):
			return nDst, nSrc, transform.ErrShortDst
		case b >= ' ':
			dst[nDst] = b
		case b != dataLinkEscape:
			return nDst, nSrc, fault.Hinting(byteError(at, ErrInvalidEscape, b), "a control byte that is not escaped")
		case nSrc+1 == len(src) && atEOF:
			return nDst, nSrc, errorAt(at, ErrTruncated)
		case nSrc+1 == len(src):
			return nDst, nSrc, nil
		case src[nSrc+1]-controlShift >= ' ':
			return nDst, nSrc, byteError(at, ErrInvalidEscape, src[nSrc+1])
		default:
			nSrc++
			dst[nDst] = src[nSrc] - controlShift
		}
	}
	return nDst, nSrc, nil
}
