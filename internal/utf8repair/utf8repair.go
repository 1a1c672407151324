// Package utf8repair replaces what is not UTF-8, in the way that section 3.9 of the
// Unicode Standard recommends, and that Python and the WHATWG follow.
//
// At a fault, the bytes that could still have begun a valid character are its maximal
// subpart. They give one U+FFFD. If no byte could, the first one does:
//
//	E2 82 41      FFFD 0041        a cut character
//	ED A0 80      FFFD FFFD FFFD   no character begins with ED A0
package utf8repair

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/swar"
)

// A lead describes the characters that start with some byte.
type lead struct {
	size                  uint8
	firstSecond, nSeconds uint8 // the range of their second bytes, which is empty if there are none
}

func (l *lead) allows(second byte) bool { return second-l.firstSecond < l.nSeconds }

// leads is table 3-7 of the Unicode Standard, "Well-Formed UTF-8 Byte Sequences".
var leads = func() (table [256]lead) {
	for b := 0xC2; b < 0xE0; b++ {
		table[b] = lead{2, 0x80, 0x40}
	}
	for b := 0xE0; b < 0xF0; b++ {
		table[b] = lead{3, 0x80, 0x40}
	}
	for b := 0xF1; b < 0xF4; b++ {
		table[b] = lead{4, 0x80, 0x40}
	}
	table[0xE0], table[0xED] = lead{3, 0xA0, 0x20}, lead{3, 0x80, 0x20}
	table[0xF0], table[0xF4] = lead{4, 0x90, 0x30}, lead{4, 0x80, 0x10}
	return table
}()

func isContinuation(b byte) bool { return b&0xC0 == 0x80 }

// FaultSize returns how many bytes the U+FFFD stands for that is due at the start of text.
func FaultSize(text []byte) int {
	switch {
	case len(text) < 2 || !leads[text[0]].allows(text[1]):
		return 1
	case len(text) < 3 || !isContinuation(text[2]):
		return 2
	}
	return 3
}

// Faults come in clusters, and a vector kernel is slow to start. So Stretch goes on until
// this many bytes have passed without one.
const validRun = 24

// BufferSize suits a buffer for the output of Stretch, if that is to be converted further.
const BufferSize = 256

// Stretch copies whole characters from the start of src and replaces its faults, for as long
// as those are dense. It stops within eight bytes of the end of either buffer, and may use all
// of dst as scratch space.
func Stretch(dst, src []byte) (nDst, nSrc int) {
	const wordSize, replacement = 8, 0xBDBFEF // U+FFFD, with its first byte lowest
	lastIn, lastOut := len(src)-wordSize, len(dst)-wordSize
	for stop := min(validRun, lastIn); nSrc <= stop && nDst <= lastOut; {
		w := binary.LittleEndian.Uint64(src[nSrc : nSrc+wordSize : nSrc+wordSize])
		out := dst[nDst : nDst+wordSize : nDst+wordSize]
		binary.LittleEndian.PutUint64(out, w)
		switch l := &leads[byte(w)]; {
		case w&0x80 == 0:
			size := swar.Index(w & swar.HighBits)
			nDst, nSrc = nDst+size, nSrc+size
			continue
		case !l.allows(byte(w >> 8)):
			nSrc++
		case l.size == 2:
			nDst, nSrc = nDst+2, nSrc+2
			continue
		case !isContinuation(byte(w >> 16)):
			nSrc += 2
		case l.size == 3:
			nDst, nSrc = nDst+3, nSrc+3
			continue
		case !isContinuation(byte(w >> 24)):
			nSrc += 3
		default:
			nDst, nSrc = nDst+4, nSrc+4
			continue
		}
		binary.LittleEndian.PutUint32(out, replacement)
		nDst += 3
		stop = min(nSrc+validRun, lastIn)
	}
	return nDst, nSrc
}
