package scsu

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf16"
	"unicode/utf8"
)

// This file is the decoder's fast path to UTF-8. It stops before anything rare
// or wrong, and near the end of either buffer.

func (s *state) decodeRuns(dst, src []byte) (nDst, nSrc int) {
	for {
		before := s.mode == unicodeMode
		if before {
			nDst, nSrc = s.decodeUnits(dst, src, nDst, nSrc)
		} else {
			nDst, nSrc = s.decodeBytes(dst, src, nDst, nSrc)
		}
		if before == (s.mode == unicodeMode) {
			return nDst, nSrc
		}
	}
}

// decodeBytes goes on from the given counts for as long as single-byte mode lasts.
func (s *state) decodeBytes(dst, src []byte, nDst, nSrc int) (int, int) {
	for {
		w := s.active()
		if rest := src[nSrc:]; len(rest) >= 8 && !hasControl(binary.LittleEndian.Uint64(rest)) {
			written, read := expandBytes(dst[nDst:], rest, w)
			nDst, nSrc = nDst+written, nSrc+read
		}
		var tag byte
		for ; ; nSrc++ {
			if nSrc >= len(src) || len(dst)-nDst < utf8.UTFMax {
				return nDst, nSrc
			}
			if tag = src[nSrc]; tag < ' ' {
				break
			}
			nDst += w.put((*[4]byte)(dst[nDst:]), tag)
		}
		switch rest := src[nSrc+1:]; {
		case tag-tagSC0 < windowCount:
			s.mode = mode(tag - tagSC0)
			nSrc++
		case tag-tagSQ0 < windowCount && len(rest) >= 1:
			if rest[0] >= windowSize {
				nDst += s.windows[tag-tagSQ0].put((*[4]byte)(dst[nDst:]), rest[0])
			} else {
				nDst += putUnit((*[4]byte)(dst[nDst:]), uint32(s.quoted(tag-tagSQ0, rest[0])))
			}
			nSrc += 2
		case tag == tagSCU:
			s.mode = unicodeMode
			return nDst, nSrc + 1
		case tag == tagSQU && len(rest) >= 2 && !utf16.IsSurrogate(rune(rest[0])<<8):
			nDst += putUnit((*[4]byte)(dst[nDst:]), uint32(binary.BigEndian.Uint16(rest)))
			nSrc += 3
		case passes(rune(tag)):
			dst[nDst] = tag
			nDst, nSrc = nDst+1, nSrc+1
		default:
			return nDst, nSrc
		}
	}
}

// put writes the character that b stands for while w is active. It does not
// branch on whether that is ASCII, which no processor predicts well.
func (w *window) put(dst *[4]byte, b byte) int {
	above := uint32(b&0x7F) + uint32(w.start&63)
	text, size := (w.base+above+above&0xC0*3)<<((32-8*w.size)&31), w.size
	if b < windowSize {
		text, size = uint32(b)<<24, 1
	}
	binary.BigEndian.PutUint32(dst[:], text)
	return int(size)
}

// expandWords decodes single-byte mode eight bytes at a time, up to the first
// eight with a tag among them.
func expandWords(dst, src []byte, w *window) (nDst, nSrc int) {
	// A character is its head, the same for the whole window and perhaps empty,
	// and a tail of two bytes.
	headSize := uint64(w.size - 2)
	head := uint64(uint16(bits.ReverseBytes32(w.base << ((32 - 8*w.size) & 31))))
	heads, leads := head*0x0001000100010001, head&0xFF*eachByte
	lift, tailBase := uint64(w.start&63)*eachByte, uint64(w.base>>8&0xFF)*eachByte
	for ; len(src)-nSrc >= 8 && len(dst)-nDst >= len(expansion{}); nSrc += 8 {
		word, out := binary.LittleEndian.Uint64(src[nSrc:]), (*expansion)(dst[nDst:])
		if hasControl(word) && hasTag(word) {
			break
		}
		if word&highBits == 0 {
			binary.LittleEndian.PutUint64(out[:], word)
			nDst += 8
			continue
		}
		inWindow := word >> 7 & eachByte
		above := word&(0x7F*eachByte) + lift
		// ASCII is written as a tail too, whose second byte lands on the next head.
		first := blend(inWindow*0xFF, tailBase+above>>6&(3*eachByte), word)
		second := blend(inWindow*0xFF, above&(0x3F*eachByte)|highBits, leads)
		ends := (inWindow*(headSize+1) + eachByte) * eachByte // a running sum of the lengths
		starts := ends << 8
		if headSize > 0 {
			out.scatter(starts, heads, heads)
		}
		const even = 0x00FF00FF00FF00FF
		out.scatter(starts+inWindow*headSize, first&even|second&even<<8, first>>8&even|second&^even)
		nDst += int(ends >> 56)
	}
	return nDst, nSrc
}

// An expansion has room for eight characters.
type expansion [8*utf8.UTFMax + 1]byte

// scatter writes eight pairs of bytes, in turn from even and odd, at the offsets
// in the bytes of at.
func (e *expansion) scatter(at, even, odd uint64) {
	binary.LittleEndian.PutUint16(e[at&31:], uint16(even))
	binary.LittleEndian.PutUint16(e[at>>8&31:], uint16(odd))
	binary.LittleEndian.PutUint16(e[at>>16&31:], uint16(even>>16))
	binary.LittleEndian.PutUint16(e[at>>24&31:], uint16(odd>>16))
	binary.LittleEndian.PutUint16(e[at>>32&31:], uint16(even>>32))
	binary.LittleEndian.PutUint16(e[at>>40&31:], uint16(odd>>32))
	binary.LittleEndian.PutUint16(e[at>>48&31:], uint16(even>>48))
	binary.LittleEndian.PutUint16(e[at>>56&31:], uint16(odd>>48))
}

// decodeUnits goes on from the given counts for as long as Unicode mode lasts.
func (s *state) decodeUnits(dst, src []byte, nDst, nSrc int) (int, int) {
	for kernelAt := nSrc + longRun; len(src)-nSrc >= 2 && len(dst)-nDst >= utf8.UTFMax; {
		unit, out := uint32(binary.BigEndian.Uint16(src[nSrc:])), (*[4]byte)(dst[nDst:])
		switch first := byte(unit >> 8); {
		case unit-0x800 < 0xD800-0x800:
			binary.LittleEndian.PutUint32(out[:], threeBytes(unit))
			nDst += 3
		case unit < utf8.RuneSelf:
			out[0] = byte(unit)
			nDst++
		case first-tagUC0 < windowCount:
			s.mode = mode(first - tagUC0)
			return nDst, nSrc + 1
		case first >= 0xD8 && first <= tagUReserved: // a surrogate, or another tag
			return nDst, nSrc
		default:
			nDst += putUnit(out, unit)
		}
		if nSrc += 2; nSrc == kernelAt {
			written, read := expandUnits(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+written, nSrc+read
		}
	}
	return nDst, nSrc
}

// putUnit is utf8.EncodeRune for a UTF-16 unit that is no surrogate, small
// enough to be inlined.
func putUnit(dst *[4]byte, unit uint32) int {
	text, size := threeBytes(unit), 3
	if unit < 0x800 {
		text, size = text>>8|0x40, 2
	}
	if unit < 0x80 {
		text, size = unit, 1
	}
	binary.LittleEndian.PutUint32(dst[:], text)
	return size
}

// threeBytes returns unit's UTF-8 in three bytes, as a little-endian number.
func threeBytes(unit uint32) uint32 { return 0x8080E0 | unit>>12 | unit<<2&0x3F00 | unit<<16&0x3F0000 }
