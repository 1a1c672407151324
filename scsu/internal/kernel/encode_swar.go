package kernel

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// These are the encoder's kernels in portable Go, a 64-bit word at a time.

const (
	unitOnes  = utf16le.Ones
	unitLows  = 0xFF * unitOnes
	unitTops  = utf16le.Marks
	wordBytes = 8
)

func encodeWindowWords(dst, src []byte, nDst, nSrc int, start rune) (int, int) {
	dst, src = dst[:len(dst):len(dst)], src[:len(src):len(src)] // frees two registers
	for len(src)-nSrc >= 2*wordBytes && len(dst)-nDst >= wordBytes {
		in, out := src[nSrc:nSrc+2*wordBytes:nSrc+2*wordBytes], dst[nDst:nDst+wordBytes:nDst+wordBytes]
		lanes, refused := windowBytes(binary.LittleEndian.Uint64(in), start)
		binary.LittleEndian.PutUint32(out, lowBytes(lanes))
		if refused != 0 {
			size := utf16le.Before(refused)
			return nDst + size>>1, nSrc + size
		}
		lanes, refused = windowBytes(binary.LittleEndian.Uint64(in[wordBytes:]), start)
		binary.LittleEndian.PutUint32(out[4:], lowBytes(lanes))
		if refused != 0 {
			size := wordBytes + utf16le.Before(refused)
			return nDst + size>>1, nSrc + size
		}
		nDst, nSrc = nDst+wordBytes, nSrc+2*wordBytes
	}
	for ; uint(nSrc+1) < uint(len(src)) && uint(nDst) < uint(len(dst)); nDst, nSrc = nDst+1, nSrc+utf16le.UnitSize {
		if dst[nDst] = wire.DirectByte(start, utf16le.Unit(src, nSrc)); dst[nDst] < ' ' {
			break
		}
	}
	return nDst, nSrc
}

// windowBytes returns the byte for each of four units, in its lane, up to the first
// lane of refused that is not zero: a control, or a unit outside the window at start.
// Only such a lane borrows from the next.
func windowBytes(word uint64, start rune) (lanes, refused uint64) {
	const middle = 0x7F80 * unitOnes // adding these bits carries to the top unless they are all clear
	beyondASCII := (word&middle + middle | word) & unitTops
	places := word - beyondASCII>>15*uint64(start)
	lanes = places | beyondASCII>>8
	return lanes, places&^(0x7F*unitOnes) | (lanes-' '*unitOnes)&unitTops
}

// lowBytes joins four lanes that are below 0x100. One that is not spoils only
// itself and those after it.
func lowBytes(lanes uint64) uint32 {
	pairs := lanes | lanes>>8
	return uint32(uint16(pairs)) | uint32(pairs>>32)<<16
}

// encodeExtendedWords serves a window above U+FFFF, whose characters differ from
// its first surrogate pair only in the last seven bits.
func encodeExtendedWords(dst, src []byte, nDst, nSrc int, first uint32) (int, int) {
	const placeBits = (wire.WindowSize - 1) << 16
	for len(src)-nSrc >= 4 && len(dst)-nDst >= 4 {
		if pair := binary.LittleEndian.Uint32(src[nSrc : nSrc+4 : nSrc+4]); pair&^placeBits == first {
			dst[nDst] = byte(pair>>16) | wire.WindowSize
			nDst, nSrc = nDst+1, nSrc+2*utf16le.UnitSize
			continue
		}
		word := utf16le.Word(src, nSrc)
		size := utf16le.Before(utf16le.FirstUnprintable(word))
		if size == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:], lowBytes(word&unitLows))
		nDst, nSrc = nDst+size>>1, nSrc+size
	}
	return nDst, nSrc
}

// encodeUnicodeWords judges by high bytes alone, and so stops at every surrogate.
func encodeUnicodeWords(dst, src []byte, nDst, nSrc int) (int, int) {
	const (
		firstWide, firstSurrogate = wire.FirstWide >> 8, wire.FirstHighSurrogate >> 8
		pastTags                  = wire.UReserved + 1 // they follow the surrogates
		seen                      = wordBytes + 2*utf16le.UnitSize
	)
	for len(src)-nSrc >= seen && len(dst)-nDst >= wordBytes {
		in := src[nSrc : nSrc+seen : nSrc+seen]
		word, twoLater := binary.LittleEndian.Uint64(in), binary.LittleEndian.Uint64(in[seen-wordBytes:])
		highs := word >> 8 & unitLows
		binary.LittleEndian.PutUint64(dst[nDst:nDst+wordBytes:nDst+wordBytes], word&unitLows<<8|highs)
		wide, wideTwoLater := lanesBetween(highs, firstWide, firstSurrogate), lanesBetween(twoLater>>8&unitLows, firstWide, firstSurrogate)
		wideOneLater := wide>>16 | wideTwoLater<<16
		if refused := (lanesBetween(highs, firstSurrogate, pastTags) | ^(wide | wideOneLater | wideTwoLater)) & unitTops; refused != 0 {
			size := utf16le.Before(refused)
			return nDst + size, nSrc + size
		}
		nDst, nSrc = nDst+wordBytes, nSrc+wordBytes
	}
	return nDst, nSrc
}

// lanesBetween sets the top bit of those lanes, all below 0x100, that are at least
// first and less than past. The other bits mean nothing.
func lanesBetween(lanes, first, past uint64) uint64 {
	return (lanes + (0x8000-first)*unitOnes) &^ (lanes + (0x8000-past)*unitOnes)
}

func (w *utf8Window) encodeWords(dst, src []byte, nDst, nSrc int) (int, int) {
	const sixtyFours, ones = 0x300, 0x3F                        // only valid UTF-8 lies above the base by these bits alone
	dst, src = dst[:len(dst):len(dst)], src[:len(src):len(src)] // frees two registers
	for nDst <= len(dst)-wordBytes {
		word := utf16le.Word(src, nSrc)
		if byte(word) >= utf8.RuneSelf {
			above := w.bigEndian(uint32(word)) - w.base
			place := (above&sixtyFours>>2 | above&ones) - w.lift
			if above&^(sixtyFours|ones) != 0 || place >= wire.WindowSize {
				break
			}
			dst[nDst] = byte(place) | wire.WindowSize
			nDst, nSrc = nDst+1, nSrc+int(w.size)
			continue
		}
		binary.LittleEndian.PutUint64(dst[nDst:nDst+wordBytes:nDst+wordBytes], word)
		switch stops := swar.FirstUnprintable(word); {
		case stops == 0:
			nDst, nSrc = nDst+wordBytes, nSrc+wordBytes
		case uint16(stops) == 0x8000: // a lone space is common, and quicker to guess than to count
			nDst, nSrc = nDst+1, nSrc+1
		case byte(stops) == 0:
			nDst, nSrc = nDst+swar.Index(stops), nSrc+swar.Index(stops)
		case nSrc < len(src) && wire.Passes(rune(byte(word))):
			nDst, nSrc = nDst+1, nSrc+1
		default:
			return nDst, nSrc
		}
	}
	return nDst, nSrc
}

// CopyASCII writes the ASCII that passes at the start of UTF-8, and returns how much that is.
func CopyASCII(dst, src []byte) (size int) {
	for size < len(src) && size <= len(dst)-wordBytes && wire.Passes(rune(src[size])) {
		word := utf16le.Word(src, size)
		if len(src) < wordBytes {
			word = utf16le.ShortWord(src[size:])
		}
		binary.LittleEndian.PutUint64(dst[size:], word)
		size += max(swar.Index(swar.FirstUnprintable(word)), 1)
	}
	return size
}
