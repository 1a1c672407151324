package suffix

import (
	"math/bits"
	"slices"
)

type symbol interface{ byte | uint16 | int32 }

// A level is one text of the recursion.
type level[T symbol] struct {
	text         []T
	sa           []int32
	alphabetSize int
	push         pusher[T]
	// name, unless it is nil, does the work of sortSubstrings and nameSubstrings,
	// or gives up and returns 0.
	name func(d *dictionary, text []T, sa []int32, lms bitmap, m int) (names int)

	lms     bitmap
	buckets buckets[T]
}

// sort fills l.sa with the suffix array of l.text.
func (l level[T]) sort(s *Sorter, free workspace) {
	text, sa := l.text, l.sa
	if len(text) < 2 {
		clear(sa)
		return
	}
	m := l.sortLMS(s, free)
	sorted, positions := sa[:m], sa[len(sa)-m:]
	l.lms.list(positions)
	lookUp(sorted, positions)

	clear(sa[m:])
	tails := l.buckets.edges(passS)
	var firsts [batchSize]T
	for ; m > 0; m -= min(m, batchSize) {
		batch := sa[max(m-batchSize, 0):m]
		readFirsts(&firsts, text, batch)
		for i, p := range slices.Backward(batch) {
			tail := &tails[firsts[uint8(i)]]
			batch[i] = 0
			sa[*tail] = p
			*tail--
		}
	}
	induce(s, &l, passL)
	induce(s, &l, passS)
	for i, entry := range sa {
		sa[i] = entry ^ entry>>31 // undoes a complement
	}
}

// sortLMS finds the m LMS suffixes, and sorts them into l.sa[:m]. Each stands there
// as its number, counted from the start of the text.
func (l *level[T]) sortLMS(s *Sorter, free workspace) (m int) {
	text, sa := l.text, l.sa
	l.lms = findLMS(text, free.bitmap)
	free.bitmap = free.bitmap[len(l.lms):]
	l.buckets, free.ints = newBuckets(s, text, l.alphabetSize, free.ints)

	m, names := l.lms.count(), 0
	if l.name != nil {
		names = l.name(&s.dictionary, text, sa, l.lms, m)
	}
	if names == 0 && m > 0 {
		l.sortSubstrings(s)
		names = nameSubstrings(text, sa, l.lms, m)
	}
	if gap := sa[m : len(sa)-m]; len(gap) > len(free.ints) {
		free.ints = gap
	}
	sortReduced(s, sa[len(sa)-m:], sa[:m], names, free)
	return m
}

// sortSubstrings puts the LMS suffixes at the start of l.sa, in the order of their
// LMS substrings.
func (l *level[T]) sortSubstrings(s *Sorter) {
	text, sa := l.text, l.sa
	clear(sa)
	tails := l.buckets.edges(passS)
	for p := range l.lms.all {
		sa[tails[text[p]]] = int32(p)
		tails[text[p]]--
	}
	induce(s, l, passL)
	// With the positive entries gone, the only new ones are S suffixes that follow
	// an L suffix.
	for i, entry := range sa {
		sa[i] = entry & (entry >> 31)
	}
	induce(s, l, passS)
	m := 0
	for _, entry := range sa {
		sa[m] = entry
		m += oneIf(entry > 0)
	}
}

// nameSubstrings writes the reduced text to the end of sa, from the m sorted LMS
// suffixes at its start, and returns the number of names.
func nameSubstrings[T symbol](text []T, sa []int32, lms bitmap, m int) (names int) {
	// LMS suffixes are at least two apart, so each has a slot of its own.
	sorted, slots := sa[:m], sa[m:]
	var firsts [batchSize]T
	previous, previousLen := 0, 0
	for batch := range slices.Chunk(sorted, batchSize) {
		readFirsts(&firsts, text, batch)
		for i, p := range batch {
			start := int(p)
			length := lms.after(start) + 1 - start // not above 0 for the last, which is like no other
			differs := oneIf(length != previousLen) | oneIf(firsts[uint8(i)] != text[previous])
			if differs == 0 && length > 0 {
				differs = oneIf(!slices.Equal(text[start:][:length], text[previous:][:length]))
			}
			names += differs | oneIf(length <= 0)
			slots[start/2], previous, previousLen = int32(names-1), start, length
		}
	}
	i := 0
	for p := range lms.all {
		slots[i] = slots[p/2]
		i++
	}
	copy(sa[len(sa)-m:], slots[:m])
	return names
}

// batchSize is how many suffixes go through one short loop before the next. In a
// short loop without branches, the processor has many cache misses under way.
const batchSize = 256

// readFirsts reads the first symbols of a batch of suffixes.
func readFirsts[T symbol](firsts *[batchSize]T, text []T, batch []int32) {
	for i, p := range batch {
		firsts[uint8(i)] = text[p]
	}
}

// lookUp replaces each index with what table has there.
func lookUp(indexes, table []int32) {
	for i, index := range indexes {
		indexes[i] = table[index]
	}
}

