package dpqlz

import (
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/stream"
)

// A Decompressor is a [transform.Transformer] from a .dpqlz file to its diropql
// program. It writes nothing until it has checked the whole message.
type Decompressor struct {
	driver stream.Driver
	codec  decompressor
}

// NewDecompressor returns a Decompressor. It takes [MaxProgramSize] and
// [IgnoreTrailingText], and ignores [Interpreter].
func NewDecompressor(opts ...Option) *Decompressor {
	return &Decompressor{codec: decompressor{config: newConfig(opts)}}
}

// Transform implements [transform.Transformer].
func (d *Decompressor) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset readies d for another file, and lets go of its memory.
func (d *Decompressor) Reset() { *d = Decompressor{codec: decompressor{config: d.codec.config}} }

type decompressor struct {
	config
	reader
}

func (d *decompressor) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if !d.opened {
		if nSrc, err = d.open(src, offset, atEOF, &d.config); !d.opened {
			return 0, nSrc, err
		}
	}
	if nDst = d.program.Next(dst); !d.program.Done() {
		return nDst, nSrc, transform.ErrShortDst
	}
	n, err := d.readTrailer(src[nSrc:], offset+int64(nSrc), atEOF, &d.config)
	return nDst, nSrc + n, err
}
