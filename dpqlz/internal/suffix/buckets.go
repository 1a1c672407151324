package suffix

import "slices"

// buckets locates the part of the suffix array that starts with each symbol.
type buckets[T symbol] struct {
	text  []T
	sizes []int32 // nil if there is no room to keep them
	edges []int32
}

// newBuckets takes its memory from spare if it can, and returns what is left.
func newBuckets[T symbol](s *Sorter, text []T, alphabetSize int, spare []int32) (buckets[T], []int32) {
	b := buckets[T]{text: text}
	if len(spare)/2 >= alphabetSize {
		b.sizes, spare = b.count(spare[:alphabetSize]), spare[alphabetSize:]
	}
	// The edges are made anew for every pass, so deeper levels can share them.
	if len(spare) >= alphabetSize {
		b.edges = spare[:alphabetSize]
	} else {
		s.buckets = slices.Grow(s.buckets[:0], alphabetSize)
		b.edges = s.buckets[:alphabetSize]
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

// heads returns where each bucket starts.
func (b *buckets[T]) heads() []int32 { return b.findEdges(0) }

// tails returns where each bucket ends.
func (b *buckets[T]) tails() []int32 { return b.findEdges(-1) }

// findEdges gives each bucket the sizes before it, and its own under ownMask.
func (b *buckets[T]) findEdges(ownMask int32) []int32 {
	sizes, edges := b.sizes, b.edges
	if sizes == nil {
		sizes = b.count(edges)
	}
	sum := int32(0)
	for c, size := range sizes[:len(edges)] {
		edges[c] = sum + size&ownMask
		sum += size
	}
	return edges
}
