package stream

import "golang.org/x/text/transform"

// A Spill stands in for spare capacity that is too small for a Codec to work in,
// so that a slice grows only when the output really does not fit.
type Spill [MinRoom]byte

// Room returns where a Codec may write what is to follow dst.
func (s *Spill) Room(dst []byte) []byte {
	if cap(dst)-len(dst) < len(s) {
		return s[:]
	}
	return dst[len(dst):cap(dst)]
}

// Extend adds to dst the n bytes that were written to Room(dst).
func (s *Spill) Extend(dst []byte, n int) []byte {
	if cap(dst)-len(dst) < len(s) {
		return append(dst, s[:n]...)
	}
	return dst[:len(dst)+n]
}

// Append appends to dst what c makes of src, which starts offset bytes into the
// stream and ends it. On an error, the result holds all that came before the fault.
//
// The call through an interface moves s and c to the heap. A caller that keeps
// them on its stack has a loop of its own around Room and Extend.
func (s *Spill) Append(c Codec, dst, src []byte, offset int64) ([]byte, error) {
	for {
		nDst, nSrc, err := c.Convert(s.Room(dst), src, offset, true)
		if dst = s.Extend(dst, nDst); err != transform.ErrShortDst {
			return dst, err
		}
		src, offset = src[nSrc:], offset+int64(nSrc)
	}
}
