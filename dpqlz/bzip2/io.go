package bzip2

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
)

// A Reader decompresses a .bz2 file. Make one with [NewReader] or
// [NewSectionReader]. It needs no closing.
type Reader struct {
	reader  codecio.Reader
	decoder *decoder
	file    io.ReaderAt // of a section
	err     error       // of NewSectionReader's arguments
}

// NewReader returns a Reader of all the streams in r. It may read ahead in r. It
// heeds [Concurrency], [MaxOutput], [IgnoreTrailingData] and [OnBadBlock].
//
// It differs from compress/bzip2 in its errors, which are of type [*Error]. Test
// for a cut file with errors.Is(err, io.ErrUnexpectedEOF), and not with ==.
func NewReader(r io.Reader, options ...Option) *Reader {
	d := newDecoder(newConfig(noLimit, options), true)
	z := &Reader{reader: codecio.Reader{Decoder: d}, decoder: d.codec}
	z.Reset(r)
	return z
}

// NewSectionReader returns a Reader of the blocks that start in the n bytes of r
// from off. It reads on in r to the end of the last of them. Sections that cover a
// file without overlapping give its contents exactly once, so each can go to another
// worker. A section may be empty, and its text starts and ends anywhere, also inside
// a line.
//
// It heeds the options of [NewReader]. Offsets in errors count from the start of r.
// Every block's checksum is verified, but that of a stream only if the section has
// the whole stream. Damage is reported by the section in which the block starts, or
// by the one before if it is the block's mark that is damaged.
func NewSectionReader(r io.ReaderAt, off, n int64, options ...Option) *Reader {
	const farthest = math.MaxInt64 / 16 // so that places in bits do not overflow
	z := NewReader(nil, options...)
	if off < 0 || n < 0 {
		z.err = fmt.Errorf("bzip2: invalid section of %d bytes at offset %d", n, off)
		return z
	}
	off = min(off, farthest)
	end := off + min(n, farthest-off)
	z.file = r
	z.startSection(section{origin: 8 * off, from: 8 * off, to: 8 * end, confirmed: off == 0})
	return z
}

// A section is the part of a file in which a decoder's blocks start, in bits.
type section struct {
	origin   int64 // of the input, at or before from
	from, to int64
	// confirmed is unset while a flawed block may be just a false mark inside a
	// block that starts before origin.
	confirmed bool
}

var wholeFile = section{to: math.MaxInt64, confirmed: true}

// errUnconfirmed says that a section's first mark starts no sound block.
var errUnconfirmed = errors.New("unconfirmed block mark")

func (z *Reader) startSection(s section) {
	z.decoder.section = s
	z.reader.Reset(io.NewSectionReader(z.file, s.origin/8, math.MaxInt64-s.origin/8))
}

// lookBack starts again, early enough to meet any block that reaches into the
// section. Only that tells a false mark from a damaged block.
func (z *Reader) lookBack() {
	s := z.decoder.section
	s.origin, s.confirmed = max(s.from-maxBlockBits, 0), true
	z.startSection(s)
}

// Read implements [io.Reader]. An error of the source is returned as it is, after
// the blocks that came before it. Every error repeats until Reset.
func (z *Reader) Read(p []byte) (n int, err error) {
	if z.err != nil {
		return 0, z.err
	}
	n, err = z.reader.Read(p)
	if err == errUnconfirmed {
		z.lookBack()
		return z.reader.Read(p)
	}
	return n, err
}

// WriteTo implements [io.WriterTo]. It writes the rest of the contents to w.
func (z *Reader) WriteTo(w io.Writer) (n int64, err error) {
	if z.err != nil {
		return 0, z.err
	}
	n, err = z.reader.WriteTo(w)
	if err == errUnconfirmed {
		z.lookBack()
		return z.reader.WriteTo(w)
	}
	return n, err
}

// Reset makes z what [NewReader] would return for r, with the same options. The
// zero Reader gets the defaults.
func (z *Reader) Reset(r io.Reader) {
	if z.decoder == nil {
		*z = *NewReader(nil)
	}
	z.decoder.section, z.file, z.err = wholeFile, nil, nil
	z.reader.Reset(r)
}

// A Writer compresses what is written to it. Make one with [NewWriter], and close
// it. Once a write to the underlying writer has failed, every call returns that
// error until Reset.
type Writer struct{ writer codecio.Writer }

// NewWriter returns a Writer of a .bz2 file to w. It heeds [Level] and [Concurrency].
func NewWriter(w io.Writer, options ...Option) *Writer {
	z := &Writer{codecio.Writer{Encoder: newEncoder(options, true)}}
	z.Reset(w)
	return z
}

// Write implements [io.Writer]. It holds data back until a block is full.
func (z *Writer) Write(p []byte) (n int, err error) { return z.writer.Write(p) }

// ReadFrom implements [io.ReaderFrom]. It writes all of r, and leaves z open.
func (z *Writer) ReadFrom(r io.Reader) (n int64, err error) { return z.writer.ReadFrom(r) }

// Flush writes all that is held back, so that the output so far is a whole .bz2
// file. Streams end on a byte boundary and blocks need not, so Flush ends the stream,
// and the next write starts another. That costs compression, and a few readers, such
// as those of zip files, stop after the first stream.
func (z *Writer) Flush() error { return z.writer.Flush() }

// Close finishes the file. It does not close the underlying writer.
func (z *Writer) Close() error { return z.writer.Close() }

// Reset makes z what [NewWriter] would return for w, with the same options. It
// discards what is held back. The zero Writer gets the defaults.
func (z *Writer) Reset(w io.Writer) {
	if z.writer.Encoder == nil {
		z.writer.Encoder = newEncoder(nil, true)
	}
	z.writer.Reset(w)
}
