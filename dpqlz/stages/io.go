package stages

import (
	"io"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
)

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
	return codecio.Append(NewDecoder(options...), dst, src, 4*min(len(src), 1<<28))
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
