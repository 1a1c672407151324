package marc8

import (
	"sync"

	"github.com/transcodec/transcodec/internal/stream"
)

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

// AppendEncode appends the MARC-8 form of the text src to dst, and takes the
// options of [NewEncoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	w := takeWorkspace()
	defer workspaces.Put(w)
	return w.encode(dst, src, 0, configure(opts))
}

// AppendDecode appends the text of the MARC-8 field src to dst, and takes the
// options of [NewDecoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room, unless [NFC] is given. It may overwrite all
// of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	w := takeWorkspace()
	defer workspaces.Put(w)
	return w.decode(dst, src, 0, configure(opts), defaultSets)
}
