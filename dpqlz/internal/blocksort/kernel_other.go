//go:build !amd64 || purego

package blocksort

import "github.com/transcodec/transcodec/dpqlz/internal/cycle"

// Advance implements cycle.Steps.
func (t *stepTable) Advance(f *cycle.Front, out []byte) (ended uint32) {
	return t.advancePortable(f, out)
}
