package kernel

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/source"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// This file is the encoder's fast path. Each function goes on from the given
// counts, and may stop early, as it does near the end of either buffer.

// LongRun is the length in bytes after which a run is worth a kernel's start-up.
const LongRun = 16

// EncodeRun encodes the characters that no move could make shorter.
func EncodeRun(s *wire.State, dst, src []byte, nDst, nSrc int) (int, int) {
	if s.Mode == wire.UnicodeMode {
		return EncodeWide(dst, src, nDst, nSrc)
	}
	return EncodeWindow(s.Active(), dst, src, nDst, nSrc)
}

// EncodeWindow writes a byte for each character that passes or that w holds.
func EncodeWindow(w *wire.Window, dst, src []byte, nDst, nSrc int) (int, int) {
	if len(src)-nSrc >= LongRun {
		written, read := narrowWindow(dst[nDst:], src[nSrc:], w)
		nDst, nSrc = nDst+written, nSrc+read
	}
	size, lift := int(w.Size), uint32(w.Start&63)
	for len(dst)-nDst >= 8 {
		word, ok := source.PaddedWord(src, nSrc)
		switch {
		case !ok:
			return nDst, nSrc
		case byte(word) >= utf8.RuneSelf:
			// Only valid UTF-8 lies this close above the base.
			above := bits.ReverseBytes32(uint32(word))>>((32-8*size)&31) - w.Base
			index := (above>>2&0xC0 | above&0x3F) - lift
			if above&^0x33F != 0 || index >= wire.WindowSize {
				return nDst, nSrc
			}
			dst[nDst] = byte(index) | wire.WindowSize
			nDst, nSrc = nDst+1, nSrc+size
		case source.Unprintable(word) == 0:
			binary.LittleEndian.PutUint64(dst[nDst:], word)
			nDst, nSrc = nDst+8, nSrc+8
		case wire.Passes(rune(byte(word))):
			binary.LittleEndian.PutUint64(dst[nDst:], word)
			n := 1
			if word&0x8000 == 0 { // a lone space is common, and quicker to guess than to count
				n = max(source.PrintablePrefix(word), 1)
			}
			nDst, nSrc = nDst+n, nSrc+n
		default:
			return nDst, nSrc
		}
	}
	return nDst, nSrc
}

// EncodeWide writes a UTF-16 unit for each wide character, and for a character of
// one or three bytes right before one.
func EncodeWide(dst, src []byte, nDst, nSrc int) (int, int) {
	kernelAt := nSrc + LongRun
	for len(src)-nSrc >= 4 && len(dst)-nDst >= 4 {
		text := binary.BigEndian.Uint32(src[nSrc:])
		r, ok := source.ThreeByteRune(text)
		if ok && wire.IsWide(r) {
			binary.BigEndian.PutUint16(dst[nDst:], uint16(r))
			nDst, nSrc = nDst+2, nSrc+3
		} else {
			size := 3
			switch {
			case text < source.TwoByteLead:
				r, size, text = rune(text>>24), 1, text<<8
			case ok && !wire.LooksLikeTag(r) && len(src)-nSrc >= 7:
				text = binary.BigEndian.Uint32(src[nSrc+3:])
			default:
				return nDst, nSrc
			}
			next, ok := source.ThreeByteRune(text)
			if !ok || !wire.IsWide(next) {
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
