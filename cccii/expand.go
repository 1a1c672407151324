package cccii

import (
	"encoding/binary"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// An Expander is a transform.Transformer from shifted CCCII to unshifted, in which
// every code is three bytes. It is the standard's code receiver, CORE. Unshifted
// input passes unchanged, and so do codes that have no character.
type Expander struct {
	driver stream.Driver
	codec  expander
}

// NewExpander returns an Expander. It heeds [Replace] and [Mappings]. From Mappings it
// uses only the codes that start with 0x7F.
func NewExpander(opts ...Option) *Expander {
	return &Expander{codec: expander{in: newReceiver(configure(opts))}}
}

// Transform implements transform.Transformer.
func (e *Expander) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset returns e to the start of a stream.
func (e *Expander) Reset() {
	e.driver.Reset()
	e.codec.in.reset()
}

type expander struct {
	in receiver
	// refusesShifts makes a shift an error, since a compactor expects unshifted input.
	refusesShifts bool
}

func (e *expander) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		written, read := expandFast(dst[nDst:], src[nSrc:], e.in.lock)
		nDst, nSrc = nDst+written, nSrc+read
		if len(dst)-nDst < unitRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		unit, size, err := e.in.next(src[nSrc:], offset+int64(nSrc), atEOF)
		switch {
		case size == 0:
			return nDst, nSrc, err
		case e.refusesShifts && (unit == shifted || size > 3):
			e.in.reset()
			return nDst, nSrc, describe(ErrNotPlain, src[nSrc:], size, offset+int64(nSrc))
		case unit == malformed:
			nDst += copy(dst[nDst:], getaCode)
			written, read := replaceBadBytes(dst[nDst:], src[nSrc+size:], getaCode)
			nDst, nSrc = nDst+written, nSrc+read
		case unit != shifted:
			nDst += putUnit(dst[nDst:], unit)
		}
		nSrc += size
	}
}

// expandFast converts the codes and lone bytes that start src, and leaves
// controls, faults and the last few bytes to the receiver.
func expandFast(dst, src []byte, l lock) (nDst, nSrc int) {
	width := l.width()
	switch {
	case l == asciiLock:
		return lockedCodes.widen(dst, src)
	case width == 3:
		n := copy(dst, src[:unshiftedPrefix(src[:min(len(src), len(dst))])])
		return n, n
	case width == 2:
		return expandPairs(dst, src, uint32(l)<<16)
	}
	return expandSingles(dst, src, uint32(l)<<16)
}

// These test the three low bytes of a word at once, in the manner of package swar:
// a byte is marked if its top bit is set, or is set by adding 1 (the byte is 0x7F)
// or by subtracting the lowest value allowed.
const (
	codeOnes  = 0x010101
	codeMarks = 0x80 * codeOnes

	lowestCode      = firstGraphic * codeOnes
	lowestCharacter = lowestCode + 1<<8 // past the control section
)

// isValidCode is Code.Valid for the low three bytes of w.
func isValidCode(w uint32) bool { return (w|(w+codeOnes)|(w-lowestCode))&codeMarks == 0 }

// nonCharacters marks the lowest byte that makes c invalid or a control, and
// perhaps those above it.
func nonCharacters(c uint32) uint32 { return c | (c + codeOnes) | (c - lowestCharacter) }

// isLoneByte is passesAlone for the fast paths, which leave out DEL.
func isLoneByte(b byte) bool { return b <= ' ' && b != esc }

// unshiftedPrefix returns the length of the codes and lone bytes that start src, up to
// the first in the control section.
func unshiftedPrefix(src []byte) (n int) {
	for n < len(src)-3 {
		switch c := binary.BigEndian.Uint32(src[n:n+4:n+4]) >> 8; {
		case nonCharacters(c)&codeMarks == 0:
			n += 3
		case isLoneByte(byte(c >> 16)):
			n++
		default:
			return n
		}
	}
	return n
}

// expandPairs is the fast loop for the 2-byte state. The plane is in the top byte of its word.
func expandPairs(dst, src []byte, plane uint32) (nDst, nSrc int) {
	for nSrc < len(src)-4 && nDst < len(dst)-3 {
		in, out := src[nSrc:nSrc+5:nSrc+5], dst[nDst:nDst+4:nDst+4]
		switch c := uint32(binary.BigEndian.Uint16(in)); {
		case nonCharacters(c)&(codeMarks>>8) == 0:
			binary.BigEndian.PutUint32(out, plane|c<<8)
			nDst, nSrc = nDst+3, nSrc+2
		case isLoneByte(in[0]):
			out[0] = in[0]
			nDst, nSrc = nDst+1, nSrc+1
		case c == uint32(SSU&0xFFFF) && isValidCode(binary.BigEndian.Uint32(in[1:])):
			out[0], out[1], out[2] = in[3], in[2], in[4]
			nDst, nSrc = nDst+3, nSrc+5
		default:
			return nDst, nSrc
		}
	}
	return nDst, nSrc
}

// expandSingles is the fast loop for the 1-byte state. The lock is in the top half of its word.
func expandSingles(dst, src []byte, section uint32) (nDst, nSrc int) {
	for ; nSrc < len(src) && nDst < len(dst)-3 && isGraphic(src[nSrc]); nDst, nSrc = nDst+3, nSrc+1 {
		binary.BigEndian.PutUint32(dst[nDst:nDst+4:nDst+4], section|uint32(src[nSrc])<<8)
	}
	return nDst, nSrc
}
