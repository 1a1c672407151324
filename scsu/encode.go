package scsu

import (
	"math"
	"sync"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/greedy"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder is a [transform.Transformer] from text to SCSU. It holds back up to 65
// characters until it has seen what follows them, and more with [Smallest], so a
// [transform.Writer] must be closed. See also [FlushAtLineFeed].
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder that reads UTF-8 and stops at the first fault,
// unless opts say otherwise.
func NewEncoder(opts ...Option) *Encoder {
	e := new(Encoder)
	e.codec.flags = flagsOf(opts)
	return e
}

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec.flags.has(smallest) && e.codec.work == nil {
		e.codec.work = new(workspace)
	}
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset makes e ready for a new stream, with the same options.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec.phase, e.codec.held, e.codec.pending = streamStart, 0, nil
}

// MaxEncodedLen returns the most bytes that n bytes of text can take in SCSU,
// under any options: 3n+3. Valid text takes at most 2n, and the signature.
func MaxEncodedLen(n int) int {
	if n >= math.MaxInt/3 {
		return math.MaxInt
	}
	return 3*max(n, 0) + len(wire.Signature)
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// AppendEncode appends the SCSU form of the text src to dst. On an error, the
// result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	flags := flagsOf(opts)
	if out, ok := appendInOneStep(dst, src, flags); ok {
		return out, nil
	}
	return appendAsStream(dst, src, flags)
}

// appendInOneStep spares a string the setting up of a stream. It declines anything
// that the greedy encoder cannot be given as it is, and text with a fault.
func appendInOneStep(dst, src []byte, flags flags) (out []byte, ok bool) {
	if flags&^(utf16LE|replace) != 0 || len(src) > (cap(dst)-len(dst)-greedy.MinRoom)/2 {
		return nil, false
	}
	e, room := greedy.Initial, dst[len(dst):cap(dst)] // valid text at most doubles
	var written, read int
	if flags.has(utf16LE) {
		if len(src) == 0 || len(src)%utf16le.UnitSize != 0 || utf16le.Unit(src, 0) == byteOrderMark {
			return nil, false
		}
		written, read, _ = e.Encode(room, src, false)
	} else if len(src) < 3 || string(src[:3]) != string(byteOrderMark) {
		written, read, _ = e.EncodeUTF8(room, src, false)
	}
	return dst[:len(dst)+written], read == len(src)
}

func appendAsStream(dst, src []byte, flags flags) ([]byte, error) {
	var e encoder
	if e.flags = flags; flags.has(smallest) {
		work := workspaces.Get().(*workspace)
		defer workspaces.Put(work)
		e.work = work
	}
	var spill stream.Spill
	for read := 0; ; {
		nDst, nSrc, err := e.Convert(spill.Room(dst), src[read:], int64(read), true)
		dst, read = spill.Extend(dst, nDst), read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
	}
}
