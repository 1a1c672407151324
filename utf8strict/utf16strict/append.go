package utf16strict

import (
	"encoding/binary"
	"errors"
	"slices"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/utf16le"
)

// A short text that has no room yet is converted on the stack, which is quicker than
// measuring it first, and is then copied to memory of just the right size.
const (
	stackRoom = 256
	shortText = 96 // bytes, which leave a kernel its scratch space in stackRoom
)

// AppendDecode appends the UTF-8 form of src, which is UTF-16, to dst. On an error,
// the result holds all the text before the fault. It heeds [BigEndian],
// [ByteOrderMark] and [Replace].
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	c, read := configure(opts), 0
	if cap(dst) > 0 && !c.has(useMark) {
		nDst, nSrc := c.order().ToUTF8(dst[len(dst):cap(dst)], src)
		if nSrc == len(src) {
			return dst[:len(dst)+nDst], nil
		}
		dst, read = dst[:len(dst)+nDst], nSrc
	}
	return decoder{c}.appendRest(dst, src, read)
}

// appendRest decodes src[read:], and grows dst as needed.
func (d decoder) appendRest(dst, src []byte, read int) ([]byte, error) {
	read += d.readMark(src)
	if cap(dst) == 0 && len(src) <= shortText {
		var buffer [stackRoom]byte
		if nDst, nSrc := d.order().ToUTF8(buffer[:], src[read:]); read+nSrc == len(src) && nDst > 0 {
			return clone(buffer[:nDst]), nil
		}
	}
	for {
		nDst, nSrc, err := d.Convert(dst[len(dst):cap(dst)], src[read:], int64(read), true)
		dst, read = dst[:len(dst)+nDst], read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = slices.Grow(dst, d.roomFor(src[read:]))
	}
}

// AppendEncode appends the UTF-16 form of src, which is UTF-8, to dst. On an error,
// the result holds all the text before the fault. It heeds [BigEndian],
// [ByteOrderMark] and [Replace].
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	c, read := configure(opts), 0
	if cap(dst) > 0 && !c.has(useMark) {
		nDst, nSrc := c.order().FromUTF8(dst[len(dst):cap(dst)], src)
		if nSrc == len(src) {
			return dst[:len(dst)+nDst], nil
		}
		dst, read = dst[:len(dst)+nDst], nSrc
	}
	return encoder{c}.appendRest(dst, src, read)
}

// appendRest encodes src[read:], and grows dst as needed.
func (e encoder) appendRest(dst, src []byte, read int) ([]byte, error) {
	if cap(dst) == 0 && len(src) <= shortText && !e.has(useMark) {
		var buffer [stackRoom]byte
		if nDst, nSrc := e.order().FromUTF8(buffer[:], src); nSrc == len(src) && nDst > 0 {
			return clone(buffer[:nDst]), nil
		}
	}
	for {
		nDst, nSrc, err := e.Convert(dst[len(dst):cap(dst)], src[read:], int64(read), true)
		dst, read = dst[:len(dst)+nDst], read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = slices.Grow(dst, e.roomFor(src[read:]))
	}
}

// DecodeUnits returns the text that units stand for. Unlike [unicode/utf16.Decode], it
// returns a string, and reports lone surrogates. A zero unit is a character like any
// other, so cut off a terminator first.
//
// On an error, the result holds all the text before the fault, and the error's
// Offset is the index of the faulty unit. It heeds [ByteOrderMark] and [Replace].
func DecodeUnits(units []uint16, opts ...Option) (string, error) {
	if len(units) <= tinyText && len(opts) == 0 {
		if text, ok := decodeTiny(units); ok {
			return text, nil
		}
	}
	text, err := decoder{configure(opts).native()}.appendRest(nil, bytesOf(units), 0)
	if e, ok := errors.AsType[*Error](err); ok {
		e.Offset /= unitSize
	}
	return unsafe.String(unsafe.SliceData(text), len(text)), err // nothing else refers to text
}

