package utf8strict

import (
	"encoding/binary"
	"sync"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
)

// The portable kernels look at eight bytes at a time, as a little-endian word. Text
// keeps to one script for long stretches, so they try for several characters of one
// length at once. Their loops leave a byte to spare in each slice, which lets the
// compiler advance it by simple addition.

const (
	wordSize  = 8
	bothLanes = 1<<32 | 1 // repeats a mask in each half of a word
)

// These test the character at the bottom of w. Unlike swar's, they need not decode it.

func isTwoBytes(w uint64) bool {
	const aboveASCII = 0x1E // the value's bits from 7 up
	return w&swar.TwoByteMask == swar.TwoByteForm && w&aboveASCII != 0
}

func isThreeBytes(w uint64) bool {
	const block, surrogates = 0x200F, 0x200D // the value's bits from 11 up, and those of ED A0
	return w&swar.ThreeByteMask == swar.ThreeByteForm && w&block != 0 && w&block != surrogates
}

func isFourBytes(w uint64) bool {
	return w&swar.FourByteMask == swar.FourByteForm && (w&7<<2|w>>12&3)-1 < 16 // planes 1 to 16
}

// hiddenZero is never changed. The compiler splits a store in three when it can
// tell that the high bytes are zero.
var hiddenZero uint64

func putWord(dst []byte, w uint64) { binary.LittleEndian.PutUint64(dst, w|hiddenZero) }

// validPortable stops at the first fault, or within a word of the end.
func validPortable(src []byte) int {
	in := src[:len(src):len(src)]
	for len(in) > 8 {
		switch w := binary.LittleEndian.Uint64(in); {
		case w&swar.HighBits == 0:
			le := binary.LittleEndian
			if len(in) > 32 && (le.Uint64(in[8:])|le.Uint64(in[16:])|le.Uint64(in[24:]))&swar.HighBits == 0 {
				in = in[32:]
			} else {
				in = in[8:]
			}
		case w&0x80 == 0:
			in = in[1:]
		case isTwoBytes(w):
			in = in[2:]
			if isTwoBytes(w >> 16) {
				in = in[2:]
			}
		case isThreeBytes(w):
			in = in[3:]
			if isThreeBytes(w >> 24) {
				in = in[3:]
			}
		case isFourBytes(w):
			in = in[4:]
		default:
			return len(src) - len(in)
		}
	}
	return len(src) - len(in)
}

// maxShort is the most bytes of a text that count as short.
const maxShort = 128

// isShortAndValidPortable reports whether text is short and valid. What makes a short
// text slow is its branches, so any that is not ASCII goes through an automaton.
func isShortAndValidPortable(text []byte) bool {
	if len(text) > maxShort {
		return false
	}
	le := binary.LittleEndian
	switch n := len(text); {
	case n >= wordSize:
		last := le.Uint64(text[n-wordSize:])
		for len(text) > wordSize && le.Uint64(text)&swar.HighBits == 0 {
			text = text[wordSize:]
		}
		if len(text) <= wordSize && last&swar.HighBits == 0 {
			return true
		}
	case n >= 4 && uint64(le.Uint32(text)|le.Uint32(text[n-4:]))&swar.HighBits == 0:
		return true
	}
	state := uint64(betweenCharacters)
	for ; len(text) > 4; text = text[4:] {
		state = transitions[text[0]] >> (state & stateMask)
		state = transitions[text[1]] >> (state & stateMask)
		state = transitions[text[2]] >> (state & stateMask)
		state = transitions[text[3]] >> (state & stateMask)
	}
	for _, b := range text {
		state = transitions[b] >> (state & stateMask)
	}
	return state&stateMask == betweenCharacters
}

// The automaton's states. Each is the place, in an entry of transitions, of the six bits
// that hold the next state. So a step is one shift, and the next load need not wait for it.
const (
	rejected = stateBits * iota
	betweenCharacters
	oneDue // one more continuation byte is due, of any value
	twoDue
	threeDue
	afterE0 // these four leads limit the value of the next byte
	afterED
	afterF0
	afterF4

	stateBits = 6
	stateMask = 1<<stateBits - 1
)

// transitions is table 3-7 of the Unicode Standard, "Well-Formed UTF-8 Byte Sequences".
var transitions = func() (table [256]uint64) {
	for _, rule := range [...]struct{ from, first, last, to uint64 }{
		{betweenCharacters, 0x00, 0x7F, betweenCharacters},
		{betweenCharacters, 0xC2, 0xDF, oneDue},
		{betweenCharacters, 0xE0, 0xE0, afterE0},
		{betweenCharacters, 0xE1, 0xEC, twoDue},
		{betweenCharacters, 0xED, 0xED, afterED},
		{betweenCharacters, 0xEE, 0xEF, twoDue},
		{betweenCharacters, 0xF0, 0xF0, afterF0},
		{betweenCharacters, 0xF1, 0xF3, threeDue},
		{betweenCharacters, 0xF4, 0xF4, afterF4},
		{oneDue, 0x80, 0xBF, betweenCharacters},
		{twoDue, 0x80, 0xBF, oneDue},
		{threeDue, 0x80, 0xBF, twoDue},
		{afterE0, 0xA0, 0xBF, oneDue},
		{afterED, 0x80, 0x9F, oneDue},
		{afterF0, 0x90, 0xBF, twoDue},
		{afterF4, 0x80, 0x8F, twoDue},
	} {
		for b := rule.first; b <= rule.last; b++ {
			table[b] |= rule.to << rule.from
		}
	}
	return table
}()

