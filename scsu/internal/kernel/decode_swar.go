package kernel

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// These decode a word at a time, in portable Go. A word holds eight bytes, or four
// UTF-16 units.

const (
	eachUnit  = 0x0001000100010001 // times a unit, it repeats that unit
	unitMarks = 0x8000 * eachUnit
	evenBytes = 0x00FF * eachUnit
)

// windowUnits returns the units that four bytes stand for while the window at start
// is active: each byte itself, and the window's distance if its top bit is set.
func windowUnits(four uint32, start rune) uint64 {
	pairs := (uint64(four)<<16 | uint64(four)) & 0x0000FFFF0000FFFF
	units := (pairs<<8 | pairs) & evenBytes
	return units + units>>7&eachUnit*uint64(start-wire.WindowSize)
}

func swapBytes(units uint64) uint64 { return units&evenBytes<<8 | units>>8&evenBytes }

// firstStop marks the first unit that is reset, or that is as high as a tag of
// Unicode mode and no higher.
func firstStop(units uint64, reset rune) uint64 {
	// With a unit's top bit off, an addition sets it again if the rest is large enough.
	rest := units &^ unitMarks
	tags := units & ((rest + (0x10000-wire.UC0<<8)*eachUnit) ^ (rest + (0x10000-(wire.UReserved+1)<<8)*eachUnit))
	differences := units ^ uint64(uint16(reset))*eachUnit
	return (tags | (differences-eachUnit)&^differences) & unitMarks
}

// bytesToUTF8 decodes single-byte mode, with the window at start active, up to the
// first word with a control byte.
//
// The UTF-8 of a window's characters has a head that is the same for all of them,
// and a tail of two bytes. All eight tails are worked out at once, and a running sum
// of the lengths says where each goes. In the window at U+0900, whose head is E0:
//
//	bytes     95       20  C8
//	first     A4       20  A5      the tails
//	second    95           88
//	starts    0        3   4
//	UTF-8     E0 A4 95 20  E0 A5 88
func bytesToUTF8(dst, src []byte, start rune) (nDst, nSrc int) {
	var row [utf8.UTFMax]byte // the character that starts the window's first row
	headLen := uint64(putRune[uint8](&row, start&^(rowLen-1)) - 2)
	heads, leads := uint64(binary.LittleEndian.Uint16(row[:]))*eachUnit, swar.Repeat(row[0])
	firstRow, firstColumn := swar.Repeat(row[headLen&3]), swar.Repeat(byte(start%rowLen))
	for ; nSrc+8 <= len(src) && nDst+len(expansion{}) <= len(dst); nSrc += 8 {
		word, out := binary.LittleEndian.Uint64(src[nSrc:nSrc+8]), (*expansion)(dst[nDst:nDst+len(expansion{})])
		if swar.FirstUnprintable(word) == 0 {
			binary.LittleEndian.PutUint64(out[:], word)
			nDst += 8
			continue
		}
		if swar.FirstBelow(word, ' ') != 0 {
			break
		}
		inWindow := word >> 7 & swar.Ones
		places := word&swar.LowSeven + firstColumn // up to three rows of 64
		rows, columns := places>>6&(3*swar.Ones), places&((rowLen-1)*swar.Ones)
		first := swar.Blend(inWindow*0xFF, firstRow+rows, word)
		// ASCII is written as a tail too. Its second byte lands on the next character,
		// so it is the byte that a head starts with.
		second := swar.Blend(inWindow*0xFF, columns|swar.HighBits, leads)
		ends := (inWindow*(headLen+1) + swar.Ones) * swar.Ones // times Ones, each byte adds all before it
		starts := ends << 8
		if headLen > 0 {
			out.scatter(starts, heads, heads)
		}
		out.scatter(starts+inWindow*headLen, first&evenBytes|second&evenBytes<<8, first>>8&evenBytes|second&^evenBytes)
		nDst += int(ends >> 56)
	}
	return nDst, nSrc
}

// An expansion has room for eight characters, and a byte to spare.
type expansion [8*utf8.UTFMax + 1]byte

// scatter writes eight pairs of bytes, in turn from even and odd, at the offsets
// in the bytes of at.
func (e *expansion) scatter(at, even, odd uint64) {
	const offset = 8*utf8.UTFMax - 1 // as a mask, it spares the bounds checks
	binary.LittleEndian.PutUint16(e[at&offset:], uint16(even))
	binary.LittleEndian.PutUint16(e[at>>8&offset:], uint16(odd))
	binary.LittleEndian.PutUint16(e[at>>16&offset:], uint16(even>>16))
	binary.LittleEndian.PutUint16(e[at>>24&offset:], uint16(odd>>16))
	binary.LittleEndian.PutUint16(e[at>>32&offset:], uint16(even>>32))
	binary.LittleEndian.PutUint16(e[at>>40&offset:], uint16(odd>>32))
	binary.LittleEndian.PutUint16(e[at>>48&offset:], uint16(even>>48))
	binary.LittleEndian.PutUint16(e[at>>56&offset:], uint16(odd>>48))
}
