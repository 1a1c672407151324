package suffix

import "slices"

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
