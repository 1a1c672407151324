//go:build !purego

package blocksort

import (
	"github.com/transcodec/transcodec/dpqlz/internal/cycle"
	"github.com/transcodec/transcodec/internal/simd"
)

// Advance implements cycle.Steps.
func (t *stepTable) Advance(f *cycle.Front, out []byte) (ended uint32) {
	if simd.Active() < simd.AVX2 {
		return t.advancePortable(f, out)
	}
	_ = out[(cycle.Cursors-1)*f.Stride]
	return advanceAVX2(&f.Rows, &t.entries[0], &t.bases[0], &out[0], f.Stride, f.End, uint32(f.Marks))
}

// advanceAVX2 prefetches each cursor's entry for the next call. It does not check
// the rows: whatever the column, build makes them a permutation.
//
//go:noescape
func advanceAVX2(rows *[cycle.Cursors]uint32, entries *byte, bases *[256]uint32, out *byte, stride, end, marks uint32) (ended uint32)
