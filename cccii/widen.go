package cccii

import "encoding/binary"

// A forms holds the plain CCCII for each byte of some input, first byte lowest,
// with its length in the highest byte; or 0 for a byte that it leaves alone.
type forms [256]uint32

// put writes the forms of the bytes that start src.
func (f *forms) put(dst, src []byte) (nDst, nSrc int) {
	// Eight at a time, with no branch on which of them are spaces.
	for nSrc < len(src)-7 && nDst < len(dst)-31 {
		in, out := (*[8]byte)(src[nSrc:nSrc+8:nSrc+8]), (*[32]byte)(dst[nDst:nDst+32:nDst+32])
		if binary.LittleEndian.Uint64(in[:])&0x8080808080808080 != 0 {
			break
		}
		size, all := uint(0), ^uint32(0)
		one := func(b byte) {
			form := f[b]
			binary.LittleEndian.PutUint32(out[size:size+4:size+4], form)
			size, all = size+uint(form>>24&3), all&form
		}
		one(in[0])
		one(in[1])
		one(in[2])
		one(in[3])
		one(in[4])
		one(in[5])
		one(in[6])
		one(in[7])
		if all&(1<<24) == 0 { // both lengths are odd, so some form is 0
			break
		}
		nDst, nSrc = nDst+int(size), nSrc+8
	}
	for ; nSrc < len(src) && nDst < len(dst)-3; nSrc++ {
		form := f[src[nSrc]]
		if form == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], form)
		nDst += int(form >> 24)
	}
	return nDst, nSrc
}
