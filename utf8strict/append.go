package utf8strict

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"golang.org/x/text/transform"
)

// AppendUTF32LE appends the UTF-32LE form of src, which is UTF-8, to dst and
// returns the extended slice. With an error, it has appended all that came
// before the fault.
//
// It does not allocate if dst has room for four bytes a character. It may
// overwrite any of dst's spare capacity, which must not overlap src.
func AppendUTF32LE(dst, src []byte, opts ...Option) ([]byte, error) {
	c := configure(opts)
	for read := 0; ; {
		nDst, nSrc, err := c.convert(widen, dst[len(dst):cap(dst)], src[read:], int64(read), true)
		dst, read = dst[:len(dst)+nDst], read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = slices.Grow(dst, unitSize*max(1, countStarts(src[read:])))
	}
}

// countStarts counts the bytes of src that are not continuation bytes.
func countStarts(src []byte) int {
	count := len(src)
	for ; len(src) >= 8; src = src[8:] {
		word := binary.LittleEndian.Uint64(src)
		count -= bits.OnesCount64(word &^ (word << 1) & highBits)
	}
	for _, b := range src {
		if isContinuation(b) {
			count--
		}
	}
	return count
}
