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
