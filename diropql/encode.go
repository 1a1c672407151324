package diropql

import (
	"cmp"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

const (
	// blockSize is how much input is looked at before the table is laid out.
	blockSize = 64 << 10
	// shortText is the length below which a table does not pay in a .dpqlz file.
	shortText = 256
	// batchSize is how many bytes are spelled at a time.
	batchSize = 512
)

// An Encoder is a [transform.Transformer] from any bytes to a program that
// prints them. The program never overflows a cell, and uses only the first 257,
// so it prints the same under every interpreter. The exact text of the program
// may change between releases.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder. It reads up to 64 KiB ahead of its output, and
// accepts input of any length.
func NewEncoder() *Encoder { return new(Encoder) }

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset readies e to write another program.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec = encoder{block: e.codec.block[:0], code: e.codec.code[:0]}
}

// AppendEncode appends to dst a program that prints src. It ignores the
// options, which are all an [Interpreter]'s, and no input makes it fail.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendEncode(dst, src []byte, _ ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewEncoder(), dst, src)
	return dst, err
}

type encoder struct {
	table     table
	block     []byte // input, until there is enough of it
	unspelled []byte // what is left of the last full block
	code      []byte
	unwritten []byte // what is left of code
}

func (e *encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n := copy(dst[nDst:], e.unwritten)
		nDst += n
		e.unwritten = e.unwritten[n:]
		if len(e.unwritten) > 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		if len(e.unspelled) > 0 {
			n = min(len(e.unspelled), batchSize)
			e.code = e.table.appendSpellings(e.code[:0], e.unspelled[:n])
			e.unspelled, e.unwritten = e.unspelled[n:], e.code
			continue
		}
		n = min(len(src)-nSrc, blockSize-len(e.block))
		e.block = append(e.block, src[nSrc:nSrc+n]...)
		nSrc += n
		if len(e.block) == 0 || len(e.block) < blockSize && !atEOF {
			return nDst, nSrc, nil
		}
		e.startBlock()
	}
}

func (e *encoder) startBlock() {
	if e.table.laidOut || len(e.block) >= shortText {
		e.code, e.unspelled = e.table.appendUpdate(e.code[:0], e.block), e.block
	} else {
		e.code = appendCellEach(e.code[:0], e.block)
	}
	e.block, e.unwritten = e.block[:0], e.code
}

// appendCellEach appends code that counts up to each byte in a fresh cell.
func appendCellEach(code, text []byte) []byte {
	for _, b := range text {
		code = append(appendRun(code, 'i', int(b)), "or"...)
	}
	return code
}

// appendRun appends n copies of command, or none if n is negative.
func appendRun(code []byte, command byte, n int) []byte {
	for range n {
		code = append(code, command)
	}
	return code
}

// home is an empty cell, where the pointer rests between bytes. It is far enough
// in for half of the values to lie on its left.
const home = 128

// A table is the encoder's picture of the cells around home. They hold the byte
// values seen so far, the most frequent nearest, on the right and the left by
// turns. A byte is printed by a walk to its cell, an o, and a loop that finds
// home again: rrroplq, lloprq. Always spelling a byte the same way is what lets
// the program compress as well as the text would.
type table struct {
	laidOut   bool
	values    [255]byte // by rank, and then zeros; home prints NUL
	size      int
	spellings [256][]byte
}

// position returns where the value of a rank is, counted from home.
func position(rank int) int {
	if rank%2 == 0 {
		return rank/2 + 1
	}
	return -(rank/2 + 1)
}

func (t *table) appendSpellings(code, text []byte) []byte {
	for _, b := range text {
		code = append(code, t.spellings[b]...)
	}
	return code
}

// appendUpdate appends the code that readies the cells for block. New values go
// at the ends. The old ones move only when the text has changed so much that
// this saves half of the code, since new spellings compress badly.
func (t *table) appendUpdate(code, block []byte) []byte {
	if !t.laidOut {
		code = appendMove(code, home)
		t.laidOut, t.spellings[0] = true, []byte("o")
	}
	var counts [256]int
	for _, b := range block {
		counts[b]++
	}
	byCount := func(a, b byte) int { return cmp.Compare(counts[b], counts[a]) }

	var room [2][255]byte
	extended := append(room[0][:0], t.values[:t.size]...)
	for value, count := range counts {
		if count > 0 && t.spellings[value] == nil {
			extended = append(extended, byte(value))
		}
	}
	slices.SortStableFunc(extended[t.size:], byCount)
	sorted := append(room[1][:0], extended...)
	slices.SortStableFunc(sorted, byCount)
	if 2*t.cost(sorted, &counts) < t.cost(extended, &counts) {
		return t.appendChange(code, sorted)
	}
	return t.appendChange(code, extended)
}

// cost is about the length of the code that changes to values and then prints
// bytes with the given counts.
func (t *table) cost(values []byte, counts *[256]int) int {
	total := 0
	for rank, value := range values {
		change := int(value) - int(t.values[rank])
		total += max(change, -change) + counts[value]*(rank/2+len("roplq"))
	}
	return total
}

// appendChange appends code that makes the cells hold values, and ends at home.
func (t *table) appendChange(code, values []byte) []byte {
	pointer := 0
	for side, back := range []string{"oplq", "oprq"} {
		for rank := side; rank < len(values); rank += 2 {
			value, at := values[rank], position(rank)
			change := int(value) - int(t.values[rank])
			if change == 0 {
				continue
			}
			code = appendMove(code, at-pointer)
			code = appendRun(appendRun(code, 'i', change), 'd', -change)
			pointer = at
			t.spellings[value] = append(appendMove(t.spellings[value][:0], at), back...)
		}
	}
	t.size = copy(t.values[:], values)
	return appendMove(code, -pointer)
}

func appendMove(code []byte, by int) []byte {
	return appendRun(appendRun(code, 'r', by), 'l', -by)
}
