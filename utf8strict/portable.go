package utf8strict

import (
	"encoding/binary"
	"unicode/utf8"
)

const highBits = 0x8080808080808080

// The functions below test the character at the bottom of a little-endian word.

func isTwoBytes(w uint32) bool { return w&0xC0E0 == 0x80C0 && w&0x1E != 0 }
func isThreeBytes(w uint32) bool {
	return w&0xC0C0F0 == 0x8080E0 && w&0x200F != 0 && w&0x200F != 0x200D
}
func isFourBytes(w uint32) bool {
	return w&0xC0C0C0F8 == 0x808080F0 && (w&7<<2|w>>12&3)-1 < 0x10
}

func twoByteValue(w uint32) uint32   { return w&0x1F<<6 | w>>8&0x3F }
func threeByteValue(w uint32) uint32 { return w&0x0F<<12 | w>>2&0xFC0 | w>>16&0x3F }
func fourByteValue(w uint32) uint32 {
	return w&7<<18 | w&0x3F00<<4 | w>>10&0xFC0 | w>>24&0x3F
}

func widenPortable(dst, src []byte) (nDst, nSrc int) {
	for nSrc+4 <= len(src) && nDst+4 <= len(dst) {
		w := binary.LittleEndian.Uint32(src[nSrc:])
		switch {
		case w&0x80 == 0:
			w &= 0x7F
			nSrc++
		case isTwoBytes(w):
			w = twoByteValue(w)
			nSrc += 2
		case isThreeBytes(w):
			w = threeByteValue(w)
			nSrc += 3
		case isFourBytes(w):
			w = fourByteValue(w)
			nSrc += 4
		default:
			return nDst, nSrc
		}
		binary.LittleEndian.PutUint32(dst[nDst:], w)
		nDst += 4
	}
	return nDst, nSrc
}

func narrowPortable(dst, src []byte) (nDst, nSrc int) {
	for nSrc+4 <= len(src) && nDst+4 <= len(dst) {
		value := binary.LittleEndian.Uint32(src[nSrc:])
		if judge(value) != nil {
			break
		}
		nDst += utf8.EncodeRune(dst[nDst:], rune(value))
		nSrc += 4
	}
	return nDst, nSrc
}

func validPortable(src []byte) (n int) {
	for n < len(src) {
		r, size := utf8.DecodeRune(src[n:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		n += size
	}
	return n
}
