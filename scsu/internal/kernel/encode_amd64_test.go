//go:build !purego

package kernel

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// The loops for long runs need only AVX-512BW, so they can be tested below the level
// that uses them.
func TestEncodingKernelsOnLongRuns(t *testing.T) {
	if !slices.Contains(simd.Levels(), simd.AVX512BW) {
		t.Skip("needs AVX-512")
	}
	in, out := guard.New(t, 4096), guard.New(t, 4096)
	random := rand.New(rand.NewPCG(3, 3))
	for range 3000 {
		c := drawEncodingCase(random, 100+random.IntN(400), true)
		src, want := in.Tail(len(c.src)), make([]byte, len(c.src))
		copy(src, c.src)
		wantDst, wantSrc := c.kernel(want, src)
		var dst []byte
		var taken int
		switch units := len(src) / 2; {
		case c.kind == inUnicodeMode:
			dst = out.Tail(len(src))
			taken = narrowUnicode(&dst[0], &src[0], units, narrowLongLevel)
		case c.kind == inWindow && c.start < wire.FirstSupplementary:
			dst = out.Tail(units)
			taken = narrowWindow(&dst[0], &src[0], units, c.start, narrowLongLevel)
		default:
			continue
		}
		if 2*taken != wantSrc || !bytes.Equal(dst[:wantDst], want[:wantDst]) {
			t.Fatalf("%d units of % x give % x, want % x", taken, src, dst, want[:wantDst])
		}
	}
}
