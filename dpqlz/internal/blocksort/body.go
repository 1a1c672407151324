package blocksort

import (
	"encoding/binary"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
)

// BlockSize returns the size of a stream's blocks for a caller who asks for n.
func BlockSize(n int) int {
	const byDefault = 2 << 20
	if n < 1 {
		return byDefault
	}
	return min(n, frame.BWT.MaxSize)
}

// In a stream, a block's body is the index, big-endian, and then the column.
const indexSize = 4

// AppendBody implements frame.BlockEncoder.
func (s *Sorter) AppendBody(dst, block []byte) []byte {
	size := indexSize + len(block) + 1
	dst = slices.Grow(dst, size)
	body := dst[len(dst):][:size]
	binary.BigEndian.PutUint32(body, uint32(s.Transform(body[indexSize:], block)))
	return dst[:len(dst)+size]
}

// ReadBody implements frame.BlockDecoder.
func (v *Inverter) ReadBody(block, body []byte) bool {
	return len(body) == indexSize+len(block)+1 &&
		v.Invert(block, body[indexSize:], int(binary.BigEndian.Uint32(body)))
}
