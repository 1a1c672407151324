package scsu

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A Decoder is a [transform.Transformer] from SCSU to text.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder that writes UTF-8 and stops at the first fault,
// unless opts say otherwise.
func NewDecoder(opts ...Option) *Decoder {
	return &Decoder{codec: decoder{flags: flagsOf(opts)}}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset makes d ready for a new stream, with the same options.
func (d *Decoder) Reset() { *d = Decoder{codec: decoder{flags: d.codec.flags}} }

// AppendDecode appends the text that the SCSU in src stands for to dst. On an
// error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	d := decoder{flags: flagsOf(opts)}
	var spill spill
	for read := 0; ; {
		nDst, nSrc, err := d.Convert(spill.room(dst), src[read:], int64(read), true)
		dst, read = spill.extend(dst, nDst), read+nSrc
		if err != transform.ErrShortDst {
			return dst, err
		}
	}
}

type decoder struct {
	wire.State
	flags flags

	// A high surrogate waits here for its other half, across any tags.
	high       rune
	highOffset int64
}

// Convert implements stream.Codec.
func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if offset == 0 {
		d.State = wire.InitialState
		if d.flags.has(signed) && bytes.HasPrefix(src, []byte(wire.Signature)) {
			nSrc = len(wire.Signature)
		}
	}
	for {
		if d.high == 0 && !d.flags.has(utf16LE) {
			written, read := d.decodeRuns(dst[nDst:], d.easyPart(src[nSrc:]))
			nDst, nSrc = nDst+written, nSrc+read
		}
		if nSrc == len(src) && (d.high == 0 || !atEOF) {
			return nDst, nSrc, nil
		}
		if len(dst)-nDst < 2*utf8.UTFMax { // a substitute for d.high, and a character
			return nDst, nSrc, transform.ErrShortDst
		}
		r, size, flaw := d.next(src[nSrc:])
		if flaw == ErrTruncated && !atEOF {
			return nDst, nSrc, nil
		}
		written, err := d.write(dst[nDst:], r, flaw, src[nSrc:nSrc+size], offset+int64(nSrc))
		if err != nil {
			return nDst, nSrc, err
		}
		nDst, nSrc = nDst+written, nSrc+size
		if r == '\n' && d.flags.has(resetAtLineFeed) {
			d.State = wire.InitialState
		}
	}
}

// easyPart keeps line feeds from decodeRuns when they matter. Every way to
// write one has the byte 0x0A in it.
func (d *decoder) easyPart(src []byte) []byte {
	if !d.flags.has(resetAtLineFeed) {
		return src
	}
	src = src[:min(len(src), lineReach)]
	if end := bytes.IndexByte(src, '\n'); end >= 0 {
		return src[:end]
	}
	return src
}

// write adds the outcome of one sequence, found at offset, to the text.
func (d *decoder) write(dst []byte, r rune, flaw error, sequence []byte, offset int64) (n int, err error) {
	if r == wire.NoRune && flaw == nil {
		return 0, nil
	}
	if high := d.high; high != 0 {
		d.high = 0
		switch pair := utf16.DecodeRune(high, r); {
		case pair != utf8.RuneError:
			return utf8.EncodeRune(dst, pair), nil
		case d.flags.has(replace):
			n = utf8.EncodeRune(dst, utf8.RuneError)
		case flaw == ErrTruncated:
			return 0, errorAt(d.highOffset, ErrTruncated)
		default:
			return 0, surrogateError(d.highOffset, high)
		}
	}
	lone := utf16.IsSurrogate(r) && !d.flags.has(utf16LE)
	switch {
	case len(sequence) == 0: // the input ended right after the high surrogate
		return n, nil
	case lone && r < 0xDC00:
		d.high, d.highOffset = r, offset
		return n, nil
	case (lone || flaw != nil) && d.flags.has(replace):
		r = utf8.RuneError
	case lone:
		return n, surrogateError(offset, r)
	case flaw == ErrTruncated:
		return n, errorAt(offset, flaw)
	case flaw != nil:
		return n, byteError(offset, flaw, sequence[len(sequence)-1])
	}
	if d.flags.has(utf16LE) {
		return putUTF16(dst, r), nil
	}
	return n + utf8.EncodeRune(dst[n:], r), nil
}

func surrogateError(offset int64, half rune) error {
	return fault.Showing(errorAt(offset, ErrLoneSurrogate), fmt.Sprintf("U+%04X", half))
}

func putUTF16(dst []byte, r rune) int {
	if r < wire.FirstSupplementary {
		binary.LittleEndian.PutUint16(dst, uint16(r))
		return 2
	}
	high, low := utf16.EncodeRune(r)
	binary.LittleEndian.PutUint32(dst, uint32(low)<<16|uint32(high))
	return 4
}

// next reads the sequence at the start of src and obeys it. It returns a
// character, a surrogate or noRune; a flaw is a sentinel, and changes no state.
func (d *decoder) next(src []byte) (r rune, size int, flaw error) {
	if len(src) == 0 {
		return wire.NoRune, 0, ErrTruncated
	}
	tag, size := src[0], d.sequenceSize(src[0])
	if len(src) < size {
		return wire.NoRune, len(src), ErrTruncated
	}
	if d.Mode == wire.UnicodeMode {
		switch {
		case tag < wire.UC0 || tag > wire.UReserved:
			return rune(binary.BigEndian.Uint16(src)), size, nil
		case tag < wire.UQU: // UCn and UDn are SCn and SDn under other numbers
			tag -= wire.UC0 - wire.SC0
		case tag == wire.UQU:
			tag = wire.SQU
		case tag == wire.UDX:
			tag = wire.SDX
		default:
			tag = wire.Reserved
		}
	}
	switch {
	case tag >= wire.WindowSize:
		return d.Active().Start + rune(tag-wire.WindowSize), size, nil
	case wire.Passes(rune(tag)):
		return rune(tag), size, nil
	case tag < wire.SQ0+wire.WindowCount:
		return d.Quoted(tag-wire.SQ0, src[1]), size, nil
	case tag == wire.SQU:
		return rune(binary.BigEndian.Uint16(src[1:])), size, nil
	case tag == wire.Reserved:
		return wire.NoRune, size, ErrReservedTag
	case tag == wire.SCU:
		d.Mode = wire.UnicodeMode
	case tag == wire.SDX:
		argument := rune(binary.BigEndian.Uint16(src[1:]))
		d.Define(wire.Mode(argument>>13), wire.FirstSupplementary+argument&0x1FFF*wire.WindowSize)
	case tag < wire.SD0:
		d.Mode = wire.Mode(tag - wire.SC0)
	case wire.StartOfIndex(src[1]) == 0:
		return wire.NoRune, size, ErrReservedOffset
	default:
		d.Define(wire.Mode(tag-wire.SD0), wire.StartOfIndex(src[1]))
	}
	return wire.NoRune, size, nil
}

// sequenceSize returns the length of the sequence that starts with first.
func (d *decoder) sequenceSize(first byte) int {
	if d.Mode == wire.UnicodeMode {
		switch {
		case first == wire.UQU || first == wire.UDX:
			return 3
		case first == wire.UReserved || first-wire.UC0 < wire.WindowCount:
			return 1
		}
		return 2
	}
	switch {
	case first == wire.SQU || first == wire.SDX:
		return 3
	case first-wire.SQ0 < wire.WindowCount || first-wire.SD0 < wire.WindowCount:
		return 2
	}
	return 1
}
