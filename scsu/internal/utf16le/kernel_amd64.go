//go:build !purego

package utf16le

import "github.com/transcodec/transcodec/internal/simd"

// convertVectors converts whole blocks of valid characters below U+10000, if a
// kernel is there to try.
func convertVectors(dst, src []byte) (nDst, nSrc int, ok bool) {
	if len(src) < 34 || simd.Active() < simd.AVX2 {
		return 0, 0, false
	}
	nDst, nSrc = convertAVX2(dst, simd.Limit(src))
	return nDst, nSrc, true
}

//go:noescape
func convertAVX2(dst, src []byte) (nDst, nSrc int)
