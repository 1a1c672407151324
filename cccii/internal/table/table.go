// Package table holds the look-up tables that cccii/internal/tablegen writes and the
// CCCII packages embed. Nothing is built at start-up: all but ByRune are runs
// of bytes that are searched where they lie. All integers are little-endian.
package table

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"sort"
	"unicode/utf8"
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
	row := uint(code>>16<<7 + code>>8&0x7F - firstPlane<<7) // rowOf(code), written out so that Get can be inlined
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
		started[start] = true
		lastStart = max(lastStart, start)
		binary.LittleEndian.PutUint16(t[2*rowOf(row<<8):], uint16(start))
	}
	for _, slot := range slots[:lastStart+0x100] {
		t = binary.LittleEndian.AppendUint32(t, slot)
	}
	return t
}

// A Char is a character below U+40000 as its UTF-8, first byte lowest, ready to
// be stored. A four-byte form lacks its first byte, which is always 0xF0.
type Char uint32

// CharOf returns the Char for r.
func CharOf(r rune) Char {
	var text [2 * utf8.UTFMax]byte
	size := utf8.EncodeRune(text[:], r)
	return Char(binary.LittleEndian.Uint32(text[size/utf8.UTFMax:]))
}

// Put writes c to dst, of which it uses four bytes, and returns its length.
func (c Char) Put(dst []byte) int {
	// Text mixes lengths at random, so a shift finds them rather than a branch.
	// Digit n of the constant, from the right, is the length of a character whose
	// first byte is 0xn_, or 0 for a continuation byte; c>>2&0x3C is four times n.
	const lengthByHighNibble = 0x0322_0000_1111_1111
	size := uint64(lengthByHighNibble) >> (c >> 2 & 0x3C) & 0xF
	if size == 0 {
		c, size = c<<8|0xF0, 4
	}
	binary.LittleEndian.PutUint32(dst, uint32(c))
	return int(size)
}

// HasThreeBytes reports whether c is its own UTF-8, three bytes long.
func (c Char) HasThreeBytes() bool { return c&0xF0 == 0xE0 }

// Rune returns c's code point.
func (c Char) Rune() rune {
	var text [utf8.UTFMax]byte
	r, _ := utf8.DecodeRune(text[:c.Put(text[:])])
	return r
}

// A ByRune maps runes below U+30000 to 24-bit values other than zero.
//
// It is too large to embed, and is nearly the inverse of a table that is embedded
// anyway. So a package keeps an empty one, and loads it when it is first needed.
type ByRune [0x30000]uint32

// Indirect is a bit that no code has. It marks the value of a rune that has no
// code of its own, and is written by way of other characters.
const Indirect = 1 << 23

// A Patch lists runes in order, each as a varint of its distance from the one before,
// and then its value.
type Patch []byte

const patchValueSize = 3

// Get returns the value for r, or zero.
func (t *ByRune) Get(r rune) uint32 {
	if uint32(r) >= uint32(len(t)) {
		return 0
	}
	return t[r]
}

// Load gives each character of inverse, which may be nil, its lowest code, and
// then applies patch.
func (t *ByRune) Load(inverse ByCode, patch Patch) {
	for code, char := range inverse.Descending {
		t[char.Rune()] = code
	}
	for r := uint64(0); len(patch) > 0; {
		distance, size := binary.Uvarint(patch)
		r += distance
		t[r] = readUint(patch[size:][:patchValueSize])
		patch = patch[size+patchValueSize:]
	}
}

// PackPatch returns the patch with which Load arrives at values.
func PackPatch(inverse ByCode, values map[rune]uint32) (patch Patch) {
	unpatched := new(ByRune)
	unpatched.Load(inverse, nil)
	last := 0
	for r, value := range unpatched {
		if want := values[rune(r)]; want != value {
			patch = appendUint(binary.AppendUvarint(patch, uint64(r-last)), want, patchValueSize)
			last = r
		}
	}
	return patch
}

// A RuneMap is a sorted list of runes, each followed by the rune that it maps to.
type RuneMap []byte

// Get returns the rune that r maps to, or r itself.
func (m RuneMap) Get(r rune) rune {
	runeAt := func(i int) rune { return rune(readUint(m[i*runeSize:][:runeSize])) }
	pair, ok := sort.Find(len(m)/runeSize/2, func(pair int) int { return cmp.Compare(r, runeAt(2*pair)) })
	if !ok {
		return r
	}
	return runeAt(2*pair + 1)
}

// PackRuneMap builds the table.
func PackRuneMap(runes map[rune]rune) (m RuneMap) {
	for _, r := range slices.Sorted(maps.Keys(runes)) {
		m = appendUint(appendUint(m, uint32(r), runeSize), uint32(runes[r]), runeSize)
	}
	return m
}

// A Repertoire is a set of three-byte codes and their characters. It is how
// package cccii lends its table to package marc8.
type Repertoire interface {
	// ByCode and ByRune serve the fast paths, and may lack some characters.
	ByCode() ByCode
	ByRune() *ByRune

	// Rune and Code know every character.
	Rune(code uint32) (r rune, ok bool)
	Code(r rune) (code uint32, ok bool)
}
