package blocksort

import (
	"encoding/binary"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/cycle"
)

// An Inverter undoes transforms. It keeps its memory, about three bytes for
// each of the text, from one to the next. The zero value is ready to use.
//
// The text is read backwards, by a walk from row to row that starts at the row of
// the sentinel and ends at the text's own.
type Inverter struct {
	steps  stepTable
	walker cycle.Walker[byte]
}

// Reserve makes room for columns of up to size bytes at once, to leave no garbage.
func (v *Inverter) Reserve(size int) {
	v.steps.entries = slices.Grow(v.steps.entries[:0], tableSize(size))
}

// Invert fills text from the column last, which must be one byte longer, must
// not overlap it, and is destroyed. It reports whether last and index are the
// transform of any text: whether one cycle takes in all the rows.
func (v *Inverter) Invert(text, last []byte, index int) bool {
	if index < 0 || index >= len(last) || last[index] != 0 {
		return false
	}
	v.steps.build(last, index)
	return v.walker.Walk(text, last, &v.steps, uint32(index))
}

// InvertCyclic undoes TransformCyclic. It fills text from the column last, which
// must be as long, must not overlap it, and is destroyed. The index must be one
// of its rows. The rows of a periodic text form several cycles, and the one
// through index spells the period, so every column gives some text.
func (v *Inverter) InvertCyclic(text, last []byte, index int) {
	v.steps.build(last, noSentinel)
	end := len(text) - 1
	final, start := step(v.steps.bases, uint32(index), entryOf(v.steps.entries, uint32(index)))
	text[end] = final
	if unfilled := v.walker.WalkFrom(text[:end], last, &v.steps, start, uint32(index)); unfilled > 0 {
		for n := copy(text, text[unfilled:]); n < len(text); {
			n += copy(text[n:], text[:n])
		}
	}
}

// A stepTable leads from each row to the one that starts a byte earlier in the
// text (the LF mapping). The k-th row to end in some byte leads to the k-th to start with it.
// Counting k afresh in each page of rows makes an entry fit in three bytes.
type stepTable struct {
	entries []byte        // for each row: its last byte, then k in two bytes
	bases   [][256]uint32 // for each page and byte: the row for k = 0
}

const (
	entrySize  = 3
	pageBits   = 16
	pageSize   = 1 << pageBits
	oneMore    = 1 << 8 // adds one to an entry's k
	noSentinel = -1     // as an index
)

// tableSize has a byte to spare, since entries are accessed four bytes at a time.
func tableSize(rows int) int { return entrySize*rows + 1 }

func (t *stepTable) build(last []byte, index int) {
	size, pages := tableSize(len(last)), (len(last)-1)>>pageBits+1
	t.entries = slices.Grow(t.entries[:0], size)[:size]
	t.bases = slices.Grow(t.bases[:0], pages)[:pages]
	for page := range t.bases { // for now, the next entry for each byte
		for c := range t.bases[page] {
			t.bases[page][c] = uint32(c)
		}
	}
	for page := 0; page < pages; page++ {
		from := page << pageBits
		if len(last)-from >= 4*pageSize && (index < from || index-from >= 4*pageSize) {
			fillFourPages(t.entries[entrySize*from:], last[from:], (*[4][256]uint32)(t.bases[page:]))
			page += 3
			continue
		}
		to := from + min(pageSize, len(last)-from)
		if from <= index && index < to { // the sentinel is not one of the NULs
			fillEntries(t.entries[entrySize*from:], last[from:index], &t.bases[page])
			from = index + 1
		}
		fillEntries(t.entries[entrySize*from:], last[from:to], &t.bases[page])
	}
	row := uint32(1) // the first starts with the sentinel
	if index == noSentinel {
		row = 0
	}
	for c := range 256 {
		for page := range t.bases {
			t.bases[page][c], row = row, row+t.bases[page][c]/oneMore
		}
	}
}

func fillEntries(entries, column []byte, next *[256]uint32) {
	for i, c := range column {
		entry := next[c]
		next[c] = entry + oneMore
		binary.LittleEndian.PutUint32(entries[entrySize*i:entrySize*i+4], entry)
	}
}

// fillFourPages is fillEntries for four pages in step, and twice as fast. A column
// is full of runs, in which each entry waits for the one before.
func fillFourPages(entries, column []byte, next *[4][256]uint32) {
	const stride = entrySize * pageSize
	in, out := (*[4 * pageSize]byte)(column), (*[4*stride + 1]byte)(entries)
	for row := range pageSize {
		a, b, c, d := in[row], in[row+pageSize], in[row+2*pageSize], in[row+3*pageSize]
		p, q, r, s := next[0][a], next[1][b], next[2][c], next[3][d]
		next[0][a], next[1][b], next[2][c], next[3][d] = p+oneMore, q+oneMore, r+oneMore, s+oneMore
		at := (*[3*stride + 4]byte)(out[entrySize*row:])
		binary.LittleEndian.PutUint32(at[:], p)
		binary.LittleEndian.PutUint32(at[stride:], q)
		binary.LittleEndian.PutUint32(at[2*stride:], r)
		binary.LittleEndian.PutUint32(at[3*stride:], s)
	}
	for page := 1; page < 4; page++ { // the page before has written a byte too many
		out[page*stride] = in[page*pageSize]
	}
}

func entryOf(entries []byte, row uint32) uint32 {
	at := entrySize * uint(row)
	return binary.LittleEndian.Uint32(entries[at : at+4])
}

// step returns the last byte of row, and the row that starts with that byte.
func step(bases [][256]uint32, row, entry uint32) (last byte, next uint32) {
	return byte(entry), bases[row>>pageBits][byte(entry)] + uint32(uint16(entry>>8))
}

// Follow implements cycle.Steps.
func (t *stepTable) Follow(f *cycle.Front, text []byte, row uint32) (rest []byte, next uint32) {
	for at := len(text) - 1; ; at-- {
		text[at], row = step(t.bases, row, entryOf(t.entries, row))
		if f.Ends(row) {
			return text[:at], row
		}
	}
}

// advancePortable loads the entries in a loop of their own, which is short enough
// for the processor to have many loads under way.
func (t *stepTable) advancePortable(f *cycle.Front, out []byte) (ended uint32) {
	var entries [cycle.Cursors]uint32
	table, bases, at := t.entries, t.bases, uint32(0)
	for cursor := range entries {
		entries[cursor] = entryOf(table, f.Rows[cursor])
	}
	for cursor := range entries {
		out[at], f.Rows[cursor] = step(bases, f.Rows[cursor], entries[cursor])
		at += f.Stride
	}
	return f.Ended()
}
