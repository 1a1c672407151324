package bzip2

import (
	"bytes"
	stdbzip2 "compress/bzip2"
	"errors"
	"io"
	"os/exec"
	"slices"
	"testing"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/mtflist"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/test/sample"
	"github.com/transcodec/transcodec/internal/test/testkit"
)

// A crafted is a block whose fields a test can set as no encoder would.
type crafted struct {
	checksum   uint32
	randomized uint64
	index      int
	column     []byte
	codes      [][]uint8 // of which the first is used
	selectors  int
}

// craft returns the block for a text whose runs are already shortened.
func craft(text string) *crafted {
	c := &crafted{column: make([]byte, len(text)), selectors: len(text)/groupSize + 1}
	var sum checksum
	sum.addText([]byte(text), make([]byte, 4096))
	c.checksum, c.index = sum.take(), new(blocksort.Sorter).TransformCyclic(c.column, []byte(text))
	alphabet := len(writeByteSet(new(prefixcode.Writer), c.column)) + 2
	c.codes = [][]uint8{flatLengths(alphabet), flatLengths(alphabet)}
	return c
}

func (c *crafted) write(w *prefixcode.Writer) {
	w.Write(blockMark, markBits)
	w.Write(uint64(c.checksum), checksumBits)
	w.Write(c.randomized<<indexBits|uint64(c.index), 1+indexBits)
	used, ranks := writeByteSet(w, c.column), slices.Clone(c.column)
	w.Write(uint64(len(c.codes)), codeCountBits)
	w.Write(uint64(c.selectors), selectorCountBits)
	for range c.selectors {
		w.Write(0, 1)
	}
	for _, lengths := range c.codes {
		writeLengths(w, lengths)
	}
	list, lengths := mtflist.New(used), slices.Clone(c.codes[0])
	list.Encode(ranks, ranks)
	dropSurplus(lengths)
	var words prefixcode.Codewords
	words.Assign(lengths)
	prefixcode.WriteSymbols(w, &words, append(toSymbols(make([]int32, len(ranks)+symbolSlack), ranks), int32(len(used)+1)))
}

func (c *crafted) file(level byte) []byte {
	w := prefixcode.NewWriter([]byte{'B', 'Z', 'h', '0' + level}, 0)
	c.write(&w)
	w.Write(endMark, markBits)
	w.Write(uint64(c.checksum), checksumBits)
	return w.Bytes()
}

// runWith gives input to an outside program, and returns its output.
func runWith(input []byte, program string, args ...string) ([]byte, error) {
	cmd := exec.Command(program, args...)
	cmd.Stdin = bytes.NewReader(input)
	return cmd.Output()
}

type oddBlock struct {
	name   string
	file   []byte
	want   string
	reason error
}

func oddBlocks() []oddBlock {
	with := func(text string, change func(*crafted)) []byte {
		c := craft(text)
		change(c)
		return c.file(1)
	}
	codes := func(codes ...[]uint8) []byte { return with("banana", func(c *crafted) { c.codes = codes }) }
	flat, full := flatLengths(5), string(sample.Repeat("abc", levelSize))
	return []oddBlock{
		{"surplus selectors", with("banana", func(c *crafted) { c.selectors = 32767 }), "banana", nil},
		{"an incomplete code", codes([]uint8{3, 4, 5, 12, 20}, flat), "banana", nil},
		{"an oversubscribed code that is not used", codes(flat, []uint8{1, 1, 1, 1, 1}), "banana", nil},
		{"an oversubscribed code that is used", with("a", func(c *crafted) { c.codes[0] = []uint8{1, 2, 1} }), "a", nil},
		{"the longest run", craft("aaaa\xFFa").file(1), string(sample.Repeat("a", 260)), nil},
		{"a count like its run", craft("\x02\x02\x02\x02\x02\x02\x02x").file(1), "\x02\x02\x02\x02\x02\x02\x02\x02x", nil},
		{"a period, from another row", with("ababab", func(c *crafted) { c.index = (c.index + 1) % 3 }), "ababab", nil},
		{"a cycle that does not divide the block", with("abaab", func(c *crafted) {
			c.column, c.index, c.checksum = []byte("baabb"), 0, craft("aabaa").checksum
		}), "aabaa", nil},
		{"a full block", craft(full).file(1), full, nil},
		{"a block too long for its level", craft(full + "x").file(1), "", ErrCorrupt},
		{"a block too long for any", craft(string(sample.Repeat("ab", maxBlockSize+1))).file(9), "", ErrCorrupt},
		{"a run without a count", craft("xaaaa").file(1), "", ErrCorrupt},
		{"an index beyond the block", with("banana", func(c *crafted) { c.index = 6 }), "", ErrCorrupt},
		{"no selector", with("banana", func(c *crafted) { c.selectors = 0 }), "", ErrCorrupt},
		{"one code", codes(flat), "", ErrCorrupt},
		{"seven codes", codes(flat, flat, flat, flat, flat, flat, flat), "", ErrCorrupt},
		{"a length of 21", codes(flat, []uint8{2, 2, 2, 3, 21}), "", ErrCorrupt},
		{"a length of 0", codes(flat, []uint8{2, 2, 2, 2, 0}), "", ErrCorrupt},
	}
}

