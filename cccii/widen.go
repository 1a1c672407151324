package cccii

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/swar"
)

// A widener turns input that has a byte to a character into plain CCCII. Each
// entry is the unit for a byte, first byte lowest, with the unit's length, 1 or 3,
// in the highest byte; or 0 for a byte that is left to the slow path.
type widener [256]uint32

const lengthShift = 24

// widen writes the units for the bytes that start src.
func (w *widener) widen(dst, src []byte) (nDst, nSrc int) {
	// Eight at a time, with no branch on which of them are spaces.
	for nSrc < len(src)-7 && nDst < len(dst)-31 {
		in, out := (*[8]byte)(src[nSrc:nSrc+8:nSrc+8]), (*[32]byte)(dst[nDst:nDst+32:nDst+32])
		if binary.LittleEndian.Uint64(in[:])&swar.HighBits != 0 {
			break
		}
		size, all := uint(0), ^uint32(0)
		one := func(b byte) {
			entry := w[b]
			binary.LittleEndian.PutUint32(out[size:size+4:size+4], entry)
			size, all = size+uint(entry>>lengthShift&3), all&entry
		}
		one(in[0])
		one(in[1])
		one(in[2])
		one(in[3])
		one(in[4])
		one(in[5])
		one(in[6])
		one(in[7])
		if all&(1<<lengthShift) == 0 { // both lengths are odd, so some entry is 0
			break
		}
		nDst, nSrc = nDst+int(size), nSrc+8
	}
	for ; nSrc < len(src) && nDst < len(dst)-3; nSrc++ {
		entry := w[src[nSrc]]
		if entry == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], entry)
		nDst += int(entry >> lengthShift)
	}
	return nDst, nSrc
}
