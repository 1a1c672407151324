package stream

import "golang.org/x/text/transform"

// An Appender runs a Codec over a whole input, into a slice that grows only when
// the output really does not fit. The zero value is ready for use.
type Appender struct {
	// spill stands in for spare capacity that is too small for a Codec to work in.
	spill [MinRoom]byte
}

// Append appends to dst what c makes of src, which starts offset bytes into the
// stream and ends it. On an error, the result holds all that came before the fault.
func (a *Appender) Append(c Codec, dst, src []byte, offset int64) ([]byte, error) {
	for {
		var nDst, nSrc int
		var err error
		if cap(dst)-len(dst) < MinRoom {
			nDst, nSrc, err = c.Convert(a.spill[:], src, offset, true)
			dst = append(dst, a.spill[:nDst]...)
		} else {
			nDst, nSrc, err = c.Convert(dst[len(dst):cap(dst)], src, offset, true)
			dst = dst[:len(dst)+nDst]
		}
		if err != transform.ErrShortDst {
			return dst, err
		}
		src, offset = src[nSrc:], offset+int64(nSrc)
	}
}
