// Package codecio gives a compressor's Transformers the API of compress/gzip.
//
// The Transformers must take all the input that they are offered unless they lack
// room, and the decoder must read streams that are joined end to end. A decoder
// may return io.EOF to say that it wants no more input.
package codecio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
)

// AppendLimit is the most that AppendDecode gives, unless an option says otherwise.
const AppendLimit = 1 << 30

// ErrOutputLimit is for input that holds more than an option allows.
var ErrOutputLimit = errors.New("output limit exceeded")

// OverLimit returns the error for the block at offset, which would pass limit.
func OverLimit(codec string, offset, limit int64) *fault.Error {
	err := fault.Hinting(fault.At(codec, offset, ErrOutputLimit), fmt.Sprintf("the limit is %d bytes", limit))
	return fault.Advising(err, "%s sets it", "MaxOutput")
}

// SignatureSize is how much of a file GuessFormat needs.
const SignatureSize = 4

// GuessFormat returns a hint that names the kind of file that begins with start. It
// is empty for an unknown kind.
func GuessFormat(start []byte) string {
	for _, format := range [...]struct{ signature, name string }{
		{"BZh", "a bzip2 file"},
		{"\x1F\x8B", "a gzip file"},
		{"PK\x03\x04", "a zip file"},
		{"PK\x05\x06", "a zip file"},
		{"\xFD7zX", "an xz file"},
		{"7z\xBC\xAF", "a 7z file"},
		{"\x28\xB5\x2F\xFD", "a zstd file"},
		{"\xB8\x01", "a stages stream"},
		{"DIRO", "a .dpqlz file"},
	} {
		if bytes.HasPrefix(start, []byte(format.signature)) {
			return "the input looks like " + format.name
		}
	}
	return ""
}

// Append appends to dst what t makes of src. After an error, the result holds all
// that came before the fault. If dst must grow, it first grows by guess bytes.
func Append(t transform.Transformer, dst, src []byte, guess int) ([]byte, error) {
	for start := len(dst); ; {
		nDst, nSrc, err := t.Transform(dst[len(dst):cap(dst)], src, true)
		dst, src = dst[:len(dst)+nDst], src[nSrc:]
		switch err {
		case transform.ErrShortDst:
			dst = slices.Grow(dst, max(len(dst)-start, min(guess, maxGuess), minGuess))
		case io.EOF:
			return dst, nil
		default:
			return dst, err
		}
	}
}

// GuessOutput returns a decoder's guess for Append.
func GuessOutput(compressed []byte) int { return 4 * min(len(compressed), maxGuess) }

const (
	minGuess, maxGuess   = 64, 64 << 20
	minBuffer, maxBuffer = 4 << 10, 128 << 10
)

// A buffer starts small, for short streams, and grows while it is used to the full.
type buffer struct {
	room []byte
	used int // of room, the last time
}

func (b *buffer) next() []byte {
	if b.used == len(b.room) && len(b.room) < maxBuffer {
		b.room = make([]byte, min(max(4*len(b.room), minBuffer), maxBuffer))
	}
	return b.room
}

// read reads once from r, or again if that gives neither data nor an error.
func (b *buffer) read(r io.Reader) ([]byte, error) {
	const maxEmptyReads = 100 // as in bufio
	room := b.next()
	for range maxEmptyReads {
		n, err := r.Read(room)
		if n > 0 || err != nil {
			b.used = n
			return room[:n], err
		}
	}
	return nil, io.ErrNoProgress
}

// write is w.Write, with an error for a short write that lacks one.
func write(w io.Writer, data []byte) (int, error) {
	if len(data) == 0 {
		return 0, nil
	}
	n, err := w.Write(data)
	if err == nil && n < len(data) {
		err = io.ErrShortWrite
	}
	return n, err
}

var (
	errNoSource = errors.New("the Reader has no source: use NewReader or Reset")
	errNoSink   = errors.New("the Writer has no destination: use NewWriter or Reset")
	errClosed   = errors.New("write to a closed Writer")
)

// A Reader decodes what it reads from a source.
type Reader struct {
	Decoder transform.Transformer

	source    io.Reader
	sourceErr error
	in, out   buffer
	unread    []byte
	starved   bool // the decoder has nothing to write until it gets more input
	err       error
}

