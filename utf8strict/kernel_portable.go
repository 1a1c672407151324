package utf8strict

import (
	"encoding/binary"
	"math/bits"

	"github.com/transcodec/transcodec/internal/swar"
)

// The portable kernels look at eight bytes at a time, as a little-endian word.
// Text keeps to one script for long stretches, so they try for several
// characters of one length at once. Their loops leave a byte to spare in each
// slice, which lets the compiler advance it by plain addition.

// bothLanes repeats a mask in each half of a word.
const bothLanes = 1<<32 | 1

// These test the character at the bottom of w.

func isTwoBytes(w uint64) bool { return w&0xC0E0 == 0x80C0 && w&0x1E != 0 }

func isThreeBytes(w uint64) bool {
	return w&0xC0C0F0 == 0x8080E0 && w&0x200F != 0 && w&0x200F != 0x200D // not E0 80-9F, nor ED A0-BF
}

func isFourBytes(w uint64) bool {
	return w&0xC0C0C0F8 == 0x808080F0 && (w&7<<2|w>>12&3)-1 < 16 // planes 1 to 16
}

// These decode the two characters at the bottom of w, one into each half of the result.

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
	w = w&(0x3F0007*bothLanes)<<6 | w>>8&(0x3F003F*bothLanes)
	return w&(0xFFFF*bothLanes)<<12 | w>>16&(0xFFFF*bothLanes)
}

// hiddenZero is never changed. The compiler splits a store in three when it can
// tell that the high bytes are zero.
var hiddenZero uint64

func putWord(dst []byte, w uint64) { binary.LittleEndian.PutUint64(dst, w|hiddenZero) }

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
			count := bits.TrailingZeros64(w&swar.HighBits) / 8 & 7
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

func narrowPortable(dst, src []byte) (nDst, nSrc int) {
	out, in := dst[:len(dst):len(dst)], src[:len(src):len(src)]
	for len(in) > 16 && len(out) > 8 {
		w := binary.LittleEndian.Uint64(in)
		switch value := w & 0xFFFFFFFF; {
		case value < 0x80:
			if next := binary.LittleEndian.Uint64(in[8:]); (w|next)&^(0x7F*bothLanes) == 0 {
				w |= next << 16
				putWord(out, w|w>>24)
				out, in = out[4:], in[16:]
				continue
			}
			out[0] = byte(value)
			out = out[1:]
		case value < 0x800:
			putWord(out, 0x80C0|value>>6|value&0x3F<<8)
			out = out[2:]
		case value < 0x10000 && !isSurrogate(uint32(value)):
			putWord(out, 0x8080E0|value>>12|value&0xFC0<<2|value&0x3F<<16)
			out = out[3:]
		case value-0x10000 < 0x100000:
			putWord(out, 0x808080F0|value>>18|value>>4&0x3F00|value&0xFC0<<10|value&0x3F<<24)
			out = out[4:]
		default:
			return len(dst) - len(out), len(src) - len(in)
		}
		in = in[unitSize:]
	}
	return len(dst) - len(out), len(src) - len(in)
}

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
