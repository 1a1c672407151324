package blocksort

import (
	"bytes"
	"slices"
	"testing"

	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// referenceTransform sorts the rotations themselves.
func referenceTransform(text []byte) (last []byte, index int) {
	starts := make([]int, len(text)+1)
	for i := range starts {
		starts[i] = i
	}
	slices.SortFunc(starts, func(a, b int) int { return bytes.Compare(text[a:], text[b:]) })
	rotated := append([]byte{0}, text...)
	for _, start := range starts {
		last = append(last, rotated[start])
	}
	return last, slices.Index(starts, 0)
}

func TestTransform(t *testing.T) {
	for _, s := range []*Sorter{{}, {DC3: true}} {
		for _, size := range []int{2000, 0, 1, 2, 100} {
			for _, shape := range sample.Shapes(size) {
				want, wantIndex := referenceTransform(shape.Data)
				got := append(slices.Clone(shape.Data), 0xEE)
				if index := s.Transform(got, got[:size]); index != wantIndex || !bytes.Equal(got, want) {
					t.Errorf("%s of %d bytes, DC3 %t: %.20q and %d, want %.20q and %d", shape.Name, size, s.DC3, got, index, want, wantIndex)
				}
			}
		}
	}
}

func TestRoundTrip(t *testing.T) { testkit.EachLevel(t, testRoundTrip) }

func testRoundTrip(t *testing.T) {
	const firstWithLegs = 8192
	sizes := []int{1<<pageBits + 1, 0, 1, firstWithLegs - 2, firstWithLegs - 1}
	if !testing.Short() {
		sizes = append(sizes, 1<<pageBits-1, 1<<pageBits, 200_000)
	}
	var s Sorter
	var v Inverter
	for _, size := range sizes {
		for _, shape := range sample.Shapes(size) {
			last, got := make([]byte, size+1), make([]byte, size)
			if !v.Invert(got, last, s.Transform(last, shape.Data)) || !bytes.Equal(got, shape.Data) {
				t.Errorf("%s of %d bytes does not come back", shape.Name, size)
			}
		}
	}
}

// A text that starts with its only 1 has the row after those of its zeros.
func TestIndexAtAMarkedRow(t *testing.T) { testkit.EachLevel(t, testIndexAtAMarkedRow) }

func testIndexAtAMarkedRow(t *testing.T) {
	const size = 20_000
	for _, index := range []int{1<<7 + 1, 33<<7 + 33} {
		text := slices.Concat([]byte{1}, make([]byte, index-1), sample.Repeat("cab", size-index))
		last, got := make([]byte, size+1), make([]byte, size)
		if actual := new(Sorter).Transform(last, text); actual != index {
			t.Fatalf("the index is %d, want %d", actual, index)
		}
		if !new(Inverter).Invert(got, last, index) || !bytes.Equal(got, text) {
			t.Errorf("the text with index %d does not come back", index)
		}
	}
}

// Each text has one transform, so as many columns must be accepted as there are texts.
func TestEveryShortColumn(t *testing.T) {
	const rows, columns = 6, 3 * 3 * 3 * 3 * 3 * 3
	var v Inverter
	accepted := 0
	for number := range columns {
		column := make([]byte, rows)
		for i := range column {
			column[i], number = byte(number%3), number/3
		}
		for index := -1; index <= rows; index++ {
			text := make([]byte, rows-1)
			if !v.Invert(text, slices.Clone(column), index) {
				continue
			}
			accepted++
			if again, againIndex := referenceTransform(text); againIndex != index || !bytes.Equal(again, column) {
				t.Fatalf("%v with index %d gives %v", column, index, text)
			}
		}
	}
	if accepted != columns/3 {
		t.Errorf("%d columns accepted, want %d", accepted, columns/3)
	}
}

// Swapping two unequal neighbours in a column splits its cycle in two.
func TestTwoCyclesAreRefused(t *testing.T) {
	text := sample.Words(30_000)
	last := make([]byte, len(text)+1)
	index := new(Sorter).Transform(last, text)
	var v Inverter
	for i := 1; i < len(last); i += 211 {
		if last[i-1] == last[i] || i-1 == index || i == index {
			continue
		}
		damaged := slices.Clone(last)
		damaged[i-1], damaged[i] = last[i], last[i-1]
		if v.Invert(text, damaged, index) {
			t.Errorf("a swap at row %d is accepted", i)
		}
	}
}

func TestCyclicTransformSortsRotations(t *testing.T) {
	texts := [][]byte{[]byte("banana"), bytes.Repeat([]byte("abaab"), 200), bytes.Repeat([]byte("ba"), 7)}
	for size := 1; size < 600; size += 1 + size/4 {
		for _, shape := range sample.Shapes(size) {
			texts = append(texts, shape.Data)
		}
	}
	for _, text := range texts {
		rotations, want := make([]string, len(text)), []byte(nil)
		for i := range text {
			rotations[i] = string(text[i:]) + string(text[:i])
		}
		slices.Sort(rotations)
		for _, rotation := range rotations {
			want = append(want, rotation[len(text)-1])
		}
		last, back := make([]byte, len(text)), make([]byte, len(text))
		index := new(Sorter).TransformCyclic(last, text)
		if !bytes.Equal(last, want) || rotations[index] != string(text) {
			t.Fatalf("%q gives %q and %d", text, last, index)
		}
		new(Inverter).InvertCyclic(back, last, index)
		if !bytes.Equal(back, text) {
			t.Fatalf("%q comes back as %q", text, back)
		}
	}
}
