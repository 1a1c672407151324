package utf16le

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/swar"
)

// ToUTF8 converts src up to its first lone surrogate or cut character, or the first
// character that does not fit. It may use all of dst as scratch space.
func (o Order) ToUTF8(dst, src []byte) (nDst, nSrc int) {
	nDst, nSrc = o.toUTF8Vectors(dst, simd.Limit(src))
	if nSrc == len(src) {
		return nDst, nSrc
	}
	for read := nSrc; read > simd.MaxKernelInput/2; { // so probably the limit stopped the kernel
		var written int
		written, read = o.toUTF8Vectors(dst[nDst:], simd.Limit(src[nSrc:]))
		nDst, nSrc = nDst+written, nSrc+read
	}
	written, read := o.toUTF8Words(dst[nDst:], src[nSrc:])
	nDst, nSrc = nDst+written, nSrc+read
	written, read = o.toUTF8Singly(dst[nDst:], src[nSrc:])
	return nDst + written, nSrc + read
}

// toUTF8Words converts four units at a time. It stops at a lone surrogate, or near
// the end of either buffer.
func (o Order) toUTF8Words(dst, src []byte) (nDst, nSrc int) {
	const room = 16 // for four characters of three bytes, and what the last store adds
	le := binary.LittleEndian
	for nSrc <= len(src)-8 && nDst <= len(dst)-room {
		word := o.arrange(le.Uint64(src[nSrc : nSrc+8 : nSrc+8]))
		out := (*[room]byte)(dst[nDst : nDst+room : nDst+room])
		if word&BeyondASCII == 0 {
			word |= word >> 8
			le.PutUint32(out[:], uint32(word&0xFFFF|word>>16&0xFFFF0000))
			nDst, nSrc = nDst+4, nSrc+8
			continue
		}

		// Each of these has 1 in the lanes of the units that it names.
		blocks := word >> 11 & (0x1F * Ones)
		notASCII, threeBytes := isSet(word>>7&(0x1FF*Ones)), isSet(blocks)
		notSurrogates := isSet(blocks ^ firstHighSurrogate>>11*Ones)

		// The last two bytes of each unit's UTF-8, or its only one.
		ends := word>>6&(0x3F*Ones) | word&(0x3F*Ones)<<8 | swar.TwoByteForm*Ones ^ threeBytes<<6
		ends = swar.Blend(notASCII*0xFFFF, ends, word)
		switch {
		case threeBytes == 0:
			starts := (notASCII + Ones) * Ones // the running sums of the sizes
			le.PutUint16(out[:], uint16(ends))
			le.PutUint16(out[starts&7:], uint16(ends>>16))
			le.PutUint16(out[starts>>16&7:], uint16(ends>>32))
			le.PutUint16(out[starts>>32&7:], uint16(ends>>48))
			nDst, nSrc = nDst+int(starts>>48), nSrc+8
		case notSurrogates == Ones:
			// Every unit gets a lead of three bytes, which a shorter one overwrites.
			leads := word>>12&(0xF*Ones) | 0xE0*Ones
			starts := (notASCII + threeBytes + Ones) * Ones
			afterLeads := starts<<16 + threeBytes
			out[0] = byte(leads)
			le.PutUint16(out[afterLeads&1:], uint16(ends))
			out[starts&3] = byte(leads >> 16)
			le.PutUint16(out[afterLeads>>16&7:], uint16(ends>>16))
			out[starts>>16&7] = byte(leads >> 32)
			le.PutUint16(out[afterLeads>>32&7:], uint16(ends>>32))
			out[starts>>32&15] = byte(leads >> 48)
			le.PutUint16(out[afterLeads>>48:], uint16(ends>>48))
			nDst, nSrc = nDst+int(starts>>48), nSrc+8
		case notSurrogates&1 != 0:
			nDst, nSrc = nDst+utf8.EncodeRune(out[:], rune(uint16(word))), nSrc+UnitSize
		case isPair(uint32(word)):
			le.PutUint32(out[:], pairInUTF8(uint32(word)))
			nDst, nSrc = nDst+4, nSrc+4
			if isPair(uint32(word >> 32)) {
				le.PutUint32(out[4:], pairInUTF8(uint32(word>>32)))
				nDst, nSrc = nDst+4, nSrc+4
			}
		default:
			return nDst, nSrc
		}
	}
	return nDst, nSrc
}

func isPair(units uint32) bool {
	return units&^(halfMask<<16|halfMask) == firstLowSurrogate<<16|firstHighSurrogate
}

func pairInUTF8(units uint32) uint32 {
	return swar.FourBytes(uint32(Join(rune(units), rune(units>>16))))
}

// toUTF8Singly converts a character at a time, and stops just where ToUTF8 must.
func (o Order) toUTF8Singly(dst, src []byte) (nDst, nSrc int) {
	for len(src)-nSrc >= UnitSize {
		r, size := o.Unit(src[nSrc:]), UnitSize
		if utf16.IsSurrogate(r) {
			if !IsHighSurrogate(r) || len(src)-nSrc < 2*UnitSize || !IsLowSurrogate(o.Unit(src[nSrc+UnitSize:])) {
				break
			}
			r, size = Join(r, o.Unit(src[nSrc+UnitSize:])), 2*UnitSize
		}
		if room := len(dst) - nDst; room < utf8.UTFMax && room < utf8.RuneLen(r) {
			break
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+size
	}
	return nDst, nSrc
}

// SizeInUTF8 returns the bytes that valid text takes in UTF-8.
func (o Order) SizeInUTF8(text []byte) int {
	size := len(text) / UnitSize
	for at := 0; at < len(text); at += 8 {
		word := Word(text, at)
		if len(text) < 8 {
			word = ShortWord(text)
		}
		word = o.arrange(word)
		// A unit takes a second byte from 1<<7 on, and a third from 1<<11 unless it is a surrogate.
		const surrogates = firstHighSurrogate >> 11 * Ones
		from7, from11 := word>>7&(0x1FF*Ones), word>>11&(0x1F*Ones)
		more := isSet(from7) + isSet(from11)&isSet(from11^surrogates)
		size += int(more * Ones >> 48) // the sum of the lanes
	}
	return size
}

// isSet gives 1 in each lane that is not zero. All are below 0x8000.
func isSet(lanes uint64) uint64 { return (lanes + (Marks - Ones)) >> 15 & Ones }
