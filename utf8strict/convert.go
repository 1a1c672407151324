package utf8strict

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/utf8repair"
)

// A Decoder is a [transform.Transformer] that takes UTF-8 in and gives UTF-32LE out.
// It decodes UTF-8, whereas the decoders of x/text and of this library's other
// packages write UTF-8.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// ToUTF32LE returns a Transformer from UTF-8 to UTF-32LE. It heeds [Replace],
// [StopAtSoftErrors] and [OnSoftError].
func ToUTF32LE(opts ...Option) *Decoder { return &Decoder{codec: decoder{configure(opts)}} }

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset readies d for a new stream.
func (d *Decoder) Reset() { d.driver.Reset() }

type decoder struct{ config }

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	return d.convert(widen, dst, src, offset, atEOF)
}

// An Encoder is a [transform.Transformer] that takes UTF-32LE in and gives UTF-8 out.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// FromUTF32LE returns a Transformer from UTF-32LE to UTF-8. It heeds [Replace],
// [StopAtSoftErrors] and [OnSoftError].
func FromUTF32LE(opts ...Option) *Encoder { return &Encoder{codec: encoder{configure(opts)}} }

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset readies e for a new stream.
func (e *Encoder) Reset() { e.driver.Reset() }

type encoder struct{ config }

func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	return e.convert(narrow, dst, src, offset, atEOF)
}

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
	for inFaults := false; ; {
		var written, consumed int
		if !inFaults {
			written, consumed = d.convertValid(dst[nDst:], simd.Limit(src[nSrc:]))
			nDst, nSrc = nDst+written, nSrc+consumed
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
		if c.replace && c.onSoft == nil {
			if written, read := d.repair(dst[nDst:], src[nSrc:]); read > 0 {
				nDst, nSrc, inFaults = nDst+written, nSrc+read, false
				continue
			}
		}

		r, size, problem := d.read(src[nSrc:])
		at, read := offset+int64(nSrc), size
		switch {
		case !atEOF && d.needsMore(problem, src[nSrc:], at):
			return nDst, nSrc, nil
		case c.stopsAt(problem):
			return nDst, nSrc, c.fail(d, problem, src[nSrc:], size, at)
		case problem != flawless && c.replace && d != narrow:
			read = utf8repair.FaultSize(src[nSrc:])
		}
		written = d.write(dst[nDst:], r)
		if written == 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		if problem != flawless && c.onSoft != nil {
			c.onSoft(d.describe(problem, src[nSrc:], size, at))
		}
		nDst, nSrc = nDst+written, nSrc+read
		// Between faults that follow one another, a kernel is a wasted call.
		inFaults = problem != flawless && consumed == 0
	}
}

// repair is the fast path of Replace when nobody listens to OnSoftError. It converts a
// stretch of text that is thick with faults, and stops near the end of either buffer.
func (d direction) repair(dst, src []byte) (nDst, nSrc int) {
	switch d {
	case validate:
		return utf8repair.Stretch(dst, src)
	case widen:
		var repaired [utf8repair.BufferSize]byte
		size, nSrc := utf8repair.Stretch(repaired[:min(len(repaired), max(len(dst)/unitSize-wordSize, 0))], src)
		nDst, _ = widen.convertValid(dst, repaired[:size])
		return nDst, nSrc
	}
	for ; nSrc <= len(src)-unitSize && nDst <= len(dst)-utf8.UTFMax; nSrc += unitSize {
		if judge(binary.LittleEndian.Uint32(src[nSrc:])) == flawless {
			break
		}
		nDst += copy(dst[nDst:nDst+3], "\uFFFD")
	}
	return nDst, nSrc
}

// needsMore reports whether the input that follows rest could change its problem, or the
// message for it.
func (d direction) needsMore(problem flaw, rest []byte, offset int64) bool {
	return problem == truncated || d != narrow && fault.MayStartMark(rest, offset)
}

func (c config) stopsAt(problem flaw) bool {
	return problem != flawless && !c.replace && (c.stopAtSoft || !problem.isSoft())
}

// fail returns the error that ends the stream, after any report that is due.
func (c config) fail(d direction, problem flaw, rest []byte, size int, offset int64) error {
	e := d.describe(problem, rest, size, offset)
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

// unitSize is the length of a character in UTF-32.
const unitSize = 4

func isContinuation(b byte) bool { return b&0xC0 == 0x80 }

// readUTF8 reads the character that starts src, which is not empty. If there is
// a problem, size covers the bytes that show it.
func readUTF8(src []byte) (r rune, size int, problem flaw) {
	length := bits.LeadingZeros8(^src[0])
	switch {
	case length == 0:
		return rune(src[0]), 1, flawless
	case length == 1:
		return utf8.RuneError, 1, unexpectedContinuation
	case length > utf8.UTFMax:
		return utf8.RuneError, 1, invalidByte
	}
	r = rune(src[0] & (0x7F >> length))
	for i := 1; i < length; i++ {
		if i == len(src) {
			return utf8.RuneError, i, truncated
		}
		if !isContinuation(src[i]) {
			return utf8.RuneError, i + 1, missingContinuation
		}
		r = r<<6 | rune(src[i]&0x3F)
	}
	if problem = judge(uint32(r)); problem != flawless {
		return utf8.RuneError, length, problem
	}
	if utf8.RuneLen(r) < length {
		return utf8.RuneError, length, overlong
	}
	return r, length, flawless
}

// readUTF32 is readUTF8 for UTF-32LE.
func readUTF32(src []byte) (r rune, size int, problem flaw) {
	if len(src) < unitSize {
		return utf8.RuneError, len(src), truncated
	}
	value := binary.LittleEndian.Uint32(src)
	if problem = judge(value); problem != flawless {
		return utf8.RuneError, unitSize, problem
	}
	return rune(value), unitSize, flawless
}

// judge says why value is no character, if it is none.
func judge(value uint32) flaw {
	switch {
	case value > utf8.MaxRune:
		return outOfRange
	case isSurrogate(value):
		return surrogate
	}
	return flawless
}

func isSurrogate(value uint32) bool { return value&^0x7FF == 0xD800 }
