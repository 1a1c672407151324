package suffix

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// A dictionary names the pieces of a text of bytes without sorting them all.
// In most texts they are short, and a few distinct ones make up nearly all. So
// each is looked up in a hash table, and only the distinct ones are sorted.
//
// It gives up when there are too many of those, or too many collisions. That
// keeps its time linear and its memory constant.
type dictionary struct{ pieces []piece }

const (
	minDictionaryText = 1 << 10 // below this, setting up costs more than it saves
	maxPieces         = 1 << 18
	keySize           = 8
)

// A piece sorts before any other that is a prefix of it. No piece ends in 0xFF,
// so filling up a short one with that byte gives a key that keeps this order.
type piece struct {
	key           uint64 // the first bytes, big-endian
	start, length int32
}

func (p piece) in(text []byte) []byte { return text[p.start:][:p.length] }

// hash is good in its high bits.
func (p piece) hash(text []byte) uint64 {
	const multiplier = 0x9E3779B97F4A7C15
	hash := p.key * multiplier
	for i := p.start + keySize; i-p.start < p.length; i++ {
		hash = (hash + uint64(text[i])) * multiplier
	}
	return hash
}

// name writes the reduced text to the end of sa, using the rest as scratch
// space. It returns the number of names, or 0 if it gives up.
func (d *dictionary) name(text []byte, sa []int32, lms bitmap, m int) (names int) {
	if len(text) < minDictionaryText || m == 0 {
		return 0
	}
	scratch, reduced := sa[:len(sa)-m], sa[len(sa)-m:]
	limit := min(len(text)/8, maxPieces)
	d.pieces = slices.Grow(d.pieces[:0], limit)[:0:limit]
	table := scratch[:2<<bits.Len(uint(limit-1))]
	if !d.number(text, lms, reduced, table) {
		return 0
	}
	names = len(d.pieces)
	order, ranks := scratch[:names], scratch[names:2*names]
	d.sort(text, order, ranks)
	for rank, number := range order {
		ranks[number] = int32(rank)
	}
	for i, number := range reduced {
		reduced[i] = ranks[number]
	}
	return names
}

// number collects the distinct pieces, and writes each piece's index among them
// to reduced. The length of table is a power of two.
func (d *dictionary) number(text []byte, lms bitmap, reduced, table []int32) bool {
	clear(table)
	pieces := d.pieces[:1] // 0 marks a free slot, and numbers the last piece
	shift := uint(bits.LeadingZeros64(uint64(len(table)-1))) & 63
	effort := 4 * int64(len(text)) // that collisions may take
	lms.list(reduced)
	for i, next := range reduced[1:] {
		p := piece{start: reduced[i], length: next - reduced[i] + 1}
		p.key = firstBytes(text[p.start:]) | ^uint64(0)>>(8*uint(p.length))
		slot := int(p.hash(text) >> shift)
		for ; table[slot] != 0; slot = (slot + 1) & (len(table) - 1) {
			known := &pieces[table[slot]]
			if known.key == p.key && known.length == p.length && (p.length <= keySize || bytes.Equal(known.in(text), p.in(text))) {
				break
			}
			if effort -= int64(p.length); effort < 0 {
				return false
			}
		}
		if table[slot] == 0 {
			if len(pieces) == cap(pieces) {
				return false
			}
			table[slot], pieces = int32(len(pieces)), append(pieces, p)
		}
		reduced[i] = table[slot]
	}
	// The last piece ends with the text, so it sorts as a suffix does.
	start := reduced[len(reduced)-1]
	pieces[0] = piece{key: firstBytes(text[start:]), start: start, length: int32(len(text)) - start}
	reduced[len(reduced)-1], d.pieces = 0, pieces
	return true
}

// firstBytes returns the first bytes of text, filled up with zeros.
func firstBytes(text []byte) uint64 {
	if len(text) >= keySize {
		return binary.BigEndian.Uint64(text)
	}
	var padded [keySize]byte
	copy(padded[:], text)
	return binary.BigEndian.Uint64(padded[:])
}

// sort fills order with the pieces' numbers: by key, a byte at a time from the
// lowest, and by the whole pieces where keys are equal.
func (d *dictionary) sort(text []byte, order, scratch []int32) {
	var next [keySize][256]int32
	for i, p := range d.pieces {
		order[i] = int32(i)
		for digit := range next {
			next[digit][byte(p.key>>(8*digit))]++
		}
	}
	for digit := range next { // an even number of passes, which end in order
		sum := int32(0)
		for c, count := range next[digit] {
			next[digit][c], sum = sum, sum+count
		}
		for _, number := range order {
			at := &next[digit][byte(d.pieces[number].key>>(8*digit))]
			scratch[*at] = number
			*at++
		}
		order, scratch = scratch, order
	}
	for len(order) > 0 {
		equal := 1
		for equal < len(order) && d.pieces[order[equal]].key == d.pieces[order[0]].key {
			equal++
		}
		if equal > 1 {
			slices.SortFunc(order[:equal], func(a, b int32) int { return d.compare(text, a, b) })
		}
		order = order[equal:]
	}
}

func (d *dictionary) compare(text []byte, a, b int32) int {
	x, y := d.pieces[a].in(text), d.pieces[b].in(text)
	common := min(len(x), len(y))
	return cmp.Or(
		bytes.Compare(x[:common], y[:common]),
		oneIf(b == 0)-oneIf(a == 0),
		len(y)-len(x))
}
