package cccii

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/table"
)

// encodeRun is the encoder's fast path. It converts ASCII and the three-byte
// characters that have codes of their own, and leaves the rest to its caller.
func encodeRun(dst, src []byte) (nDst, nSrc int) {
	src = src[:min(len(src), len(dst)/3)] // no byte gives more than three
	for nSrc < len(src)-7 {
		written, read := encodeASCII(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+written, nSrc+read
		wide := encodeWide(dst[nDst:], src[nSrc:])
		if nDst, nSrc = nDst+wide, nSrc+wide; read+wide == 0 {
			break
		}
	}
	return nDst, nSrc
}

// encodeWide converts characters of three bytes, and so writes as much as it reads.
func encodeWide(dst, src []byte) (n int) {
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

func encodeASCII(dst, src []byte) (nDst, nSrc int) {
	// Eight at a time, with no branch on which of them are spaces.
	for nSrc < len(src)-7 && nDst < len(dst)-31 {
		in, out := (*[8]byte)(src[nSrc:nSrc+8:nSrc+8]), (*[32]byte)(dst[nDst:nDst+32:nDst+32])
		if binary.LittleEndian.Uint64(in[:])&0x8080808080808080 != 0 {
			break
		}
		size, all := uint(0), ^uint32(0)
		put := func(b byte) {
			form := asciiForms[b]
			binary.LittleEndian.PutUint32(out[size:size+4:size+4], form)
			size, all = size+uint(form>>24&3), all&form
		}
		put(in[0])
		put(in[1])
		put(in[2])
		put(in[3])
		put(in[4])
		put(in[5])
		put(in[6])
		put(in[7])
		if all&(1<<24) == 0 { // one has no form, since both lengths are odd
			break
		}
		nDst, nSrc = nDst+int(size), nSrc+8
	}
	for ; nSrc < len(src) && nDst < len(dst)-3; nSrc++ {
		form := asciiForms[src[nSrc]]
		if form == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], form)
		nDst += int(form >> 24)
	}
	return nDst, nSrc
}
