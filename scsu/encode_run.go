package scsu

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// This file is the encoder's fast path. Each function goes on from the given
// counts, and may stop early, as it does near the end of either buffer.

// longRun is the length in bytes after which a run is worth a kernel's start-up.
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
	if len(src)-nSrc >= longRun {
		written, read := narrowWindow(dst[nDst:], src[nSrc:], w)
		nDst, nSrc = nDst+written, nSrc+read
	}
	size, lift := int(w.size), uint32(w.start&63)
	for len(dst)-nDst >= 8 {
		word, ok := paddedWord(src, nSrc)
		switch {
		case !ok:
			return nDst, nSrc
		case byte(word) >= utf8.RuneSelf:
			// Only valid UTF-8 lies this close above the base.
			above := bits.ReverseBytes32(uint32(word))>>((32-8*size)&31) - w.base
			index := (above>>2&0xC0 | above&0x3F) - lift
			if above&^0x33F != 0 || index >= windowSize {
				return nDst, nSrc
			}
			dst[nDst] = byte(index) | windowSize
			nDst, nSrc = nDst+1, nSrc+size
		case unprintable(word) == 0:
			binary.LittleEndian.PutUint64(dst[nDst:], word)
			nDst, nSrc = nDst+8, nSrc+8
		case passes(rune(byte(word))):
			binary.LittleEndian.PutUint64(dst[nDst:], word)
			n := 1
			if word&0x8000 == 0 { // a lone space is common, and quicker to guess than to count
				n = max(printablePrefix(word), 1)
			}
			nDst, nSrc = nDst+n, nSrc+n
		default:
			return nDst, nSrc
		}
	}
	return nDst, nSrc
}

// encodeWide writes a UTF-16 unit for each wide character, and for a character of
// one or three bytes right before one.
func encodeWide(dst, src []byte, nDst, nSrc int) (int, int) {
	kernelAt := nSrc + longRun
	for len(src)-nSrc >= 4 && len(dst)-nDst >= 4 {
		text := binary.BigEndian.Uint32(src[nSrc:])
		r, ok := threeByteRune(text)
		if ok && isWide(r) {
			binary.BigEndian.PutUint16(dst[nDst:], uint16(r))
			nDst, nSrc = nDst+2, nSrc+3
		} else {
			size := 3
			switch {
			case text < twoByteLead:
				r, size, text = rune(text>>24), 1, text<<8
			case ok && !looksLikeTag(r) && len(src)-nSrc >= 7:
				text = binary.BigEndian.Uint32(src[nSrc+3:])
			default:
				return nDst, nSrc
			}
			next, ok := threeByteRune(text)
			if !ok || !isWide(next) {
				return nDst, nSrc
			}
			binary.BigEndian.PutUint32(dst[nDst:], uint32(r)<<16|uint32(next))
			nDst, nSrc = nDst+4, nSrc+size+3
		}
		if nSrc >= kernelAt {
			written, read := narrowWide(dst[nDst:], src[nSrc:])
			nDst, nSrc, kernelAt = nDst+written, nSrc+read, len(src)
		}
	}
	return nDst, nSrc
}
