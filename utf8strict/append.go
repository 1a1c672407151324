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
	if cap(dst) == 0 && len(src) > 0 {
		dst = make([]byte, 0, unitSize*countStarts(src)) // which is quicker than growing
	}
	read := 0
	if len(src) <= tinyText {
		nDst, nSrc := widenSingly(dst[len(dst):cap(dst)], src)
		dst, read = dst[:len(dst)+nDst], nSrc
		if read == len(src) {
			return dst, nil
		}
	}
	return configure(opts).append(widen, dst, src, read)
}

// AppendUTF8 appends the UTF-8 form of src, which is UTF-32LE, to dst and
// returns the extended slice. With an error, it has appended all that came
// before the fault. It heeds [Replace], [StopAtSoftErrors] and [OnSoftError].
//
// It does not allocate if dst has room for the result, which is never longer than
// src. It may overwrite any of dst's spare capacity, which must not overlap src.
func AppendUTF8(dst, src []byte, opts ...Option) ([]byte, error) {
	if cap(dst) == 0 && len(src) <= shortUTF32 {
		if out, ok := newShortUTF8(src); ok {
			return out, nil
		}
	}
	return configure(opts).append(narrow, dst, src, 0)
}

// append converts src[read:], and grows dst as needed.
func (c config) append(d direction, dst, src []byte, read int) ([]byte, error) {
	for {
		nDst, nSrc, err := c.convert(d, dst[len(dst):cap(dst)], src[read:], int64(read), true)
		dst, read = dst[:len(dst)+nDst], read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = slices.Grow(dst, max(utf8.UTFMax, d.roomFor(src[read:])))
	}
}

const (
	tinyText   = 40            // bytes of UTF-8 that take less time than starting a kernel
	shortUTF32 = 64 * unitSize // bytes that are converted on the stack
)

// newShortUTF8 returns the UTF-8 of a short text, if that is valid. To convert it on the
// stack and copy it is quicker than to measure it first.
func newShortUTF8(src []byte) (out []byte, ok bool) {
	var buffer [shortUTF32 + wordSize]byte
	var size, read int
	if len(src) <= 16*unitSize {
		size, read = narrowSingly(buffer[:], src)
	} else {
		size, read = narrow.convertValid(buffer[:], src)
	}
	if read < len(src) || size == 0 {
		return nil, false
	}
	text := buffer[:size]
	out = make([]byte, len(text))
	copy(out, text)
	return out, true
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
	continuations := func(word uint64) int {
		return bits.OnesCount64(word &^ (word << 1) & swar.HighBits) // bit 7 without bit 6
	}
	count := len(src)
	if len(src) < wordSize {
		var word uint64
		for _, b := range src {
			word = word<<8 | uint64(b)
		}
		return count - continuations(word)
	}
	last := binary.LittleEndian.Uint64(src[len(src)-wordSize:])
	for ; len(src) > wordSize; src = src[wordSize:] {
		count -= continuations(binary.LittleEndian.Uint64(src))
	}
	return count - continuations(last>>(8*(wordSize-len(src))&63))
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
