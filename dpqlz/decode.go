package dpqlz

import (
	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a [transform.Transformer] from a .dpqlz file to what its program
// prints. It runs nothing until it has checked the whole message. The errors of
// the program are those of package diropql, with offsets in the program.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It takes all of the options.
func NewDecoder(opts ...Option) *Decoder {
	d := new(Decoder)
	d.codec.start(newConfig(opts))
	return d
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset readies d for another file, and lets go of its memory.
func (d *Decoder) Reset() {
	d.driver.Reset()
	d.codec.start(d.codec.config)
}

type decoder struct {
	config
	reader
	runner diropql.Interpreter
	relay  [relaySize]byte
	unrun  []byte // what is left of relay
	ran    bool
}

func (d *decoder) start(c config) {
	*d = decoder{config: c, runner: *diropql.NewInterpreter(c.interpreter...)}
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if !d.opened {
		if nSrc, err = d.open(src, offset, atEOF, &d.config); !d.opened {
			return 0, nSrc, err
		}
	}
	for !d.ran {
		if len(d.unrun) == 0 {
			d.unrun = d.relay[:d.program.Next(d.relay[:])]
		}
		written, consumed, err := d.runner.Transform(dst[nDst:], d.unrun, d.program.Done())
		nDst, d.unrun = nDst+written, d.unrun[consumed:]
		if err != nil {
			return nDst, nSrc, err
		}
		d.ran = d.program.Done()
	}
	n, err := d.readTrailer(src[nSrc:], offset+int64(nSrc), atEOF, &d.config)
	return nDst, nSrc + n, err
}
