package stages_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/dpqlz/huffman"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/dpqlz/mtf"
	"github.com/transcodec/transcodec/dpqlz/rle"
	"github.com/transcodec/transcodec/dpqlz/stages"
	"github.com/transcodec/transcodec/internal/test/conformance"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

func encoderWith(options ...stages.Option) func() *stages.Encoder {
	return func() *stages.Encoder { return stages.NewEncoder(options...) }
}

func decoderWith(options ...stages.Option) func() *stages.Decoder {
	return func() *stages.Decoder { return stages.NewDecoder(options...) }
}

// apply takes data through each stage in turn.
func apply(t testing.TB, data []byte, each ...transform.Transformer) []byte {
	t.Helper()
	for _, stage := range each {
		var err error
		if data, _, err = transform.Bytes(stage, data); err != nil {
			t.Fatal(err)
		}
	}
	return data
}

func symbolsOf(t testing.TB, text []byte, blockSize int) []byte {
	return apply(t, text, bwt.NewEncoder(bwt.BlockSize(blockSize)), mtf.NewEncoder(), rle.NewEncoder())
}

// inBlocks is the huffman stage with blocks of any size, and their offsets.
func inBlocks(symbols []byte, size int) (stream []byte, offsets []int) {
	e := frame.NewEncoder(frame.Huffman, size, 1, func() frame.BlockEncoder { return new(groupcode.Encoder) })
	for !e.Ended() {
		blocks, n := e.Next(symbols, true)
		offsets = append(offsets, len(stream))
		stream, symbols = append(stream, blocks[0].Data...), symbols[n:]
	}
	return stream, offsets
}

// decode wants one result, at any concurrency and however the input is split.
func decode(t *testing.T, stream []byte, options ...stages.Option) ([]byte, error) {
	t.Helper()
	want, wantErr := conformance.Quick(t, decoderWith(options...), stream, 1)
	got, _, err := transform.Bytes(stages.NewDecoder(append(options, stages.Concurrency(3))...), stream)
	if !bytes.Equal(got, want) || (err == nil) != (wantErr == nil) || err != nil && err.Error() != wantErr.Error() {
		t.Fatalf("%d bytes and %v, but side by side %d and %v", len(want), wantErr, len(got), err)
	}
	return want, wantErr
}

func checkFault(t *testing.T, err error, stage string, sentinel error, offset int) {
	t.Helper()
	if bad, ok := errors.AsType[*stages.Error](err); !ok || bad.Codec != stage || !errors.Is(err, sentinel) || bad.Offset != int64(offset) {
		t.Errorf("%v; want %s: %v at offset %d", err, stage, sentinel, offset)
	}
}

func TestSameBytesAsTheChain(t *testing.T) {
	type input struct {
		text      []byte
		blockSize int
	}
	inputs := []input{{nil, 0}, {sample.Words(50), 1}, {sample.Words(900), 300}, {sample.Repeat("\xB7", 900), 100}, {sample.Repeat("\xB7\x00", 900), 99}}
	for _, shape := range sample.Shapes(5000) {
		inputs = append(inputs, input{shape.Data, 700})
	}
	if !testing.Short() {
		inputs = append(inputs, input{slices.Concat(sample.Noise(700_000, 256), make([]byte, 3<<20), sample.Words(1<<20)), 0})
	}
	for _, in := range inputs {
		want := apply(t, in.text, transform.Chain(bwt.NewEncoder(bwt.BlockSize(in.blockSize)), mtf.NewEncoder(), rle.NewEncoder(), huffman.NewEncoder()))
		for _, concurrency := range []int{-1, 2, 3} {
			if !bytes.Equal(want, apply(t, in.text, stages.NewEncoder(stages.BlockSize(in.blockSize), nil, stages.Concurrency(concurrency)))) {
				t.Errorf("%.20q, %d at once: the stream differs", in.text, concurrency)
			}
		}
		if got, err := decode(t, want); err != nil || !bytes.Equal(got, in.text) {
			t.Errorf("%.20q does not come back: %v", in.text, err)
		}
	}
}

func TestConformance(t *testing.T) {
	for size, options := range map[int][]stages.Option{0: nil, 6000: nil, 700: {stages.BlockSize(200), stages.Concurrency(2)}} {
		text := sample.Words(size)
		stream, err := conformance.Check(t, encoderWith(options...), text)
		if err != nil {
			t.Fatal(err)
		}
		joined := slices.Concat(stream, stream)
		if got, err := conformance.Check(t, decoderWith(options...), joined); err != nil || !bytes.Equal(got, slices.Concat(text, text)) {
			t.Errorf("%d bytes do not come back twice: %v", size, err)
		}
		joined[len(stream)*3/2]++
		got, err := conformance.Check(t, decoderWith(options...), joined)
		if !bytes.Equal(got, text) || testkit.OffsetOf(t, err) != int64(len(stream)) {
			t.Errorf("%d bytes, then damage, give %d and %v", size, len(got), err)
		}
	}
}

