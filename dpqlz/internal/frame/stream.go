package frame

import (
	"bytes"
	"math/bits"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
)

// A BlockEncoder makes the bodies of blocks, one at a time.
type BlockEncoder interface {
	// AppendBody appends the body for block, which is not empty, to dst. The
	// body depends on block alone, and is at most 8 bytes longer.
	AppendBody(dst, block []byte) []byte
}

// A Cutter is a BlockEncoder that may make several blocks of what would be one.
type Cutter interface {
	// Cut returns where the blocks of window end. The last ends with it.
	Cut(window []byte) (ends []int)
}

// An Encoder is a stream.Codec that writes a framed stream.
type Encoder struct {
	chain     chain
	batch     batch[BlockEncoder]
	blockSize int
	ended     bool
	unsent    Queue
}

// NewEncoder returns an Encoder that works on up to concurrency blocks at once,
// with a BlockEncoder for each.
func NewEncoder(f Format, blockSize, concurrency int, newCoder func() BlockEncoder) *Encoder {
	return &Encoder{chain: chain{format: f}, batch: newBatch(concurrency, newCoder, f.encodeWindow), blockSize: blockSize}
}

// Reset returns e to the start of a stream. It keeps its memory.
func (e *Encoder) Reset() {
	e.batch.reset()
	e.chain.link, e.ended, e.unsent = 0, false, nil
}

// Convert implements stream.Codec.
func (e *Encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, done := e.unsent.Send(dst[nDst:])
		nDst += n
		switch {
		case !done:
			return nDst, nSrc, transform.ErrShortDst
		case e.ended:
			return nDst, nSrc, nil
		}
		e.unsent, n = e.Next(src[nSrc:], atEOF)
		nSrc += n
		if len(e.unsent) == 0 {
			return nDst, nSrc, nil
		}
	}
}

// Ended reports whether Next has returned the end mark, which is its last call.
func (e *Encoder) Ended() bool { return e.ended }

// Next reads src until a batch is ready, and returns a piece of the stream for
// each job. It returns none only if it has read all of src, and needs more.
func (e *Encoder) Next(src []byte, atEOF bool) (blocks []Block, nSrc int) {
	for {
		j := e.batch.current()
		nSrc += j.take(src[nSrc:], e.blockSize, e.blockSize)
		if len(j.in) < e.blockSize && !atEOF {
			return nil, nSrc
		}
		e.ended = len(j.in) == 0 // an empty block is the end mark
		if e.batch.submit() || len(j.in) < e.blockSize {
			return e.encodeBatch(), nSrc
		}
	}
}

func (e *Encoder) encodeBatch() []Block {
	for _, j := range e.batch.run() {
		for _, h := range j.headers {
			e.chain.putLink(j.out[h.from:h.to])
		}
		e.batch.blocks = append(e.batch.blocks, Block{Data: j.out})
	}
	return e.batch.blocks
}

// encodeWindow makes the job's blocks, all but their links.
func (f Format) encodeWindow(j *job[BlockEncoder]) {
	j.out, j.headers = slices.Grow(j.out[:0], len(j.in)+len(j.in)/256+2*maxHeaderSize), j.headers[:0]
	cutter, ok := j.coder.(Cutter)
	if !ok {
		f.encodeBlock(j, j.in)
		return
	}
	from := 0
	for _, to := range cutter.Cut(j.in) {
		f.encodeBlock(j, j.in[from:to])
		from = to
	}
}

// encodeBlock leaves room for the longest header, and then closes the gap.
func (f Format) encodeBlock(j *job[BlockEncoder], block []byte) {
	start := len(j.out)
	out := append(j.out, make([]byte, maxHeaderSize)...)
	if len(block) > 0 {
		out = j.coder.AppendBody(out, block)
	}
	body := out[start+maxHeaderSize:]
	out = f.appendHeader(out[:start], header{size: len(block), bodySize: len(body), checksum: updateCRC(0, block)})
	j.headers = append(j.headers, span{start, len(out)})
	j.out = append(out, body...)
}

// A BlockDecoder reads the bodies of blocks, one at a time.
type BlockDecoder interface {
	// ReadBody fills block, which is not empty, from body, which it may
	// destroy. It reports whether the body is well formed.
	ReadBody(block, body []byte) bool
}

// A Decoder is a stream.Codec that reads a framed stream. It writes a block
// only when its header and its checksum have been verified.
type Decoder struct {
	// Admit, if set, may refuse a block by its size, before its body is read.
	Admit func(size int, offset int64) error

	chain chain
	batch batch[BlockDecoder]
	progress
}

// progress is where a Decoder is in its stream.
type progress struct {
	partial [maxHeaderSize]byte // the start of a header
	held    int                 // how much of partial that is
	inBody  bool
	ended   bool

	unsent Queue
	err    error // due when unsent is empty
}

// NewDecoder returns a Decoder that works on up to concurrency blocks at once,
// with a BlockDecoder for each.
func NewDecoder(f Format, concurrency int, newCoder func() BlockDecoder) *Decoder {
	return &Decoder{chain: chain{format: f}, batch: newBatch(concurrency, newCoder, f.decodeBody)}
}

// Reset returns d to the start of a stream. It keeps its memory.
func (d *Decoder) Reset() {
	d.batch.reset()
	d.chain.link, d.progress = 0, progress{}
}

