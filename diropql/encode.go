package diropql

import (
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
		if e.unwritten = e.unwritten[n:]; len(e.unwritten) > 0 {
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
