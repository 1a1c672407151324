package scsu

import (
	"math"
	"sync"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// MaxEncodedLen returns the most bytes that n bytes of text can take in SCSU,
// under any options: 3n+3. Valid text takes at most 2n, and the signature.
func MaxEncodedLen(n int) int {
	if n >= math.MaxInt/3 {
		return math.MaxInt
	}
	return 3*max(n, 0) + len(signature)
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// AppendEncode appends the SCSU form of the text src to dst. On an error, the
// result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	var e encoder
	e.flags = flagsOf(opts)
	if e.flags.has(utf16LE | smallest) {
		work := workspaces.Get().(*workspace)
		defer workspaces.Put(work)
		work.held = work.held[:0]
		e.work = work
	}
	var spill spill
	for read := 0; ; {
		nDst, nSrc, err := e.Convert(spill.room(dst), src[read:], int64(read), true)
		dst, read = spill.extend(dst, nDst), read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
	}
}

// AppendDecode appends the text that the SCSU in src stands for to dst. On an
// error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	d := decoder{flags: flagsOf(opts)}
	var spill spill
	for read := 0; ; {
		nDst, nSrc, err := d.Convert(spill.room(dst), src[read:], int64(read), true)
		dst, read = spill.extend(dst, nDst), read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
	}
}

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
