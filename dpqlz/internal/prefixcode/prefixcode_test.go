package prefixcode

import (
	"bytes"
	"slices"
	"testing"
)

// The annex works its bits with the tree's own codewords, before they are made
// canonical. No constructor gives that code, so it is put together here.
func TestAnnexTreeBits(t *testing.T) {
	tree, words := &Code{longest: 3}, new(Codewords)
	for symbol, word := range map[byte]codeword{1: 0b100<<8 | 3, 3: 0b11<<8 | 2, 5: 0b101<<8 | 3, 6: 0b0<<8 | 1} {
		words.words[symbol] = word
		unused := LookupBits - word.length()
		fill(tree.lookup[entrySize*word.bits()<<unused:][:entrySize<<unused], Entry(symbol)<<6|Entry(word.length()))
	}
	want := []byte{0b101_101_0_1, 0b1_11_11_100, 0b0_0_000000}
	message, w := []byte{5, 5, 6, 3, 3, 3, 1, 6, 6}, NewWriter(nil, 0)
	WriteSymbols(&w, words, message)
	if !bytes.Equal(w.Bytes(), want) {
		t.Errorf("encodes to %08b", w.Bytes())
	}
	got, r := make([]byte, len(message)), Reader{Data: want, End: 18}
	if _, err := r.ReadSymbols(tree, got); !bytes.Equal(got, message) || err != nil {
		t.Errorf("decodes to %v, %v", got, err)
	}
}

func TestTies(t *testing.T) {
	for _, c := range []struct {
		rule   string
		counts Histogram
		want   [MaxSymbols]uint8
	}{
		{"no symbol", Histogram{}, [MaxSymbols]uint8{}},
		{"a lone symbol", Histogram{0, 9}, [MaxSymbols]uint8{0, 1}},
		{"the lower symbol first", Histogram{1, 1, 1}, [MaxSymbols]uint8{2, 2, 1}},
		{"merged before a leaf", Histogram{1, 1, 2, 2}, [MaxSymbols]uint8{3, 3, 2, 1}},
		{"the older merged first", Histogram{1, 1, 1, 1, 1, 1}, [MaxSymbols]uint8{3, 3, 3, 3, 2, 2}},
	} {
		if got := c.counts.Lengths(MaxLength); got != c.want {
			t.Errorf("%s: %v, want %v", c.rule, got[:6], c.want[:6])
		}
	}
}

func TestLengthLimit(t *testing.T) {
	h := Histogram{1, 1}
	for i := 2; i < 40; i++ {
		h[i] = h[i-1] + h[i-2]
	}
	for limit, want := range map[uint8]uint8{MaxLength: 39, 14: 14} {
		lengths := h.Lengths(limit)
		if _, err := CheckLengths(lengths[:]); err != nil || slices.Max(lengths[:]) != want || slices.Min(lengths[:40]) == 0 {
			t.Errorf("limit %d: %v, %v", limit, lengths[:40], err)
		}
	}
}
