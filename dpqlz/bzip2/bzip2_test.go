package bzip2_test

import (
	"bytes"
	stdbzip2 "compress/bzip2"
	"io"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/bzip2"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func TestRoundTrip(t *testing.T) {
	testkit.EachLevel(t, func(t *testing.T) {
		for _, size := range []int{0, 1, 2, 3, 4, 5, 258, 259, 260, 1000, 9000, 210_000} {
			for _, shape := range sample.Shapes(size) {
				packed := bzip2.AppendEncode(nil, shape.Data, bzip2.Level(1))
				if got, err := bzip2.AppendDecode(nil, packed); err != nil || !bytes.Equal(got, shape.Data) {
					t.Fatalf("%s of %d bytes came back as %d, %v", shape.Name, size, len(got), err)
				}
				if got, err := io.ReadAll(stdbzip2.NewReader(bytes.NewReader(packed))); err != nil || !bytes.Equal(got, shape.Data) {
					t.Fatalf("compress/bzip2 reads %s of %d bytes as %d, %v", shape.Name, size, len(got), err)
				}
			}
		}
	})
}

func TestTransformersKeepTheRules(t *testing.T) {
	for _, text := range [][]byte{nil, []byte("banana"), sample.Noise(3000, 2), make([]byte, 20_000)} {
		for _, n := range []int{1, 3} {
			packed, _ := conformance.Check(t, func() *bzip2.Encoder { return bzip2.NewEncoder(bzip2.Concurrency(n)) }, text)
			got, err := conformance.Check(t, func() *bzip2.Decoder { return bzip2.NewDecoder(bzip2.Concurrency(n)) }, append(packed, packed...))
			if err != nil || !bytes.Equal(got, bytes.Repeat(text, 2)) {
				t.Errorf("%d bytes twice came back as %d, %v", len(text), len(got), err)
			}
		}
	}
}
