package utf16le

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/swar"
)

const (
	// MinRoom is the room that FromUTF8 needs to go on: what a kernel makes of a block.
	MinRoom = 64
	// wordRoom is what Go makes of a word.
	wordRoom = 8 * UnitSize
)

// respite is how far Go goes on where a kernel has stopped, before that is tried again.
// It doubles each time, for text that the kernel does not take.
const respite = 64

// FromUTF8 converts src up to its first invalid or cut character, or until less
// than MinRoom is left of dst. It may use all of dst as scratch space.
func FromUTF8(dst, src []byte) (nDst, nSrc int) {
	for further := respite; ; further = min(2*further, simd.MaxKernelInput) {
		stop := len(src)
		if written, read, ok := convertVectors(dst[nDst:], src[nSrc:]); ok {
			if nDst, nSrc = nDst+written, nSrc+read; nSrc == len(src) || len(dst)-nDst < MinRoom {
				return nDst, nSrc
			}
			stop = min(stop, nSrc+further)
		}
		if nDst, nSrc = convertWords(dst, src, nDst, nSrc, stop); nSrc < stop || nSrc == len(src) {
			return nDst, nSrc
		}
	}
}

// FromUTF8 converts src up to its first invalid or cut character, or the first
// character that does not fit. It may use all of dst as scratch space.
func (o Order) FromUTF8(dst, src []byte) (nDst, nSrc int) {
	nDst, nSrc = FromUTF8(dst, src)
	if o == BigEndian {
		swapBytes(dst[:nDst])
	}
	written, read := o.fromUTF8Singly(dst[nDst:], src[nSrc:])
	return nDst + written, nSrc + read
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

// convertWords goes on from the given counts until it has reached stop in src.
func convertWords(dst, src []byte, nDst, nSrc, stop int) (int, int) {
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
			if nDst, nSrc = nDst+UnitSize, nSrc+3; ok {
				nDst, nSrc = nDst+UnitSize, nSrc+3
			}
		default:
			r, ok := swar.FourByteRune(uint32(word))
			if !ok {
				return nDst, nSrc
			}
			next, ok := swar.FourByteRune(uint32(word >> 32))
			binary.LittleEndian.PutUint64(out[:], uint64(Pair(r))|uint64(Pair(next))<<32)
			if nDst, nSrc = nDst+2*UnitSize, nSrc+4; ok {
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
