// Package bwt implements the Burrows-Wheeler transform, the first stage of a
// .dpqlz file. It reorders a block so that bytes with similar surroundings stand
// together, which the later stages then compress.
//
// The block gets a sentinel, $, that sorts before every byte. Its rotations are
// sorted, and the transform is their last column, with the index of the row that
// holds the block itself. For banana that is annb$aa and 4:
//
//	$banan a
//	a$bana n
//	ana$ba n
//	anana$ b
//	banana $
//	na$ban a
//	nana$b a
//
// See Michael Burrows and David Wheeler, "A Block-sorting Lossless Data
// Compression Algorithm".
//
// [AppendEncode] and [AppendDecode] give the specification's own values for one
// block. The [Encoder] and the [Decoder] take streams of any length in bounded
// memory: about nine times the block size to encode, and five to decode. Time is
// linear in the input, whatever it holds. To compress a file, use package bzip2, or
// package stages, which joins this stage to the next three.
//
// # Streams
//
// A stream is a series of blocks, then an end mark. Each block has a version and a
// CRC-32C of its original bytes. A second checksum covers the headers so far, and so
// fixes the block's place in the stream.
//
// The decoder writes a block only when both checksums are right. If a stream is cut
// or damaged, or has blocks dropped, repeated or swapped, it writes the blocks
// before the fault and returns an [*Error] at the start of the faulty one. In a
// transform.Chain, a fault in an earlier stage leaves this one short of input,
// and the Chain may report only that, as [ErrTruncated].
//
// Empty input is not a stream, and nothing may follow the end mark, not even
// another stream. Streams are binary: to send one as text, add a base85 stage.
//
// # Use
//
// An Encoder holds a block back until it is full, so a transform.Writer must be closed.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append functions may
// overwrite dst's spare capacity.
package bwt

import (
	"errors"
	"fmt"
	"slices"

	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
	"github.com/transcodec/transcodec/internal/stream"
)

const codecName = "bwt"

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "bwt"
//	Offset int64  // of the faulty block, counted in this stage's input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

// The faults of a stream. They are the same values as in package huffman, so
// one errors.Is serves a chain of both.
var (
	// ErrHeader is for input that is not a stream of this stage, a damaged
	// header, and a block that is missing, repeated or out of order.
	ErrHeader = frame.ErrHeader
	// ErrVersion is for a version of the format that this release does not know.
	ErrVersion = frame.ErrVersion
	// ErrCorrupt is for a block that is the transform of no text, or that does
	// not match its checksum.
	ErrCorrupt = frame.ErrCorrupt
	// ErrTruncated is for a stream that stops before its end mark. It also
	// matches io.ErrUnexpectedEOF.
	ErrTruncated = frame.ErrTruncated
	// ErrTrailingData is for anything after the end mark.
	ErrTrailingData = frame.ErrTrailingData
)

// ErrTooLong is for a block too long for [AppendEncode] or [AppendDecode]: one
// of about 2 GiB, or 512 MiB on a 32-bit system.
var ErrTooLong = errors.New("block too long")

// An Option changes a default. Each function says which ones it heeds, and
// ignores the others.
type Option func(config) config

type config struct {
	blockSize   int
	concurrency int
	dc3         bool
}

func newConfig(options []Option) config {
	return option.Apply(config{}, options)
}

// BlockSize makes an [Encoder] sort n bytes at a time. Larger blocks mostly
// compress better, but take more memory and more time. Values above 16 MiB mean
// 16 MiB. The default, which also stands for any n below 1, is to take 2 MiB at a
// time, and to cut that into smaller blocks where the data changes its kind.
//
// [NewDecoder] ignores it, and reads blocks of any size, so it does not cap a
// decoder's memory. The stages package's MaxOutput does.
func BlockSize(n int) Option {
	return func(c config) config { c.blockSize = n; return c }
}

// Concurrency makes an [Encoder] or [Decoder] work on up to n blocks at once,
// in n times the memory. The output and any error stay the same. No goroutine
// outlives a call to Transform, so a stream may be abandoned at any point. The
// default is 1, and n is held between 1 and 64.
func Concurrency(n int) Option {
	return func(c config) config { c.concurrency = n; return c }
}

