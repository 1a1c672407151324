package blocksort

import (
	"encoding/binary"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/segment"
)

// defaultWindow is the most that a block holds by default. Twice that compresses
// source code about 1.5% better, but outgrows the caches.
const defaultWindow = 2 << 20

// NewEncoder returns the bwt stage's encoder. A blockSize below 1 asks for the
// default: blocks that end early where the data changes its kind.
func NewEncoder(blockSize, concurrency int, dc3 bool) *frame.Encoder {
	if blockSize < 1 {
		return frame.NewEncoder(frame.BWT, defaultWindow, concurrency, func() frame.BlockEncoder { return &cuttingSorter{Sorter: Sorter{DC3: dc3}} })
	}
	return frame.NewEncoder(frame.BWT, min(blockSize, frame.BWT.MaxSize), concurrency, func() frame.BlockEncoder { return &Sorter{DC3: dc3} })
}

// NewDecoder returns the bwt stage's decoder.
func NewDecoder(concurrency int) *frame.Decoder {
	return frame.NewDecoder(frame.BWT, concurrency, func() frame.BlockDecoder { return new(Inverter) })
}

type cuttingSorter struct {
	Sorter
	cutter segment.Cutter
}

// Cut implements frame.Cutter.
func (s *cuttingSorter) Cut(window []byte) (ends []int) {
	s.Reserve(len(window))
	return s.cutter.Cut(window)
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
	if len(body) != indexSize+len(block)+1 {
		return false
	}
	v.Reserve(frame.RoomFor(len(block)) + 1)
	return v.Invert(block, body[indexSize:], int(binary.BigEndian.Uint32(body)))
}
