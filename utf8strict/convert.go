package utf8strict

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/swar"
)

// A direction is one of the package's three conversions. It is not an interface,
// which would move the buffers that the Append functions are given to the heap.
type direction uint8

const (
	widen    direction = iota // UTF-8 to UTF-32LE
	narrow                    // UTF-32LE to UTF-8
	validate                  // UTF-8 to UTF-8
)

// convert is stream.Codec's method for any direction. The kernels take the
// valid text. Each character at which they stop is dealt with here: a faulty
// or cut one, or one at the very end of dst.
func (c config) convert(d direction, dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for crowded := false; ; {
		var written, consumed int
		if !crowded {
			written, consumed = d.convertValid(dst[nDst:], simd.Limit(src[nSrc:]))
			nDst += written
			nSrc += consumed
			if reachedLimit(consumed) {
				continue
			}
		}
		if nSrc == len(src) {
			return nDst, nSrc, nil
		}
		if nDst == len(dst) {
			return nDst, nSrc, transform.ErrShortDst
		}

		r, size, problem := d.read(src[nSrc:])
		sequence, at := src[nSrc:nSrc+size], offset+int64(nSrc)
		switch {
		case problem == truncated && !atEOF:
			return nDst, nSrc, nil
		case c.stopsAt(problem):
			return nDst, nSrc, c.fail(d, problem, sequence, at)
		}
		if problem != flawless && c.replace && d != narrow {
			size = swar.MaximalSubpart(swar.Head(sequence))
		}
		written = d.write(dst[nDst:], r)
		if written == 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		if problem != flawless && c.onSoft != nil {
			c.onSoft(d.describe(problem, sequence, at))
		}
		nDst += written
		nSrc += size
		// Between faults that follow one another, a kernel is a wasted call.
		crowded = problem != flawless && consumed == 0
	}
}

func (c config) stopsAt(problem flaw) bool {
	return problem != flawless && !c.replace && (c.stopAtSoft || !problem.isSoft())
}

// fail returns the error that ends the stream, after any report that is due.
func (c config) fail(d direction, problem flaw, sequence []byte, offset int64) error {
	e := d.describe(problem, sequence, offset)
	if c.onSoft != nil && problem.isSoft() {
		c.onSoft(e)
	}
	return e
}

func (d direction) read(src []byte) (r rune, size int, problem flaw) {
	if d == narrow {
		return readUTF32(src)
	}
	return readUTF8(src)
}

// write returns the length of r in dst, or 0 if it does not fit.
func (d direction) write(dst []byte, r rune) int {
	switch {
	case d == widen && len(dst) >= unitSize:
		binary.LittleEndian.PutUint32(dst, uint32(r))
		return unitSize
	case d != widen && len(dst) >= utf8.RuneLen(r):
		return utf8.EncodeRune(dst, r)
	}
	return 0
}
