package cccii

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// Encoding and ShiftedEncoding are CCCII by the conventions of x/text. Both decode
// unshifted and shifted input, with U+FFFD for what is bad. Their encoders write
// unshifted and shifted output, and work with encoding.ReplaceUnsupported, whose
// substitute is the byte 0x1A, and encoding.HTMLEscapeUnsupported. The shifted encoder
// works as with [FlushAtLineFeed], and holds back only an unfinished line.
//
// Those two wrappers write raw ASCII, which is readable in CCCII only while the section
// that holds ASCII's characters is locked. So both encoders lock that section before a
// replacement, and unlock it before the next character. If the text ends with a
// replacement, the output ends with the section still locked. For output that is always
// unshifted, use [NewEncoder] with [Replace].
var (
	Encoding        encoding.Encoding = textEncoding{}
	ShiftedEncoding encoding.Encoding = textEncoding{shifts: true}
)

type textEncoding struct{ shifts bool }

func (textEncoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: NewDecoder(Replace())}
}

func (t textEncoding) NewEncoder() *encoding.Encoder {
	e := new(resumingEncoder)
	e.inner.configure(config{shifts: t.shifts, flushAtLineFeed: true, resumable: true})
	return &encoding.Encoder{Transformer: e}
}

func (t textEncoding) String() string {
	if t.shifts {
		return "shifted CCCII"
	}
	return "CCCII"
}

// A resumingEncoder lets its caller write ASCII for a rune that it cannot
// encode, skip the rune, and go on.
type resumingEncoder struct {
	driver  stream.Driver
	inner   encoder
	inASCII bool
}

func (e *resumingEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(e, dst, src, atEOF)
}

func (e *resumingEncoder) Reset() {
	e.driver.Reset()
	e.inner.reset()
	e.inASCII = false
}

func (e *resumingEncoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	const shiftRoom = 8
	if len(dst) < shiftRoom {
		return 0, 0, transform.ErrShortDst
	}
	if e.inASCII {
		// The end of the input does not unlock, since only some drivers report
		// it after a replacement, and the output must not depend on the driver.
		n, _, err := e.inner.unshifted.Convert(dst[:unitRoom], src, offset, atEOF)
		if n == 0 {
			return 0, 0, resumable(err)
		}
		nDst = len(appendShift(dst[:0], asciiLock, unlocked))
		e.inASCII = false
	}

	written, nSrc, err := e.inner.Convert(dst[nDst:], src, offset, atEOF)
	nDst += written
	if err == nil || err == transform.ErrShortDst {
		return nDst, nSrc, err
	}
	if len(dst)-nDst < shiftRoom {
		return nDst, nSrc, transform.ErrShortDst
	}
	e.inASCII, e.inner.unshifted.skipped = true, true
	return len(appendShift(dst[:nDst], unlocked, asciiLock)), nSrc, resumable(err)
}

// resumable turns a fault into the kind of error from which x/text's wrappers go on.
func resumable(err error) error {
	if located, ok := err.(*Error); ok {
		return fault.Unmappable(located, encoding.ASCIISub)
	}
	return err
}
