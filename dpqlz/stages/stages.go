// Package stages is a general compressor that works as bzip2 does, with a format of
// its own: the bwt, mtf, rle and huffman stages as one Transformer each way.
//
// It sorts a block so that bytes with similar surroundings stand together, replaces
// each byte by how recently it was seen, shortens the runs of zeros that this
// leaves, and gives short codewords to what is common:
//
//	text  b   a    n  a    n  a
//	bwt   a   n    n  b    $  a  a    $ stands for the end of the text
//	mtf   97  110  0  99   3  3  0
//	rle   99  112  0  101  5  5  0
//
// See Michael Burrows and David Wheeler, "A Block-sorting Lossless Data
// Compression Algorithm". The [Encoder] writes the same bytes as
//
//	transform.Chain(bwt.NewEncoder(), mtf.NewEncoder(), rle.NewEncoder(), huffman.NewEncoder())
//
// and the [Decoder] reads them, also from several streams that were joined end to
// end. It writes a block only once its checksum is verified. At a fault it writes
// every block that lies wholly before it, and returns an [*Error]. Empty input is
// not a stream. Streams are binary: to send one as text, add package base85.
//
// Time is linear in the input, whatever it holds. Memory is about 10 times the block
// size to encode and 6 times to decode, for each block under way.
//
// [NewWriter] and [NewReader] work like compress/gzip's, and [AppendEncode] and
// [AppendDecode] are for data in memory. Only this library reads the format, so use
// package bzip2 for files that other programs must read.
//
// The values of this package must not be copied, or used by two goroutines at once.
// A Decoder's output may be split anywhere, also inside a character.
package stages

import (
	"io"
	"math"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/dpqlz/internal/frame"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
)

// An Error says where the input is bad. It has three fields:
//
//   - Codec is the stage that failed: "huffman", "rle" or "bwt", or "stages" for
//     [ErrOutputLimit]. The huffman stage comes first and has checksums, so it is
//     the one that finds damage done in storage or transit. The message then
//     starts with "stages".
//   - Offset counts bytes of the compressed input since Reset, whatever the stage.
//     It is the start of the huffman block in which the faulty part begins.
//   - Err is one of the Err values of this package or of rle, for errors.Is.
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

// The faults of a stream. They are the same values as in packages bwt and huffman.
var (
	// ErrHeader is for input that is not a stream, a damaged header, and a block
	// that is missing, repeated or out of order.
	ErrHeader = frame.ErrHeader
	// ErrVersion is for a version of the format that this release does not know.
	ErrVersion = frame.ErrVersion
	// ErrCorrupt is for a block that is ill formed, or does not match its checksum.
	ErrCorrupt = frame.ErrCorrupt
	// ErrTruncated is for a stream that stops before its end mark. It also
	// matches io.ErrUnexpectedEOF.
	ErrTruncated = frame.ErrTruncated
	// ErrTrailingData is for anything after an end mark but another stream.
	ErrTrailingData = frame.ErrTrailingData
)

// ErrOutputLimit is for input that holds more than [MaxOutput] allows.
var ErrOutputLimit = codecio.ErrOutputLimit

// An Option changes a default. Each constructor says which ones it heeds, and
// ignores the others.
type Option func(config) config

type config struct {
	blockSize   int
	concurrency int
	maxOutput   int64
}

func newConfig(options []Option) config {
	return option.Apply(config{maxOutput: math.MaxInt64}, options)
}

// BlockSize makes an [Encoder] sort n bytes at a time. Larger blocks mostly
// compress better, but take more memory and more time. Values above 16 MiB mean
// 16 MiB. The default is to take 2 MiB at a time, and to cut that into smaller
// blocks where the kind of data changes, as from text to binary. Any n below 1 means
// the default.
//
// [NewDecoder] ignores it, and reads blocks of any size. To cap a decoder's
// memory, use [MaxOutput].
func BlockSize(n int) Option {
	return func(c config) config { c.blockSize = n; return c }
}

// Concurrency makes an [Encoder] or [Decoder] take up to n blocks through each
// of the stages at once, in n times the memory. The output and any error stay the
// same. No goroutine outlives a call to Transform, so a stream may be abandoned at
// any point. The default is 1. An n below 1 means 1, and one above 64 means 64.
func Concurrency(n int) Option {
	return func(c config) config { c.concurrency = n; return c }
}

