//go:build (amd64 || arm64) && !purego

package kernel

import "github.com/transcodec/transcodec/internal/simd"

// narrowWindow and narrowUnicode are EncodeWindow and EncodeUnicode for a count of
// units that both buffers hold, and that is at least the level's fewestUnits. They write
// whole blocks, so dst must also hold vectorUnits. They are called for every run, however
// short, so they take pointers, which are cheaper to pass than slices.

//go:noescape
func narrowWindow(dst, src *byte, units int, start rune, level simd.Level) (taken int)

//go:noescape
func narrowUnicode(dst, src *byte, units int, level simd.Level) (taken int)

// narrowExtended is EncodeWindow for the window that starts with the surrogate pair first.
//
//go:noescape
func narrowExtended(dst, src []byte, first uint32) (nDst, nSrc int)

// keepBytes holds the shuffles that join those of eight bytes whose bits are set in the index.
//
//nolint:unused // by the assembly
var keepBytes = func() (shuffles [256][8]byte) {
	for index := range shuffles {
		kept := shuffles[index][:0]
		for b := range byte(8) {
			if index>>b&1 != 0 {
				kept = append(kept, b)
			}
		}
	}
	return shuffles
}()
