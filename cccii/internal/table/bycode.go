// Package table holds the look-up tables that cccii/internal/tablegen writes and the
// CCCII packages embed. Nothing is built at start-up: all but ByRune are runs
// of bytes that are searched where they lie. All integers are little-endian.
package table

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
)

// A ByCode maps three-byte codes to characters.
//
// The codes that share their first two bytes are a row. Most rows are sparse,
// so they are laid over each other in one array of slots, each from a start of
// its own. A slot holds a Char and the last byte of its code, which tells whose
// slot it is. The slots follow a directory of the starts.
type ByCode []byte

const (
	firstPlane = 0x21
	rowCount   = (0x80 - firstPlane) << 7
	slotsAt    = 2 * rowCount
)

// rowOf numbers the rows, 128 to a plane.
func rowOf(code uint32) uint { return uint(code>>16<<7 + code>>8&0x7F - firstPlane<<7) }

// Get returns the character for a code, or zero.
func (t ByCode) Get(code uint32) Char {
	row := uint(code>>16<<7 + code>>8&0x7F - firstPlane<<7) // rowOf, with which Get would not be inlined
	if row >= rowCount || code&0x8000 != 0 {
		return 0
	}
	at := slotsAt + 4*(uint(binary.LittleEndian.Uint16((*[slotsAt]byte)(t)[2*row:]))+uint(byte(code)))
	// The exclusive or clears the slot's top byte just when the slot is this code's.
	if slot := binary.LittleEndian.Uint32(t[at:at+4:at+4]) ^ code<<24; slot < 1<<24 {
		return Char(slot)
	}
	return 0
}

// Descending yields the codes and their characters, from the highest code down.
func (t ByCode) Descending(yield func(code uint32, char Char) bool) {
	for row := min(len(t)/2, rowCount) - 1; row >= 0; row-- {
		if binary.LittleEndian.Uint16(t[2*row:]) == 0 {
			continue
		}
		first := uint32(row>>7+firstPlane)<<16 | uint32(row&0x7F)<<8
		for code := first | 0x7F; code >= first; code-- {
			if char := t.Get(code); char != 0 && !yield(code, char) {
				return
			}
		}
	}
}

// Delete takes a code out of t, which must be a copy of its own.
func (t ByCode) Delete(code uint32) {
	if t.Get(code) != 0 {
		start := binary.LittleEndian.Uint16(t[2*rowOf(code):])
		binary.LittleEndian.PutUint32(t[slotsAt+4*(int(start)+int(byte(code))):], 0)
	}
}

// PackByCode builds the table. Codes are three 7-bit bytes, the first 0x21 or
// above, and characters are below U+40000.
func PackByCode(chars map[uint32]rune) ByCode {
	rows := make(map[uint32][]uint32)
	for code := range chars {
		rows[code>>8] = append(rows[code>>8], code)
	}
	// Full rows go first, and the sparse ones fill the gaps that they leave.
	order := slices.SortedFunc(maps.Keys(rows), func(a, b uint32) int {
		return cmp.Or(len(rows[b])-len(rows[a]), cmp.Compare(a, b))
	})

	t := make(ByCode, slotsAt)
	var slots [1<<16 + 0xFF]uint32
	started := [1 << 16]bool{0: true} // empty rows start at 0
	lastStart := 0
	for _, row := range order {
		start := 0
		taken := func(code uint32) bool { return slots[start+int(byte(code))] != 0 }
		for started[start] || slices.ContainsFunc(rows[row], taken) {
			start++
		}
		for _, code := range rows[row] {
			slots[start+int(byte(code))] = code<<24 | uint32(CharOf(chars[code]))
		}
		started[start], lastStart = true, max(lastStart, start)
		binary.LittleEndian.PutUint16(t[2*rowOf(row<<8):], uint16(start))
	}
	for _, slot := range slots[:lastStart+0x100] {
		t = binary.LittleEndian.AppendUint32(t, slot)
	}
	return t
}