// MaxOutput makes a [Decoder] write at most n bytes in all, however many streams
// are joined. Use it for input that you do not trust: 167 bytes can stand for
// 64 MiB. The block that would pass the limit is refused by its header, with
// [ErrOutputLimit], so it costs neither time nor memory, and none of it is
// written. A negative n lifts the limit. The default is 1 GiB for [AppendDecode], and
// no limit otherwise.
func MaxOutput(n int64) Option {
	if n < 0 {
		n = math.MaxInt64
	}
	return func(c config) config { c.maxOutput = n; return c }
}

// AppendEncode appends the stream for src to dst. It heeds [BlockSize] and
// [Concurrency].
func AppendEncode(dst, src []byte, options ...Option) []byte {
	dst, _ = codecio.Append(NewEncoder(options...), dst, src, len(src)/2) // an Encoder never fails
	return dst
}

// AppendDecode appends the contents of the streams in src to dst. After an error,
// the result holds the blocks before the fault. It heeds [Concurrency], and stops
// at 1 GiB unless [MaxOutput] says otherwise.
func AppendDecode(dst, src []byte, options ...Option) ([]byte, error) {
	options = append([]Option{MaxOutput(codecio.AppendLimit)}, options...)
	return codecio.Append(NewDecoder(options...), dst, src, codecio.GuessOutput(src))
}

// A Reader decompresses what it reads. Make one with [NewReader]. It needs no closing.
type Reader struct{ reader codecio.Reader }

// NewReader returns a Reader of all the streams in r. It may read ahead in r. It
// heeds [MaxOutput] and [Concurrency].
func NewReader(r io.Reader, options ...Option) *Reader {
	z := &Reader{codecio.Reader{Decoder: NewDecoder(options...)}}
	z.Reset(r)
	return z
}

// Read implements [io.Reader]. An error of the source is returned as it is, after
// the blocks that came before it. Every error repeats until Reset.
func (z *Reader) Read(p []byte) (n int, err error) { return z.reader.Read(p) }

// WriteTo implements [io.WriterTo]. It writes the rest of the contents to w.
func (z *Reader) WriteTo(w io.Writer) (n int64, err error) { return z.reader.WriteTo(w) }

// Reset makes z what [NewReader] would return for r, with the same options. The
// zero Reader gets the defaults.
func (z *Reader) Reset(r io.Reader) {
	if z.reader.Decoder == nil {
		z.reader.Decoder = NewDecoder()
	}
	z.reader.Reset(r)
}

// A Writer compresses what is written to it. Make one with [NewWriter], and close
// it. Once a write to the underlying writer has failed, every call returns that
// error until Reset.
type Writer struct{ writer codecio.Writer }

// NewWriter returns a Writer to w. It heeds [BlockSize] and [Concurrency].
func NewWriter(w io.Writer, options ...Option) *Writer {
	z := &Writer{codecio.Writer{Encoder: NewEncoder(options...)}}
	z.Reset(w)
	return z
}

// Write implements [io.Writer]. It holds data back until a block is full.
func (z *Writer) Write(p []byte) (n int, err error) { return z.writer.Write(p) }

// ReadFrom implements [io.ReaderFrom]. It writes all of r, and leaves z open.
func (z *Writer) ReadFrom(r io.Reader) (n int64, err error) { return z.writer.ReadFrom(r) }

// Flush writes all that is held back, so that a Reader can give everything that was
// written so far. It ends the stream, and the next write starts another, so
// frequent calls cost compression.
func (z *Writer) Flush() error { return z.writer.Flush() }

// Close finishes the stream. It does not close the underlying writer.
func (z *Writer) Close() error { return z.writer.Close() }

// Reset makes z what [NewWriter] would return for w, with the same options. It
// discards what is held back. The zero Writer gets the defaults.
func (z *Writer) Reset(w io.Writer) {
	if z.writer.Encoder == nil {
		z.writer.Encoder = NewEncoder()
	}
	z.writer.Reset(w)
}
