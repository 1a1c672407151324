package dpqlz

import (
	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a [transform.Transformer] from a .dpqlz file to what its program
// prints. It runs nothing until it has checked the whole message. The errors of
// the program are those of package diropql. Their offsets and columns count the
// commands of the program, which a [Decompressor] shows.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It heeds all of the options: [Interpreter],
// [MaxProgramSize] and [IgnoreTrailingText].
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
		nSrc, err = d.open(src, offset, atEOF, &d.config)
		if !d.opened {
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

// AppendDecode runs the program in the .dpqlz file src, as a [Decoder] does, and
// appends what it prints to dst. It heeds the same options as [NewDecoder]. Under
// the default limits a file of 100 bytes can run for many seconds and print 320 MiB,
// so see [Interpreter] before you open a stranger's.
//
// On an error, the result holds all that was printed before the fault. AppendDecode
// may overwrite all of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	d, start := NewDecoder(opts...), len(dst)
	for {
		nDst, nSrc, err := d.Transform(dst[len(dst):cap(dst)], src, true)
		dst, src = dst[:len(dst)+nDst], src[nSrc:]
		if err != transform.ErrShortDst {
			return dst, err
		}
		dst = append(make([]byte, 0, len(dst)+d.codec.nextRoom(len(dst)-start, len(dst))), dst...)
	}
}

// nextRoom returns by how much to grow a full slice of this length, of which the
// program has printed so much. Doubling all the way to the default limit on output
// would take three times that much memory, so the last steps are taken as one.
func (d *decoder) nextRoom(printed, length int) int {
	const defaultOutput = 64 << 20 // diropql's, which adds a byte for each command
	if toLimit := defaultOutput + d.commands - printed; printed >= defaultOutput/2 && toLimit > 0 {
		return toLimit + 1
	}
	return max(length, 256)
}

// A Decompressor is a [transform.Transformer] from a .dpqlz file to its diropql
// program. It writes nothing until it has checked the whole message.
type Decompressor struct {
	driver stream.Driver
	codec  decompressor
}

// NewDecompressor returns a Decompressor. It heeds [MaxProgramSize] and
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
		nSrc, err = d.open(src, offset, atEOF, &d.config)
		if !d.opened {
			return 0, nSrc, err
		}
	}
	nDst = d.program.Next(dst)
	if !d.program.Done() {
		return nDst, nSrc, transform.ErrShortDst
	}
	n, err := d.readTrailer(src[nSrc:], offset+int64(nSrc), atEOF, &d.config)
	return nDst, nSrc + n, err
}
