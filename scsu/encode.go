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
	if atEOF && e.driver.Unused() {
		if nDst, ok := encodeString(dst, src, e.codec.flags); ok {
			e.driver.End(len(src))
			return nDst, len(src), nil
		}
	}
	if e.codec.flags.has(smallest) && e.codec.work == nil {
		e.codec.work = new(workspace)
	}
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset makes e ready for a new stream, with the same options.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec.started = false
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
	if room := dst[len(dst):cap(dst)]; len(room) >= greedy.Room(min(len(src), longestString)) {
		if size, ok := encodeString(room, src, flags); ok {
			return dst[:len(dst)+size], nil
		}
	} else if len(src) <= longestName {
		var scratch [4*longestName + greedy.MinRoom]byte
		if size, ok := encodeString(scratch[:], src, flags); ok {
			return stream.Join(dst, scratch[:size]), nil
		}
	}
	return appendEncoded(dst, src, flags)
}

const (
	// longestName bounds the scratch space that is quick to clear when dst has no room.
	longestName = 48
	// longestString is the most bytes of text that are encoded without a stream.
	longestString = 1024
)

// encodeString spares a string the setting up of a stream. It declines if dst is small,
// if an option changes the bytes, and if the text has a fault.
func encodeString(dst, src []byte, flags flags) (size int, ok bool) {
	switch {
	case flags.has(resetAtLineFeed|signed|smallest) || len(src) > longestString || len(dst) < greedy.Room(len(src)):
		return 0, false
	case !flags.has(utf16LE):
		return greedy.EncodeUTF8String(dst, src)
	case len(src)%utf16le.UnitSize != 0:
		return 0, false
	}
	return greedy.EncodeString(dst, src), true
}

func appendEncoded(dst, src []byte, flags flags) ([]byte, error) {
	e := encoder{flags: flags}
	if flags.has(smallest) {
		work := workspaces.Get().(*workspace)
		defer workspaces.Put(work)
		e.work = work
	}
	var scratch stream.Scratch
	for read := 0; ; {
		nDst, nSrc, err := e.Convert(scratch.Room(dst), src[read:], int64(read), true)
		read += nSrc
		if err != transform.ErrShortDst {
			return scratch.Extend(dst, nDst, 0, 0), err
		}
		held := min(e.end-e.start, read)
		dst = scratch.Extend(dst, nDst, read-held, len(src)-read+held)
	}
}
