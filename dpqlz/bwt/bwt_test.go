package bwt_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func encoderWith(options ...bwt.Option) func() *bwt.Encoder {
	return func() *bwt.Encoder { return bwt.NewEncoder(options...) }
}

func decoderWith(options ...bwt.Option) func() *bwt.Decoder {
	return func() *bwt.Decoder { return bwt.NewDecoder(options...) }
}

func apply(t *testing.T, stage transform.Transformer, input []byte) []byte {
	t.Helper()
	output, _, err := transform.Bytes(stage, input)
	if err != nil {
		t.Fatal(err)
	}
	return output
}

func TestBlocks(t *testing.T) {
	for _, c := range []struct {
		text, column string
		index        int
	}{
		{"", "\x00", 0},
		{"a", "a\x00", 1},
		{"banana", "annb\x00aa", 4},
		{"mississippi", "ipssm\x00pissii", 5},
		{"\x00a\x00", "\x00a\x00\x00", 2},
	} {
		for _, options := range [][]bwt.Option{nil, {bwt.DC3()}} {
			column, index, err := bwt.AppendEncode([]byte(">"), []byte(c.text), options...)
			if string(column) != ">"+c.column || index != c.index || err != nil {
				t.Errorf("%q gives %q, %d, %v; want %q, %d", c.text, column, index, err, c.column, c.index)
			}
		}
		column := []byte(c.column)
		text, err := bwt.AppendDecode([]byte(">"), column, c.index)
		if string(text) != ">"+c.text || string(column) != c.column || err != nil {
			t.Errorf("%q gives %q, %v, and is left as %q", c.column, text, err, column)
		}
	}
}

func TestBadColumns(t *testing.T) {
	for _, c := range []struct {
		column  string
		index   int
		message string
	}{
		{"", 0, "outside its 0 rows"},
		{"annb\x00aa", -1, "outside its 7 rows"},
		{"annb\x00aa", 7, "outside its 7 rows"},
		{"annb\x00aa", 3, "offset 3 (the index does not point at the sentinel)"},
		{"nanb\x00aa", 4, "not the rotations of one text"},
	} {
		text, err := bwt.AppendDecode([]byte(">"), []byte(c.column), c.index)
		if string(text) != ">" || !errors.Is(err, bwt.ErrCorrupt) || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%q, %d gives %q, %v", c.column, c.index, text, err)
		}
	}
}

func TestConformance(t *testing.T) {
	for _, c := range []struct {
		size    int
		options []bwt.Option
	}{
		{0, nil},
		{9000, nil},
		{20, []bwt.Option{bwt.BlockSize(1)}},
		{200, []bwt.Option{bwt.DC3(), bwt.BlockSize(100)}},
		{1000, []bwt.Option{bwt.BlockSize(300), bwt.Concurrency(2)}},
	} {
		text := sample.Words(c.size)
		encoded, err := conformance.Check(t, encoderWith(c.options...), text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := conformance.Check(t, decoderWith(c.options...), encoded); err != nil || !bytes.Equal(got, text) {
			t.Errorf("%d bytes do not come back: %v", c.size, err)
		}
		encoded[len(encoded)/2]++
		if got, err := conformance.Check(t, decoderWith(c.options...), encoded); err == nil || !bytes.HasPrefix(text, got) {
			t.Errorf("%d bytes, damaged, give %.20q and %v", c.size, got, err)
		}
	}
}

func TestOptionsThatKeepTheOutput(t *testing.T) {
	for _, shape := range sample.Shapes(5000) {
		want := apply(t, bwt.NewEncoder(bwt.BlockSize(1100)), shape.Data)
		for i, option := range []bwt.Option{nil, bwt.DC3(), bwt.Concurrency(-1), bwt.Concurrency(2), bwt.Concurrency(1 << 30)} {
			if !bytes.Equal(want, apply(t, bwt.NewEncoder(bwt.BlockSize(1100), option), shape.Data)) {
				t.Errorf("%s: option %d changes the stream", shape.Name, i)
			}
		}
	}
}

func TestBlockSizeOutOfRange(t *testing.T) {
	for size, want := range map[int]int{-1: 2 << 20, 0: 2 << 20, 1 << 30: 16 << 20} {
		if testing.Short() && want > 2<<20 {
			continue
		}
		// With no room for output, the encoder stops at the end of its first block.
		_, taken, err := bwt.NewEncoder(bwt.BlockSize(size)).Transform(nil, make([]byte, want+1000), false)
		if taken != want || err != transform.ErrShortDst {
			t.Errorf("BlockSize(%d) takes %d bytes, %v; want %d", size, taken, err, want)
		}
	}
}

func TestZeroValues(t *testing.T) {
	if got := apply(t, transform.Chain(new(bwt.Encoder), new(bwt.Decoder)), []byte("banana")); string(got) != "banana" {
		t.Errorf("got %q", got)
	}
}

func TestGolden(t *testing.T) {
	want := testkit.Read(t, "testdata/golden/harbour.txt")
	for name, decoder := range map[string]transform.Transformer{"harbour.bwt": bwt.NewDecoder(), "harbour.chain": decompressor()} {
		got := apply(t, decoder, testkit.Read(t, "testdata/golden/"+name))
		if diff := cmp.Diff(string(want), string(got)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func FuzzStream(f *testing.F) {
	f.Add([]byte("annb\x00aa"), uint16(4))
	f.Add(testkit.Read(f, "testdata/golden/harbour.bwt"), uint16(500))
	f.Fuzz(func(t *testing.T, data []byte, n uint16) {
		encoded, err := conformance.Quick(t, encoderWith(bwt.BlockSize(int(n))), data, uint64(n))
		got, decodeErr := conformance.Quick(t, decoderWith(bwt.Concurrency(int(n%3))), encoded, uint64(n))
		if err != nil || decodeErr != nil || !bytes.Equal(got, data) {
			t.Errorf("the round trip gives %q, %v, %v", got, err, decodeErr)
		}
		_, err = conformance.Quick(t, decoderWith(), data, uint64(n))
		testkit.OffsetOf(t, err)

		if text, err := bwt.AppendDecode(nil, data, int(n)); err == nil {
			if column, index, _ := bwt.AppendEncode(nil, text); !bytes.Equal(column, data) || index != int(n) {
				t.Errorf("accepted as the transform of %q", text)
			}
		}
	})
}