// Reset starts afresh on source, and keeps the memory.
func (r *Reader) Reset(source io.Reader) {
	r.Decoder.Reset()
	*r = Reader{Decoder: r.Decoder, source: source, in: r.in, out: r.out, starved: true}
}

// Read implements io.Reader. It reads the source only when it has nothing to give.
func (r *Reader) Read(p []byte) (n int, err error) {
	if r.source == nil {
		return 0, errNoSource
	}
	for n == 0 && len(p) > 0 && r.err == nil {
		if r.starved {
			r.unread, r.sourceErr = r.in.read(r.source)
		}
		// If the source fails, the blocks that it has given are still decoded.
		ended := r.sourceErr != nil
		var taken int
		n, taken, err = r.Decoder.Transform(p, r.unread, ended)
		r.unread, r.starved = r.unread[taken:], err == nil
		switch {
		case err == transform.ErrShortDst:
		case ended && (err == nil || err == io.EOF):
			r.err = r.sourceErr
		case ended && r.sourceErr != io.EOF && errors.Is(err, io.ErrUnexpectedEOF):
			r.err = r.sourceErr // the cause of the cut
		default:
			r.err = err
		}
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

// WriteTo implements io.WriterTo. If w fails, output is lost, so every later call
// fails too.
func (r *Reader) WriteTo(w io.Writer) (total int64, err error) {
	for {
		room := r.out.next()
		r.out.used, err = r.Read(room)
		if err == io.EOF {
			return total, nil
		}
		if err != nil {
			return total, err
		}
		n, err := write(w, room[:r.out.used])
		total += int64(n)
		if err != nil {
			r.err = err
			return total, err
		}
	}
}

// A Writer encodes what is written to it. Its first error is final.
type Writer struct {
	Encoder transform.Transformer

	sink     io.Writer
	in, out  buffer
	inStream bool // a stream has been begun, and not ended
	flushed  bool // some stream has been ended
	closed   bool
	err      error
}

// Reset starts afresh on sink, and keeps the memory.
func (w *Writer) Reset(sink io.Writer) {
	w.Encoder.Reset()
	*w = Writer{Encoder: w.Encoder, sink: sink, in: w.in, out: w.out}
}

// Write implements io.Writer.
func (w *Writer) Write(p []byte) (n int, err error) {
	if w.sink == nil {
		return 0, errNoSink
	}
	if w.closed && w.err == nil {
		return 0, errClosed
	}
	if len(p) == 0 {
		return 0, w.err
	}
	w.inStream = true
	n = w.encode(p, false)
	return n, w.err
}

// encode passes p through the encoder to the sink, and leaves any error in w.err.
func (w *Writer) encode(p []byte, atEOF bool) (n int) {
	for w.err == nil {
		room := w.out.next()
		nDst, nSrc, err := w.Encoder.Transform(room, p[n:], atEOF)
		w.out.used, n = nDst, n+nSrc
		_, w.err = write(w.sink, room[:nDst])
		if err != transform.ErrShortDst && w.err == nil {
			w.err = err
			break
		}
	}
	return n
}

// ReadFrom implements io.ReaderFrom. An error of r leaves w usable.
func (w *Writer) ReadFrom(r io.Reader) (total int64, err error) {
	_, err = w.Write(nil) // fails if w cannot be written to
	for err == nil {
		data, readErr := w.in.read(r)
		var n int
		n, err = w.Write(data)
		total += int64(n)
		if readErr == io.EOF {
			break
		}
		if err == nil {
			err = readErr
		}
	}
	return total, err
}

// Flush ends the stream, if one has been begun. The next write begins another.
func (w *Writer) Flush() error {
	if w.sink == nil {
		return errNoSink
	}
	if w.inStream {
		w.encode(nil, true)
		w.Encoder.Reset()
		w.inStream, w.flushed = false, true
	}
	return w.err
}

// Close is the last Flush. If nothing was written, it writes an empty stream.
func (w *Writer) Close() error {
	if !w.flushed {
		w.inStream = true
	}
	w.closed = true
	return w.Flush()
}
