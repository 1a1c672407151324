package bzip2

import (
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/dpqlz/internal/prefixcode"
	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a [transform.Transformer] that compresses any bytes into one
// stream. It never fails. The zero value has the default options.
//
// To write a file, prefer [NewWriter]: a transform.Writer forgets that a write
// has failed, and then closes without an error.
type Encoder struct {
	driver stream.Driver
	codec  *encoder
}

// NewEncoder returns an Encoder. It heeds [Level] and [Concurrency].
func NewEncoder(options ...Option) *Encoder { return newEncoder(options, false) }

func newEncoder(options []Option, eager bool) *Encoder {
	const batchDepth = 1 // the jobs are of one size, so they end at about the same time
	c := newConfig(noLimit, options)
	e := &encoder{level: c.level, jobs: newQueue(c.concurrency, batchDepth, eager, &spareBlockEncoders, (*blockEncoder).encode)}
	e.reset()
	return &Encoder{codec: e}
}

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec == nil {
		*e = *NewEncoder()
	}
	defer e.codec.jobs.settle()
	return e.driver.Transform(e.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (e *Encoder) Reset() {
	e.driver.Reset()
	if e.codec != nil {
		e.codec.reset()
	}
}

// AppendEncode appends the .bz2 file for src to dst. It heeds [Level] and
// [Concurrency].
func AppendEncode(dst, src []byte, options ...Option) []byte {
	dst, _ = codecio.Append(newEncoder(options, true), dst, src, len(src)/2) // an Encoder never fails
	return dst
}

// An encoder cuts its input into jobs, and joins their bits. Where it cuts depends
// on the input alone, so the bytes are the same at any concurrency.
type encoder struct {
	level     int
	jobs      *queue[encodeJob, blockEncoder]
	shortener shortener
	bits      prefixcode.Writer
	checksum  uint32
	unsent    []byte
	ended     bool
}

// An encodeJob is the text for one block, or several if it pays to cut it.
type encodeJob struct {
	text      []byte
	bits      prefixcode.Writer
	checksums []uint32
}

func (e *encoder) reset() {
	e.jobs.clear()
	for i := range e.jobs.slots {
		job := &e.jobs.slots[i].job
		job.text = job.text[:0]
	}
	e.shortener, e.checksum, e.unsent, e.ended = shortener{}, 0, nil, false
	header := append(e.bits.Take()[:0], magic...)
	header = append(header, '0'+byte(e.level))
	e.bits = prefixcode.NewWriter(header, 0)
}

func (e *encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n := copy(dst[nDst:], e.unsent)
		nDst, e.unsent = nDst+n, e.unsent[n:]
		switch {
		case len(e.unsent) > 0:
			return nDst, nSrc, transform.ErrShortDst
		case e.ended:
			return nDst, nSrc, nil
		case e.jobs.full():
			e.join()
		case nSrc < len(src):
			nSrc += e.take(src[nSrc:])
		case !atEOF:
			return nDst, nSrc, nil
		case len(e.jobs.next().text) > 0:
			e.jobs.submit()
		case !e.jobs.empty():
			e.join()
		default:
			e.bits.Write(endMark, markBits)
			e.bits.Write(uint64(e.checksum), checksumBits)
			e.unsent, e.ended = e.bits.Bytes(), true
			e.jobs.clear()
		}
	}
}

// take adds src to the next job, and submits that if there is more than fits.
func (e *encoder) take(src []byte) (n int) {
	const (
		margin = 19       // that bzip2 leaves in a block, and so other readers may count on
		small  = 64 << 10 // a job that outgrows this gets all its room
	)
	job, size := e.jobs.next(), e.level*levelSize-margin
	if len(job.text)+len(src) > small {
		job.text = slices.Grow(job.text, size+1-len(job.text)) // at once, to leave no garbage
	}
	job.text, n = e.shortener.fill(job.text, src, size)
	if n < len(src) {
		e.jobs.submit()
		e.shortener = shortener{}
	}
	return n
}

// join adds the oldest job's blocks to the stream.
func (e *encoder) join() {
	job := e.jobs.await()
	e.bits.Append(&job.bits)
	for _, sum := range job.checksums {
		e.checksum = combine(e.checksum, sum)
	}
	e.unsent = e.bits.Take()
	job.text = job.text[:0]
	e.jobs.drop()
}
