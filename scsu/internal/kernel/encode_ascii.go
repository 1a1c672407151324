package kernel

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// These take only ASCII that passes, which is written alike whatever window is active.

// CopyASCII writes what UTF-8 starts with, and returns how much that is.
func CopyASCII(dst, src []byte) (size int) {
	for size < len(src) && size <= len(dst)-wordBytes && wire.Passes(rune(src[size])) {
		word := utf16le.Word(src, size)
		if len(src) < wordBytes {
			word = utf16le.ShortWord(src[size:])
		}
		binary.LittleEndian.PutUint64(dst[size:], word)
		size += max(swar.Index(swar.FirstUnprintable(word)), 1)
	}
	return size
}

// maxNarrowed keeps NarrowASCII within what a choice may see, and leaves a longer run to vectors.
const maxNarrowed = 32

// NarrowASCII writes what is printable of UTF-16LE at nSrc, and returns how many characters that is.
// Next is the unit after them, unless it is below U+0080: it then tells nothing.
func NarrowASCII(dst, src []byte, nDst, nSrc int) (count int, next rune) {
	for ; count < maxNarrowed && nDst+count <= len(dst)-4; count += 4 {
		word := utf16le.Word(src, nSrc+count*utf16le.UnitSize)
		binary.LittleEndian.PutUint32(dst[nDst+count:nDst+count+4:nDst+count+4], lowBytes(word))
		if stops := utf16le.FirstUnprintable(word); stops != 0 {
			size := utf16le.Before(stops)
			return count + size>>1, rune(uint16(word >> (8 * size & 63)))
		}
	}
	return count, wire.NoRune
}
