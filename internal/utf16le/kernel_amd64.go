//go:build !purego

package utf16le

import "github.com/transcodec/transcodec/internal/simd"

// convertVectors converts blocks of valid characters, if a kernel is there to try.
func convertVectors(dst, src []byte) (nDst, nSrc int, ok bool) {
	const (
		block = 32
		seen  = block + 2 // with the bytes that are read after it
		few   = 12        // are quicker in Go
	)
	if len(src) < few || simd.Active() < simd.AVX2 {
		return 0, 0, false
	}
	if len(src) >= seen {
		nDst, nSrc = convertAVX2(dst, simd.Limit(src))
	}
	// Zeros fill the last block, and their units are dropped again.
	if rest := src[nSrc:]; len(rest) >= few && len(rest) <= block {
		var padded [seen]byte
		copy(padded[:], rest)
		if written, read := convertAVX2(dst[nDst:], padded[:]); read == block {
			return nDst + written - (block-len(rest))*UnitSize, len(src), true
		}
	}
	return nDst, nSrc, true
}

//go:noescape
func convertAVX2(dst, src []byte) (nDst, nSrc int)
