package bwt_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
)

func compressor(options ...bwt.Option) transform.Transformer {
	return transform.Chain(bwt.NewEncoder(options...), mtf.NewEncoder(), rle.NewEncoder(), huffman.NewEncoder())
}

func decompressor() transform.Transformer {
	return transform.Chain(huffman.NewDecoder(), rle.NewDecoder(), mtf.NewDecoder(), bwt.NewDecoder())
}

func TestChainUnderEveryDriver(t *testing.T) {
	size := 40_000
	if testing.Short() {
		size = 5000
	}
	for _, shape := range append(sample.Shapes(size), sample.Shape{Name: "empty"}) {
		compressed := apply(t, compressor(bwt.BlockSize(size/3)), shape.Data)
		conformance.Drivers(compressor(bwt.BlockSize(size/3)), shape.Data, func(driver string, got []byte, err error) {
			if err != nil || !bytes.Equal(got, compressed) {
				t.Errorf("%s, compressed by %s: %d bytes, %v", shape.Name, driver, len(got), err)
			}
		})
		conformance.Drivers(decompressor(), compressed, func(driver string, got []byte, err error) {
			if err != nil || !bytes.Equal(got, shape.Data) {
				t.Errorf("%s, decompressed by %s: %d bytes, %v", shape.Name, driver, len(got), err)
			}
		})
	}
}

func TestChainReportsEveryCutAndFlip(t *testing.T) {
	text := sample.Words(400)
	compressed := apply(t, compressor(bwt.BlockSize(150)), text)
	for at := range compressed {
		if _, err := io.ReadAll(transform.NewReader(bytes.NewReader(compressed[:at]), decompressor())); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("cut at %d: %v", at, err)
		}
		damaged := slices.Clone(compressed)
		damaged[at] ^= 1 << (at % 8)
		if got, _, err := transform.Bytes(decompressor(), damaged); err == nil || !bytes.HasPrefix(text, got) {
			t.Errorf("flip at %d: %q, %v", at, got, err)
		}
	}
}

// Without the huffman stage's checksums, damage reaches the stages that have none.
func TestDamageBetweenStages(t *testing.T) {
	text := sample.Words(400)
	runs := apply(t, transform.Chain(bwt.NewEncoder(bwt.BlockSize(150)), mtf.NewEncoder(), rle.NewEncoder()), text)
	for at := range runs {
		for _, damaged := range [][]byte{
			runs[:at],
			slices.Concat(runs[:at], runs[at+1:]),
			slices.Concat(runs[:at], []byte{runs[at] ^ 1}, runs[at+1:]),
		} {
			got, _, err := transform.Bytes(transform.Chain(rle.NewDecoder(), mtf.NewDecoder(), bwt.NewDecoder()), damaged)
			if err == nil || !bytes.HasPrefix(text, got) {
				t.Errorf("damage at %d: %q, %v", at, got, err)
			}
		}
	}
}

func TestChainKeepsItsMemory(t *testing.T) {
	const blockSize = 4096
	allocations := func(blocks int) float64 {
		text := bytes.Repeat(sample.Words(blockSize), blocks)
		stages := transform.Chain(bwt.NewEncoder(bwt.BlockSize(blockSize)), mtf.NewEncoder(), rle.NewEncoder(),
			rle.NewDecoder(), mtf.NewDecoder(), bwt.NewDecoder())
		room := make([]byte, 0, len(text)+1)
		// The count is of the whole process, and the mean is rounded down: several runs leave out a stray.
		return testing.AllocsPerRun(10, func() {
			if got, _, err := transform.Append(stages, room, text); err != nil || !bytes.Equal(got, text) {
				t.Errorf("the text does not come back: %v", err)
			}
		})
	}
	if few, many := allocations(2), allocations(20); many > few {
		t.Errorf("%v allocations for 20 blocks, but %v for 2", many, few)
	}
}
