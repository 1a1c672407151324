package utf16strict

import (
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/internal/utf8repair"
)

// A Decoder is a [transform.Transformer] from UTF-16 to UTF-8.
type Decoder struct {
	driver stream.Driver
	codec  decoder
	config config
}

// NewDecoder returns a Decoder that reads little-endian UTF-16 and stops at the
// first fault. It heeds [BigEndian], [ByteOrderMark] and [Replace].
func NewDecoder(opts ...Option) *Decoder {
	c := configure(opts)
	return &Decoder{codec: decoder{c}, config: c}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset makes d ready for a new stream, with the same options.
func (d *Decoder) Reset() {
	d.driver.Reset()
	d.codec = decoder{d.config}
}

// A decoder is the stream.Codec of a Decoder. Its config changes when it has looked
// for the byte-order mark.
type decoder struct{ config }

// readMark obeys a byte-order mark at the start of src if one is still expected,
// and returns its size.
func (d *decoder) readMark(src []byte) int {
	if !d.has(useMark) || len(src) < unitSize {
		return 0
	}
	d.config &^= useMark
	switch d.order().Unit(src) {
	case byteOrderMark:
		return unitSize
	case swappedMark:
		d.config ^= bigEndian
		return unitSize
	}
	return 0
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	// A kernel takes the valid text, and the rest goes a character at a time. Faults come
	// in clusters and a kernel is slow to start, so it waits for some valid characters.
	const slowRun = 8
	nSrc = d.readMark(src)
	order := d.order()
	for valid := slowRun; nSrc < len(src); valid++ {
		if valid == slowRun {
			written, read := order.ToUTF8(dst[nDst:], src[nSrc:])
			nDst, nSrc, valid = nDst+written, nSrc+read, 0
			continue
		}
		r, size, problem := readUTF16(order, src[nSrc:])
		if problem != nil {
			if !atEOF && problem == ErrTruncated {
				break
			}
			if !d.has(replace) {
				return nDst, nSrc, describe(problem, order, src[nSrc:], offset+int64(nSrc))
			}
			valid = 0
		}
		if len(dst)-nDst < utf8.RuneLen(r) {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+size
	}
	return nDst, nSrc, nil
}

// readUTF16 reads the character that src starts with. At a fault, it returns U+FFFD
// and the size of what that stands for.
func readUTF16(order utf16le.Order, src []byte) (r rune, size int, problem error) {
	if len(src) < unitSize {
		return utf8.RuneError, len(src), ErrTruncated
	}
	r = order.Unit(src)
	switch {
	case !utf16.IsSurrogate(r):
		return r, unitSize, nil
	case utf16le.IsLowSurrogate(r):
		return utf8.RuneError, unitSize, ErrLoneSurrogate
	case len(src) < 2*unitSize:
		return utf8.RuneError, len(src), ErrTruncated
	}
	if next := order.Unit(src[unitSize:]); utf16le.IsLowSurrogate(next) {
		return utf16le.Join(r, next), 2 * unitSize, nil
	}
	return utf8.RuneError, unitSize, ErrLoneSurrogate
}

// describe returns the error for the fault that rest starts with.
func describe(problem error, order utf16le.Order, rest []byte, offset int64) *Error {
	e := fault.At(codecName, offset, problem)
	switch {
	case problem == ErrLoneSurrogate:
		return fault.Showing(e, fmt.Sprintf("%U", order.Unit(rest)))
	case len(rest) < unitSize:
		return fault.Hinting(e, "an odd number of bytes: the input is incomplete, or is not UTF-16")
	}
	return fault.Hinting(e, "in the middle of a surrogate pair")
}

// An Encoder is a [transform.Transformer] from UTF-8 to UTF-16.
type Encoder struct {
	driver stream.Driver
	codec  encoder
	config config
}

// NewEncoder returns an Encoder that writes little-endian UTF-16 and stops at the
// first fault. It heeds [BigEndian], [ByteOrderMark] and [Replace].
func NewEncoder(opts ...Option) *Encoder {
	c := configure(opts)
	return &Encoder{codec: encoder{c}, config: c}
}

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset makes e ready for a new stream, with the same options.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec = encoder{e.config}
}

// An encoder is the stream.Codec of an Encoder. Its config changes when it has
// written the byte-order mark.
type encoder struct{ config }

func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	order := e.order()
	if e.has(useMark) {
		if !atEOF && !utf8.FullRune(src) {
			return 0, 0, nil // the mark waits for a whole character (rule 15 of docs/architecture.md)
		}
		if nDst = order.PutRune(dst, byteOrderMark); nDst == 0 {
			return 0, 0, transform.ErrShortDst
		}
		e.config &^= useMark
	}
	for {
		written, read := order.FromUTF8(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+written, nSrc+read
		rest, at := src[nSrc:], offset+int64(nSrc)
		switch {
		case len(rest) == 0 || !atEOF && (!utf8.FullRune(rest) || fault.MayStartMark(rest, at)):
			return nDst, nSrc, nil
		case startsWithCharacter(rest) || e.has(replace) && len(dst)-nDst < unitSize:
			return nDst, nSrc, transform.ErrShortDst
		case !e.has(replace):
			return nDst, nSrc, fault.BadUTF8(codecName, at, rest, ErrInvalidUTF8, ErrTruncated)
		}
		written, read = encodeFaults(order, dst[nDst:], rest)
		nDst, nSrc = nDst+written, nSrc+read
	}
}

func startsWithCharacter(text []byte) bool {
	r, size := utf8.DecodeRune(text)
	return r != utf8.RuneError || size > 1
}

// encodeFaults replaces the fault that src starts with, and any others close behind it.
// Dst has room for at least one unit.
func encodeFaults(order utf16le.Order, dst, src []byte) (nDst, nSrc int) {
	var repaired [utf8repair.BufferSize]byte
	size, nSrc := utf8repair.Stretch(repaired[:min(len(repaired), len(dst)/unitSize)], src)
	if nSrc == 0 { // too close to the end of a buffer
		return order.PutRune(dst, utf8.RuneError), utf8repair.FaultSize(src)
	}
	nDst, _ = order.FromUTF8(dst, repaired[:size])
	return nDst, nSrc
}
