//go:build !purego

package utf16le

import "github.com/transcodec/transcodec/internal/simd"

// convertVectors converts whole blocks of valid characters, if a kernel is there to try.
func convertVectors(dst, src []byte) (nDst, nSrc int, ok bool) {
	const block = 32 + 2 // with the bytes that are read after it
	if len(src) < block || simd.Active() < simd.AVX2 {
		return 0, 0, false
	}
	nDst, nSrc = convertAVX2(dst, simd.Limit(src))
	return nDst, nSrc, true
}

//go:noescape
func convertAVX2(dst, src []byte) (nDst, nSrc int)
