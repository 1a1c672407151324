package phrasesort

import (
	"cmp"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/suffix"
)

// A sorter fills the last column from a Builder's text, whose final phrase ends
// with the sentinel.
type sorter struct {
	Text
	counts []uint32 // of each phrase in the text
	rows   []uint32 // for each place in the dictionary, see findRows
	before [maxPhrases]byte
}

// A group is the rows that start with one ending of a phrase.
type group struct {
	length  uint32   // of the ending
	members []uint16 // the phrases that have it, in the order of compareEndings
	inRows  []uint16 // the phrase that each row starts in
	spare   []uint16 // as long as inRows
}

func sortByPhrase(last []byte, text Text) {
	s := &sorter{Text: text, counts: make([]uint32, len(text.phrases))}
	for _, number := range s.sequence {
		s.counts[number]++
	}
	s.findRows()

	final := uint16(len(s.phrases) - 1)
	members := numbersBelow(int(final))
	slices.SortFunc(members, s.compareEndings)
	inRows := s.sortDelimiters()
	pending := []group{
		{1, []uint16{final}, []uint16{final}, nil},
		{1, members, inRows, s.sequence[:len(inRows)]},
	}
	for len(pending) > 0 {
		g := pending[len(pending)-1]
		pending = s.deal(last, g, pending[:len(pending)-1])
	}
}

func numbersBelow(n int) []uint16 {
	numbers := make([]uint16, n)
	for i := range numbers {
		numbers[i] = uint16(i)
	}
	return numbers
}

// findRows sorts the endings of all phrases, and gives each as many rows as its
// phrase has occurrences. No ending is a prefix of another, so the order does
// not depend on what follows. Equal endings lie together, and share their rows.
func (s *sorter) findRows() {
	s.rows = make([]uint32, len(s.dictionary))
	for number, p := range s.phrases {
		for at := p.from; at < p.to; at++ {
			s.rows[at] = s.counts[number]
		}
	}
	sorted := make([]int32, len(s.dictionary))
	suffix.Sort(s.dictionary, sorted)
	row := uint32(0)
	for _, at := range sorted {
		s.rows[at], row = row, row+s.rows[at]
	}
}

// compareEndings orders two phrases by their letters from the last backwards,
// as far as the end of the phrase before.
func (s *sorter) compareEndings(a, b uint16) int {
	for i, j := s.phrases[a].to-2, s.phrases[b].to-2; ; i, j = i-1, j-1 {
		if x, y := s.dictionary[i], s.dictionary[j]; x != y || endsPhrase(x) {
			return cmp.Compare(x, y)
		}
	}
}

// sortDelimiters returns the phrase that ends at each row that starts with the
// delimiter. It spoils s.sequence.
func (s *sorter) sortDelimiters() []uint16 {
	byRank := numbersBelow(len(s.phrases))
	slices.SortFunc(byRank, func(a, b uint16) int {
		return cmp.Compare(s.rows[s.phrases[a].from], s.rows[s.phrases[b].from])
	})
	ranks := make([]uint16, len(byRank))
	for rank, number := range byRank {
		ranks[number] = uint16(rank)
	}
	for i, number := range s.sequence {
		s.sequence[i] = ranks[number]
	}

	sorted := make([]int32, len(s.sequence)-1)
	suffix.SortUint16(s.sequence[1:], sorted, len(ranks))
	inRows := make([]uint16, len(sorted))
	for row, at := range sorted {
		inRows[row] = byRank[s.sequence[at]]
	}
	return inRows
}

// deal writes the last column for g's rows, and appends to pending the groups
// whose endings are one letter longer.
func (s *sorter) deal(last []byte, g group, pending []group) []group {
	first := uint32(len(last))
	for _, number := range g.members {
		at := s.phrases[number].to - g.length
		first, s.before[number] = min(first, s.rows[at]), s.dictionary[at-1]
	}
	column := last[first:][:len(g.inRows)]
	if letter := s.before[g.members[0]]; letter == s.before[g.members[len(g.members)-1]] {
		fill(column, letter)
		if endsPhrase(letter) {
			return pending
		}
		g.length++
		return append(pending, g)
	}

	for row, number := range g.inRows {
		column[row] = s.before[number]
	}
	for members, to := g.members, uint32(0); len(members) > 0; {
		letter, from, n := s.before[members[0]], to, 0
		for ; n < len(members) && s.before[members[n]] == letter; n++ {
			to += s.counts[members[n]]
		}
		if !endsPhrase(letter) {
			pick(g.spare[from:to], g.inRows, column, letter)
			pending = append(pending, group{g.length + 1, members[:n], g.spare[from:to], g.inRows[from:to]})
		}
		members = members[n:]
	}
	return pending
}

// pick fills dst with the phrases of the rows that have letter in column.
func pick(dst, inRows []uint16, column []byte, letter byte) {
	inRows = inRows[:len(column)]
	n := 0
	for row, found := range column {
		if n >= len(dst) {
			return
		}
		dst[n] = inRows[row]
		n += int((uint32(found^letter) - 1) >> 31) // 1 if equal; a branch would be guessed wrong
	}
}
