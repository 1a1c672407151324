package scsu

import (
	"encoding/binary"
	"unicode/utf8"
)

// This file encodes the runs that leave nothing to decide. Each function goes on
// from the given counts, and may stop early near the end of either buffer.

// longRun is the length after which a run is worth a kernel's start-up.
const longRun = 16

// encodeRun encodes the characters that no move could make shorter.
func (s *state) encodeRun(dst, src []byte, nDst, nSrc int) (int, int) {
	if s.mode == unicodeMode {
		return encodeWide(dst, src, nDst, nSrc)
	}
	return s.active().encode(dst, src, nDst, nSrc)
}

// encode writes a byte for each character that passes or that w holds.
func (w *window) encode(dst, src []byte, nDst, nSrc int) (int, int) {
	kernelAt := nSrc + longRun
	for len(dst)-nDst >= 8 {
		var word uint64
		switch left := len(src) - nSrc; {
		case left >= 8:
			word = binary.BigEndian.Uint64(src[nSrc:])
		case left > 0 && len(src) >= 8: // pad with zeros, which complete nothing
			word = binary.BigEndian.Uint64(src[len(src)-8:]) << ((64 - 8*left) & 63)
		default:
			return nDst, nSrc
		}
		switch first := byte(word >> 56); {
		case first >= utf8.RuneSelf:
			// Only valid UTF-8 lies this close above the base.
			above := uint32(word>>((64-8*w.size)&63)) - w.base
			index := above>>2&0xC0 | above&0x3F - uint32(w.start&63)
			if above&^0x33F != 0 || index >= windowSize {
				return nDst, nSrc
			}
			dst[nDst] = byte(index) | windowSize
			nDst, nSrc = nDst+1, nSrc+int(w.size)
		case isASCII(word) && !hasControl(word):
			binary.BigEndian.PutUint64(dst[nDst:], word)
			nDst, nSrc = nDst+8, nSrc+8
		case passes(rune(first)):
			dst[nDst] = first
			nDst, nSrc = nDst+1, nSrc+1
		default:
			return nDst, nSrc
		}
		if nSrc >= kernelAt {
			written, read := narrowWindow(dst[nDst:], src[nSrc:], w)
			nDst, nSrc, kernelAt = nDst+written, nSrc+read, len(src)
		}
	}
	return nDst, nSrc
}

// encodeWide writes a UTF-16 unit for each wide character, and for an ASCII
// character right before one.
func encodeWide(dst, src []byte, nDst, nSrc int) (int, int) {
	kernelAt := nSrc + longRun
	for len(src)-nSrc >= 4 && len(dst)-nDst >= 4 {
		word := binary.BigEndian.Uint32(src[nSrc:])
		if unit, ok := wideUnit(word >> 8); ok {
			binary.BigEndian.PutUint16(dst[nDst:], uint16(unit))
			nDst, nSrc = nDst+2, nSrc+3
		} else if unit, ok := wideUnit(word); ok && word>>24 < utf8.RuneSelf {
			binary.BigEndian.PutUint32(dst[nDst:], word>>24<<16|unit)
			nDst, nSrc = nDst+4, nSrc+4
		} else {
			break
		}
		if nSrc >= kernelAt {
			written, read := narrowWide(dst[nDst:], src[nSrc:])
			nDst, nSrc, kernelAt = nDst+written, nSrc+read, len(src)
		}
	}
	return nDst, nSrc
}

// wideUnit decodes the three low bytes of text, if they are a wide character.
func wideUnit(text uint32) (unit uint32, ok bool) {
	unit = text>>4&0xF000 | text>>2&0x0FC0 | text&0x3F
	return unit, text&0xF0C0C0 == 0xE08080 && unit-firstWide < 0xD800-firstWide
}
