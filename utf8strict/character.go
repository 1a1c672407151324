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
