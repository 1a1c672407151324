package utf8strict

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// A direction is one of the package's three conversions. It is not an
// interface, which would move the buffers of the Append functions' callers to the heap.
type direction uint8

const (
	widen    direction = iota // UTF-8 to UTF-32LE
	narrow                    // UTF-32LE to UTF-8
	validate                  // UTF-8 to UTF-8
)

// shortTail is so few bytes that calling a kernel for them does not pay.
const shortTail = 8

// convert is stream.Codec's method for any direction. The kernels take the
// valid text. Each character at which they stop is dealt with here: a faulty
// one, or one of the last in either buffer.
func (c config) convert(d direction, dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for afterFault := false; ; {
		// Faults come in crowds, and a kernel that stops at once is a wasted call.
		if !afterFault && min(len(dst)-nDst, len(src)-nSrc) > shortTail {
			written, consumed := d.convertValid(dst[nDst:], src[nSrc:])
			nDst += written
			nSrc += consumed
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
		case problem == ErrTruncated && !atEOF:
			return nDst, nSrc, nil
		case c.stopsAt(problem):
			return nDst, nSrc, c.fail(d.describe(problem, sequence, at))
		}
		written := d.write(dst[nDst:], r)
		if written == 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		if afterFault = problem != nil; afterFault && c.onSoft != nil {
			c.onSoft(d.describe(problem, sequence, at))
		}
		nDst += written
		nSrc += size
	}
}

func (c config) stopsAt(problem error) bool {
	return problem != nil && (c.stopAtSoft || !isSoft(problem))
}

// fail returns e, which ends the stream, after any report that is due.
func (c config) fail(e *Error) error {
	if c.onSoft != nil && isSoft(e.Err) {
		c.onSoft(e)
	}
	return e
}

func (d direction) read(src []byte) (r rune, size int, problem error) {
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
