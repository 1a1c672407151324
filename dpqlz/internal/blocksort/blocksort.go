// Package blocksort computes the Burrows-Wheeler transform of a block, and its
// inverse.
//
// The text is given a sentinel that sorts before every byte, and its rotations
// are sorted. The transform is their last column, with NUL written for the
// sentinel, and the index of the row that holds the text itself. That is the
// row that ends in the sentinel, so the text may hold NULs of its own.
// Package bwt has an example and the source.
//
// The cyclic transform, which bzip2 uses, is the same without a sentinel.
package blocksort

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/cycle"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/segment"
	"github.com/transcodec/transcodec/dpqlz/internal/suffix"
)

// MaxLen is the length of the longest text. On a 32-bit system it is that of
// the longest whose suffix array fits in a slice.
const MaxLen = min(suffix.MaxLen, math.MaxInt/4)

// A Sorter computes transforms. It keeps its memory, four to seven bytes for each
// of the text, from one to the next. The zero value is ready to use.
type Sorter struct {
	// DC3 selects suffix.SortDC3 in place of suffix.Sort.
	DC3 bool

	induced  suffix.Sorter
	suffixes []int32
}

// Reserve makes room for texts of up to size bytes at once, to leave no garbage.
func (s *Sorter) Reserve(size int) { s.suffixes = slices.Grow(s.suffixes[:0], size) }

// Scratch lends the memory that Reserve has made, until the next transform.
func (s *Sorter) Scratch() []int32 { return s.suffixes[:cap(s.suffixes)] }

// Transform fills last, which must be one byte longer than text and may start
// at the same address.
func (s *Sorter) Transform(last, text []byte) (index int) {
	if len(text) == 0 {
		last[0] = 0
		return 0
	}
	s.suffixes = slices.Grow(s.suffixes[:0], len(text))[:len(text)]
	rows := s.suffixes
	if s.DC3 {
		suffix.SortDC3(text, rows)
		index = 1 + suffix.Gather(text, rows)
	} else {
		index = 1 + s.induced.Column(text, rows)
	}
	last[0] = text[len(text)-1] // of the row that starts with the sentinel
	last = last[1:][:len(rows)]
	for i, c := range rows {
		last[i] = byte(c)
	}
	return index
}

// TransformCyclic fills last, which must be as long as text and must not overlap
// it. The text must have from 1 byte to 16 MiB.
//
// If a text is the least of its own rotations, they are in the order of its
// suffixes. Turning a text changes none of its rotations, so it is turned first.
func (s *Sorter) TransformCyclic(last, text []byte) (index int) {
	turn := leastRotation(text)
	start := copy(last, text[turn:]) // where text starts once it is turned
	copy(last[start:], text)
	start %= len(text)
	final := last[len(last)-1]

	s.suffixes = slices.Grow(s.suffixes[:0], len(text))[:len(text)]
	rows := s.suffixes[:len(last)]
	whole := s.induced.Column(last, rows)
	for i, entry := range rows {
		last[i] = byte(entry)
		if uint32(entry)>>8 == uint32(start) {
			index = i
		}
	}
	last[whole] = final
	return index
}

// leastRotation returns where the least rotation of text starts, in linear time.
// Of two candidates that agree in k bytes and then differ, the greater is ruled
// out, and so are the k places after it.
func leastRotation(text []byte) int {
	n := len(text)
	word := func(at int) uint64 { return binary.BigEndian.Uint64(text[at : at+8]) }
	wrap := func(at int) int {
		if at >= n {
			return at - n
		}
		return at
	}
	best, rival := 0, 1
	for rival < n {
		if rival+8 < n { // most rivals lose within a word
			for least := word(best); rival+8 < n && word(rival) > least; {
				rival++
			}
		}
		k := 0
		for rival+k+8 <= n && word(best+k) == word(rival+k) {
			k += 8
		}
		for k < n && text[wrap(best+k)] == text[wrap(rival+k)] {
			k++
		}
		switch {
		case k == n:
			return best
		case text[wrap(best+k)] < text[wrap(rival+k)]:
			rival += k + 1
		default:
			best = max(best+k+1, rival)
			rival = best + 1
		}
	}
	return best
}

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
	bases := t.bases
	for page := range bases { // for now, the next entry for each byte
		next := &bases[page]
		for c := range uint32(len(next)) {
			next[c] = c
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
		for page := range bases {
			base := &bases[page][c]
			*base, row = row, row+*base/oneMore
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
	entries, bases := t.entries, t.bases
	for at := len(text) - 1; ; at-- {
		text[at], row = step(bases, row, entryOf(entries, row))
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

// defaultWindow is the most that a block holds by default. Twice that compresses
// source code about 1.5% better, but outgrows the caches.
const defaultWindow = 2 << 20

// NewEncoder returns the bwt stage's encoder. A blockSize below 1 asks for the
// default: blocks that end early where the data changes its kind.
func NewEncoder(blockSize, concurrency int, dc3 bool) *frame.Encoder {
	if blockSize < 1 {
		return frame.NewEncoder(frame.BWT, defaultWindow, concurrency, func() frame.BlockEncoder { return &cuttingSorter{Sorter: Sorter{DC3: dc3}} })
	}
	return frame.NewEncoder(frame.BWT, min(blockSize, frame.BWT.MaxSize), concurrency, func() frame.BlockEncoder { return &Sorter{DC3: dc3} })
}

// NewDecoder returns the bwt stage's decoder.
func NewDecoder(concurrency int) *frame.Decoder {
	return frame.NewDecoder(frame.BWT, concurrency, func() frame.BlockDecoder { return new(Inverter) })
}

type cuttingSorter struct {
	Sorter
	cutter segment.Cutter
}

// Cut implements frame.Cutter.
func (s *cuttingSorter) Cut(window []byte) (ends []int) {
	s.Reserve(len(window))
	return s.cutter.Cut(window)
}

// In a stream, a block's body is the index, big-endian, and then the column.
const indexSize = 4

// AppendBody implements frame.BlockEncoder.
func (s *Sorter) AppendBody(dst, block []byte) []byte {
	size := indexSize + len(block) + 1
	dst = slices.Grow(dst, size)
	body := dst[len(dst):][:size]
	binary.BigEndian.PutUint32(body, uint32(s.Transform(body[indexSize:], block)))
	return dst[:len(dst)+size]
}

// ReadBody implements frame.BlockDecoder.
func (v *Inverter) ReadBody(block, body []byte) bool {
	if len(body) != indexSize+len(block)+1 {
		return false
	}
	v.Reserve(frame.RoomFor(len(block)) + 1)
	return v.Invert(block, body[indexSize:], int(binary.BigEndian.Uint32(body)))
}
