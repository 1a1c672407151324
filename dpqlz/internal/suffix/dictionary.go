package suffix

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// A dictionary names the LMS substrings of a text of bytes without sorting them
// all. In most texts they are short, and a few distinct ones make up nearly all.
// So each is looked up in a hash table, and only the distinct ones are sorted.
//
// It gives up when there are too many of those, or too many collisions. That
// keeps its time linear and its memory bounded.
type dictionary struct {
	text []byte

	// The distinct substrings, by number. Number 0 marks a free slot, and is kept
	// for the last substring, which is like no other.
	keys  []uint64
	spans []span

	table  []int32 // of numbers; its length is a power of two
	shift  uint    // that takes a hash to a slot
	effort int64   // that collisions may still take
}

type span struct{ start, length int32 }

const (
	minDictionaryText = 1 << 10 // below this, setting up costs more than it saves
	maxSubstrings     = 1 << 21
	maxFirstSlots     = 1 << 17
	keySize           = 8

	// goldenRatio is 2^64 over that ratio. A product with it is well mixed in its
	// high bits.
	goldenRatio = 0x9E3779B97F4A7C15
)

// filling returns the end of the key of a substring. A key is the first bytes,
// big-endian and filled up with 0xFF. An LMS substring sorts before any other that
// is a prefix of it, and keys keep that order. None goes on with 0xFF where another
// ends, since it would end there too. So a substring shorter than a key shares its
// key with no other.
func filling(length int32) uint64 { return ^uint64(0) >> (8 * uint64(length)) }

func (s span) in(text []byte) []byte { return text[s.start:][:s.length] }

