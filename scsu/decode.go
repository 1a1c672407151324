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

type decoder struct {
	state
	flags flags

	// A high surrogate waits here for its other half, across any tags.
	high       rune
	highOffset int64
}

// noRune is what a sequence that only changes the state decodes to.
const noRune rune = -1

// Convert implements stream.Codec.
func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if offset == 0 {
		d.state = initialState
		if d.flags.has(signed) && bytes.HasPrefix(src, []byte(signature)) {
			nSrc = len(signature)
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
			d.state = initialState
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
	if r == noRune && flaw == nil {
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
	if r < firstSupplementary {
		binary.LittleEndian.PutUint16(dst, uint16(r))
		return 2
	}
	high, low := utf16.EncodeRune(r)
	binary.LittleEndian.PutUint32(dst, uint32(low)<<16|uint32(high))
	return 4
}

// next reads the sequence at the start of src and obeys it. It returns a
// character, a surrogate or noRune; a flaw is a sentinel, and changes no state.
func (s *state) next(src []byte) (r rune, size int, flaw error) {
	if len(src) == 0 {
		return noRune, 0, ErrTruncated
	}
	tag, size := src[0], s.sequenceSize(src[0])
	if len(src) < size {
		return noRune, len(src), ErrTruncated
	}
	if s.mode == unicodeMode {
		switch {
		case tag < tagUC0 || tag > tagUReserved:
			return rune(binary.BigEndian.Uint16(src)), size, nil
		case tag < tagUQU: // UCn and UDn are SCn and SDn under other numbers
			tag -= tagUC0 - tagSC0
		case tag == tagUQU:
			tag = tagSQU
		case tag == tagUDX:
			tag = tagSDX
		default:
			tag = tagReserved
		}
	}
	switch {
	case tag >= windowSize:
		return s.active().start + rune(tag-windowSize), size, nil
	case passes(rune(tag)):
		return rune(tag), size, nil
	case tag < tagSQ0+windowCount:
		return s.quoted(tag-tagSQ0, src[1]), size, nil
	case tag == tagSQU:
		return rune(binary.BigEndian.Uint16(src[1:])), size, nil
	case tag == tagReserved:
		return noRune, size, ErrReservedTag
	case tag == tagSCU:
		s.mode = unicodeMode
	case tag == tagSDX:
		argument := rune(binary.BigEndian.Uint16(src[1:]))
		s.define(mode(argument>>13), firstSupplementary+argument&0x1FFF*windowSize)
	case tag < tagSD0:
		s.mode = mode(tag - tagSC0)
	case startOfIndex(src[1]) == 0:
		return noRune, size, ErrReservedOffset
	default:
		s.define(mode(tag-tagSD0), startOfIndex(src[1]))
	}
	return noRune, size, nil
}

func (s *state) define(n mode, start rune) {
	s.mode = n
	*s.active() = windowAt(start)
}

// sequenceSize returns the length of the sequence that starts with first.
func (s *state) sequenceSize(first byte) int {
	if s.mode == unicodeMode {
		switch {
		case first == tagUQU || first == tagUDX:
			return 3
		case first == tagUReserved || first-tagUC0 < windowCount:
			return 1
		}
		return 2
	}
	switch {
	case first == tagSQU || first == tagSDX:
		return 3
	case first-tagSQ0 < windowCount || first-tagSD0 < windowCount:
		return 2
	}
	return 1
}