// Runs, escapes and headers may all be cut by the end of a huffman block.
func TestHuffmanBlocksEndAnywhere(t *testing.T) {
	text := slices.Concat(sample.Noise(400, 256), make([]byte, 70_000), sample.Words(200))
	symbols := symbolsOf(t, text, 30_000)
	for _, size := range []int{1, 2, 3, 7, 64, 65} {
		stream, _ := inBlocks(symbols, size)
		if got, err := decode(t, stream); err != nil || !bytes.Equal(got, text) {
			t.Errorf("blocks of %d give %d bytes, %v", size, len(got), err)
		}
	}
}

func TestEveryCutAndFlipKeepsWhatCameBefore(t *testing.T) {
	const size = 9
	text := slices.Concat(sample.Words(40), make([]byte, 80), sample.Words(40))
	symbols := symbolsOf(t, text, 40)
	stream, offsets := inBlocks(symbols, size)
	for at := range stream {
		block, _ := slices.BinarySearch(offsets, at+1)
		block--
		ranks, _ := rle.AppendDecode(nil, symbols[:min(block*size, len(symbols))])
		want, _, _ := transform.Bytes(bwt.NewDecoder(), apply(t, ranks, mtf.NewDecoder()))

		got, err := decode(t, stream[:at])
		checkFault(t, err, "huffman", io.ErrUnexpectedEOF, offsets[block])
		damaged := slices.Clone(stream)
		damaged[at] ^= 1 << (at % 8)
		flipped, err := decode(t, damaged)
		checkFault(t, err, "huffman", errors.Unwrap(err), offsets[block])
		if !bytes.Equal(got, want) || !bytes.Equal(flipped, want) {
			t.Fatalf("a fault at %d leaves %d and %d bytes, want %d", at, len(got), len(flipped), len(want))
		}
	}
}

func TestFaultsOfInnerStages(t *testing.T) {
	text := sample.Words(200)
	column := apply(t, text, bwt.NewEncoder(bwt.BlockSize(100)))
	damaged := slices.Clone(column)
	damaged[len(column)-20]++
	symbols := func(column []byte) []byte { return apply(t, column, mtf.NewEncoder(), rle.NewEncoder()) }
	first := apply(t, []byte("first"), stages.NewEncoder())
	for _, c := range []struct {
		symbols  []byte
		good     int
		stage    string
		sentinel error
	}{
		{nil, 0, "bwt", stages.ErrTruncated},
		{[]byte("only huffman"), 0, "bwt", stages.ErrHeader},
		{symbols(damaged), 100, "bwt", stages.ErrCorrupt},
		{symbols(column[:len(column)-1]), 200, "bwt", stages.ErrTruncated},
		{symbols(slices.Concat(column, column)), 200, "bwt", stages.ErrTrailingData},
		{append(symbols(column[:150]), 2, 9), 100, "rle", rle.ErrInvalidEscape},
		{append(symbols(column), 2), 200, "rle", rle.ErrTruncated},
		{append(symbols(column[:150]), make([]byte, 100)...), 100, "rle", rle.ErrRunTooLong},
	} {
		got, err := decode(t, slices.Concat(first, apply(t, c.symbols, huffman.NewEncoder()), first))
		checkFault(t, err, c.stage, c.sentinel, len(first))
		if string(got) != "first"+string(text[:c.good]) || !strings.Contains(err.Error(), "huffman stream is sound") {
			t.Errorf("%v comes after %d bytes", err, len(got))
		}
	}
}

func TestWhatSurroundsAStream(t *testing.T) {
	one, empty := string(apply(t, []byte("one"), new(stages.Encoder))), string(apply(t, nil, new(stages.Encoder)))
	if got := apply(t, []byte(empty+one+empty+one), new(stages.Decoder)); string(got) != "oneone" {
		t.Errorf("joined streams give %q", got)
	}
	for _, c := range []struct {
		before, rest string
		sentinel     error
		message      string
	}{
		{"", "", stages.ErrTruncated, "empty"},
		{"", "BZh91AY&SY", stages.ErrHeader, "bzip2"},
		{"", "\uFEFF" + one, stages.ErrHeader, "byte-order mark"},
		{one, "\r\n", stages.ErrTrailingData, "line ending"},
		{one, "x" + one, stages.ErrTrailingData, "after the end"},
		{one, one[:1], stages.ErrTruncated, "incomplete"},
		{one, "\xB8\x02\x00\x00", stages.ErrVersion, "later release"},
	} {
		got, err := decode(t, []byte(c.before+c.rest))
		checkFault(t, err, "huffman", c.sentinel, len(c.before))
		if (string(got) == "one") != (c.before == one) || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%q gives %q, %v", c.rest, got, err)
		}
	}
}