// AppendUnits appends the UTF-16 units of s to dst. It adds no terminating zero. On
// an error, the result holds all the text before the fault, and the error's Offset
// counts the bytes of s. It heeds [ByteOrderMark] and [Replace].
//
// It does not allocate if dst has room. It may overwrite all of dst's spare capacity.
func AppendUnits(dst []uint16, s string, opts ...Option) ([]uint16, error) {
	if len(s) <= tinyText && len(opts) == 0 {
		if units, ok := appendTiny(dst, s); ok {
			return units, nil
		}
	}
	e, src := encoder{configure(opts).native()}, unsafe.Slice(unsafe.StringData(s), len(s))
	read := 0
	switch {
	case e.has(useMark):
	case cap(dst) > 0:
		nDst, nSrc := e.order().FromUTF8(bytesOf(dst[len(dst):cap(dst)]), src)
		dst, read = dst[:len(dst)+nDst/unitSize], nSrc
		if read == len(src) {
			return dst, nil
		}
	case len(src) <= shortText:
		var buffer [stackRoom / unitSize]uint16
		if nDst, nSrc := e.order().FromUTF8(bytesOf(buffer[:]), src); nSrc == len(src) && nDst > 0 {
			return clone(buffer[:nDst/unitSize]), nil
		}
	}
	for {
		nDst, nSrc, err := e.Convert(bytesOf(dst[len(dst):cap(dst)]), src[read:], int64(read), true)
		dst, read = dst[:len(dst)+nDst/unitSize], read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = slices.Grow(dst, e.roomFor(src[read:])/unitSize)
	}
}

// Text as short as a country code takes less time to convert than a kernel takes to start.
// So decodeTiny and appendTiny take up to tinyText units or bytes, and leave surrogates
// and faults to the general path.
const tinyText = 4

func decodeTiny(units []uint16) (text string, ok bool) {
	var buffer [3 * tinyText]byte
	out := buffer[:0]
	for _, unit := range units {
		if utf16.IsSurrogate(rune(unit)) {
			return "", false
		}
		out = utf8.AppendRune(out, rune(unit))
	}
	return string(out), true
}

func appendTiny(dst []uint16, s string) (units []uint16, ok bool) {
	if cap(dst) == 0 && s != "" {
		dst = make([]uint16, 0, tinyText)
	}
	for _, r := range s {
		if r >= utf8.RuneError {
			return nil, false
		}
		dst = append(dst, uint16(r))
	}
	return dst, true
}

// clone is slices.Clone without append, which takes longer than converting a name.
func clone[T byte | uint16](s []T) []T {
	c := make([]T, len(s))
	copy(c, s)
	return c
}

// bytesOf returns the memory of units.
func bytesOf(units []uint16) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(units))), len(units)*unitSize)
}

// native returns c with the byte order in which this processor stores a uint16.
func (c config) native() config {
	if binary.NativeEndian.Uint16([]byte{0, 1}) == 1 {
		return c | bigEndian
	}
	return c &^ bigEndian
}

func (d decoder) roomFor(src []byte) int {
	return estimate(len(src), func(from, to int) int { return d.order().SizeInUTF8(src[from:to]) })
}

func (encoder) roomFor(src []byte) int {
	return estimate(len(src), func(from, to int) int { return utf16le.SizeOfUTF8(src[from:to]) })
}

// estimate returns about the size that length bytes convert to, and at least that of
// one character. It only samples a long text, since measuring all of it would take
// longer than converting it.
func estimate(length int, sizeOf func(from, to int) int) int {
	const samples, sampleSize = 64, 32
	step := length / samples &^ 1 // whole units
	if step <= sampleSize {
		return sizeOf(0, length) + utf8.UTFMax
	}
	sampled := 0
	for i := range samples {
		sampled += sizeOf(i*step, i*step+sampleSize)
	}
	size := int(int64(sampled) * int64(step+unitSize) / sampleSize)
	return size + size/8 + utf8.UTFMax // a margin, since a second allocation would copy everything
}
