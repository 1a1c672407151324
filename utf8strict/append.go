package utf8strict

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/swar"
)

// AppendUTF32LE appends the UTF-32LE form of src, which is UTF-8, to dst and
// returns the extended slice. With an error, it has appended all that came
// before the fault. It heeds [Replace], [StopAtSoftErrors] and [OnSoftError].
//
// It does not allocate if dst has room for four bytes a character. It may
// overwrite any of dst's spare capacity, which must not overlap src.
func AppendUTF32LE(dst, src []byte, opts ...Option) ([]byte, error) {
	return configure(opts).append(widen, dst, src)
}

// AppendUTF8 appends the UTF-8 form of src, which is UTF-32LE, to dst and
// returns the extended slice. With an error, it has appended all that came
// before the fault. It heeds [Replace], [StopAtSoftErrors] and [OnSoftError].
//
// It does not allocate if dst has room for the result, which is never longer than
// src. It may overwrite any of dst's spare capacity, which must not overlap src.
func AppendUTF8(dst, src []byte, opts ...Option) ([]byte, error) {
	return configure(opts).append(narrow, dst, src)
}

func (c config) append(d direction, dst, src []byte) ([]byte, error) {
	read := 0
	if len(src) <= maxShort {
		if dst, read = d.appendShort(dst, src); read == len(src) {
			return dst, nil
		}
	}
	for {
		nDst, nSrc, err := c.convert(d, dst[len(dst):cap(dst)], src[read:], int64(read), true)
		dst, read = dst[:len(dst)+nDst], read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = slices.Grow(dst, max(utf8.UTFMax, d.roomFor(src[read:])))
	}
}

// appendShort converts the valid start of a short text. Unless dst has plenty of room, it
// does so on the stack. That is quicker than measuring the text first, and gives the
// kernels their scratch space.
func (d direction) appendShort(dst, src []byte) (out []byte, read int) {
	const room = unitSize*maxShort + wordSize
	if cap(dst)-len(dst) >= room {
		nDst, nSrc := d.convertValid(dst[len(dst):cap(dst)], src)
		return dst[:len(dst)+nDst], nSrc
	}
	var buffer [room]byte
	nDst, nSrc := d.convertValid(buffer[:], src)
	return append(dst, buffer[:nDst]...), nSrc
}

// roomFor returns about the length of what src converts to.
func (d direction) roomFor(src []byte) int {
	if d == widen {
		return unitSize * countStarts(src)
	}
	return estimateUTF8(src)
}

// countStarts counts the bytes of src that are not continuation bytes.
func countStarts(src []byte) int {
	count := len(src)
	for ; len(src) >= 8; src = src[8:] {
		word := binary.LittleEndian.Uint64(src)
		count -= bits.OnesCount64(word &^ (word << 1) & swar.HighBits) // bit 7 without bit 6
	}
	for _, b := range src {
		if isContinuation(b) {
			count--
		}
	}
	return count
}

// estimateUTF8 guesses the length in UTF-8 of src, which is UTF-32LE, from evenly
// spaced characters: counting them all would take longer than converting them.
func estimateUTF8(src []byte) int {
	const samples = 256
	step, size := 1+len(src)/unitSize/samples, 0
	for at := 0; at < len(src); at += step * unitSize {
		r, _, _ := readUTF32(src[at:])
		size += step * utf8.RuneLen(r)
	}
	return size + size/16 // a margin, since a second allocation would copy everything
}
