package suffix

import "slices"

// This is the induced sorting of Nong, Zhang and Chan. A suffix is of type S if
// it is smaller than the one that starts a symbol later, and else of type L. An
// S suffix that comes after an L suffix is a seed (their LMS suffix). Given the
// order of the seeds, two passes induce that of all other suffixes.
//
// The seeds cut the text into pieces, each of which runs from one seed to the
// first symbol of the next. Naming the pieces by rank gives a text at most half
// as long, whose suffixes are in the order of the seeds.

type symbol interface{ byte | uint16 | int32 }

// A workspace is memory that a level of the recursion may use as it likes.
type workspace struct {
	ints   []int32
	bitmap []uint64
}

// A namer does the work of sortPieces and namePieces, or gives up and returns 0.
type namer[T symbol] interface {
	name(text []T, sa []int32, seeds bitmap, m int) (names int)
}

// sortLevel sorts the suffixes of text. It tries quick first, unless that is nil.
func sortLevel[T symbol](s *Sorter, text []T, sa []int32, alphabetSize int, free workspace, quick namer[T]) {
	n := len(text)
	if n < 2 {
		clear(sa)
		return
	}
	seeds := findSeeds(text, free.bitmap)
	free.bitmap = free.bitmap[len(seeds):]
	var b buckets[T]
	b, free.ints = newBuckets(s, text, alphabetSize, free.ints)

	m, names := seeds.count(), 0
	if quick != nil {
		names = quick.name(text, sa, seeds, m)
	}
	if names == 0 && m > 0 {
		sortPieces(text, sa, seeds, &b)
		names = namePieces(text, sa, seeds, m)
	}

	sorted, reduced := sa[:m], sa[n-m:]
	if names < m {
		if gap := sa[m : n-m]; len(gap) > len(free.ints) {
			free.ints = gap
		}
		sortLevel(s, reduced, sorted, names, free, nil)
	} else {
		for i, name := range reduced {
			sorted[name] = int32(i)
		}
	}
	seeds.list(reduced)
	for i, seed := range sorted {
		sorted[i] = reduced[seed]
	}

	clear(sa[m:])
	tails := b.tails()
	for i, p := range slices.Backward(sorted) {
		sa[i] = 0
		tails[text[p]]--
		sa[tails[text[p]]] = p
	}
	induceL(text, sa, b.heads(), keepAll)
	induceS(text, sa, b.tails(), keepAll)
}

// sortPieces puts the seeds at the start of sa, in the order of their pieces.
func sortPieces[T symbol](text []T, sa []int32, seeds bitmap, b *buckets[T]) {
	clear(sa)
	tails := b.tails()
	for p := range seeds.all {
		tails[text[p]]--
		sa[tails[text[p]]] = int32(p)
	}
	induceL(text, sa, b.heads(), keepSeeds)
	induceS(text, sa, b.tails(), keepSeeds)
	m := 0
	for _, p := range sa {
		sa[m] = p
		m += oneIf(p > 0)
	}
}

// namePieces writes the reduced text to the end of sa, from the m sorted seeds
// at its start, and returns the number of names.
func namePieces[T symbol](text []T, sa []int32, seeds bitmap, m int) (names int) {
	// Seeds are at least two apart, so each has a slot of its own.
	sorted, slots := sa[:m], sa[m:]
	var previous []T
	for _, p := range sorted {
		var piece []T // stays empty for the last, which is like no other
		if end := seeds.after(int(p)); end > 0 {
			piece = text[p : end+1]
		}
		names += oneIf(len(piece) == 0 || !slices.Equal(piece, previous))
		slots[p/2], previous = int32(names-1), piece
	}
	i := 0
	for p := range seeds.all {
		slots[i] = slots[p/2]
		i++
	}
	copy(sa[len(sa)-m:], slots[:m])
	return names
}

// oneIf compiles to a flag, not to a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
