// Package frame cuts a stream into checked blocks, for the stages that work on
// a block at a time.
//
// A stream is any number of blocks and an end mark:
//
//	block:    magic, version, size, body size, checksum, link, body
//	end mark: magic, version, 0, link
//
// The magic and the version are one byte each, and the sizes are unsigned
// varints. The checksum is the CRC-32C of the size bytes that the body stands
// for. The link is the CRC-32C of this header and all those before it, without
// their links. So a header is verified before its sizes are believed, and a
// block that is out of place is refused before any of it is written.
package frame

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"sync"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/internal/fault"
)

// A Format is one stage's kind of stream.
type Format struct {
	Name    string // for errors
	Magic   byte
	MaxSize int // of a block
}

// The stages' formats. No ASCII or UTF-8 text starts with either magic.
var (
	BWT     = Format{Name: "bwt", Magic: 0xB7, MaxSize: 16 << 20}
	Huffman = Format{Name: "huffman", Magic: 0xB8, MaxSize: 1 << 20}
)

const (
	version = 1
	// maxGrowth is how much longer than its block a body may be.
	maxGrowth = 8

	crcSize       = 4
	maxVarintSize = 4 // for sizes below 256 MiB
	maxHeaderSize = 2 + 2*maxVarintSize + 2*crcSize
)

// The faults of a stream. The stages export these very values, so that one
// errors.Is serves a whole chain.
var (
	ErrHeader       = errors.New("invalid block header")
	ErrVersion      = errors.New("unknown format version")
	ErrCorrupt      = errors.New("damaged block")
	ErrTruncated    = fault.CutShort("input is cut short")
	ErrTrailingData = errors.New("data after the end mark")
)

func updateCRC(crc uint32, data []byte) uint32 {
	return crc32.Update(crc, crc32.MakeTable(crc32.Castagnoli), data) // made once, on first use
}

// A header describes a block or, with a size of 0, is the end mark.
type header struct {
	size, bodySize int
	checksum       uint32
}

// A chain writes or reads the headers of one stream.
type chain struct {
	format Format
	link   uint32
}

// appendHeader appends h, with room for its link.
func (f Format) appendHeader(dst []byte, h header) []byte {
	dst = binary.AppendUvarint(append(dst, f.Magic, version), uint64(h.size))
	if h.size > 0 {
		dst = binary.AppendUvarint(dst, uint64(h.bodySize))
		dst = binary.BigEndian.AppendUint32(dst, h.checksum)
	}
	return append(dst, make([]byte, crcSize)...)
}

// putLink finishes the next header of the stream.
func (c *chain) putLink(header []byte) {
	at := len(header) - crcSize
	c.link = updateCRC(c.link, header[:at])
	binary.BigEndian.PutUint32(header[at:], c.link)
}

// readHeader reads the header at the start of src, which is at offset. It
// returns a length of 0 and no error if src holds only part of one.
func (c *chain) readHeader(src []byte, offset int64, atEOF bool) (h header, length int, err error) {
	invalid := func(hint string) error {
		return fault.Hinting(fault.At(c.format.Name, offset, ErrHeader), hint)
	}
	switch {
	case len(src) < codecio.SignatureSize && !atEOF, len(src) == 0:
		return h, 0, nil
	case src[0] != c.format.Magic:
		return h, 0, invalid(c.format.guessOrigin(src, offset))
	case len(src) == 1:
		return h, 0, nil
	case src[1] != version:
		unknown := fault.Showing(fault.At(c.format.Name, offset, ErrVersion), fmt.Sprint(src[1]))
		return h, 0, fault.Hinting(unknown, "the stream is damaged, or from a later release")
	}

	// Fields are read from a padded copy, and judged once they are all there.
	var padded [maxHeaderSize]byte
	copy(padded[:], src)
	length = 2
	h.size, length = readSize(padded[:], length)
	if h.size > 0 {
		h.bodySize, length = readSize(padded[:], length)
		h.checksum, length = binary.BigEndian.Uint32(padded[length:]), length+crcSize
	}
	if len(src) < length+crcSize {
		return header{}, 0, nil
	}
	c.link = updateCRC(c.link, src[:length])
	switch {
	case c.link != binary.BigEndian.Uint32(src[length:]):
		return h, 0, invalid("it is damaged, or a block is missing, repeated or out of order")
	case h.size > c.format.MaxSize:
		return h, 0, invalid(fmt.Sprintf("a block holds at most %d bytes", c.format.MaxSize))
	case h.bodySize > h.size+maxGrowth:
		return h, 0, invalid("the body is too long for its block")
	}
	return h, length + crcSize, nil
}

