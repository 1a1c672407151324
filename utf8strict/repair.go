package utf8strict

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
)

// Faults come in clusters, and a kernel is slow to start. So after a fault, repair goes
// on until this many bytes have passed without another.
const repairRun = 16

// repair is the fast path of Replace when nobody listens to OnSoftError. It converts a
// stretch of text that is thick with faults, and stops near the end of either buffer.
func (d direction) repair(dst, src []byte) (nDst, nSrc int) {
	if d == narrow {
		return repairUTF32(dst, src)
	}
	const room = wordSize * unitSize
	replacement, replacementSize := swar.ThreeBytes(utf8.RuneError), 3
	if d == widen {
		replacement, replacementSize = utf8.RuneError, unitSize
	}
	two := uint64(replacement) | uint64(replacement)<<(8*replacementSize)
	for stop := repairRun; nSrc < stop && nSrc <= len(src)-wordSize && nDst <= len(dst)-room; {
		w, out := binary.LittleEndian.Uint64(src[nSrc:nSrc+wordSize]), dst[nDst:nDst+room:nDst+room]
		var size int
		var r uint64
		switch {
		case w&0x80 == 0 && d == validate:
			size = swar.Index(w & swar.HighBits)
		case w&0x80 == 0:
			size, r = 1, w&0x7F
		case isTwoBytes(w):
			size, r = 2, twoBytePair(w)
		case isThreeBytes(w):
			size, r = 3, threeBytePair(w)
		case isFourBytes(w):
			size, r = 4, fourBytePair(w)
		default:
			count := lonelyBytes(w)
			size = count
			if count == 0 {
				count, size = 1, swar.MaximalSubpart(uint32(w))
			}
			putWord(out, two)
			putWord(out[2*replacementSize:], two)
			putWord(out[4*replacementSize:], two)
			putWord(out[6*replacementSize:], two)
			nDst, nSrc = nDst+count*replacementSize, nSrc+size
			stop = nSrc + repairRun
			continue
		}
		if d == validate {
			putWord(out, w)
			nDst += size
		} else {
			putWord(out, r)
			nDst += unitSize
		}
		nSrc += size
	}
	return nDst, nSrc
}

// lonelyBytes counts the bytes at the start of w, up to seven, that are plainly each a
// fault by itself. The count ends at ASCII, and at a lead before a continuation byte.
func lonelyBytes(w uint64) int {
	leads, continuations := w&(w<<1), w&^(w<<1)
	return swar.Index((^w|leads&(continuations>>8))&swar.HighBits | 1<<63)
}

func repairUTF32(dst, src []byte) (nDst, nSrc int) {
	for stop := repairRun; nSrc < stop && nSrc <= len(src)-unitSize && nDst <= len(dst)-utf8.UTFMax; nSrc += unitSize {
		if r := rune(binary.LittleEndian.Uint32(src[nSrc:])); utf8.ValidRune(r) {
			nDst += utf8.EncodeRune(dst[nDst:], r)
		} else {
			nDst += copy(dst[nDst:nDst+3], string(utf8.RuneError))
			stop = nSrc + unitSize + repairRun
		}
	}
	return nDst, nSrc
}
