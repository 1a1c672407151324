//go:build !purego

package utf16le

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
)

func (o Order) toUTF8Vectors(dst, src []byte) (nDst, nSrc int) {
	const block = 16 * UnitSize
	if len(src) < block || simd.Active() != simd.NEON {
		return 0, 0
	}
	return toUTF8NEON(dst, src, o)
}

func (o Order) fromUTF8Vectors(dst, src []byte) (nDst, nSrc int) {
	const block = 16 + 3 // with the bytes that are read after it
	if len(src) < block || simd.Active() != simd.NEON || !utf8.RuneStart(src[0]) {
		return 0, 0
	}
	return fromUTF8NEON(dst, src, o)
}

//go:noescape
func toUTF8NEON(dst, src []byte, order Order) (nDst, nSrc int)

//go:noescape
func fromUTF8NEON(dst, src []byte, order Order) (nDst, nSrc int)
