package suffix

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/sample"
)

var reused Sorter

var sorters = map[string]func(text []byte, sa []int32){
	"SA-IS":        Sort,
	"SA-IS, again": reused.Sort,
	"uint16": func(text []byte, sa []int32) {
		wide := make([]uint16, len(text))
		for i, c := range text {
			wide[i] = uint16(c) * 3
		}
		SortUint16(wide, sa, 3*256)
	},
}

// isSuffixArray judges in linear time. A permutation is sorted if neighbours are
// in order by their first bytes, and then by the ranks of what follows those.
func isSuffixArray(text []byte, sa []int32) bool {
	ranks := make([]int, len(text)+1)
	for i, p := range sa {
		if p < 0 || int(p) >= len(text) || ranks[p] != 0 {
			return false
		}
		ranks[p] = i + 1
	}
	for i := 1; i < len(sa); i++ {
		p, q := sa[i-1], sa[i]
		if text[p] > text[q] || text[p] == text[q] && ranks[p+1] > ranks[q+1] {
			return false
		}
	}
	return true
}

func checkSorters(t *testing.T, text []byte) {
	t.Helper()
	want := make([]int32, len(text))
	SortDC3(text, want)
	if !isSuffixArray(text, want) {
		t.Fatalf("DC3 fails on %d bytes: %.60q", len(text), text)
	}
	for _, level := range simd.Levels() {
		if level <= simd.AVX2 { // higher levels run the same kernels
			checkAtLevel(t, level, text, want)
		}
	}
}

func checkAtLevel(t *testing.T, level simd.Level, text []byte, want []int32) {
	t.Helper()
	defer simd.Use(level)()
	for name, sort := range sorters {
		sa := slices.Repeat([]int32{-7}, len(text))
		sort(text, sa)
		if !slices.Equal(sa, want) {
			t.Fatalf("%s, %v, fails on %d bytes: %.60q", name, level, len(text), text)
		}
	}
	rows := slices.Repeat([]int32{-7}, len(text))
	rank := reused.Column(text, rows)
	for i, p := range want {
		if p == 0 && rank != i || p > 0 && byte(rows[i]) != text[p-1] {
			t.Fatalf("Column, %v, fails in row %d of %d: %.60q", level, i, len(text), text)
		}
	}
}

