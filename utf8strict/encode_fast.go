package utf8strict

import (
	"encoding/binary"
	"sync"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
)

// A spellingTable spells any character of the first two planes without a branch.
// In a block of 64 values, UTF-8 differs only in the last byte, which rises as the
// value does. So the bytes, as a word, are base + value*scale.
type spellingTable struct {
	base, scale [spelledBlocks]uint32
	size        [spelledBlocks]uint8
}

const (
	maxSpelled    = 0x1FFFF
	spelledBlocks = (maxSpelled + 1) / 64
	maxGroup      = 4 * utf8.UTFMax // the size of four characters
	noSpelling    = maxGroup + 1    // the size that surrogates are given
)

var spellings = sync.OnceValue(func() *spellingTable {
	t := new(spellingTable)
	for block := range spelledBlocks {
		var bytes [utf8.UTFMax]byte
		first := uint32(64 * block)
		size := utf8.EncodeRune(bytes[:], rune(first))
		t.scale[block] = 1 << (8 * (size - 1))
		t.base[block] = binary.LittleEndian.Uint32(bytes[:]) - first*t.scale[block]
		if t.size[block] = uint8(size); isSurrogate(first) {
			t.size[block] = noSpelling
		}
	}
	return t
})

// put writes value at out[n:], and returns n plus its size. The remainders only
// spare the checks of bounds.
func (t *spellingTable) put(out []byte, n uint, value uint32) uint {
	block := value / 64 % spelledBlocks
	binary.LittleEndian.PutUint32(out[n%maxGroup:][:4], t.base[block]+value*t.scale[block])
	return n + uint(t.size[block])
}

// narrowGroups converts four characters at a time, while the table has them. It
// returns how much of each buffer is left.
func (t *spellingTable) narrowGroups(out, in []byte) (outLeft, inLeft int) {
	out, in = out[:len(out):len(out)], in[:len(in):len(in)]
	for len(in) > 16 && len(out) > maxGroup+utf8.UTFMax {
		w, next := binary.LittleEndian.Uint64(in), binary.LittleEndian.Uint64(in[8:])
		if (w|next)&^(0x7F*bothLanes) == 0 {
			w |= next << 16 // the characters are now bytes 0, 4, 2 and 6
			putWord(out, w|w>>24)
			out, in = out[4:], in[16:]
			continue
		}
		if (w|next)&^(maxSpelled*bothLanes) != 0 {
			break
		}
		n := t.put(out, 0, uint32(w))
		n = t.put(out, n, uint32(w>>32))
		n = t.put(out, n, uint32(next))
		n = t.put(out, n, uint32(next>>32))
		if n > maxGroup {
			break
		}
		out, in = out[n:], in[16:]
	}
	return len(out), len(in)
}

// narrowPortable starts with single characters, and goes back to them wherever
// the groups stop: at a fault, a higher plane or the end of a buffer.
func narrowPortable(dst, src []byte) (nDst, nSrc int) {
	const stretch = 8 * unitSize
	for {
		written, consumed := narrowSingly(dst[nDst:], src[nSrc:min(nSrc+stretch, len(src))])
		nDst += written
		nSrc += consumed
		if consumed < stretch || nSrc == len(src) {
			return nDst, nSrc
		}
		outLeft, inLeft := spellings().narrowGroups(dst[nDst:], src[nSrc:])
		nDst, nSrc = len(dst)-outLeft, len(src)-inLeft
	}
}

func narrowSingly(dst, src []byte) (nDst, nSrc int) {
	le, out := binary.LittleEndian, dst[:len(dst):len(dst)]
	for ; nSrc <= len(src)-unitSize && len(out) > utf8.UTFMax; nSrc += unitSize {
		switch value := le.Uint32(src[nSrc:]); {
		case value < 0x80:
			out[0] = byte(value)
			out = out[1:]
		case value < 0x800:
			le.PutUint16(out, uint16(swar.TwoBytes(value)))
			out = out[2:]
		case value-0x10000 < 0x100000:
			le.PutUint32(out, swar.FourBytes(value))
			out = out[4:]
		case value < 0x10000 && !isSurrogate(value):
			le.PutUint32(out, swar.ThreeBytes(value))
			out = out[3:]
		default:
			return len(dst) - len(out), nSrc
		}
	}
	return len(dst) - len(out), nSrc
}
