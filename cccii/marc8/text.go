package marc8

import (
	"sync"

	"golang.org/x/text/encoding"

	"github.com/transcodec/transcodec/internal/stream"
)

// Encoding is MARC-8 by the conventions of x/text. Its decoder gives U+FFFD for bad
// input. Its encoder works with encoding.ReplaceUnsupported, whose substitute is the
// byte 0x1A, and encoding.HTMLEscapeUnsupported. It returns to ASCII and ANSEL before
// they write their replacement.
//
// A Writer made from it must be closed. The encoder holds the last character back,
// since an accent may follow it, so without Close "Hello" comes out as "Hell".
var Encoding encoding.Encoding = textEncoding{}

type textEncoding struct{}

func (textEncoding) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: NewDecoder(Replace())}
}

func (textEncoding) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: &Encoder{codec: encoder{config: config{resumable: true}}}}
}

func (textEncoding) String() string { return "MARC-8" }

// A workspace converts one whole field after another, without allocating.
type workspace struct {
	spill   stream.Spill
	encoder encoder
	decoder decoder
}

// encode and decode append the conversion of src, which is at offset in the input.
func (w *workspace) encode(dst, src []byte, offset int64, c config) ([]byte, error) {
	w.encoder.config = c
	w.encoder.reset()
	return w.spill.Append(&w.encoder, dst, src, offset)
}

func (w *workspace) decode(dst, src []byte, offset int64, c config, sets graphicSets) ([]byte, error) {
	w.decoder.config = c
	w.decoder.reset()
	w.decoder.sets = sets
	return w.spill.Append(&w.decoder, dst, src, offset)
}

var workspaces sync.Pool

func takeWorkspace() *workspace {
	if w, ok := workspaces.Get().(*workspace); ok {
		return w
	}
	return new(workspace)
}

// AppendEncode appends the MARC-8 form of the text src to dst, and heeds the
// options of [NewEncoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	w := takeWorkspace()
	defer workspaces.Put(w)
	return w.encode(dst, src, 0, configure(opts))
}

// AppendDecode appends the text of the MARC-8 field src to dst, and heeds the
// options of [NewDecoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room, unless [NFC] is given. It may overwrite all
// of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	w := takeWorkspace()
	defer workspaces.Put(w)
	return w.decode(dst, src, 0, configure(opts), defaultSets)
}

// A queue holds a base and its marks on their way out, since together they may
// be longer than the room that a stream.Codec can count on.
type queue struct {
	buf            [256]byte
	sent, produced int
}

func (q *queue) reset() { q.sent, q.produced = 0, 0 }

// pending returns what is in q, for the caller to append to and pass to keep.
func (q *queue) pending() []byte { return q.buf[:q.produced] }

func (q *queue) keep(pending []byte) { q.produced = len(pending) }

// drain moves what fits to dst, and reports whether that was all.
func (q *queue) drain(dst []byte) (n int, empty bool) {
	if q.produced == 0 {
		return 0, true
	}
	n = copy(dst, q.buf[q.sent:q.produced])
	q.sent += n
	if q.sent < q.produced {
		return n, false
	}
	q.reset()
	return n, true
}
