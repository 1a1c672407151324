//go:build !purego

package kernel

import (
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
)

func narrowWindowUTF8(dst, src []byte, w *utf8Window) (nDst, nSrc int) {
	if simd.Active() == simd.Portable || len(src) < 20 || !utf8.RuneStart(src[0]) {
		return 0, 0
	}
	return narrowWindowUTF8NEON(dst, src, w)
}

//go:noescape
func narrowWindowUTF8NEON(dst, src []byte, w *utf8Window) (nDst, nSrc int)

func skipToLineFeed([]byte) int { return 0 }
