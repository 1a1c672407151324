//go:build !purego

package base85

import (
	"testing"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/sample"
)

// The output would be right even if the kernel refused valid text.
func TestDecodingKernelTakesAllThatIsValid(t *testing.T) {
	if simd.Active() < simd.AVX2 {
		t.Skip("no kernel at this level")
	}
	const groups = 3 * maxVectors * vectorGroups
	data := sample.Noise(groups*groupBytes, 256)
	if got := decodeKernel(data, AppendEncode(nil, data)); got != groups {
		t.Errorf("took %d groups of %d", got, groups)
	}
}
