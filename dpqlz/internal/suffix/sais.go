package suffix

import "slices"

type symbol interface{ byte | uint16 | int32 }

// A namer does the work of sortSubstrings and nameSubstrings, or gives up and returns 0.
type namer[T symbol] interface {
	name(text []T, sa []int32, lms bitmap, m int) (names int)
}

// sortLevel sorts the suffixes of text. It tries quick first, unless that is nil.
func sortLevel[T symbol](s *Sorter, text []T, sa []int32, alphabetSize int, free workspace, quick namer[T]) {
	if len(text) < 2 {
		clear(sa)
		return
	}
	lms, m, b := sortLMS(s, text, sa, alphabetSize, free, quick)
	sorted, positions := sa[:m], sa[len(sa)-m:]
	lms.list(positions)
	lookUp(sorted, positions)

	clear(sa[m:])
	tails := b.tails()
	for i, p := range slices.Backward(sorted) {
		sa[i] = 0
		tails[text[p]]--
		sa[tails[text[p]]] = p
	}
	induceL(text, sa, b.heads(), allSuffixes)
	induceS(text, sa, b.tails(), allSuffixes)
}

// sortLMS finds the m LMS suffixes of text, and sorts them into sa[:m]. Each
// stands there as its number, counted from the start of text.
func sortLMS[T symbol](s *Sorter, text []T, sa []int32, alphabetSize int, free workspace, quick namer[T]) (lms bitmap, m int, b buckets[T]) {
	lms = findLMS(text, free.bitmap)
	free.bitmap = free.bitmap[len(lms):]
	b, free.ints = newBuckets(s, text, alphabetSize, free.ints)

	m, names := lms.count(), 0
	if quick != nil {
		names = quick.name(text, sa, lms, m)
	}
	if names == 0 && m > 0 {
		sortSubstrings(text, sa, lms, &b)
		names = nameSubstrings(text, sa, lms, m)
	}
	if gap := sa[m : len(sa)-m]; len(gap) > len(free.ints) {
		free.ints = gap
	}
	sortReduced(s, sa[len(sa)-m:], sa[:m], names, free)
	return lms, m, b
}

// sortSubstrings puts the LMS suffixes at the start of sa, in the order of their
// LMS substrings.
func sortSubstrings[T symbol](text []T, sa []int32, lms bitmap, b *buckets[T]) {
	clear(sa)
	tails := b.tails()
	for p := range lms.all {
		tails[text[p]]--
		sa[tails[text[p]]] = int32(p)
	}
	induceL(text, sa, b.heads(), onlyLMS)
	induceS(text, sa, b.tails(), onlyLMS)
	m := 0
	for _, p := range sa {
		sa[m] = p
		m += oneIf(p > 0)
	}
}

// nameSubstrings writes the reduced text to the end of sa, from the m sorted LMS
// suffixes at its start, and returns the number of names.
func nameSubstrings[T symbol](text []T, sa []int32, lms bitmap, m int) (names int) {
	// LMS suffixes are at least two apart, so each has a slot of its own.
	sorted, slots := sa[:m], sa[m:]
	previous, previousLen := 0, 0
	for _, p := range sorted {
		start := int(p)
		length := lms.after(start) + 1 - start // not above 0 for the last, which is like no other
		differs := oneIf(length != previousLen)
		if length <= shortSubstring && max(start, previous)+shortSubstring <= len(text) {
			differs |= differShort((*[shortSubstring]T)(text[start:]), (*[shortSubstring]T)(text[previous:]), length)
		} else if differs == 0 && length > 0 {
			differs = oneIf(!slices.Equal(text[start:][:length], text[previous:][:length]))
		}
		names += differs | oneIf(length <= 0)
		slots[start/2], previous, previousLen = int32(names-1), start, length
	}
	i := 0
	for p := range lms.all {
		slots[i] = slots[p/2]
		i++
	}
	copy(sa[len(sa)-m:], slots[:m])
	return names
}

// shortSubstring is a length that few LMS substrings exceed. The least is 3.
const shortSubstring = 6

// differShort returns 1 if a and b differ within length. It does not branch: a
// wrong guess would throw away the cache misses that are under way.
func differShort[T symbol](a, b *[shortSubstring]T, length int) int {
	return oneIf((a[0]^b[0])|(a[1]^b[1])|(a[2]^b[2])|
		(a[3]^b[3])&T((3-length)>>31)|(a[4]^b[4])&T((4-length)>>31)|(a[5]^b[5])&T((5-length)>>31) != 0)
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
