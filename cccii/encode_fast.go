package cccii

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/swar"
)

// encodeFast converts ASCII and the three-byte characters that have codes of
// their own, and leaves the rest to its caller.
func (e *plainEncoder) encodeFast(dst, src []byte) (nDst, nSrc int) {
	codes, ascii := e.site.ByRune(), &asciiCodes
	if e.site != nil {
		ascii = &e.site.asciiCodes
	}
	src = src[:min(len(src), len(dst)/3)] // no byte gives more than three
	for nSrc < len(src)-7 {
		written, read := ascii.widen(dst[nDst:], src[nSrc:])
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
	const firstThreeByteRune = 0x800
	for dst = dst[:len(src)]; n < len(src)-3; n += 3 {
		w := binary.LittleEndian.Uint32(src[n : n+4 : n+4])
		r, _ := swar.ThreeByteRune(w) // whose test costs more: surrogates have no code anyway
		if w&swar.ThreeByteMask != swar.ThreeByteForm || r < firstThreeByteRune {
			break
		}
		code := codes.Get(r)
		if code-1 >= table.Indirect-1 { // or is 0, which wraps around
			break
		}
		binary.BigEndian.PutUint32(dst[n:n+4:n+4], code<<8)
	}
	return n
}
