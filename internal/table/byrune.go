package table

import (
	"encoding/binary"
	"maps"
	"math/bits"
	"slices"
)

// A ByRune maps runes below U+30000 to 24-bit values other than zero.
//
// The values lie in the order of their runes, after a directory that has, for
// each block of 32 runes, a bitmap of those present and the number of values
// before the block.
type ByRune []byte

// Indirect is a bit that no code has. It marks the value of a rune that has no
// code of its own, and is written by way of other characters.
const Indirect = 1 << 23

const (
	runeLimit = 0x30000
	valuesAt  = 8 * runeLimit / 32
)

// Get returns the value for r, or zero.
func (t ByRune) Get(r rune) uint32 {
	if uint32(r) >= runeLimit {
		return 0
	}
	block := binary.LittleEndian.Uint64((*[valuesAt]byte)(t)[uint32(r)/32*8:][:8:8])
	upToRune := uint32(block) << (^r & 31)
	if int32(upToRune) >= 0 {
		return 0
	}
	at := valuesAt - 4 + 3*(uint(block>>32)+uint(bits.OnesCount32(upToRune)))
	return binary.LittleEndian.Uint32(t[at:at+4:at+4]) >> 8
}

// PackByRune builds the table.
func PackByRune(values map[rune]uint32) ByRune {
	t := make(ByRune, valuesAt)
	for before, r := range slices.Sorted(maps.Keys(values)) {
		at := t[r>>5*8 : valuesAt]
		block := binary.LittleEndian.Uint64(at)
		if block == 0 {
			block = uint64(before) << 32
		}
		binary.LittleEndian.PutUint64(at, block|1<<(r&31))
		t = appendUint(t, values[r], 3)
	}
	return t
}
