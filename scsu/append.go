package scsu

import "github.com/transcodec/transcodec/internal/stream"

// A spill stands in for spare capacity that is too small for a codec to work
// in, so that a slice grows only when the output really does not fit.
type spill [stream.MinRoom]byte

func (s *spill) room(dst []byte) []byte {
	if cap(dst)-len(dst) < len(s) {
		return s[:]
	}
	return dst[len(dst):cap(dst)]
}

// extend adds to dst the n bytes that were written to room(dst).
func (s *spill) extend(dst []byte, n int) []byte {
	if cap(dst)-len(dst) < len(s) {
		return append(dst, s[:n]...)
	}
	return dst[:len(dst)+n]
}
