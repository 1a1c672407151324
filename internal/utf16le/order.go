package utf16le

import (
	"encoding/binary"
	"math/bits"
)

// An Order says which byte of a unit comes first. The conversions take either.
type Order uint8

// The two orders. Each one's value is the offset of a unit's low byte.
const (
	LittleEndian Order = iota
	BigEndian
)

// Unit returns the code unit that text starts with.
func (o Order) Unit(text []byte) rune {
	unit := binary.LittleEndian.Uint16(text)
	if o == BigEndian {
		unit = bits.ReverseBytes16(unit)
	}
	return rune(unit)
}

// PutRune writes r at the start of dst and returns its size, or 0 if it does not fit.
func (o Order) PutRune(dst []byte, r rune) int {
	switch {
	case len(dst) < Size(r):
		return 0
	case r < firstSupplementary:
		binary.LittleEndian.PutUint16(dst, uint16(o.arrange(uint64(r))))
		return UnitSize
	}
	binary.LittleEndian.PutUint32(dst, uint32(o.arrange(uint64(Pair(r)))))
	return 2 * UnitSize
}

// arrange turns four little-endian units into o's order, or back.
func (o Order) arrange(word uint64) uint64 {
	if o == BigEndian {
		return word&(0xFF*Ones)<<8 | word>>8&(0xFF*Ones)
	}
	return word
}

// swapBytes reverses the bytes of each unit of text.
func swapBytes(text []byte) {
	for ; len(text) >= 8; text = text[8:] {
		binary.LittleEndian.PutUint64(text, BigEndian.arrange(binary.LittleEndian.Uint64(text)))
	}
	for ; len(text) >= UnitSize; text = text[UnitSize:] {
		text[0], text[1] = text[1], text[0]
	}
}
