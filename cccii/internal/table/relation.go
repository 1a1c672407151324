package table

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"sort"
)

// A Relation pairs runes with any number of values, and is searched both ways.
//
// Its first byte is the size of a value. Entries follow in the order of their
// runes, each with a rune in three bytes, a value, and two bytes that belong
// to a second list: the entries' numbers in the order of their values.
type Relation []byte

const runeSize, numberSize = 3, 2

func (t Relation) entrySize() int { return runeSize + int(t[0]) + numberSize }

func (t Relation) len() int {
	if len(t) == 0 {
		return 0
	}
	return (len(t) - 1) / t.entrySize()
}

func (t Relation) entry(i int) []byte { return t[1+i*t.entrySize():][:t.entrySize()] }
func (t Relation) runeAt(i int) rune  { return rune(readUint(t.entry(i)[:runeSize])) }
func (t Relation) valueAt(i int) uint32 {
	return readUint(t.entry(i)[runeSize:][:t[0]])
}

// ranked returns the number of the entry that has the given rank by value.
func (t Relation) ranked(rank int) int { return int(readUint(t.entry(rank)[runeSize+t[0]:])) }

// Values yields the values of r, in the order in which they were packed.
func (t Relation) Values(r rune) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		i := sort.Search(t.len(), func(i int) bool { return t.runeAt(i) >= r })
		for i < t.len() && t.runeAt(i) == r && yield(t.valueAt(i)) {
			i++
		}
	}
}

// First returns the first value of r, or zero.
func (t Relation) First(r rune) uint32 {
	for value := range t.Values(r) {
		return value
	}
	return 0
}

// Runes returns the runes that have a value from low to high, in order.
func (t Relation) Runes(low, high uint32) []rune {
	var runes []rune
	rank := sort.Search(t.len(), func(rank int) bool { return t.valueAt(t.ranked(rank)) >= low })
	for ; rank < t.len() && t.valueAt(t.ranked(rank)) <= high; rank++ {
		runes = append(runes, t.runeAt(t.ranked(rank)))
	}
	slices.Sort(runes)
	return slices.Compact(runes)
}

// PackRelation builds the table, if the pairs are few enough to be numbered.
func PackRelation(values map[rune][]uint32) (Relation, error) {
	type pair struct {
		r      rune
		value  uint32
		number int
	}
	var pairs []pair
	valueSize := 1
	for _, r := range slices.Sorted(maps.Keys(values)) {
		for _, value := range values[r] {
			pairs = append(pairs, pair{r, value, len(pairs)})
			for value>>(8*valueSize) != 0 {
				valueSize++
			}
		}
	}
	if len(pairs) > math.MaxUint16 {
		return nil, fmt.Errorf("%d pairs are too many for one relation", len(pairs))
	}
	byValue := slices.SortedStableFunc(slices.Values(pairs), func(a, b pair) int { return cmp.Compare(a.value, b.value) })

	t := Relation{byte(valueSize)}
	for i, p := range pairs {
		t = appendUint(t, uint32(p.r), runeSize)
		t = appendUint(t, p.value, valueSize)
		t = appendUint(t, uint32(byValue[i].number), numberSize)
	}
	return t, nil
}

func appendUint(data []byte, value uint32, size int) []byte {
	return binary.LittleEndian.AppendUint32(data, value)[:len(data)+size]
}

func readUint(data []byte) (value uint32) {
	for i, b := range data {
		value |= uint32(b) << (8 * i)
	}
	return value
}
