package utf8strict

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// unitSize is the length of a character in UTF-32.
const unitSize = 4

func isContinuation(b byte) bool { return b&0xC0 == 0x80 }

// readUTF8 reads the character that starts src, which is not empty. If there is
// a problem, size covers the bytes that show it.
func readUTF8(src []byte) (r rune, size int, problem error) {
	length := bits.LeadingZeros8(^src[0])
	switch {
	case length == 0:
		return rune(src[0]), 1, nil
	case length == 1:
		return utf8.RuneError, 1, ErrUnexpectedContinuation
	case length > utf8.UTFMax:
		return utf8.RuneError, 1, ErrInvalidByte
	}
	r = rune(src[0] & (0x7F >> length))
	for i := 1; i < length; i++ {
		if i == len(src) {
			return utf8.RuneError, i, ErrTruncated
		}
		if !isContinuation(src[i]) {
			return utf8.RuneError, i + 1, ErrMissingContinuation
		}
		r = r<<6 | rune(src[i]&0x3F)
	}
	if problem = judge(uint32(r)); problem != nil {
		return utf8.RuneError, length, problem
	}
	if utf8.RuneLen(r) < length {
		return utf8.RuneError, length, ErrOverlong
	}
	return r, length, nil
}

// readUTF32 is readUTF8 for UTF-32LE.
func readUTF32(src []byte) (r rune, size int, problem error) {
	if len(src) < unitSize {
		return utf8.RuneError, len(src), ErrTruncated
	}
	value := binary.LittleEndian.Uint32(src)
	if problem = judge(value); problem != nil {
		return utf8.RuneError, unitSize, problem
	}
	return rune(value), unitSize, nil
}

// judge says why value is no character, or returns nil.
func judge(value uint32) error {
	switch {
	case value > utf8.MaxRune:
		return ErrOutOfRange
	case isSurrogate(value):
		return ErrSurrogate
	}
	return nil
}

func isSurrogate(value uint32) bool { return value&^0x7FF == 0xD800 }