// Convert implements stream.Codec.
func (d *Decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, done := d.unsent.Send(dst[nDst:])
		nDst += n
		switch {
		case !done:
			return nDst, nSrc, transform.ErrShortDst
		case d.err != nil:
			return nDst, nSrc, d.err
		}
		d.unsent, n, d.err = d.Next(src[nSrc:], func(i int) int64 { return offset + int64(nSrc+i) }, atEOF)
		nSrc += n
		if len(d.unsent) == 0 && d.err == nil && nSrc == len(src) {
			return nDst, nSrc, nil
		}
	}
}

// Ended reports whether the end mark has been read.
func (d *Decoder) Ended() bool { return d.ended }

// Next reads src until it runs out, or a batch is ready: it is full, or the end
// mark or a fault follows it. Next returns that batch's blocks as far as they are
// sound, and the fault. Where src[i] lies in the input is offsetOf(i).
func (d *Decoder) Next(src []byte, offsetOf func(i int) int64, atEOF bool) (blocks []Block, nSrc int, err error) {
	if d.ended {
		return nil, 0, d.checkEnd(src, offsetOf(0))
	}
	nSrc, ready, err := d.collect(src, offsetOf, atEOF)
	if !ready && err == nil {
		return nil, nSrc, nil
	}
	for _, j := range d.batch.run() {
		if j.damage != "" {
			return d.batch.blocks, nSrc, fault.Hinting(fault.At(d.chain.format.Name, j.offset, ErrCorrupt), j.damage)
		}
		d.batch.blocks = append(d.batch.blocks, Block{j.out, j.offset})
	}
	return d.batch.blocks, nSrc, err
}

// collect reads blocks into the batch. It reports whether that is full, or is followed
// by the end mark or a bad header.
func (d *Decoder) collect(src []byte, offsetOf func(int) int64, atEOF bool) (n int, ready bool, err error) {
	for {
		j := d.batch.current()
		if !d.inBody {
			if d.held == 0 {
				j.offset = offsetOf(n)
			}
			taken, err := d.takeHeader(j, src[n:], atEOF)
			n += taken
			if err != nil || d.ended {
				return n, true, err
			}
		}
		if d.inBody {
			n += j.take(src[n:], j.header.bodySize, RoomFor(j.header.size)+maxGrowth)
		}
		if !d.inBody || len(j.in) < j.header.bodySize {
			if atEOF {
				err = d.truncated(j.offset)
			}
			return n, false, err
		}
		d.inBody = false
		if d.batch.submit() {
			return n, true, nil
		}
	}
}

// takeHeader reads as much of j's header as src has.
func (d *Decoder) takeHeader(j *job[BlockDecoder], src []byte, atEOF bool) (n int, err error) {
	n = copy(d.partial[d.held:], src)
	h, length, err := d.chain.readHeader(d.partial[:d.held+n], j.offset, atEOF)
	if err != nil {
		return 0, err
	}
	if length == 0 {
		d.held += n
		return n, nil
	}
	n, d.held = length-d.held, 0
	j.header = h
	d.ended, d.inBody = h.size == 0, h.size > 0
	if d.Admit != nil {
		err = d.Admit(h.size, j.offset)
	}
	return n, err
}

// truncated is the error for input that ends before the block at start does.
func (d *Decoder) truncated(start int64) error {
	err := fault.At(d.chain.format.Name, start, ErrTruncated)
	switch {
	case d.inBody || d.held > 0:
		return fault.Hinting(err, "the block that starts there is incomplete")
	case start == 0:
		return fault.Hinting(err, "it is empty, and even an empty stream has an end mark")
	}
	return fault.Hinting(err, "there is no end mark")
}

// explainDamage is the hint for a bad block. Coded bits are close to random, so it
// is no accident if each of several line feeds in them follows a carriage return.
func (f Format) explainDamage(body []byte) string {
	const several = 3
	coded := f == Huffman && len(body) > 0 && body[0] > 0
	lines := bytes.Count(body, []byte("\n"))
	if coded && lines >= several && lines == bytes.Count(body, []byte("\r\n")) {
		return "every LF in it follows a CR, so its line endings seem to have been converted"
	}
	return "its data does not match its checksum"
}

// RoomFor rounds the size of a block up to a power of two. Memory for that much
// seldom has to be replaced when blocks vary in size.
func RoomFor(size int) int { return 1 << bits.Len(uint(size-1)) }

func (f Format) decodeBody(j *job[BlockDecoder]) {
	j.out = slices.Grow(j.out[:0], RoomFor(j.header.size))[:j.header.size]
	j.damage = ""
	if !j.coder.ReadBody(j.out, j.in) || updateCRC(0, j.out) != j.header.checksum {
		j.damage = f.explainDamage(j.in)
	}
}

// checkEnd judges what follows the end mark.
func (d *Decoder) checkEnd(rest []byte, offset int64) error {
	if len(rest) == 0 {
		return nil
	}
	err := fault.At(d.chain.format.Name, offset, ErrTrailingData)
	switch rest[0] {
	case '\r', '\n':
		return fault.Hinting(err, "a line ending was added to a binary stream")
	case d.chain.format.Magic:
		return fault.Hinting(err, "streams cannot be joined")
	}
	return err
}