// oneIf compiles to a flag, not to a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// sortReduced fills sa with the suffix array of a reduced text, which it destroys.
//
// A suffix that starts with a unique name needs no sorting, and no comparison
// goes on past such a name. So of several unique names in a row only the first
// matters to the others. Deep in the recursion most names are unique, and leaving
// them out ends it early.
func sortReduced(s *Sorter, text, sa []int32, names int, free workspace) {
	if names == len(text) {
		for i, name := range text {
			sa[name] = int32(i)
		}
		return
	}
	// No more are kept than the names that recur, and one after each.
	room := min(len(text), 4*(len(text)-names))
	if 5*names < 3*len(text) || len(free.ints) < 2*room+names {
		reducedLevel(text, sa, names).sort(s, free)
		return
	}
	origins := free.ints[:room]
	kept := placeUnique(text, sa, free.ints[room:][:names], origins)
	sorted := free.ints[kept : 2*kept]
	free.ints = free.ints[2*kept:]
	reducedLevel(text[:kept], sorted, renumber(text[:kept], free.ints[:names])).sort(s, free)
	lookUp(sorted, origins)

	next := 0
	for i, p := range sa {
		if next == len(sorted) {
			break
		}
		vacant := p >> 31 // all ones, or 0
		sa[i] = p&^vacant | sorted[next]&vacant
		next -= int(vacant)
	}
}

func reducedLevel(text, sa []int32, names int) level[int32] {
	return level[int32]{text: text, sa: sa, alphabetSize: names, push: pushNames}
}

// placeUnique puts in sa the suffixes that are left out, and -1 in the other
// places. It moves the kept names to the start of text, and notes their origins.
func placeUnique(text, sa, places, origins []int32) (kept int) {
	clear(places)
	for i, name := range text {
		places[name]++
		sa[i] = -1
	}
	sum := int32(0)
	for name, count := range places { // a name that recurs has its place complemented
		places[name] = sum ^ (1-count)>>31
		sum += count
	}
	before := int32(0)
	for i, name := range text {
		recurs := places[name] >> 31 // all ones, or 0
		keep := recurs | before
		sa[places[name]^recurs], before = int32(i)|keep, recurs
		if kept < len(origins) {
			text[kept], origins[kept] = name, int32(i)
		}
		kept -= int(keep)
	}
	return kept
}

// renumber closes the gaps among the names of text, and returns how many there are.
func renumber(text, ranks []int32) (names int) {
	clear(ranks)
	for _, name := range text {
		ranks[name] = 1
	}
	for name, used := range ranks {
		ranks[name] = int32(names)
		names += int(used)
	}
	lookUp(text, ranks)
	return names
}

// A bitmap is a set of positions in a text.
type bitmap []uint64

func bitmapWords(n int) int { return n/64 + 1 }

// findLMS returns the LMS suffixes of text, in the first words of room.
func findLMS[T symbol](text []T, room []uint64) bitmap {
	lms := bitmap(room[:bitmapWords(len(text))])
	isS, following := 0, -1 // the last suffix is of type L
	for w := len(lms) - 1; w >= 0; w-- {
		word, part := uint64(0), text[64*w:64*w+min(64, len(text)-64*w)]
		for i := len(part) - 1; i >= 0; i-- {
			c := int(part[i])
			isS, following = oneIf(c-following < isS), c
			word = 2*word + uint64(isS)
		}
		lms[w] = word
	}
	before := uint64(1) // the first suffix follows nothing
	for w, word := range lms {
		lms[w], before = word&^(word<<1|before), word>>63
	}
	return lms
}

func (b bitmap) count() (n int) {
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

// all yields the positions in ascending order.
func (b bitmap) all(yield func(int) bool) {
	for w, word := range b {
		for ; word != 0; word &= word - 1 {
			if !yield(64*w + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// list writes the positions to dst.
func (b bitmap) list(dst []int32) {
	i := 0
	for p := range b.all {
		dst[i] = int32(p)
		i++
	}
}

// after returns the first position beyond p, or 0 if there is none.
func (b bitmap) after(p int) int {
	w := uint(p) / 64
	word := b[w] & (^uint64(1) << (uint(p) % 64))
	for ; word == 0; word = b[w] {
		w++
		if w == uint(len(b)) {
			return 0
		}
	}
	return 64*int(w) + bits.TrailingZeros64(word)
}

// buckets locates the part of the suffix array that starts with each symbol.
type buckets[T symbol] struct {
	text  []T
	sizes []int32 // nil if there is no room to keep them
	room  []int32 // for the edges
}

// newBuckets takes its memory from spare if it can, and returns what is left.
func newBuckets[T symbol](s *Sorter, text []T, alphabetSize int, spare []int32) (buckets[T], []int32) {
	b := buckets[T]{text: text}
	if len(spare)/2 >= alphabetSize {
		b.sizes, spare = b.count(spare[:alphabetSize]), spare[alphabetSize:]
	}
	// The edges are made anew for every pass, so deeper levels can share them.
	if len(spare) >= alphabetSize {
		b.room = spare[:alphabetSize]
	} else {
		s.buckets = slices.Grow(s.buckets[:0], alphabetSize)
		b.room = s.buckets[:alphabetSize]
	}
	return b, spare
}

func (b *buckets[T]) count(sizes []int32) []int32 {
	clear(sizes)
	for _, c := range b.text {
		sizes[c]++
	}
	return sizes
}

// edges returns the place in each bucket that a pass fills first: its first for
// passL, and its last for passS. They are good until the next call.
func (b *buckets[T]) edges(d direction) []int32 {
	sizes, edges := b.sizes, b.room
	if sizes == nil {
		sizes = b.count(edges)
	}
	sum := int32(0)
	for c, size := range sizes[:len(edges)] {
		edges[c] = sum + (size-1)&int32(d)
		sum += size
	}
	return edges
}