// DC3 sorts with the difference cover algorithm that the specification names,
// in place of induced sorting (SA-IS). The result is the same, and so is the
// linear growth of the time, but DC3 takes several times the time and memory.
// [NewDecoder] ignores it.
func DC3() Option {
	return func(c config) config { c.dc3 = true; return c }
}

// AppendEncode appends the transform of src to dst, with no framing: the last
// column of the sorted rotations of src and a sentinel. The sentinel sorts
// before every byte, and is written as NUL. The index is that of the row that
// holds src itself, which is also the sentinel's place in the column, so src may
// hold NULs of its own. The only error is [ErrTooLong]. It heeds [DC3], and ignores
// the other options.
func AppendEncode(dst, src []byte, options ...Option) (column []byte, index int, err error) {
	if len(src) > blocksort.MaxLen {
		return dst, 0, tooLong()
	}
	sorter := blocksort.Sorter{DC3: newConfig(options).dc3}
	dst, column = extend(dst, len(src)+1)
	return dst, sorter.Transform(column, src), nil
}

// AppendDecode undoes [AppendEncode], and appends the text to dst. If column and
// index are the transform of no text, it returns dst as it was, and [ErrCorrupt].
func AppendDecode(dst, column []byte, index int) ([]byte, error) {
	corrupt := func(offset int, hint string) error {
		return fault.Hinting(fault.At(codecName, int64(offset), ErrCorrupt), hint)
	}
	switch {
	case len(column)-1 > blocksort.MaxLen:
		return dst, tooLong()
	case index < 0 || index >= len(column):
		return dst, corrupt(0, fmt.Sprintf("index %d is outside its %d rows", index, len(column)))
	case column[index] != 0:
		return dst, corrupt(index, "the index does not point at the sentinel")
	}
	var inverter blocksort.Inverter
	extended, text := extend(dst, len(column)-1)
	if !inverter.Invert(text, slices.Clone(column), index) {
		return dst, corrupt(0, "its rows are not the rotations of one text")
	}
	return extended, nil
}

func tooLong() error {
	return fault.Hinting(fault.At(codecName, blocksort.MaxLen, ErrTooLong), "an Encoder takes any length")
}

// extend returns dst with n more bytes, and those bytes.
func extend(dst []byte, n int) (extended, added []byte) {
	extended = slices.Grow(dst, n)[:len(dst)+n]
	return extended, extended[len(dst):]
}

// An Encoder is a transform.Transformer from any bytes to a stream of
// transformed blocks. It never fails.
type Encoder struct {
	driver stream.Driver
	codec  *frame.Encoder
}

// NewEncoder returns an Encoder. It heeds [BlockSize], [Concurrency] and [DC3].
func NewEncoder(options ...Option) *Encoder {
	c := newConfig(options)
	return &Encoder{codec: blocksort.NewEncoder(c.blockSize, c.concurrency, c.dc3)}
}

// Transform implements transform.Transformer.
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.codec == nil {
		*e = *NewEncoder()
	}
	return e.driver.Transform(e.codec, dst, src, atEOF)
}

// Reset implements transform.Transformer. It keeps the Encoder's memory.
func (e *Encoder) Reset() {
	e.driver.Reset()
	if e.codec != nil {
		e.codec.Reset()
	}
}

// A Decoder is a transform.Transformer that undoes an [Encoder].
type Decoder struct {
	driver stream.Driver
	codec  *frame.Decoder
}

// NewDecoder returns a Decoder. It heeds [Concurrency], and ignores [BlockSize]:
// a stream's own blocks, of up to 16 MiB, decide how much memory it needs.
func NewDecoder(options ...Option) *Decoder {
	return &Decoder{codec: blocksort.NewDecoder(newConfig(options).concurrency)}
}

// Transform implements transform.Transformer.
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec == nil {
		*d = *NewDecoder()
	}
	return d.driver.Transform(d.codec, dst, src, atEOF)
}

// Reset implements transform.Transformer. It keeps the Decoder's memory.
func (d *Decoder) Reset() {
	d.driver.Reset()
	if d.codec != nil {
		d.codec.Reset()
	}
}
