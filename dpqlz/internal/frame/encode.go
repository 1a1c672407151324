package frame

import (
	"slices"

	"golang.org/x/text/transform"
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
	j.out, j.headers = append(out, body...), append(j.headers, span{start, len(out)})
}
