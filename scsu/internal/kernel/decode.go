package kernel

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// PutByte writes the character that b stands for while w is active. It does not
// branch on whether that is ASCII, which no processor predicts well.
func PutByte(w *wire.Window, dst *[4]byte, b byte) int {
	above := uint32(b&0x7F) + uint32(w.Start&63)
	text, size := (w.Base+above+above&0xC0*3)<<((32-8*w.Size)&31), w.Size
	if b < wire.WindowSize {
		text, size = uint32(b)<<24, 1
	}
	binary.BigEndian.PutUint32(dst[:], text)
	return int(size)
}

// expandWords decodes single-byte mode eight bytes at a time, up to the first
// eight with a tag among them.
func expandWords(dst, src []byte, w *wire.Window) (nDst, nSrc int) {
	// A character is its head, the same for the whole window and perhaps empty,
	// and a tail of two bytes.
	headSize := uint64(w.Size - 2)
	head := uint64(uint16(bits.ReverseBytes32(w.Base << ((32 - 8*w.Size) & 31))))
	heads, leads := head*0x0001000100010001, head&0xFF*swar.Ones
	lift, tailBase := uint64(w.Start&63)*swar.Ones, uint64(w.Base>>8&0xFF)*swar.Ones
	for ; len(src)-nSrc >= 8 && len(dst)-nDst >= len(expansion{}); nSrc += 8 {
		word, out := binary.LittleEndian.Uint64(src[nSrc:]), (*expansion)(dst[nDst:])
		if HasControl(word) && hasTag(word) {
			break
		}
		if word&swar.HighBits == 0 {
			binary.LittleEndian.PutUint64(out[:], word)
			nDst += 8
			continue
		}
		inWindow := word >> 7 & swar.Ones
		above := word&(0x7F*swar.Ones) + lift
		// ASCII is written as a tail too, whose second byte lands on the next head.
		first := swar.Blend(inWindow*0xFF, tailBase+above>>6&(3*swar.Ones), word)
		second := swar.Blend(inWindow*0xFF, above&(0x3F*swar.Ones)|swar.HighBits, leads)
		ends := (inWindow*(headSize+1) + swar.Ones) * swar.Ones // a running sum of the lengths
		starts := ends << 8
		if headSize > 0 {
			out.scatter(starts, heads, heads)
		}
		const even = 0x00FF00FF00FF00FF
		out.scatter(starts+inWindow*headSize, first&even|second&even<<8, first>>8&even|second&^even)
		nDst += int(ends >> 56)
	}
	return nDst, nSrc
}

// An expansion has room for eight characters.
type expansion [8*utf8.UTFMax + 1]byte

// scatter writes eight pairs of bytes, in turn from even and odd, at the offsets
// in the bytes of at.
func (e *expansion) scatter(at, even, odd uint64) {
	binary.LittleEndian.PutUint16(e[at&31:], uint16(even))
	binary.LittleEndian.PutUint16(e[at>>8&31:], uint16(odd))
	binary.LittleEndian.PutUint16(e[at>>16&31:], uint16(even>>16))
	binary.LittleEndian.PutUint16(e[at>>24&31:], uint16(odd>>16))
	binary.LittleEndian.PutUint16(e[at>>32&31:], uint16(even>>32))
	binary.LittleEndian.PutUint16(e[at>>40&31:], uint16(odd>>32))
	binary.LittleEndian.PutUint16(e[at>>48&31:], uint16(even>>48))
	binary.LittleEndian.PutUint16(e[at>>56&31:], uint16(odd>>48))
}

// HasControl reports whether one of word's bytes is below 0x20.
func HasControl(word uint64) bool { return (word-' '*swar.Ones)&^word&swar.HighBits != 0 }

// hasTag reports whether one of word's bytes is a tag in single-byte mode, or NUL.
func hasTag(word uint64) bool {
	const lowBits = 0x7F * swar.Ones
	low := word & lowBits
	notPassing := (low ^ '\t'*swar.Ones + lowBits) & (low ^ '\n'*swar.Ones + lowBits) & (low ^ '\r'*swar.Ones + lowBits)
	return notPassing&^(word|(low+(0x80-' ')*swar.Ones))&swar.HighBits != 0
}
