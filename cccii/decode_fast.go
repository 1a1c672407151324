package cccii

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// decodeFast converts the characters and lone bytes that start src, and leaves
// controls, faults and the last few bytes to the receiver.
func (d *decoder) decodeFast(dst, src []byte) (nDst, nSrc int) {
	byCode, ascii := &chars, &asciiChars
	if d.in.site != nil {
		byCode, ascii = &d.in.site.byCode, &d.in.site.asciiChars
	}
	switch d.in.lock {
	case unlocked:
		return decodePlain(dst, src, byCode, ascii)
	case asciiLock:
		n := decodeASCII(dst, src, ascii)
		return n, n
	}
	return decodeLocked(dst, src, byCode, d.in.lock)
}

func decodePlain(dst, src []byte, chars *table.ByCode, ascii *[256]byte) (nDst, nSrc int) {
	// No unit gives more than four bytes for three.
	src = src[:min(len(src), len(dst)/4*3)]
	for nSrc < len(src)-3 {
		c := binary.BigEndian.Uint32(src[nSrc:nSrc+4:nSrc+4]) >> 8
		if b := ascii[byte(c)]; lock(c>>8) == asciiLock && b > ' ' {
			dst[nDst] = b
			nDst, nSrc = nDst+1, nSrc+3
		} else if b := byte(c >> 16); isLoneByte(b) {
			dst[nDst] = b
			nDst, nSrc = nDst+1, nSrc+1
		} else if char := chars.Get(c); char.HasThreeBytes() {
			binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], uint32(char))
			nDst, nSrc = nDst+3, nSrc+3
		} else if char != 0 {
			nDst, nSrc = nDst+char.Put(dst[nDst:nDst+4:nDst+4]), nSrc+3
		} else {
			break
		}
	}
	return nDst, nSrc
}

func decodeASCII(dst, src []byte, ascii *[256]byte) int {
	src = src[:min(len(src), len(dst))]
	for i, b := range src {
		if b = ascii[b]; b == 0 {
			return i
		}
		dst[i] = b
	}
	return len(src)
}

func decodeLocked(dst, src []byte, chars *table.ByCode, l lock) (nDst, nSrc int) {
	for nSrc < len(src)-4 && nDst < len(dst)-3 {
		in, out := src[nSrc:nSrc+5:nSrc+5], dst[nDst:nDst+4:nDst+4]
		c, size := uint32(l)<<8, 2
		switch {
		case isLoneByte(in[0]):
			out[0] = in[0]
			nDst, nSrc = nDst+1, nSrc+1
			continue
		case l.section() != 0:
			c, size = c|uint32(in[0]), 1
		case in[0] != controlSection:
			c |= uint32(binary.BigEndian.Uint16(in))
		case in[1] == SSU.Position():
			c, size = uint32(in[3])<<16|uint32(in[2])<<8|uint32(in[4]), 5
		default:
			return nDst, nSrc
		}
		if char := chars.Get(c); char.HasThreeBytes() {
			binary.LittleEndian.PutUint32(out, uint32(char))
			nDst, nSrc = nDst+3, nSrc+size
		} else if char != 0 {
			nDst, nSrc = nDst+char.Put(out), nSrc+size
		} else {
			break
		}
	}
	return nDst, nSrc
}
