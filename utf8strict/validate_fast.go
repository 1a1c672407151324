package utf8strict

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
)

// validPortable stops at the first fault, or within a word of the end.
func validPortable(src []byte) int {
	in := src[:len(src):len(src)]
	for len(in) > 8 {
		switch w := binary.LittleEndian.Uint64(in); {
		case w&swar.HighBits == 0:
			le := binary.LittleEndian
			if len(in) > 32 && (le.Uint64(in[8:])|le.Uint64(in[16:])|le.Uint64(in[24:]))&swar.HighBits == 0 {
				in = in[32:]
			} else {
				in = in[8:]
			}
		case w&0x80 == 0:
			in = in[1:]
		case isTwoBytes(w):
			if in = in[2:]; isTwoBytes(w >> 16) {
				in = in[2:]
			}
		case isThreeBytes(w):
			if in = in[3:]; isThreeBytes(w >> 24) {
				in = in[3:]
			}
		case isFourBytes(w):
			in = in[4:]
		default:
			return len(src) - len(in)
		}
	}
	return len(src) - len(in)
}

// validTail returns the length of the longest prefix of src that is valid UTF-8,
// a character at a time.
func validTail(src []byte) (n int) {
	for n < len(src) {
		r, size := utf8.DecodeRune(src[n:])
		if !isDecoded(r, size) {
			break
		}
		n += size
	}
	return n
}
