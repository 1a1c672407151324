package dpqlz

import (
	"bytes"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/stream"
)

// An Encoder is a [transform.Transformer] from any bytes to a .dpqlz file whose
// program prints them. It writes nothing before the end of the input, and
// nothing at all after an error.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder. It takes [MaxProgramSize], and ignores the
// other options. It refuses input whose program a [Decoder] with the same limit
// would refuse: by default some 28 MB of English, or 3.9 MB of random bytes.
func NewEncoder(opts ...Option) *Encoder {
	return &Encoder{codec: encoder{writer: writer{config: newConfig(opts)}}}
}

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset readies e for another input, and lets go of its memory.
func (e *Encoder) Reset() { *e = Encoder{codec: encoder{writer: writer{config: e.codec.config}}} }

// relaySize is how much of a program passes between two stages at a time.
const relaySize = 4096

type encoder struct {
	writer
	speller diropql.Encoder
	relay   [relaySize]byte
	spelled int64 // bytes of input that the program prints so far
}

func (e *encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for more := !e.finished; more; more = err == transform.ErrShortDst {
		var written, consumed int
		written, consumed, err = e.speller.Transform(e.relay[:], src[nSrc:], atEOF)
		nSrc += consumed
		added := e.add(e.relay[:written])
		e.spelled += int64(bytes.Count(e.relay[:added], []byte("o")))
		if added < written {
			return 0, nSrc, sizeLimitError(e.spelled, e.maxProgram())
		}
	}
	if err == nil && atEOF {
		nDst, err = e.finish(dst)
	}
	return nDst, nSrc, err
}
