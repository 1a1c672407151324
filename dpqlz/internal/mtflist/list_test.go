package mtflist

import (
	"bytes"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/sample"
)

func plainRanks(list, symbols []byte) []byte {
	ranks := make([]byte, len(symbols))
	for i, symbol := range symbols {
		rank := bytes.IndexByte(list, symbol)
		list = slices.Insert(slices.Delete(list, rank, rank+1), 0, symbol)
		ranks[i] = byte(rank)
	}
	return ranks
}

func TestNew(t *testing.T) {
	l := New("ba\x01b")
	if diff := cmp.Diff([]byte("ba\x01\x00\x02\x03"), l.order[:6]); diff != "" || l.order[255] != 255 || l.Front() != 'b' {
		t.Errorf("the list is %v", l.order)
	}
}

func TestAgainstPlainList(t *testing.T) {
	for _, shape := range append(sample.Shapes(5003), sample.Shape{Name: "around near", Data: sample.Noise(5003, near+3)}) {
		fresh := New("dilopqr")
		want := plainRanks(slices.Clone(fresh.order[:]), shape.Data)

		encoder, decoder := fresh, fresh
		for i, symbol := range shape.Data {
			if rank, back := encoder.Rank(symbol), decoder.Symbol(want[i]); rank != want[i] || back != symbol {
				t.Fatalf("%s, byte %d: rank %d and symbol %d, want %d and %d", shape.Name, i, rank, back, want[i], symbol)
			}
		}

		encoder, decoder = fresh, fresh
		got := slices.Clone(shape.Data)
		if encoder.Encode(got, got); !bytes.Equal(got, want) {
			t.Errorf("%s: Encode differs", shape.Name)
		}
		if decoder.Decode(got, got); !bytes.Equal(got, shape.Data) {
			t.Errorf("%s: Decode differs", shape.Name)
		}
	}
}