// readSize reads the varint at data[at:]. One that is too long gives a size
// that no format allows.
func readSize(data []byte, at int) (size, end int) {
	value, n := binary.Uvarint(data[at : at+maxVarintSize])
	if n <= 0 {
		return 1 << (7 * maxVarintSize), at + maxVarintSize
	}
	return int(value), at + n
}

// guessOrigin explains why src, at offset, does not start with the magic.
func (f Format) guessOrigin(src []byte, offset int64) string {
	wide := fault.WideTextHint(src)
	switch {
	case offset > 0:
		return "the stream is damaged"
	case src[0] == BWT.Magic, src[0] == Huffman.Magic:
		return "this is another stage's stream: decode in the reverse order of encoding"
	case wide != "":
		return wide + "; this format is binary, and cannot be saved as text"
	case bytes.HasPrefix(src, []byte("\uFEFF")):
		return "the input starts with a byte-order mark; this format is binary, and cannot be saved as text"
	}
	return cmp.Or(codecio.GuessFormat(src), "the input is not in this format")
}

// maxConcurrency bounds the memory that an extravagant option can tie up.
const maxConcurrency = 64

// A job is one block on its way through a stage.
type job[C any] struct {
	coder   C
	in, out []byte // kept from block to block

	headers []span // where an encoder has put them in out

	header header // that a decoder has read
	offset int64  // of that header
	damage string // the hint for a block that is not sound, or else empty
}

type span struct{ from, to int }

// take moves bytes from src to j.in until that holds size, and returns how many.
// Once j.in is no longer small, it grows to room bytes.
func (j *job[C]) take(src []byte, size, room int) int {
	const small = 64 << 10
	n := min(len(src), size-len(j.in))
	if len(j.in)+n > small {
		j.in = slices.Grow(j.in, room-len(j.in)) // at once, to leave no garbage
	}
	j.in = append(j.in, src[:n]...)
	return n
}

// A batch collects blocks, and converts them side by side.
type batch[C any] struct {
	newCoder    func() C
	convert     func(*job[C])
	concurrency int

	jobs      []*job[C]
	collected int     // jobs whose input is whole
	blocks    []Block // room for the results
}

func newBatch[C any](concurrency int, newCoder func() C, convert func(*job[C])) batch[C] {
	return batch[C]{newCoder: newCoder, convert: convert, concurrency: min(max(concurrency, 1), maxConcurrency)}
}

// current returns the job whose input is being collected.
func (b *batch[C]) current() *job[C] {
	if b.collected == len(b.jobs) {
		b.jobs = append(b.jobs, &job[C]{coder: b.newCoder()})
	}
	return b.jobs[b.collected]
}

// submit ends the current job's input, and reports whether the batch is full.
func (b *batch[C]) submit() (full bool) {
	b.collected++
	return b.collected == b.concurrency
}

// run converts the collected jobs, and returns them.
func (b *batch[C]) run() []*job[C] {
	jobs := b.jobs[:b.collected]
	SideBySide(jobs, b.convert)
	for _, j := range jobs {
		j.in = j.in[:0]
	}
	b.collected, b.blocks = 0, b.blocks[:0]
	return jobs
}

func (b *batch[C]) reset() {
	b.collected = 0
	for _, j := range b.jobs {
		j.in = j.in[:0]
	}
}

// SideBySide does work on all items at once. Its goroutines end before it
// returns, so a stream can be abandoned at any time.
func SideBySide[T any](items []T, work func(T)) {
	if len(items) == 1 {
		work(items[0])
		return
	}
	var running sync.WaitGroup
	for _, item := range items {
		running.Go(func() { work(item) })
	}
	running.Wait()
}

// A Block is the result of one job. Its data stays valid until the next batch.
type Block struct {
	Data   []byte
	Offset int64 // of its header in a decoder's input
}

// A Queue holds blocks that wait for room.
type Queue []Block

// Send moves data from q to dst, and reports whether that was all of it.
func (q *Queue) Send(dst []byte) (n int, done bool) {
	for ; len(*q) > 0; *q = (*q)[1:] {
		first := &(*q)[0]
		copied := copy(dst[n:], first.Data)
		n, first.Data = n+copied, first.Data[copied:]
		if len(first.Data) > 0 {
			return n, false
		}
	}
	return n, true
}
