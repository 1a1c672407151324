package frame

import (
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
)

// A BlockDecoder reads the bodies of blocks, one at a time.
type BlockDecoder interface {
	// ReadBody fills block, which is not empty, from body, which it may
	// destroy. It reports whether the body is well formed.
	ReadBody(block, body []byte) bool
}

// A Decoder is a stream.Codec that reads a framed stream. It writes a block
// only when its header and its checksum have been verified.
type Decoder struct {
	chain  chain
	batch  batch[BlockDecoder]
	inBody bool
	ended  bool
	err    error // due when the blocks before it are sent
}

// NewDecoder returns a Decoder that works on up to concurrency blocks at once,
// with a BlockDecoder for each.
func NewDecoder(f Format, concurrency int, newCoder func() BlockDecoder) *Decoder {
	return &Decoder{chain: chain{format: f}, batch: newBatch(concurrency, newCoder)}
}

// Reset returns d to the start of a stream. It keeps its memory.
func (d *Decoder) Reset() {
	d.batch.reset()
	d.chain.link, d.inBody, d.ended, d.err = 0, false, false, nil
}

// Convert implements stream.Codec.
func (d *Decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, done := d.batch.send(dst[nDst:])
		nDst += n
		switch {
		case !done:
			return nDst, nSrc, transform.ErrShortDst
		case d.err != nil:
			return nDst, nSrc, d.err
		case d.ended:
			return nDst, nSrc, d.checkEnd(src[nSrc:], offset+int64(nSrc))
		}
		n, ready := d.collect(src[nSrc:], offset+int64(nSrc), atEOF)
		nSrc += n
		if !ready {
			return nDst, nSrc, nil
		}
		d.decodeBatch()
	}
}

// collect reads blocks until src runs out, or the batch is ready: it is full,
// or the end mark or a fault follows it.
func (d *Decoder) collect(src []byte, offset int64, atEOF bool) (n int, ready bool) {
	for {
		j := d.batch.current()
		if !d.inBody {
			var length int
			j.offset = offset + int64(n)
			j.header, length, d.err = d.chain.readHeader(src[n:], j.offset, atEOF)
			n += length
			d.ended, d.inBody = length > 0 && j.header.size == 0, j.header.size > 0
			if d.err != nil || d.ended {
				return n, true
			}
		}
		if d.inBody {
			n += j.take(src[n:], j.header.bodySize)
		}
		if !d.inBody || len(j.in) < j.header.bodySize {
			if atEOF {
				d.err = d.truncated(j.offset, offset+int64(len(src)))
			}
			return n, atEOF
		}
		d.inBody = false
		if d.batch.submit() {
			return n, true
		}
	}
}

// truncated is the error for input that ends before the block at start does.
func (d *Decoder) truncated(start, end int64) error {
	err := fault.At(d.chain.format.Name, start, ErrTruncated)
	switch end {
	case 0:
		return fault.Hinting(err, "it is empty, and even an empty stream has an end mark")
	case start:
		return fault.Hinting(err, "there is no end mark")
	}
	return fault.Hinting(err, "the block that starts there is incomplete")
}

const textModeHint = "its bytes were changed, as happens when line endings are converted"

func (d *Decoder) decodeBatch() {
	d.batch.run(decodeBody)
	for i, j := range d.batch.finished {
		if j.failed {
			d.batch.finished = d.batch.finished[:i]
			d.err = fault.Hinting(fault.At(d.chain.format.Name, j.offset, ErrCorrupt), textModeHint)
			return
		}
	}
}

func decodeBody(j *job[BlockDecoder]) {
	j.out = slices.Grow(j.out[:0], j.header.size)[:j.header.size]
	j.failed = !j.coder.ReadBody(j.out, j.in) || updateCRC(0, j.out) != j.header.checksum
	j.unsent = j.out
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
