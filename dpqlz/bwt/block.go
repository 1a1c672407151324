package bwt

import (
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/internal/fault"
)

// AppendEncode appends the transform of src to dst, with no framing: the last
// column of the sorted rotations of src and a sentinel. The sentinel sorts
// before every byte, and is written as NUL. The index is that of the row that
// holds src itself, which is also the sentinel's place in the column, so src may
// hold NULs of its own. The only error is [ErrTooLong]. It heeds [DC3], and ignores
// the other options.
func AppendEncode(dst, src []byte, options ...Option) (column []byte, index int, err error) {
	if len(src) > blocksort.MaxLen {
		return dst, 0, tooLong()
	}
	sorter := blocksort.Sorter{DC3: newConfig(options).dc3}
	dst, column = extend(dst, len(src)+1)
	return dst, sorter.Transform(column, src), nil
}

// AppendDecode undoes [AppendEncode], and appends the text to dst. If column and
// index are the transform of no text, it returns dst as it was, and [ErrCorrupt].
func AppendDecode(dst, column []byte, index int) ([]byte, error) {
	corrupt := func(offset int, hint string) error {
		return fault.Hinting(fault.At(codecName, int64(offset), ErrCorrupt), hint)
	}
	switch {
	case len(column)-1 > blocksort.MaxLen:
		return dst, tooLong()
	case index < 0 || index >= len(column):
		return dst, corrupt(0, fmt.Sprintf("index %d is outside its %d rows", index, len(column)))
	case column[index] != 0:
		return dst, corrupt(index, "the index does not point at the sentinel")
	}
	var inverter blocksort.Inverter
	extended, text := extend(dst, len(column)-1)
	if !inverter.Invert(text, slices.Clone(column), index) {
		return dst, corrupt(0, "its rows are not the rotations of one text")
	}
	return extended, nil
}

func tooLong() error {
	return fault.Hinting(fault.At(codecName, blocksort.MaxLen, ErrTooLong), "an Encoder takes any length")
}

// extend returns dst with n more bytes, and those bytes.
func extend(dst []byte, n int) (extended, added []byte) {
	extended = slices.Grow(dst, n)[:len(dst)+n]
	return extended, extended[len(dst):]
}
