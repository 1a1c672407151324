package mtflist

import (
	"bytes"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/transcodec/transcodec/internal/test/guard"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func referenceRanks(list, symbols []byte) []byte {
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

func TestAgainstReferenceList(t *testing.T) { testkit.EachLevel(t, testAgainstReferenceList) }

func testAgainstReferenceList(t *testing.T) {
	for _, shape := range append(sample.Shapes(5003), sample.Shape{Name: "around near", Data: sample.Noise(5003, near+3)}) {
		fresh := New("dilopqr")
		want := referenceRanks(slices.Clone(fresh.order[:]), shape.Data)

		encoder, decoder := fresh, fresh
		for i, symbol := range shape.Data {
			if rank, back := encoder.Rank(symbol), decoder.Symbol(want[i]); rank != want[i] || back != symbol {
				t.Fatalf("%s, byte %d: rank %d and symbol %d, want %d and %d", shape.Name, i, rank, back, want[i], symbol)
			}
		}

		encoder, decoder = fresh, fresh
		got := slices.Clone(shape.Data)
		encoder.Encode(got, got)
		if !bytes.Equal(got, want) {
			t.Errorf("%s: Encode differs", shape.Name)
		}
		decoder.Decode(got, got)
		if !bytes.Equal(got, shape.Data) {
			t.Errorf("%s: Decode differs", shape.Name)
		}
	}
}

// A kernel is called anew every 64 KiB, and must stay inside its slices.
func TestLongInputAtGuardPages(t *testing.T) {
	const size = 1<<17 + 64
	data := slices.Concat(sample.Words(size/2-9), sample.Repeat("a", 18), sample.Noise(size/2-9, 256))
	fresh := New("")
	want := referenceRanks(slices.Clone(fresh.order[:]), data)
	testkit.EachLevel(t, func(t *testing.T) {
		src, dst := guard.New(t, size).Head(size), guard.New(t, size).Tail(size)
		encoder, decoder := fresh, fresh
		copy(src, data)
		encoder.Encode(dst, src)
		if !bytes.Equal(dst, want) {
			t.Error("Encode differs")
		}
		clear(src)
		decoder.Decode(src, dst)
		if !bytes.Equal(src, data) || encoder != decoder {
			t.Error("Decode differs")
		}
	})
}

func TestRunningAhead(t *testing.T) {
	for _, shape := range sample.Shapes(1000) {
		start := New("dilopqr")
		encoder, skipper, renamer, stand := start, start, start, New("")
		symbols := slices.Clone(shape.Data)
		encoder.Encode(symbols, symbols)
		skipper.Skip(shape.Data)
		stand.Decode(symbols, symbols)
		renamer.Rename(symbols, stand)
		if skipper != encoder || renamer != encoder || !bytes.Equal(symbols, shape.Data) {
			t.Errorf("%s: the lists or the symbols differ", shape.Name)
		}
	}
}
