package cccii

import (
	"sync"

	"github.com/transcodec/transcodec/internal/stream"
)

// A workspace is what an Append call would otherwise allocate.
type workspace struct {
	stream.Spill
	encoder encoder
	decoder decoder
}

var workspaces sync.Pool

func takeWorkspace() *workspace {
	if w, ok := workspaces.Get().(*workspace); ok {
		return w
	}
	return new(workspace)
}

// AppendEncode appends the CCCII form of the text src to dst, and takes the
// options of [NewEncoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	w := takeWorkspace()
	defer workspaces.Put(w)
	w.encoder.configure(configure(opts))
	return w.Append(&w.encoder, dst, src, 0)
}

// AppendDecode appends the text that the CCCII in src stands for to dst, and takes
// the options of [NewDecoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	w := takeWorkspace()
	defer workspaces.Put(w)
	w.decoder = newDecoder(configure(opts))
	return w.Append(&w.decoder, dst, src, 0)
}
