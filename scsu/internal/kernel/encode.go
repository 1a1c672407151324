package kernel

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// The encoders' runs are the characters that no move could make shorter. Each
// function may stop early, as it does near the end of either buffer, and may use
// all of dst as scratch space.

const (
	ones  = utf16le.Ones
	marks = utf16le.Marks
)

// EncodeWindow writes a byte for each character of UTF-16LE that passes in
// single-byte mode or lies in the active window, which is at start.
func encodeWindowWords(dst, src []byte, nDst, nSrc int, start rune) (int, int) {
	for len(src)-nSrc >= 8 && len(dst)-nDst >= 4 {
		lanes, refused := windowBytes(binary.LittleEndian.Uint64(src[nSrc:nSrc+8:nSrc+8]), uint64(start))
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], lowBytes(lanes))
		if refused != 0 {
			n := utf16le.Before(refused)
			return nDst + n>>1, nSrc + n
		}
		nDst, nSrc = nDst+4, nSrc+8
	}
	return nDst, nSrc
}

// windowBytes returns the byte for each of four units, in its lane, up to the first
// lane of refused that is not zero: a control, or a unit outside the window at start.
func windowBytes(word, start uint64) (lanes, refused uint64) {
	const above = 0x7F80 * ones // adding these bits carries unless they are all clear
	beyondASCII := (word&above + above | word) & marks
	places := word - beyondASCII>>15*start
	lanes = places | beyondASCII>>8
	return lanes, places&(above|marks) | (lanes-' '*ones)&marks
}

// lowBytes joins four lanes that are below 0x100.
func lowBytes(lanes uint64) uint32 {
	pairs := lanes | lanes>>8
	return uint32(uint16(pairs)) | uint32(pairs>>32)<<16
}

// encodeExtended is EncodeWindow for a window above U+FFFF, whose characters share
// their high surrogate and all but seven bits of the low one.
func encodeExtended(dst, src []byte, nDst, nSrc int, start rune) (int, int) {
	const placeBits = (wire.WindowSize - 1) << 16
	first := utf16le.Pair(start)
	written, read := narrowExtended(dst[nDst:], src[nSrc:], first)
	nDst, nSrc = nDst+written, nSrc+read
	for len(dst)-nDst >= 4 {
		word, ok := utf16le.Word(src, nSrc)
		if !ok {
			break
		}
		if uint32(word)&^placeBits == first {
			dst[nDst] = byte(word>>16) | wire.WindowSize
			nDst, nSrc = nDst+1, nSrc+2*utf16le.UnitSize
			continue
		}
		n := utf16le.Before(utf16le.Printable(word) ^ marks)
		if n == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:], lowBytes(word&(0xFF*ones)))
		nDst, nSrc = nDst+n>>1, nSrc+n
	}
	return nDst, nSrc
}

// The high bytes that matter in Unicode mode. Surrogates and the units that look
// like tags lie side by side, and a run takes neither.
const (
	firstWideByte      = wire.FirstWide >> 8
	firstSurrogateByte = 0xD8
	pastTagByte        = wire.UReserved + 1
)

// EncodeUnicode writes units of UTF-16LE in Unicode mode: each wide character, and
// up to two others before it, which are too few to leave the mode for.
func encodeUnicodeWords(dst, src []byte, nDst, nSrc int) (int, int) {
	for len(src)-nSrc >= 12 && len(dst)-nDst >= 8 {
		in := src[nSrc : nSrc+12 : nSrc+12]
		word, further := binary.LittleEndian.Uint64(in), binary.LittleEndian.Uint64(in[4:])
		high := word >> 8 & (0xFF * ones)
		binary.LittleEndian.PutUint64(dst[nDst:nDst+8:nDst+8], word&(0xFF*ones)<<8|high)
		wide := between(high, firstWideByte, firstSurrogateByte)
		wideFurther := between(further>>8&(0xFF*ones), firstWideByte, firstSurrogateByte)
		taken := (wide | wide>>16 | wideFurther<<16 | wideFurther) &^ between(high, firstSurrogateByte, pastTagByte)
		if others := ^taken & marks; others != 0 {
			n := utf16le.Before(others)
			return nDst + n, nSrc + n
		}
		nDst, nSrc = nDst+8, nSrc+8
	}
	return nDst, nSrc
}

// between marks the lanes, all below 0x100, that are at least first and less than
// past. Their other bits are junk.
func between(lanes, first, past uint64) uint64 {
	return (lanes + (0x8000-first)*ones) &^ (lanes + (0x8000-past)*ones)
}

// EncodeWindowUTF8 is EncodeWindow for UTF-8.
func EncodeWindowUTF8(dst, src []byte, start rune) (nDst, nSrc int) {
	nDst, nSrc = narrowWindowUTF8(dst, src, start)
	for len(dst)-nDst >= 8 {
		word, ok := utf16le.Word(src, nSrc)
		if !ok {
			break
		}
		r, size := rune(byte(word)), 1
		switch {
		case r < utf8.RuneSelf:
			binary.LittleEndian.PutUint64(dst[nDst:nDst+8:nDst+8], word)
			switch others := swar.FirstUnprintable(word); {
			case others == 0:
				size = 8
			case !wire.Passes(r):
				return nDst, nSrc
			case word&0x8000 == 0: // a lone space is common, and quicker to guess than to count
				size = max(swar.Index(others), 1)
			}
			nDst, nSrc = nDst+size, nSrc+size
			continue
		case start < 0x800:
			r, ok = swar.TwoByteRune(uint32(word))
			size = 2
		case start < wire.FirstSupplementary:
			r, ok = swar.ThreeByteRune(uint32(word))
			size = 3
		default:
			r, ok = swar.FourByteRune(uint32(word))
			size = 4
		}
		if !ok || !wire.Within(start, r) {
			break
		}
		dst[nDst] = byte(r-start) | wire.WindowSize
		nDst, nSrc = nDst+1, nSrc+size
	}
	return nDst, nSrc
}
