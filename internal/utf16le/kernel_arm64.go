//go:build !purego

package utf16le

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
)

// convertVectors converts whole blocks of valid characters below U+10000, if a
// kernel is there to try.
func convertVectors(dst, src []byte) (nDst, nSrc int, ok bool) {
	const block = 16 + 3 // with the bytes that are read after it
	if len(src) < block || simd.Active() == simd.Portable || !utf8.RuneStart(src[0]) {
		return 0, 0, false
	}
	nDst, nSrc = convertNEON(dst, simd.Limit(src))
	return nDst, nSrc, true
}

//go:noescape
func convertNEON(dst, src []byte) (nDst, nSrc int)
