package frame

import "golang.org/x/text/transform"

// A BlockEncoder makes the bodies of blocks, one at a time.
type BlockEncoder interface {
	// AppendBody appends the body for block, which is not empty, to dst. The
	// body depends on block alone, and is at most 8 bytes longer.
	AppendBody(dst, block []byte) []byte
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
	return &Encoder{chain: chain{format: f}, batch: newBatch(concurrency, newCoder), blockSize: blockSize}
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
		if nSrc += n; len(e.unsent) == 0 {
			return nDst, nSrc, nil
		}
	}
}

// Ended reports whether Next has returned the end mark, which is its last call.
func (e *Encoder) Ended() bool { return e.ended }

// Next reads src until a batch is ready, and returns its blocks with their
// headers. It returns none only if it has read all of src, and needs more.
func (e *Encoder) Next(src []byte, atEOF bool) (blocks []Block, nSrc int) {
	for {
		j := e.batch.current()
		nSrc += j.take(src[nSrc:], e.blockSize)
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
	for _, j := range e.batch.run(encodeBody) {
		// The header is made at the start of its room, and moved up to the body.
		header := e.chain.appendHeader(j.out[:0], j.header)
		framed := j.out[maxHeaderSize-len(header):]
		copy(framed, header)
		e.batch.blocks = append(e.batch.blocks, Block{Data: framed})
	}
	return e.batch.blocks
}

func encodeBody(j *job[BlockEncoder]) {
	j.out = append(j.out[:0], make([]byte, maxHeaderSize)...)
	if len(j.in) > 0 {
		j.out = j.coder.AppendBody(j.out, j.in)
	}
	j.header = header{size: len(j.in), bodySize: len(j.out) - maxHeaderSize, checksum: updateCRC(0, j.in)}
}
