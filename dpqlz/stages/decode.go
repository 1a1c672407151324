package stages

import (
	"errors"
	"io"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/dpqlz/internal/groupcode"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a [transform.Transformer] that undoes an [Encoder], or several
// whose streams were joined. The zero value has the default options.
type Decoder struct {
	driver stream.Driver
	codec  *decoder
}

// NewDecoder returns a Decoder. It heeds [MaxOutput] and [Concurrency].
func NewDecoder(options ...Option) *Decoder {
	c := newConfig(options)
	d := &decoder{huffman: groupcode.NewDecoder(c.concurrency), bwt: blocksort.NewDecoder(c.concurrency), maxOutput: c.maxOutput}
	d.bwt.Admit = d.admit
	d.reset()
	return &Decoder{codec: d}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec == nil {
		*d = *NewDecoder()
	}
	nDst, nSrc, err = d.driver.Transform(d.codec, dst, src, atEOF)
	if bad, ok := errors.AsType[*Error](err); ok && bad.Codec == frame.Huffman.Name {
		err = fault.PartOf(bad, "stages") // the outermost stage finds all damage, and is not its cause
	}
	return nDst, nSrc, err
}

// Reset implements [transform.Transformer]. It keeps the Decoder's memory.
func (d *Decoder) Reset() {
	d.driver.Reset()
	if d.codec != nil {
		d.codec.reset()
	}
}

// A decoder runs a stage only when the later ones have nothing left to do. A
// fault thus waits until all that came before it is through, and gives way to
// any fault that turns up in there.
type decoder struct {
	huffman    *frame.Decoder
	huffmanErr error
	expander   expander
	bwt        *frame.Decoder
	drained    bool // the bwt stage has seen the end of its input
	unsent     frame.Queue
	err        error // due when unsent is empty

	maxOutput, admitted int64
}

func (d *decoder) reset() {
	d.startStream(0)
	d.huffmanErr, d.unsent, d.err, d.admitted = nil, nil, nil, 0
}

func (d *decoder) startStream(offset int64) {
	d.huffman.Reset()
	d.expander.reset(offset)
	d.bwt.Reset()
	d.drained = false
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		n, done := d.unsent.Send(dst[nDst:])
		nDst += n
		stopped := d.huffman.Ended() || d.huffmanErr != nil
		switch {
		case !done:
			return nDst, nSrc, transform.ErrShortDst
		case d.err != nil:
			return nDst, nSrc, d.err
		case d.expander.ready(stopped):
			d.invert()
		case !d.drained && (stopped || d.expander.err != nil):
			d.drain()
		case d.drained && nSrc < len(src) && src[nSrc] == frame.Huffman.Magic:
			d.startStream(offset + int64(nSrc))
		case d.drained:
			_, _, err = d.huffman.Next(src[nSrc:], func(int) int64 { return offset + int64(nSrc) }, atEOF)
			return nDst, nSrc, err // for trailing data, if there is any
		default:
			var blocks []frame.Block
			blocks, n, d.huffmanErr = d.huffman.Next(src[nSrc:], func(i int) int64 { return offset + int64(nSrc+i) }, atEOF)
			nSrc += n
			if len(blocks) == 0 && d.huffmanErr == nil && !d.huffman.Ended() {
				return nDst, nSrc, nil
			}
			d.expander.load(blocks)
		}
	}
}

// invert gives the bwt stage what the expander has ready.
func (d *decoder) invert() {
	blocks, n, err := d.bwt.Next(d.expander.output, d.origin, false)
	d.unsent, d.expander.output, d.err = blocks, d.expander.output[n:], explainInner(err)
}

// drain ends the input of the bwt stage. If that leaves it short, the cause is
// the fault of an earlier stage, should there be one.
func (d *decoder) drain() {
	blocks, _, err := d.bwt.Next(nil, d.origin, true)
	d.unsent, d.drained, err = blocks, true, explainInner(err)
	for _, cause := range []error{explainInner(d.expander.err), d.huffmanErr} {
		if cause != nil && (err == nil || errors.Is(err, io.ErrUnexpectedEOF)) {
			err = cause
		}
	}
	d.err = err
}

// origin is the offset in the compressed input of all that the expander has ready.
func (d *decoder) origin(int) int64 { return d.expander.origin }

func (d *decoder) admit(size int, offset int64) error {
	if int64(size) > d.maxOutput-d.admitted {
		return codecio.OverLimit("stages", offset, d.maxOutput)
	}
	d.admitted += int64(size)
	return nil
}

// explainInner replaces the hint of a fault behind the huffman stage, whose
// checksums rule out the usual causes.
func explainInner(err error) error {
	if inner, ok := errors.AsType[*Error](err); ok && inner.Err != ErrOutputLimit {
		return fault.Hinting(inner, "the huffman stream is sound, but holds something other than the output of bwt, mtf and rle")
	}
	return err
}
