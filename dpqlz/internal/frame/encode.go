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
}

// NewEncoder returns an Encoder that works on up to concurrency blocks at once,
// with a BlockEncoder for each.
func NewEncoder(f Format, blockSize, concurrency int, newCoder func() BlockEncoder) *Encoder {
	return &Encoder{chain: chain{format: f}, batch: newBatch(concurrency, newCoder), blockSize: blockSize}
}

// Reset returns e to the start of a stream. It keeps its memory.
func (e *Encoder) Reset() {
	e.batch.reset()
	e.chain.link, e.ended = 0, false
}

// Convert implements stream.Codec.
func (e *Encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, done := e.batch.send(dst[nDst:])
		nDst += n
		switch {
		case !done:
			return nDst, nSrc, transform.ErrShortDst
		case e.ended:
			return nDst, nSrc, nil
		}
		j := e.batch.current()
		nSrc += j.take(src[nSrc:], e.blockSize)
		if len(j.in) < e.blockSize && !atEOF {
			return nDst, nSrc, nil
		}
		e.ended = len(j.in) == 0 // an empty block is the end mark
		if e.batch.submit() || len(j.in) < e.blockSize {
			e.encodeBatch()
		}
	}
}

func (e *Encoder) encodeBatch() {
	e.batch.run(encodeBody)
	for _, j := range e.batch.finished {
		// The header is made at the start of its room, and moved up to the body.
		header := e.chain.appendHeader(j.out[:0], j.header)
		j.unsent = j.out[maxHeaderSize-len(header):]
		copy(j.unsent, header)
	}
}

func encodeBody(j *job[BlockEncoder]) {
	j.out = append(j.out[:0], make([]byte, maxHeaderSize)...)
	if len(j.in) > 0 {
		j.out = j.coder.AppendBody(j.out, j.in)
	}
	j.header = header{size: len(j.in), bodySize: len(j.out) - maxHeaderSize, checksum: updateCRC(0, j.in)}
}
