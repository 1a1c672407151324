package base85

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/swar"
)

const whiteSpace = " \t\n\v\f\r"

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

// decodeLines decodes whole groups while they fit and are valid, and may stop
// some way short of the first that is not. Text with white space is joined up a
// piece at a time, since lines are too short to be decoded fast one by one.
func decodeLines(dst, src []byte) (nDst, nSrc int) {
	groups := decodeGroups(dst, src)
	nDst, nSrc = groups*groupBytes, groups*groupDigits
	for len(src)-nSrc >= minPiece && len(dst)-nDst >= minPiece {
		var joined [maxPiece]byte
		piece := src[nSrc:][:min(len(src)-nSrc, len(dst)-nDst, maxPiece)]
		digits, read := join(&joined, piece)
		groups := decodeGroups(dst[nDst:], joined[:digits])
		if groups == 0 || groups < digits/groupDigits {
			break
		}
		for unused := digits % groupDigits; unused > 0; read-- {
			if !isSpace(piece[read-1]) {
				unused--
			}
		}
		nDst, nSrc = nDst+groups*groupBytes, nSrc+read
	}
	return nDst, nSrc
}

const minPiece, maxPiece = 32, 1024

// join copies most of piece to dst, without its white space.
func join(dst *[maxPiece]byte, piece []byte) (written, read int) {
	for read+8 <= len(piece) {
		word := binary.LittleEndian.Uint64(piece[read : read+8])
		binary.LittleEndian.PutUint64(dst[written:written+8], word)
		low := swar.FirstBelow(word, ' '+1)
		if low == 0 {
			written, read = written+8, read+8
			continue
		}
		before := swar.Index(low)
		written, read = written+before, read+before+1
		if !isSpace(piece[read-1]) {
			written++
		}
	}
	return written, read
}
