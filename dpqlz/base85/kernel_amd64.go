//go:build !purego

package base85

import (
	"sync"

	"github.com/transcodec/transcodec/internal/simd"
)

// vectorGroups is how many groups the kernels take at a time.
const vectorGroups = 8

// A cascade maps the indexes 0 to 95 with byte shuffles, which only reach 16
// entries. Each row is XORed with the row before, so that the result is the XOR
// of one entry from every row up to the index's own.
type cascade [6][16]byte

func newCascade(entry func(index int) byte) *cascade {
	c := new(cascade)
	for i := range 6 * 16 {
		c[i/16][i%16] = entry(i)
		if i >= 16 {
			c[i/16][i%16] ^= entry(i - 16)
		}
	}
	return c
}

var (
	digitCascade = sync.OnceValue(func() *cascade {
		return newCascade(func(value int) byte { return alphabet[value%85] })
	})
	// valueCascade starts at the space, and adds one, so that notDigit is 0.
	valueCascade = sync.OnceValue(func() *cascade {
		return newCascade(func(index int) byte { return digitValues[' '+index] + 1 })
	})
)

// maxVectors keeps one call of a kernel short.
const maxVectors = simd.MaxKernelInput / (vectorGroups * groupDigits)

func encodeKernel(dst, src []byte) (groups int) {
	vectors := min(len(src)/groupBytes, len(dst)/groupDigits) / vectorGroups
	for vectors > 0 && simd.Active() >= simd.AVX2 {
		n := min(vectors, maxVectors)
		encodeAVX2(&dst[groups*groupDigits], &src[groups*groupBytes], n, digitCascade())
		groups, vectors = groups+n*vectorGroups, vectors-n
	}
	return groups
}

func decodeKernel(dst, src []byte) (groups int) {
	vectors := min(len(src)/groupDigits, len(dst)/groupBytes) / vectorGroups
	for vectors > 0 && simd.Active() >= simd.AVX2 {
		n := decodeAVX2(&dst[groups*groupBytes], &src[groups*groupDigits], min(vectors, maxVectors), valueCascade())
		groups, vectors = groups+n*vectorGroups, vectors-n
		if n < maxVectors {
			break
		}
	}
	return groups
}

// encodeAVX2 encodes so many vectors, at least one.
//
//go:noescape
func encodeAVX2(dst, src *byte, vectors int, digits *cascade)

// decodeAVX2 decodes so many vectors, at least one, but stops before any that
// has a fault or white space.
//
//go:noescape
func decodeAVX2(dst, src *byte, vectors int, values *cascade) (decoded int)