func TestLineEndingsAreBlamedOnlyOnEvidence(t *testing.T) {
	sound := stages.AppendEncode(nil, sample.Noise(20_000, 40))
	flipped := slices.Clone(sound)
	flipped[len(flipped)/2] ^= 1
	for hint, file := range map[string][]byte{
		"line endings":                bytes.ReplaceAll(sound, []byte("\n"), []byte("\r\n")),
		"does not match its checksum": flipped,
	} {
		_, err := stages.AppendDecode(nil, file)
		if !errors.Is(err, stages.ErrCorrupt) || !strings.Contains(err.Error(), hint) {
			t.Errorf("%v; want a message with %q", err, hint)
		}
	}
}

func TestMaxOutput(t *testing.T) {
	text := sample.Words(250)
	stream := apply(t, text, stages.NewEncoder(stages.BlockSize(100)))
	for limit, want := range map[int64]int{-1: 500, 0: 0, 99: 0, 100: 100, 249: 200, 250: 250, 499: 450, 500: 500} {
		got, err := decode(t, slices.Concat(stream, stream), stages.MaxOutput(limit))
		if !bytes.Equal(got, slices.Concat(text, text)[:want]) || (err == nil) != (want == 500) {
			t.Errorf("a limit of %d gives %d bytes, %v", limit, len(got), err)
		}
		if err != nil {
			checkFault(t, err, "stages", stages.ErrOutputLimit, want/250*len(stream))
		}
	}
	d := stages.NewDecoder(stages.MaxOutput(250))
	apply(t, apply(t, stream, d), stages.NewEncoder(), d) // Reset restores the allowance
}

func TestMaxOutputBoundsMemory(t *testing.T) {
	bomb := testkit.Read(t, "testdata/golden/zeros.stages") // 64 MiB, in blocks of 16
	var err error
	taken := testkit.Allocated(func() {
		_, _, err = transform.Bytes(stages.NewDecoder(stages.MaxOutput(1<<20), stages.Concurrency(4)), bomb)
	})
	if !errors.Is(err, stages.ErrOutputLimit) || taken > 1<<20 {
		t.Errorf("%v, after allocating %d bytes", err, taken)
	}
}

func TestMemoryDoesNotGrowWithTheInput(t *testing.T) {
	const blockSize = 4096
	allocations := func(blocks int) float64 {
		stream := apply(t, bytes.Repeat(sample.Words(blockSize), blocks), stages.NewEncoder(stages.BlockSize(blockSize)))
		d, room := stages.NewDecoder(), make([]byte, 0, blocks*blockSize+1)
		// The count is of the whole process, and the mean is rounded down: several runs leave out a stray.
		return testing.AllocsPerRun(10, func() {
			if got, _, err := transform.Append(d, room, stream); err != nil || len(got) != blocks*blockSize {
				t.Errorf("%d bytes, %v", len(got), err)
			}
		})
	}
	if few, many := allocations(2), allocations(20); many > few {
		t.Errorf("%v allocations for 20 blocks, but %v for 2", many, few)
	}
}

func TestGolden(t *testing.T) {
	harbour := testkit.Read(t, "../bwt/testdata/golden/harbour.txt")
	for path, want := range map[string][]byte{
		"../bwt/testdata/golden/harbour.chain": harbour,
		"testdata/golden/joined.stages":        slices.Concat(harbour, sample.Fibonacci(5000)),
	} {
		if got, err := decode(t, testkit.Read(t, path)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: %.20q, %v", path, got, err)
		}
	}
}

func FuzzStream(f *testing.F) {
	f.Add(testkit.Read(f, "testdata/golden/joined.stages"), uint8(100))
	f.Add(symbolsOf(f, sample.Words(60), 20), uint8(7))
	f.Fuzz(func(t *testing.T, data []byte, n uint8) {
		// Each block costs far more than its bytes, and thousands find nothing that a dozen do not.
		const blocks = 12
		text := data[:min(len(data), blocks*(int(n)+1))]
		stream, err := conformance.Quick(t, encoderWith(stages.BlockSize(int(n)), stages.Concurrency(int(n%4))), text, uint64(n))
		if want := apply(t, symbolsOf(t, text, int(n)), huffman.NewEncoder()); err != nil || !bytes.Equal(stream, want) {
			t.Errorf("the stream is not the chain's; %v", err)
		}
		if got, err := decode(t, stream); err != nil || !bytes.Equal(got, text) {
			t.Errorf("the round trip gives %q, %v", got, err)
		}
		// As symbols, data gets past the huffman stage's checksums.
		sound, _ := inBlocks(data, max(int(n), len(data)/blocks)+1)
		for _, input := range [][]byte{data, sound} {
			got, err := decode(t, input, stages.MaxOutput(1<<16))
			if testkit.OffsetOf(t, err) > int64(len(input)) || len(got) > 1<<16 {
				t.Errorf("%d bytes, %v", len(got), err)
			}
		}
	})
}