// validTail returns the length of the longest prefix of src that is valid UTF-8,
// a character at a time.
func validTail(src []byte) (n int) {
	for n < len(src) {
		r, size := utf8.DecodeRune(src[n:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		n += size
	}
	return n
}

// These decode the two characters at the bottom of w, one into each half of the
// result. Each moves the second character to the upper half, and then shifts the
// payload bits of both into place at once.

func oneBytePair(w uint64) uint64 { return w&0xFF | w&0xFF00<<24 }

func twoBytePair(w uint64) uint64 {
	w = w&0xFFFF | w>>16<<32
	return w&(0x1F*bothLanes)<<6 | w>>8&(0x3F*bothLanes)
}

func threeBytePair(w uint64) uint64 {
	w = w&0xFFFFFF | w>>24<<32
	return w&(0x0F*bothLanes)<<12 | w>>2&(0xFC0*bothLanes) | w>>16&(0x3F*bothLanes)
}

func fourBytePair(w uint64) uint64 {
	w = w&(0x3F0007*bothLanes)<<6 | w>>8&(0x3F003F*bothLanes) // join bytes in twos, then the twos
	return w&(0xFFFF*bothLanes)<<12 | w>>16&(0xFFFF*bothLanes)
}

// widenPortable stops at the first fault, or within a word of either end.
func widenPortable(dst, src []byte) (nDst, nSrc int) {
	out, in := dst[:len(dst):len(dst)], src[:len(src):len(src)]
	for len(in) > 8 && len(out) > 8 {
		switch w := binary.LittleEndian.Uint64(in); {
		case w&0x80 == 0:
			if w&0x8000 != 0 || len(out) <= 32 {
				putWord(out, w&0x7F)
				out, in = out[4:], in[1:]
				continue
			}
			// Widen all eight bytes, and keep as many as are ASCII.
			putWord(out, oneBytePair(w))
			putWord(out[8:], oneBytePair(w>>16))
			putWord(out[16:], oneBytePair(w>>32))
			putWord(out[24:], oneBytePair(w>>48))
			if w&swar.HighBits == 0 { // a branch, so that the next load need not wait for the count
				out, in = out[32:], in[8:]
				continue
			}
			count := swar.Index(w&swar.HighBits) & 7
			out, in = out[unitSize*count:], in[count:]
		case isTwoBytes(w):
			putWord(out, twoBytePair(w))
			if isTwoBytes(w >> 16) {
				out, in = out[8:], in[4:]
			} else {
				out, in = out[4:], in[2:]
			}
		case isThreeBytes(w):
			putWord(out, threeBytePair(w))
			if isThreeBytes(w >> 24) {
				out, in = out[8:], in[6:]
			} else {
				out, in = out[4:], in[3:]
			}
		case isFourBytes(w):
			putWord(out, fourBytePair(w))
			if isFourBytes(w >> 32) {
				out, in = out[8:], in[8:]
			} else {
				out, in = out[4:], in[4:]
			}
		default:
			return len(dst) - len(out), len(src) - len(in)
		}
	}
	return len(dst) - len(out), len(src) - len(in)
}

// widenSingly converts a character at a time, or four of ASCII, up to the first fault or
// the very end of either buffer.
func widenSingly(dst, src []byte) (nDst, nSrc int) {
	for nSrc < len(src) && nDst <= len(dst)-unitSize {
		r, size, ok := rune(src[nSrc]), 1, true
		switch left := len(src) - nSrc; {
		case r < utf8.RuneSelf:
			if left >= 4 && len(dst)-nDst >= 4*unitSize {
				if w := uint64(binary.LittleEndian.Uint32(src[nSrc : nSrc+4 : nSrc+4])); w&swar.HighBits == 0 {
					out := dst[nDst : nDst+4*unitSize : nDst+4*unitSize]
					putWord(out, oneBytePair(w))
					putWord(out[8:], oneBytePair(w>>16))
					nDst, nSrc = nDst+4*unitSize, nSrc+4
					continue
				}
			}
		case r < 0xE0 && left >= 2:
			r, ok = swar.TwoByteRune(uint32(r) | uint32(src[nSrc+1])<<8)
			size = 2
		case r < 0xF0 && left >= 3:
			r, ok = swar.ThreeByteRune(uint32(r) | uint32(src[nSrc+1])<<8 | uint32(src[nSrc+2])<<16)
			size = 3
		case left >= 4:
			r, ok = swar.FourByteRune(binary.LittleEndian.Uint32(src[nSrc:]))
			size = 4
		default:
			ok = false
		}
		if !ok {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+unitSize:nDst+unitSize], uint32(r))
		nDst, nSrc = nDst+unitSize, nSrc+size
	}
	return nDst, nSrc
}

// A spellingTable gives the UTF-8 of any character of the first two planes without a branch.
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
	noSpelling    = maxGroup + 1    // the size that surrogates are given, so that their group is refused
)

var spellings = sync.OnceValue(func() *spellingTable {
	t := new(spellingTable)
	for block := range spelledBlocks {
		var bytes [utf8.UTFMax]byte
		first := uint32(64 * block)
		size := utf8.EncodeRune(bytes[:], rune(first))
		t.scale[block] = 1 << (8 * (size - 1))
		t.base[block] = binary.LittleEndian.Uint32(bytes[:]) - first*t.scale[block]
		t.size[block] = uint8(size)
		if isSurrogate(first) {
			t.size[block] = noSpelling
		}
	}
	return t
})

// put writes value at out[n:], and returns n plus its size. The remainders let the
// compiler drop its bounds checks, and change nothing for valid text.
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

// narrowSingly converts a character at a time, up to the first fault, the end of src or
// the last four bytes of dst.
func narrowSingly(dst, src []byte) (nDst, nSrc int) {
	le := binary.LittleEndian
	out := dst[:len(dst):len(dst)]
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
