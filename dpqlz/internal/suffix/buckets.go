package suffix

import "slices"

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
