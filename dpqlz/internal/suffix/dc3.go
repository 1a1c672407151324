package suffix

// SortDC3 is Sort by the difference cover algorithm of Juha Kärkkäinen and Peter
// Sanders, "Simple Linear Work Suffix Array Construction". It is several times
// slower, and takes about 25 bytes of memory for each of text.
func SortDC3(text []byte, sa []int32) {
	values := make([]int32, len(text)+dc3Padding)
	for i, c := range text {
		values[i] = int32(c) + 1
	}
	dc3(values, sa, 256)
}

// dc3Padding is how many zeros follow a text, so that every triple is whole.
const dc3Padding = 3

// dc3 sorts the suffixes of a padded text whose values run from 1 to largest.
// The sample, the suffixes at positions 1 and 2 modulo 3, is sorted by
// recursion. One radix pass then sorts the rest, and the two lists are merged.
func dc3(text, sa []int32, largest int32) {
	n := len(text) - dc3Padding
	if n < 2 {
		clear(sa)
		return
	}
	s := sampling{text: text, ones: (n + 2) / 3}
	sorted := s.sort(s.ones+n/3, largest)

	before := make([]int32, 0, s.ones)
	for _, p := range sorted {
		if p%3 == 1 {
			before = append(before, p-1)
		}
	}
	rest := make([]int32, len(before))
	radixPass(rest, before, text, largest)

	if int(sorted[0]) == n {
		sorted = sorted[1:]
	}
	for i := range sa {
		if len(rest) == 0 || len(sorted) > 0 && s.less(sorted[0], rest[0]) {
			sa[i], sorted = sorted[0], sorted[1:]
		} else {
			sa[i], rest = rest[0], rest[1:]
		}
	}
}

// A sampling has a slot for each position that is 1 modulo 3, then one for each
// that is 2. The empty suffix counts if it is of the first kind, so that the
// first part always ends in a triple that is like no other.
type sampling struct {
	text  []int32
	ones  int     // slots in the first part
	ranks []int32 // by slot, from 1; padded
}

func (s *sampling) position(slot int) int32 {
	if slot < s.ones {
		return int32(3*slot + 1)
	}
	return int32(3*(slot-s.ones) + 2)
}

func (s *sampling) slot(p int32) int { return int(p/3) + int(p%3-1)*s.ones }

// sort returns the sample's positions in order, and fills in their ranks.
func (s *sampling) sort(size int, largest int32) []int32 {
	sorted, scratch := make([]int32, size), make([]int32, size)
	for slot := range scratch {
		scratch[slot] = s.position(slot)
	}
	radixPass(sorted, scratch, s.text[2:], largest)
	radixPass(scratch, sorted, s.text[1:], largest)
	radixPass(sorted, scratch, s.text, largest)

	s.ranks = make([]int32, size+dc3Padding)
	names, previous := int32(0), [3]int32{-1}
	for _, p := range sorted {
		if triple := [3]int32(s.text[p:]); triple != previous {
			names, previous = names+1, triple
		}
		s.ranks[s.slot(p)] = names
	}
	if int(names) < size {
		dc3(s.ranks, scratch, names)
		for i, slot := range scratch {
			s.ranks[slot], sorted[i] = int32(i+1), s.position(int(slot))
		}
	}
	return sorted
}

// rank returns the rank of a sampled suffix, or 0 for an empty one.
func (s *sampling) rank(p int32) int32 {
	if int(p) >= len(s.text)-dc3Padding {
		return 0
	}
	return s.ranks[s.slot(p)]
}

// less compares two suffixes. After at most two symbols both are in the sample.
func (s *sampling) less(p, q int32) bool {
	for ; p%3 == 0 || q%3 == 0; p, q = p+1, q+1 {
		if s.text[p] != s.text[q] {
			return s.text[p] < s.text[q]
		}
	}
	return s.rank(p) < s.rank(q)
}

// radixPass copies the positions in src to dst, stably sorted by their keys.
func radixPass(dst, src, keys []int32, largest int32) {
	next := make([]int32, largest+2)
	for _, p := range src {
		next[keys[p]+1]++
	}
	for key := range largest {
		next[key+1] += next[key]
	}
	for _, p := range src {
		dst[next[keys[p]]] = p
		next[keys[p]]++
	}
}
