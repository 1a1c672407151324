package kernel

// Decoding looks sequential, since what a byte means depends on the tags before it.
// But most tags are quotes (SQn) and changes (SCn), which only choose a window, so a
// vector kernel works out the window of each byte of a block at once. Changes last,
// and are carried forward by a running maximum (a prefix scan) over their ranks. A quote
// affects only the next byte. Each unit is then its window's start, from a table of
// sixteen, plus its byte's low seven bits; a last shuffle squeezes the tags out.
//
//	byte      E9    12    B4    05    14    B0    20
//	kind            SC2         SQ4
//	window    0           2           s4    2     s0      s for static
//	start     0080        0400        2000  0400  0000
//	unit      00E9        0434        2014  0430  0020    "éд—а "
//
// A block without tags needs no tables, and Unicode mode only its bytes swapped. At any
// other tag the kernel ends the block, obeys that one sequence with scalar code, and
// starts the next block behind it. It returns only for what may be an error, and at the
// end of a buffer. On amd64 it finds the ends of several short runs at once. Portable Go
// goes by words between the tags.
//
// The format is that of Wolf, Whistler, Wicksteed, Davis and Freytag, A Standard
// Compression Scheme for Unicode (Unicode Technical Standard #6).

import (
	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// Decode decodes valid SCSU from the state s, and returns to the initial state after
// the character reset: a line feed, or wire.NoRune for none. It stops before a flaw,
// before a surrogate that UTF-8 cannot write at once, and when less than utf8.UTFMax
// bytes of dst are left. It may use all of dst as scratch space.
func Decode(dst, src []byte, s *wire.Reader, reset rune, utf16 bool) (nDst, nSrc int) {
	for len(src)-nSrc >= shortestVectorInput {
		written, read := decodeVectors(dst[nDst:], simd.Limit(src[nSrc:]), s, reset, utf16)
		nDst, nSrc = nDst+written, nSrc+read
		if nSrc == len(src) {
			return nDst, nSrc
		}
		if read <= simd.MaxKernelInput-longestSequence {
			break // it was not the limit that stopped it
		}
	}
	if utf16 {
		return decodePortable[uint16](dst, src, nDst, nSrc, s, reset)
	}
	return decodePortable[uint8](dst, src, nDst, nSrc, s, reset)
}

// longestSequence is a surrogate pair in Unicode mode.
const longestSequence = 4
