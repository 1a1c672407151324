package dpqlz

import "golang.org/x/text/transform"

// AppendEncode appends to dst a .dpqlz file whose program prints src, as an
// [Encoder] writes it. On an error it appends nothing.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewEncoder(opts...), dst, src)
	return dst, err
}

// AppendDecode runs the program in the .dpqlz file src, as a [Decoder] does, and
// appends what it prints to dst. On an error, the result holds all that was
// printed before the fault.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	d, start := NewDecoder(opts...), len(dst)
	for {
		nDst, nSrc, err := d.Transform(dst[len(dst):cap(dst)], src, true)
		dst, src = dst[:len(dst)+nDst], src[nSrc:]
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = append(make([]byte, 0, len(dst)+d.codec.nextRoom(len(dst)-start, len(dst))), dst...)
	}
}

// nextRoom returns by how much to grow a full slice of this length, of which the
// program has printed so much. Doubling all the way to the default limit on output
// would take three times that much memory, so the last steps are taken as one.
func (d *decoder) nextRoom(printed, length int) int {
	const defaultOutput = 64 << 20 // diropql's, which adds a byte for each command
	if toLimit := defaultOutput + d.commands - printed; printed >= defaultOutput/2 && toLimit > 0 {
		return toLimit + 1
	}
	return max(length, 256)
}
