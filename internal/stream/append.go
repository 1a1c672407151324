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
		dst = s.Extend(dst, nDst)
		if err != transform.ErrShortDst {
			return dst, err
		}
		src, offset = src[nSrc:], offset+int64(nSrc)
	}
}

// A Scratch is a larger Spill, for a Codec whose output keeps roughly in proportion to
// its input. A result that fits in it takes one allocation of the right size. For a
// longer one, the first output is the sample from which the rest is estimated.
type Scratch struct {
	bytes   [2048]byte
	written int // in all
}

// Room returns where a Codec may write what is to follow dst.
func (s *Scratch) Room(dst []byte) []byte {
	if cap(dst)-len(dst) < len(s.bytes) {
		return s.bytes[:]
	}
	return dst[len(dst):cap(dst)]
}

// Extend adds to dst the n bytes that were written to Room(dst). The Codec has
// converted read bytes so far, and has left bytes to go.
func (s *Scratch) Extend(dst []byte, n, read, left int) []byte {
	const (
		mostGrowth = 4       // bytes of output for one of input, whatever the sample says
		margin     = 1.125   // so that a slightly low estimate does not cost a second allocation
		mostAtOnce = 1 << 29 // keeps the sums below within 32 bits
	)
	s.written += n
	switch spare := cap(dst) - len(dst); {
	case spare >= len(s.bytes):
		return dst[:len(dst)+n]
	case spare < n && left > 0:
		ratio := min(float64(s.written)/float64(max(read, 1)), mostGrowth)
		more := n + int(min(margin*ratio*float64(left), mostAtOnce))
		more = max(more, len(dst)/4) // so that many appends to one slice take linear time
		dst = append(make([]byte, 0, len(dst)+more), dst...)
	}
	return Join(dst, s.bytes[:n])
}

// Join is append, but quicker where dst has no memory yet.
func Join(dst, more []byte) []byte {
	if cap(dst) > 0 || len(more) == 0 {
		return append(dst, more...)
	}
	joined := make([]byte, len(more))
	copy(joined, more)
	return joined
}
