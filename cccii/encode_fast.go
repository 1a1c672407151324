package cccii

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// encodeRun is the encoder's fast path. It converts ASCII and the three-byte
// characters that have codes of their own, and leaves the rest to its caller.
func encodeRun(dst, src []byte) (nDst, nSrc int) {
	codes := loadCodes()
	src = src[:min(len(src), len(dst)/3)] // no byte gives more than three
	for nSrc < len(src)-7 {
		written, read := asciiForms.put(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+written, nSrc+read
		wide := encodeWide(dst[nDst:], src[nSrc:], codes)
		if nDst, nSrc = nDst+wide, nSrc+wide; read+wide == 0 {
			break
		}
	}
	return nDst, nSrc
}

// encodeWide converts characters of three bytes, and so writes as much as it reads.
func encodeWide(dst, src []byte, codes *table.ByRune) (n int) {
	for dst = dst[:len(src)]; n < len(src)-3; n += 3 {
		w := binary.LittleEndian.Uint32(src[n : n+4 : n+4])
		r := rune(w&0x0F<<12 | w>>2&0xFC0 | w>>16&0x3F)
		if w&0xC0C0F0 != 0x8080E0 || r < 0x800 {
			break
		}
		code := codes.Get(r)
		if code-1 >= table.Indirect {
			break
		}
		binary.BigEndian.PutUint32(dst[n:n+4:n+4], code<<8)
	}
	return n
}