func (s span) hash(text []byte, key uint64) uint64 {
	hash := key * goldenRatio
	for end := s.length; end > keySize; end -= keySize {
		hash = (bits.RotateLeft64(hash, 32) ^ binary.LittleEndian.Uint64(text[s.start+end-keySize:])) * goldenRatio
		hash += uint64(end) * goldenRatio // tells the lengths of a run apart
	}
	return hash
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

// name writes the reduced text to the end of sa, using the rest as scratch
// space. It returns the number of names, or 0 if it gives up.
func (d *dictionary) name(text []byte, sa []int32, lms bitmap, m int) (names int) {
	if len(text) < minDictionaryText || m == 0 {
		return 0
	}
	scratch, reduced := sa[:len(sa)-m], sa[len(sa)-m:]
	limit := min(len(scratch)/4, maxSubstrings) // the table and the sort need up to four places for each
	d.text, d.effort = text, 4*int64(len(text))
	d.keys, d.spans = append(d.keys[:0], 0), append(d.spans[:0], span{})
	defer func() { d.text, d.table = nil, nil }()
	lms.list(reduced)
	if !d.number(reduced, scratch, limit) {
		return 0
	}
	names = len(d.keys)
	ranks := scratch[2*names : 3*names]
	for rank, number := range d.sort(scratch) {
		ranks[number] = int32(rank)
	}
	lookUp(reduced, ranks)
	return names
}

// number replaces the start of each substring with its number, unless there
// are more than limit.
func (d *dictionary) number(starts, scratch []int32, limit int) bool {
	slots := 2 << bits.Len(uint(limit-1))
	d.rehash(scratch[:min(slots/4, maxFirstSlots)], limit)
	var b lookUpBatch
	for done := 0; done < len(starts)-1; done += batchSize {
		numbers := starts[done:min(done+batchSize, len(starts)-1)]
		copy(b.starts[:], starts[done:])
		b.readKeys(d.text, len(numbers))
		b.guess(numbers, d.table, d.shift)
		for _, i := range b.wrongGuesses(numbers, d.keys) {
			numbers[i] = d.findOrAdd(b.span(int(i)), b.keys[i])
			if len(d.keys) == limit || d.effort < 0 {
				return false
			}
			if 2*len(d.keys) > len(d.table) {
				d.rehash(scratch[:min(4*len(d.table), slots)], limit)
			}
		}
		// New substrings come ever more rarely, but at this pace not rarely enough.
		if int64(len(d.keys)-limit/4)*int64(len(starts)) > int64(limit)*int64(done+batchSize) {
			return false
		}
	}
	// The last substring ends with the text, so it sorts as a suffix does.
	last := &starts[len(starts)-1]
	d.keys[0], d.spans[0] = firstBytes(d.text[*last:]), span{*last, int32(len(d.text)) - *last}
	*last = 0
	return true
}

// A lookUpBatch numbers most substrings in short loops that do not branch, so that
// many cache misses can be under way. It guesses that each is short, and stands in
// the first slot tried. Inlined, the loops would be short of registers.
type lookUpBatch struct {
	starts [batchSize + 1]int32
	keys   [batchSize]uint64
	wrong  [batchSize]uint8
}

func (b *lookUpBatch) span(i int) span { return span{b.starts[i], b.starts[i+1] - b.starts[i] + 1} }

//go:noinline
func (b *lookUpBatch) readKeys(text []byte, n int) {
	i := 0
	for ; i < n && int(b.starts[i]) <= len(text)-keySize; i++ {
		s := b.span(i)
		b.keys[i] = binary.BigEndian.Uint64(text[s.start:s.start+keySize]) | filling(s.length)
	}
	for ; i < n; i++ {
		b.keys[i] = firstBytes(text[b.starts[i]:]) | filling(b.span(i).length)
	}
}

//go:noinline
func (b *lookUpBatch) guess(numbers, table []int32, shift uint) {
	for i, key := range b.keys[:len(numbers)] {
		numbers[i] = table[key*goldenRatio>>(shift&63)]
	}
}

// wrongGuesses lists the substrings that need a proper look-up. That includes all
// whose keys do not end in filling.
//
//go:noinline
func (b *lookUpBatch) wrongGuesses(numbers []int32, keys []uint64) []uint8 {
	n := 0
	for i, key := range b.keys[:len(numbers)] {
		b.wrong[uint8(n)] = uint8(i)
		n += oneIf(keys[numbers[i]] != key) | oneIf(b.span(i).length >= keySize)
	}
	return b.wrong[:n]
}

func (d *dictionary) findOrAdd(s span, key uint64) (number int32) {
	slot := int(s.hash(d.text, key) >> (d.shift & 63))
	for ; d.table[slot] != 0; slot = (slot + 1) & (len(d.table) - 1) {
		number = d.table[slot]
		if d.keys[number] == key && (s.length < keySize || bytes.Equal(d.spans[number].in(d.text), s.in(d.text))) {
			return number
		}
		d.effort -= int64(s.length)
		if d.effort < 0 {
			return 0
		}
	}
	number = int32(len(d.keys))
	d.table[slot], d.keys, d.spans = number, append(d.keys, key), append(d.spans, s)
	return number
}

// rehash moves to another table. A small one, while it serves, stays in the cache.
func (d *dictionary) rehash(table []int32, limit int) {
	clear(table)
	more := min(len(table)/2+1, limit) - len(d.keys)
	d.keys, d.spans = slices.Grow(d.keys, more), slices.Grow(d.spans, more)
	d.table, d.shift = table, uint(bits.LeadingZeros64(uint64(len(table)-1)))
	for number := 1; number < len(d.keys); number++ {
		slot := int(d.spans[number].hash(d.text, d.keys[number]) >> (d.shift & 63))
		for ; table[slot] != 0 && d.effort >= 0; d.effort-- {
			slot = (slot + 1) & (len(table) - 1)
		}
		table[slot] = int32(number)
	}
}

// sort returns the numbers in the order of their substrings, in the first of four
// places of scratch for each. It sorts by key, a byte at a time from the lowest,
// and by the whole substrings where keys are equal.
func (d *dictionary) sort(scratch []int32) (order []int32) {
	n := len(d.keys)
	var next [keySize][256]int32
	// A record is a number and half of its key, so that no pass needs to look it up.
	records, spare := scratch[:2*n], scratch[2*n:4*n]
	for number, key := range d.keys {
		records[2*number], records[2*number+1] = int32(number), int32(key)
		next[0][byte(key)]++
		next[1][byte(key>>8)]++
		next[2][byte(key>>16)]++
		next[3][byte(key>>24)]++
		next[4][byte(key>>32)]++
		next[5][byte(key>>40)]++
		next[6][byte(key>>48)]++
		next[7][byte(key>>56)]++
	}
	for digit := range next { // an even number of passes, which end in records
		if digit == keySize/2 {
			for i := 0; i < len(records); i += 2 {
				records[i+1] = int32(d.keys[records[i]] >> 32)
			}
		}
		distribute(spare, records, &next[digit], uint(8*digit%32))
		records, spare = spare, records
	}
	order = scratch[:n]
	for i := range order {
		order[i] = records[2*i]
	}
	for rest := order; len(rest) > 0; {
		equal := 1
		for equal < len(rest) && d.keys[rest[equal]] == d.keys[rest[0]] {
			equal++
		}
		if equal > 1 {
			slices.SortFunc(rest[:equal], d.compare)
		}
		rest = rest[equal:]
	}
	return order
}

// distribute is one pass of the radix sort. It uses up the digits' counts.
//
//go:noinline
func distribute(dst, records []int32, counts *[256]int32, shift uint) {
	sum := int32(0)
	for c, count := range counts {
		counts[c], sum = sum, sum+2*count
	}
	for i := 1; i < len(records); i += 2 {
		number, half := records[i-1], records[i]
		next := &counts[byte(half>>(shift&31))]
		at := int(*next)
		*next += 2
		dst[at+1], dst[at] = half, number
	}
}

func (d *dictionary) compare(a, b int32) int {
	x, y := d.spans[a].in(d.text), d.spans[b].in(d.text)
	common := min(len(x), len(y))
	return cmp.Or(
		bytes.Compare(x[:common], y[:common]),
		oneIf(b == 0)-oneIf(a == 0),
		len(y)-len(x))
}
