//go:build !purego

package suffix

import (
	"testing"

	"github.com/transcodec/transcodec/internal/simd"
)

// To place suffix 0, a pusher would read the symbol before the text. The sort would
// still come out right, so only a count shows that the pusher stops there and no sooner.
func TestPushersStopBeforeTheFirstSuffix(t *testing.T) {
	if simd.Active() < simd.AVX2 {
		t.Skip("no kernels at this level")
	}
	const outside = 100 // the start of a window in which no suffix lands
	var rows, names [8]int32
	var edges [256]int32
	due := dueList{4, 3, 1, 2}
	if taken, _ := pushNamesAMD64(&rows[0], &edges[0], &names[1], due[:4], outside, 1, passL); taken != 2 {
		t.Errorf("the pusher of names took %d entries, want 2", taken)
	}
	var text [8]byte
	due = dueList{4 << 8, 3 << 8, 1 << 8, 2 << 8}
	if taken := pushPackedAMD64(&rows[0], &edges, &text[1], due[:4], 1); taken != 2 {
		t.Errorf("the pusher of packed entries took %d, want 2", taken)
	}
}