func TestBanana(t *testing.T) {
	text, want := []byte("banana"), []int32{5, 3, 1, 0, 4, 2}
	for name, sort := range sorters {
		got := make([]int32, len(text))
		sort(text, got)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
	if !isSuffixArray(text, want) || isSuffixArray(text, []int32{5, 1, 3, 0, 4, 2}) {
		t.Error("the judge of the other tests is wrong")
	}
}

func TestEveryShortText(t *testing.T) {
	longest := 8
	if testing.Short() {
		longest = 5
	}
	var extend func(text []byte)
	extend = func(text []byte) {
		checkSorters(t, text)
		if len(text) < longest {
			for _, c := range []byte{0, 1, 0xFF} {
				extend(append(text, c))
			}
		}
	}
	extend(nil)
}

func TestShapes(t *testing.T) {
	sizes := []int{63, 64, 65, minPackedLen - 1, minPackedLen, minDictionaryText - 1, minDictionaryText, 5000}
	if !testing.Short() {
		sizes = append(sizes, 100_001)
	}
	for _, size := range sizes {
		for _, shape := range sample.Shapes(size) {
			checkSorters(t, shape.Data)
		}
	}
}

// Substrings longer than a key, and made of the bytes that fill keys up, are those
// whose order the keys alone do not give.
func TestSubstringsWithEqualKeys(t *testing.T) {
	texts := 300
	if testing.Short() {
		texts = 20
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range texts {
		var text []byte
		for len(text) < 4*minDictionaryText {
			text = append(text, bytes.Repeat([]byte{"\x00a\xFF"[random.IntN(3)]}, 1+random.IntN(9))...)
		}
		checkSorters(t, text)
	}
}

// With an LMS suffix at every second byte, the suffix array has no room for buckets.
func TestNoSpareRoom(t *testing.T) {
	text := sample.Noise(6000, 40)
	for i := 0; i < len(text); i += 2 {
		text[i] += 100
	}
	var s Sorter
	sa := make([]int32, len(text))
	s.Sort(text, sa)
	if !isSuffixArray(text, sa) || cap(s.buckets) == 0 {
		t.Errorf("sorted: %t, with %d buckets outside the array", isSuffixArray(text, sa), cap(s.buckets))
	}
}

// collidingSubstrings returns about size bytes of substrings whose hashes start alike.
func collidingSubstrings(size int) (text []byte) {
	random := rand.New(rand.NewPCG(1, 1))
	for len(text) < size {
		next := make([]byte, keySize+1) // rises from one zero, and falls to the next
		for i := 1; i < keySize; i++ {
			next[i] = next[i-1] + 1 + byte(random.IntN(30))
		}
		if (span{length: keySize + 1}).hash(next, firstBytes(next))>>56 == 0 {
			text = append(text, next[:keySize]...)
		}
	}
	return text
}

func TestDictionaryGivesUp(t *testing.T) {
	for _, c := range []struct {
		name  string
		text  []byte
		named bool
	}{
		{"few substrings", sample.Noise(5000, 3), true},
		{"many substrings", sample.Noise(5000, 256), false},
		{"few substrings, in one slot", slices.Repeat(collidingSubstrings(2000), 2), false},
	} {
		lms := findLMS(c.text, make([]uint64, bitmapWords(len(c.text))))
		names := new(dictionary).name(c.text, make([]int32, len(c.text)), lms, lms.count())
		if named := names > 0; named != c.named {
			t.Errorf("%s: %d names", c.name, names)
		}
		checkSorters(t, c.text)
	}
}

// Copied stretches make names recur at every depth, among unique ones.
func TestRepetitionsInNoise(t *testing.T) {
	texts := 150
	if testing.Short() {
		texts = 8
	}
	random := rand.New(rand.NewPCG(2, 2))
	for range texts {
		text := sample.Noise(300+random.IntN(9000), 2<<random.IntN(8))
		for range random.IntN(20) {
			from := random.IntN(len(text))
			copy(text[random.IntN(len(text)):], text[from:min(from+1<<random.IntN(11), len(text))])
		}
		checkSorters(t, text)
	}
}

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	const size = 5003
	textRoom, rowRoom := guard.New(t, size), guard.New(t, 4*size)
	for _, shape := range sample.Shapes(size) {
		want := make([]int32, size)
		wantRank := reused.Column(shape.Data, want)
		for _, side := range []func(*guard.Region, int) []byte{(*guard.Region).Head, (*guard.Region).Tail} {
			text, rows := side(textRoom, size), unsafe.Slice((*int32)(unsafe.Pointer(&side(rowRoom, 4*size)[0])), size)
			copy(text, shape.Data)
			if rank := reused.Column(text, rows); rank != wantRank || !slices.Equal(rows, want) {
				t.Errorf("%s: the column differs", shape.Name)
			}
			reused.Sort(text, rows)
			if !isSuffixArray(text, rows) {
				t.Errorf("%s is not sorted", shape.Name)
			}
		}
	}
}

// From half of maxPackedLen on, positions reach an entry's sign bit.
func TestLongestPackedText(t *testing.T) {
	if testing.Short() {
		t.Skip("sorts 16 MiB")
	}
	text := slices.Concat(sample.Repeat("abcab", maxPackedLen-5000), sample.Words(5000))
	rows, want := make([]int32, len(text)), make([]int32, len(text))
	Sort(text, want)
	if new(Sorter).Column(text, rows) != Gather(text, want) {
		t.Error("the rank differs")
	}
	if !slices.EqualFunc(rows, want, func(a, b int32) bool { return byte(a) == byte(b) }) {
		t.Error("the column differs")
	}
}

func TestSorterKeepsItsMemory(t *testing.T) {
	var s Sorter
	for _, shape := range sample.Shapes(5000) {
		sa := make([]int32, len(shape.Data))
		if allocations := testing.AllocsPerRun(5, func() { s.Sort(shape.Data, sa) }); allocations > 0 {
			t.Errorf("%s: %v allocations", shape.Name, allocations)
		}
	}
}

func FuzzSort(f *testing.F) {
	f.Add([]byte("banana"))
	f.Add([]byte("\x00\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFFa\xFF\x00"))
	f.Fuzz(func(t *testing.T, text []byte) {
		checkSorters(t, text)
		checkSorters(t, append(sample.Fibonacci(minDictionaryText), text...)) // through the dictionary
	})
}
