package dpqlz

import (
	"bytes"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz/internal/phrasesort"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/widetext"
)

// An Encoder is a [transform.Transformer] from any bytes to a .dpqlz file whose
// program prints them. It writes nothing before the end of the input, and
// nothing at all after an error.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder. It heeds [MaxProgramSize], and ignores the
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

// AppendEncode appends to dst a .dpqlz file whose program prints src, as an
// [Encoder] writes it. It heeds [MaxProgramSize]. On an error it appends nothing.
//
// It may overwrite all of dst's spare capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewEncoder(opts...), dst, src)
	return dst, err
}

// A Compressor is a [transform.Transformer] from a diropql program to a .dpqlz
// file. It keeps the commands and drops the comments, reading the source as an
// interpreter would, but does not check that the loops match. It writes nothing
// before the end of the input, and nothing at all after an error.
type Compressor struct {
	driver stream.Driver
	codec  compressor
}

// NewCompressor returns a Compressor. It heeds [MaxProgramSize], and ignores
// the other options.
func NewCompressor(opts ...Option) *Compressor {
	return &Compressor{codec: compressor{writer: writer{config: newConfig(opts)}}}
}

// Transform implements [transform.Transformer].
func (c *Compressor) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return c.driver.Transform(&c.codec, dst, src, atEOF)
}

// Reset readies c for another program, and lets go of its memory.
func (c *Compressor) Reset() {
	*c = Compressor{codec: compressor{writer: writer{config: c.codec.config}}}
}

type compressor struct {
	writer
	filter widetext.Filter
}

func (c *compressor) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		at := offset + int64(nSrc)
		piece := c.filter.Next(src[nSrc:], at)
		if len(piece) == 0 && atEOF {
			return 0, nSrc, errorAt(at, diropql.ErrCutCharacter, "")
		}
		if len(piece) == 0 {
			break
		}
		n := c.addSource(piece)
		nSrc += n
		if n < len(piece) {
			return 0, nSrc, sizeLimitError(at+int64(n), c.maxProgram())
		}
	}
	if atEOF {
		nDst, err = c.finish(dst)
	}
	return nDst, nSrc, err
}

// addSource adds the commands of source, and returns how far it got within the limit.
func (c *compressor) addSource(source []byte) (n int) {
	for n < len(source) {
		commands := countCommands(source[n:])
		if added := c.add(source[n : n+commands]); added < commands {
			return n + added
		}
		for n += commands; n < len(source) && !isCommand[source[n]]; {
			n++
		}
	}
	return n
}

var isCommand = [256]bool{'d': true, 'i': true, 'l': true, 'o': true, 'p': true, 'q': true, 'r': true}

// countCommands returns how many commands source starts with.
func countCommands(source []byte) int {
	for i, b := range source {
		if !isCommand[b] {
			return i
		}
	}
	return len(source)
}

// A writer gathers a program, and then gives out its file.
type writer struct {
	config
	program   phrasesort.Builder
	finished  bool
	unwritten []byte
}

// add takes as many commands as the limit allows, and returns how many.
func (w *writer) add(commands []byte) int {
	n := min(len(commands), w.maxProgram()-w.program.Len())
	w.program.Add(commands[:n])
	return n
}

// finish writes as much of the file as fits.
func (w *writer) finish(dst []byte) (n int, err error) {
	if !w.finished {
		w.finished = true
		if w.unwritten, err = encodeFile(&w.program); err != nil {
			return 0, err
		}
	}
	n = copy(dst, w.unwritten)
	w.unwritten = w.unwritten[n:]
	if len(w.unwritten) > 0 {
		return n, transform.ErrShortDst
	}
	return n, nil
}
