package utf16le

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/swar"
)

// MinRoom is room in which FromUTF8 can always go on, and its kernels with it.
const MinRoom = 64

// FromUTF8 is LittleEndian.FromUTF8.
func FromUTF8(dst, src []byte) (nDst, nSrc int) { return LittleEndian.FromUTF8(dst, src) }

// FromUTF8 converts src up to its first invalid or cut character, or the first
// character that does not fit. It may use all of dst as scratch space.
func (o Order) FromUTF8(dst, src []byte) (nDst, nSrc int) {
	nDst, nSrc = o.fromUTF8Vectors(dst, simd.Limit(src))

	// Where a kernel has stopped, Go takes a stretch of the text before it is tried again.
	// The stretch grows, for text that the kernel does not take.
	for stretch := 128; nSrc < len(src); stretch = min(2*stretch, simd.MaxKernelInput) {
		start, stop := nDst, nSrc+min(stretch, len(src)-nSrc)
		nDst, nSrc = fromUTF8Words(dst, src, nDst, nSrc, stop)
		if o == BigEndian {
			swapBytes(dst[start:nDst])
		}
		if nSrc == len(src) {
			break
		}
		if nSrc < stop {
			written, read := o.fromUTF8Singly(dst[nDst:], src[nSrc:])
			return nDst + written, nSrc + read
		}
		written, read := o.fromUTF8Vectors(dst[nDst:], simd.Limit(src[nSrc:]))
		nDst, nSrc = nDst+written, nSrc+read
		if read > simd.MaxKernelInput/2 {
			stretch = 1
		}
	}
	return nDst, nSrc
}

// fromUTF8Singly converts a character at a time, and stops just where FromUTF8 must.
func (o Order) fromUTF8Singly(dst, src []byte) (nDst, nSrc int) {
	for nSrc < len(src) {
		r, size := utf8.DecodeRune(src[nSrc:])
		if r == utf8.RuneError && size == 1 || len(dst)-nDst < Size(r) {
			break
		}
		nDst, nSrc = nDst+o.PutRune(dst[nDst:], r), nSrc+size
	}
	return nDst, nSrc
}

// fromUTF8Words goes on from the given counts until it has reached stop in src, a
// fault or nearly the end of dst. It writes little-endian units.
func fromUTF8Words(dst, src []byte, nDst, nSrc, stop int) (int, int) {
	const wordRoom = 8 * UnitSize
	for nSrc < stop && len(dst)-nDst >= wordRoom {
		word := Word(src, nSrc)
		if len(src) < 8 {
			word = ShortWord(src[nSrc:])
		}
		out := (*[wordRoom]byte)(dst[nDst : nDst+wordRoom : nDst+wordRoom])
		switch lead := byte(word); {
		case lead < utf8.RuneSelf:
			binary.LittleEndian.PutUint64(out[:], spread(uint32(word)))
			binary.LittleEndian.PutUint64(out[8:], spread(uint32(word>>32)))
			n := min(swar.Index(word&swar.HighBits), len(src)-nSrc)
			nDst, nSrc = nDst+n*UnitSize, nSrc+n
		case lead < swar.ThreeByteForm&0xFF:
			// Four characters of two bytes lie in the lanes that their units will take.
			units := word&(0x1F*Ones)<<6 | word>>8&(0x3F*Ones)
			overlong := ^(units + (0x8000-utf8.RuneSelf)*Ones) & Marks
			n := Before(word&(swar.TwoByteMask*Ones) ^ swar.TwoByteForm*Ones | overlong)
			if n == 0 {
				return nDst, nSrc
			}
			binary.LittleEndian.PutUint64(out[:], units)
			nDst, nSrc = nDst+n, nSrc+n
		case lead < swar.FourByteForm&0xFF:
			r, ok := swar.ThreeByteRune(uint32(word))
			if !ok {
				return nDst, nSrc
			}
			next, ok := swar.ThreeByteRune(uint32(word >> 24))
			binary.LittleEndian.PutUint32(out[:], uint32(r)|uint32(next)<<16)
			nDst, nSrc = nDst+UnitSize, nSrc+3
			if ok {
				nDst, nSrc = nDst+UnitSize, nSrc+3
			}
		default:
			r, ok := swar.FourByteRune(uint32(word))
			if !ok {
				return nDst, nSrc
			}
			next, ok := swar.FourByteRune(uint32(word >> 32))
			binary.LittleEndian.PutUint64(out[:], uint64(Pair(r))|uint64(Pair(next))<<32)
			nDst, nSrc = nDst+2*UnitSize, nSrc+4
			if ok {
				nDst, nSrc = nDst+2*UnitSize, nSrc+4
			}
		}
	}
	return nDst, nSrc
}

// ShortWord is Word for a text of one to seven bytes, by loads that overlap.
func ShortWord(text []byte) uint64 {
	n := len(text)
	if n >= 4 {
		return uint64(binary.LittleEndian.Uint32(text)) | uint64(binary.LittleEndian.Uint32(text[n-4:]))<<(8*(n-4)&63)
	}
	return uint64(text[0]) | uint64(text[n/2])<<(8*(n/2)&63) | uint64(text[n-1])<<(8*(n-1)&63)
}

// spread gives each of four bytes a lane.
func spread(four uint32) uint64 {
	halves := (uint64(four) | uint64(four)<<16) & 0x0000FFFF0000FFFF
	return (halves | halves<<8) & (0xFF * Ones)
}

// SizeOfUTF8 returns the bytes that text, which is valid UTF-8, takes in UTF-16.
func SizeOfUTF8(text []byte) int {
	units := len(text)
	for at := 0; at < len(text); at += 8 {
		word := Word(text, at)
		if len(text) < 8 {
			word = ShortWord(text)
		}
		continuations := word &^ (word << 1) & swar.HighBits
		fourByteLeads := word & (word << 1) & (word << 2) & (word << 3) & swar.HighBits
		units += bits.OnesCount64(fourByteLeads) - bits.OnesCount64(continuations)
	}
	return units * UnitSize
}
