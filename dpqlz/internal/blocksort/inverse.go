package blocksort

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// An Inverter undoes transforms. It keeps its memory, about three bytes for
// each of the text, from one to the next. The zero value is ready to use.
//
// The text is read backwards, by a walk from row to row in which every step
// misses the cache. To have many misses under way at once, the walk is cut at
// marked rows into legs, which are walked side by side and joined afterwards.
type Inverter struct {
	steps stepTable
	legs  []leg
}

// A leg is a stretch of the walk that starts at a marked row.
type leg struct {
	from, to uint32 // where its bytes lie in the scratch space
	next     uint32 // the row at which the walk goes on
}

const (
	cursors     = 32 // legs under way at once
	minMarkBits = 7  // at most one row in 1<<minMarkBits is marked
	legBits     = 13 // there are at most 1<<legBits legs
)

// Invert fills text from the column last, which must be one byte longer, must
// not overlap it, and is destroyed. It reports whether last and index are the
// transform of any text: whether one cycle takes in all the rows.
func (v *Inverter) Invert(text, last []byte, index int) bool {
	if index < 0 || index >= len(last) || last[index] != 0 {
		return false
	}
	v.steps.build(last, index)
	marks := marking(max(bits.Len(uint(len(text)))-legBits, minMarkBits))
	v.legs = slices.Grow(v.legs[:0], len(last)>>marks+1)[:len(last)>>marks+1]
	clear(v.legs)
	v.walkLegs(last, marks, uint32(index))

	// The steps are a permutation in which row 0 follows index, so the walk
	// gets there, and passes no row twice.
	for row := uint32(0); row != uint32(index); {
		if l := v.legs[row>>marks]; marks.has(row) && l.from < l.to {
			rest := len(text) - int(l.to-l.from)
			copy(text[rest:], last[l.from:l.to])
			text, row = text[:rest], l.next
		} else {
			rest := len(text) - 1
			text[rest], row = v.steps.back(row)
			text = text[:rest]
		}
	}
	return len(text) == 0
}

// A marking marks one row in each group of 1<<marking. Its place in the group
// varies, or the marks of a text that repeats would all fall in one repetition.
type marking uint8

func (m marking) row(group uint32) uint32 { return group<<m | group&(1<<m-1) }

func (m marking) has(row uint32) bool { return (row^row>>(m&31))&(1<<(m&31)-1) == 0 }

// walkLegs walks legs until there are too few left to keep all cursors busy.
// Each cursor fills its own share of scratch, from the end.
func (v *Inverter) walkLegs(scratch []byte, marks marking, index uint32) {
	groups := uint32(len(scratch) >> marks)
	if groups < 2*cursors {
		return
	}
	// Shares of an odd number of cache lines do not compete for one cache set.
	share := (uint32(len(scratch))/cursors/64 - 2 | 1) * 64

	var rows [cursors]uint32
	var legs [cursors]*leg
	group := uint32(0)
	startLeg := func(cursor int, at uint32) {
		if marks.row(group) == index {
			group++
		}
		rows[cursor], legs[cursor] = marks.row(group), &v.legs[group]
		legs[cursor].to = at
		group++
	}
	for cursor := range cursors {
		startLeg(cursor, uint32(cursor+1)*share)
	}
	left := share
	for left > 0 && group+cursors < groups {
		left--
		for ended := v.steps.advance(&rows, scratch[left:], share, marks, index); ended != 0; ended &= ended - 1 {
			cursor := bits.TrailingZeros32(ended)
			at := uint32(cursor)*share + left
			legs[cursor].from, legs[cursor].next = at, rows[cursor]
			startLeg(cursor, at)
		}
	}
	for cursor, l := range legs {
		l.from, l.next = uint32(cursor)*share+left, rows[cursor]
	}
}

// A stepTable leads from each row to the one that starts a byte earlier in the
// text. The k-th row to end in some byte leads to the k-th to start with it.
// Counting k afresh in each page of rows makes an entry fit in three bytes.
type stepTable struct {
	entries []byte        // for each row: its last byte, then k in two bytes
	bases   [][256]uint32 // for each page and byte: the row for k = 0
}

const (
	entrySize = 3
	pageBits  = 16
)

func (t *stepTable) build(last []byte, index int) {
	size, pages := entrySize*len(last)+1, (len(last)-1)>>pageBits+1 // entries are accessed four bytes at a time
	t.entries = slices.Grow(t.entries[:0], size)[:size]
	t.bases = slices.Grow(t.bases[:0], pages)[:pages]
	clear(t.bases)
	for page := range t.bases {
		from := page << pageBits
		to := from + min(1<<pageBits, len(last)-from)
		if from <= index && index < to { // the sentinel is not one of the NULs
			fillEntries(t.entries[entrySize*from:], last[from:index], &t.bases[page])
			from = index + 1
		}
		fillEntries(t.entries[entrySize*from:], last[from:to], &t.bases[page])
	}
	row := uint32(1)
	for c := range 256 {
		for page := range t.bases {
			t.bases[page][c], row = row, row+t.bases[page][c]
		}
	}
}

func fillEntries(entries, column []byte, counts *[256]uint32) {
	for i, c := range column {
		binary.LittleEndian.PutUint32(entries[entrySize*i:entrySize*i+4], counts[c]<<8|uint32(c))
		counts[c]++
	}
}

// back returns the last byte of row, and the row that starts with that byte.
func (t *stepTable) back(row uint32) (byte, uint32) {
	at := entrySize * uint(row)
	entry := binary.LittleEndian.Uint32(t.entries[at : at+4])
	return byte(entry), t.bases[row>>pageBits][byte(entry)] + uint32(uint16(entry>>8))
}

// advance takes one step with every cursor, and writes their bytes to out,
// stride apart. It returns a bit for each cursor that has ended its leg.
func (t *stepTable) advance(rows *[cursors]uint32, out []byte, stride uint32, marks marking, index uint32) (ended uint32) {
	for cursor := range uint32(cursors) {
		c, row := t.back(rows[cursor])
		out[cursor*stride], rows[cursor] = c, row
		if marks.has(row) || row == index {
			ended |= 1 << cursor
		}
	}
	return ended
}