func TestOddBlocks(t *testing.T) {
	randomized := craft("banana")
	randomized.randomized = 1
	for _, c := range append(oddBlocks(), oddBlock{"randomized", randomized.file(1), "", ErrRandomized}) {
		got, err := decode(t, c.file)
		if string(got) != c.want {
			t.Errorf("%s: %.20q, %v", c.name, got, err)
		}
		checkFault(t, c.name, err, c.reason, headerSize)
	}
}

func TestLibbz2AgreesOnOddBlocks(t *testing.T) {
	program := testkit.Oracle(t, "bzip2", "bzip2")
	for _, c := range oddBlocks() {
		if got, err := runWith(c.file, program, "-d"); (err == nil) != (c.reason == nil) || err == nil && string(got) != c.want {
			t.Errorf("%s: %.20q, %v", c.name, got, err)
		}
	}
}

func TestManyFalseMarksInASoundBlock(t *testing.T) {
	// In a flat code of 256 symbols each codeword is a byte, so the ranks can spell marks.
	column := sample.Noise(3000, 254)
	list := mtflist.New("")
	ranks := bytes.Repeat([]byte{0x30, 0x40, 0x58, 0x25, 0x52, 0x58}, 300)
	spelled := make([]byte, len(ranks))
	list.Decode(spelled, ranks)
	c := craft(string(column))
	c.column, c.selectors = append(spelled, column...), 200
	text := make([]byte, len(c.column))
	new(blocksort.Inverter).InvertCyclic(text, slices.Clone(c.column), c.index)
	var sum checksum
	size, _ := sum.addText(text, make([]byte, 4096))
	c.checksum = sum.take()

	file := bytes.Repeat(c.file(9), 2)
	marks, in := 0, input{data: file}
	for place, found := in.nextMark(0); found; place, found = in.nextMark(place + 1) {
		marks++
	}
	if got, err := decode(t, file); err != nil || len(got) != 2*size || marks < 600 {
		t.Errorf("%d bytes of %d, %v, with %d marks", len(got), 2*size, err, marks)
	}
}

// mendChecksums returns the first block as a stream of its own, if only its checksum
// is wrong, so that a fuzzer's changes get past that.
func mendChecksums(file []byte) []byte {
	in, job, d := input{data: file}, new(decodeJob), spareBlockDecoders.Get().(*blockDecoder)
	defer spareBlockDecoders.Put(d)
	if len(file) < 14 {
		return file
	}
	in.load(job, 8*int64(headerSize), in.end())
	d.decode(job)
	if job.flaw != badChecksum {
		return file
	}
	var sum checksum
	sum.addText(d.text, d.scratch[:])
	crc, w, r := uint64(sum.take()), prefixcode.NewWriter(slices.Clone(file[:10]), 0), prefixcode.Reader{Data: file, Position: 8 * 14}
	w.Write(crc, checksumBits)
	for r.Position < uint64(job.end) {
		w.Write(r.Read(1), 1)
	}
	w.Write(endMark, markBits)
	w.Write(crc, checksumBits)
	return w.Bytes()
}

// FuzzDecoder sets the decoder against compress/bzip2. Where they differ, libbz2 decides.
func FuzzDecoder(f *testing.F) {
	_, file, _ := threeBlocks()
	f.Add(file)
	for _, c := range oddBlocks()[1:8] {
		f.Add(c.file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		const limit = 1 << 20
		file = mendChecksums(file)
		_, _ = decode(t, file, MaxOutput(limit), OnBadBlock(func(*Error) {}))
		got, err := decode(t, file, MaxOutput(limit))
		if errors.Is(err, ErrOutputLimit) || errors.Is(err, ErrRandomized) {
			return
		}
		want, wantErr := io.ReadAll(io.LimitReader(stdbzip2.NewReader(bytes.NewReader(file)), 2*limit))
		if err != nil && wantErr != nil || err == nil && wantErr == nil && bytes.Equal(got, want) {
			return
		}
		got, err = AppendDecode(nil, file, IgnoreTrailingData()) // as the program does
		want, wantErr = runWith(file, testkit.Oracle(t, "bzip2", "bzip2"), "-d")
		if (err == nil) != (wantErr == nil) || err == nil && !bytes.Equal(got, want) {
			t.Errorf("we give %.20q, %v; libbz2 gives %.20q, %v", got, err, want, wantErr)
		}
	})
}
