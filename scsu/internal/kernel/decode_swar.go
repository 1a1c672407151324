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
	evenBytes = 0x00FF * eachUnit
)

// windowUnits returns the units that four bytes stand for: each byte itself, plus the
// active window's distance from U+0080 if its top bit is set.
func windowUnits(four uint32, distance uint64) uint64 {
	const evenPairs = 0x0000FFFF0000FFFF
	pairs := (uint64(four)<<16 | uint64(four)) & evenPairs
	units := (pairs<<8 | pairs) & evenBytes
	return units + units>>7&eachUnit*distance
}

func swapBytes(units uint64) uint64 {
	even := units & evenBytes
	return even<<8 | (units^even)>>8
}

// unicodeTags marks the big-endian units that start with a tag of Unicode mode. Just
// those first bytes carry when raised by the one amount, and not by the other.
func unicodeTags(units uint64) uint64 {
	const carries = 0x100 * eachUnit
	first := units & evenBytes
	return ((first + (0x100-wire.UC0)*eachUnit) ^ (first + (0xFF-wire.UReserved)*eachUnit)) & carries
}

// firstLineFeed marks the first big-endian U+000A, as swar.FirstZero marks a byte.
func firstLineFeed(units uint64) uint64 {
	differences := units ^ '\n'<<8*eachUnit
	return (differences - eachUnit) &^ differences & (0x8000 * eachUnit)
}

// onlyLayout reports whether all of word's control bytes are tabs, line feeds and
// carriage returns.
func onlyLayout(word uint64) bool {
	const aboveControls = 0xE0 * swar.Ones
	others := swar.NonZero(word^'\t'*swar.Ones) & swar.NonZero(word^'\n'*swar.Ones) & swar.NonZero(word^'\r'*swar.Ones)
	return others&^swar.NonZero(word&aboveControls) == 0
}

// bytesToUTF8 decodes single-byte mode, with the window at start active, up to the
// first word with a tag, or with any control byte if there is a reset.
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
func bytesToUTF8(dst, src []byte, start, reset rune) (nDst, nSrc int) {
	var row [utf8.UTFMax]byte // the character that starts the window's first row
	var headLen uint64
	if first := start &^ (rowLen - 1); first < wire.FirstSupplementary {
		headLen = uint64(putUnit[uint8](&row, uint16(first)) - 2)
	} else {
		headLen = uint64(putSupplementary[uint8](&row, first) - 2)
	}
	heads, leads := uint64(binary.LittleEndian.Uint16(row[:]))*eachUnit, swar.Repeat(row[0])
	firstRow, firstColumn := swar.Repeat(row[headLen&3]), swar.Repeat(byte(start%rowLen))
	for ; nSrc+8 <= len(src) && nDst+len(expansion{}) <= len(dst); nSrc += 8 {
		word, out := binary.LittleEndian.Uint64(src[nSrc:nSrc+8]), (*expansion)(dst[nDst:nDst+len(expansion{})])
		if swar.FirstBelow(word, ' ') != 0 && (reset != wire.NoRune || !onlyLayout(word)) {
			break
		}
		if word&swar.HighBits == 0 {
			binary.LittleEndian.PutUint64(out[:], word)
			nDst += 8
			continue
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
			out.scatter(starts>>32, heads, heads)
		}
		tails, even, odd := starts+inWindow*headLen, first&evenBytes|second&evenBytes<<8, first>>8&evenBytes|second&^evenBytes
		out.scatter(tails, even, odd)
		out.scatter(tails>>32, even>>32, odd>>32)
		nDst += int(ends >> 56)
	}
	return nDst, nSrc
}

// An expansion has room for eight characters, and a byte to spare.
type expansion [8*utf8.UTFMax + 1]byte

// scatter writes four pairs of bytes, in turn from even and odd, at the offsets
// in the bytes of at.
func (e *expansion) scatter(at, even, odd uint64) {
	const offset = 8*utf8.UTFMax - 1 // as a mask, it spares the bounds checks
	binary.LittleEndian.PutUint16(e[at&offset:], uint16(even))
	binary.LittleEndian.PutUint16(e[at>>8&offset:], uint16(odd))
	binary.LittleEndian.PutUint16(e[at>>16&offset:], uint16(even>>16))
	binary.LittleEndian.PutUint16(e[at>>24&offset:], uint16(odd>>16))
}
