package utf8strict

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
)

// These decode the two characters at the bottom of w, one into each half of the
// result. Each moves the second character to the upper half, and then shifts the
// payload bits of both into place at once.

func oneBytePair(w uint64) uint64 { return w&0xFF | w&0xFF00<<24 }

func twoBytePair(w uint64) uint64 {
	w = w&0xFFFF | w>>16<<32
	return w&(0x1F*bothLanes)<<6 | w>>8&(0x3F*bothLanes)
}

func threeBytePair(w uint64) uint64 {
	w = w&0xFFFFFF | w>>24<<32
	return w&(0x0F*bothLanes)<<12 | w>>2&(0xFC0*bothLanes) | w>>16&(0x3F*bothLanes)
}

func fourBytePair(w uint64) uint64 {
	w = w&(0x3F0007*bothLanes)<<6 | w>>8&(0x3F003F*bothLanes) // join bytes in twos, then the twos
	return w&(0xFFFF*bothLanes)<<12 | w>>16&(0xFFFF*bothLanes)
}

// widenPortable stops at the first fault, or within a word of either end.
func widenPortable(dst, src []byte) (nDst, nSrc int) {
	out, in := dst[:len(dst):len(dst)], src[:len(src):len(src)]
	for len(in) > 8 && len(out) > 8 {
		switch w := binary.LittleEndian.Uint64(in); {
		case w&0x80 == 0:
			if w&0x8000 != 0 || len(out) <= 32 {
				putWord(out, w&0x7F)
				out, in = out[4:], in[1:]
				continue
			}
			// Widen all eight bytes, and keep as many as are ASCII.
			putWord(out, oneBytePair(w))
			putWord(out[8:], oneBytePair(w>>16))
			putWord(out[16:], oneBytePair(w>>32))
			putWord(out[24:], oneBytePair(w>>48))
			if w&swar.HighBits == 0 { // a branch, so that the next load need not wait for the count
				out, in = out[32:], in[8:]
				continue
			}
			count := swar.Index(w&swar.HighBits) & 7
			out, in = out[unitSize*count:], in[count:]
		case isTwoBytes(w):
			putWord(out, twoBytePair(w))
			if isTwoBytes(w >> 16) {
				out, in = out[8:], in[4:]
			} else {
				out, in = out[4:], in[2:]
			}
		case isThreeBytes(w):
			putWord(out, threeBytePair(w))
			if isThreeBytes(w >> 24) {
				out, in = out[8:], in[6:]
			} else {
				out, in = out[4:], in[3:]
			}
		case isFourBytes(w):
			putWord(out, fourBytePair(w))
			if isFourBytes(w >> 32) {
				out, in = out[8:], in[8:]
			} else {
				out, in = out[4:], in[4:]
			}
		default:
			return len(dst) - len(out), len(src) - len(in)
		}
	}
	return len(dst) - len(out), len(src) - len(in)
}

// widenTail converts a character at a time.
func widenTail(dst, src []byte) (nDst, nSrc int) {
	for nSrc < len(src) && len(dst)-nDst >= unitSize {
		r, size := utf8.DecodeRune(src[nSrc:])
		if !isDecoded(r, size) {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:], uint32(r))
		nDst, nSrc = nDst+unitSize, nSrc+size
	}
	return nDst, nSrc
}
