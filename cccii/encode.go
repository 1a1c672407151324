package cccii

import (
	"encoding/binary"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/swar"
)

// An Encoder is a transform.Transformer from UTF-8 to CCCII. It skips a
// byte-order mark at the start of its input.
//
// A character without a code ends the stream with an [*Error], even inside
// [encoding.ReplaceUnsupported] or [encoding.HTMLEscapeUnsupported]. Those wrappers
// write raw ASCII, which unshifted CCCII cannot hold. Use [Replace] instead, or give
// them the encoder of [Encoding].
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder that writes unshifted CCCII, three bytes to a code. It
// heeds [Shifts], [FlushAtLineFeed], [BestFit], [Mappings] and [Replace].
func NewEncoder(opts ...Option) *Encoder {
	e := new(Encoder)
	e.codec.configure(configure(opts))
	return e
}

// Transform implements transform.Transformer.
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset returns e to the start of a stream.
func (e *Encoder) Reset() {
	e.driver.Reset()
	e.codec.reset()
}

// AppendEncode appends the CCCII form of the text src to dst, and heeds the options of
// [NewEncoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendEncode(dst, src []byte, opts ...Option) ([]byte, error) {
	if len(src) <= maxShort && len(opts) == 0 {
		var in shortInput
		var out shortOutput
		if written, read := new(unshiftedEncoder).encodeFast(out[:], in.pad(src)); read == len(src) {
			return append(dst, out[:written]...), nil
		}
	}
	w := takeWorkspace()
	defer workspaces.Put(w)
	w.encoder.configure(configure(opts))
	return w.Append(&w.encoder, dst, src, 0)
}

// The fast loops stop a few bytes before the end of their input, which would leave much
// of a short string to the slow ones. So the Append functions first try a padded copy.
const maxShort, padding = 56, "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"

type (
	shortInput  [maxShort + len(padding)]byte
	shortOutput [3 * len(shortInput{})]byte
)

// pad returns a copy of src, followed by bytes that no fast loop takes.
func (in *shortInput) pad(src []byte) []byte { return append(append(in[:0], src...), padding...) }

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

type encoder struct {
	unshifted unshiftedEncoder
	window    *window // for shifted output
}

// configure starts a stream.
func (e *encoder) configure(c config) {
	e.unshifted.config = c
	if c.shifts {
		if e.window == nil {
			e.window = new(window)
		}
		e.window.byLine, e.window.site = c.flushAtLineFeed, c.site
	}
	e.reset()
}

func (e *encoder) reset() {
	e.unshifted.skipped = false
	if e.unshifted.shifts {
		e.window.reset()
	}
}

func (e *encoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if e.unshifted.shifts {
		return e.window.shift(&e.unshifted, dst, src, offset, atEOF)
	}
	return e.unshifted.Convert(dst, src, offset, atEOF)
}

const byteOrderMark = '\uFEFF'

// omitted is the unit for a character, such as an accent, that is best left out.
const omitted Code = table.Indirect

// An unshiftedEncoder converts UTF-8 to unshifted CCCII.
type unshiftedEncoder struct {
	config
	// skipped is set once the caller has skipped a rune without a code. Offsets do not
	// count that rune, so offset 0 may no longer be the start of the text.
	skipped bool
}

func (e *unshiftedEncoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	replaced := false
	for {
		if !replaced { // bad input comes in runs, where the fast loop would only stop again
			written, read := e.encodeFast(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+written, nSrc+read
		}
		if len(dst)-nDst < unitRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		rest, at := src[nSrc:], offset+int64(nSrc)
		// The start of another encoding's byte-order mark waits too, so that the error can name it.
		if len(rest) == 0 || !atEOF && (!utf8.FullRune(rest) || !e.resumable && fault.MayStartMark(rest, at)) {
			return nDst, nSrc, nil
		}

		r, size := utf8.DecodeRune(rest)
		invalid := r == utf8.RuneError && size == 1
		unit, ok := Code(0), false
		if !invalid {
			unit, ok = e.unitFor(r)
		}
		replaced = false
		switch {
		case ok && unit == omitted:
		case ok:
			nDst += putUnit(dst[nDst:], unit)
		case r == byteOrderMark && at == 0 && !e.skipped:
		case e.replace:
			nDst += copy(dst[nDst:], getaCode)
			replaced = true
		case invalid:
			return nDst, nSrc, fault.BadUTF8(codecName, at, rest, ErrInvalidUTF8, ErrTruncated)
		default:
			return nDst, nSrc, e.unmappable(r, at)
		}
		nSrc += size
	}
}

// unitFor returns what is written for r: its byte, its code or its best fit.
func (e *unshiftedEncoder) unitFor(r rune) (unit Code, ok bool) {
	if r < utf8.RuneSelf && passesAlone(byte(r)) {
		return Code(r), true
	}
	switch near := Code(e.site.ByRune().Get(r)); {
	case near == omitted:
		return omitted, e.bestFit
	case near > table.Indirect:
		return near - table.Indirect, e.bestFit
	}
	code, ok := e.site.Code(r)
	return Code(code), ok
}

// unmappable returns the error for r, which has no code.
func (e *unshiftedEncoder) unmappable(r rune, offset int64) error {
	const firstJamo, lastJamo = 0x1100, 0x11FF
	err := fault.ShowingRune(fault.At(codecName, offset, ErrUnmappable), r)
	switch {
	case e.site.ByRune().Get(r) != 0:
		return fault.Advising(err, "%s writes a near character", "BestFit")
	case firstJamo <= r && r <= lastJamo:
		return fault.Advising(fault.Hinting(err, "decomposed Hangul"), "normalize the text with %s", "NFC")
	case r == byteOrderMark:
		return fault.Hinting(err, "a byte-order mark after the start")
	}
	return err
}

// encodeFast converts ASCII and the three-byte characters that have codes of
// their own, and leaves the rest to its caller.
func (e *unshiftedEncoder) encodeFast(dst, src []byte) (nDst, nSrc int) {
	codes, ascii := e.site.ByRune(), &asciiCodes
	if e.site != nil {
		ascii = &e.site.asciiCodes
	}
	src = src[:min(len(src), len(dst)/3)] // no byte gives more than three
	for nSrc < len(src)-7 {
		written, read := ascii.widen(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+written, nSrc+read
		wide := encodeWide(dst[nDst:], src[nSrc:], codes)
		nDst, nSrc = nDst+wide, nSrc+wide
		if read+wide == 0 {
			break
		}
	}
	return nDst, nSrc
}

// encodeWide converts characters of three bytes, and so writes as much as it reads.
func encodeWide(dst, src []byte, codes *table.ByRune) (n int) {
	const firstThreeByteRune = 0x800
	for dst = dst[:len(src)]; n < len(src)-3; n += 3 {
		w := binary.LittleEndian.Uint32(src[n : n+4 : n+4])
		// The test below is cheaper than ThreeByteRune's. It lets surrogates pass, but they have no code.
		r, _ := swar.ThreeByteRune(w)
		if w&swar.ThreeByteMask != swar.ThreeByteForm || r < firstThreeByteRune {
			break
		}
		code := codes.Get(r)
		if code-1 >= table.Indirect-1 { // a best fit, or no code: 0 wraps around
			break
		}
		binary.BigEndian.PutUint32(dst[n:n+4:n+4], code<<8)
	}
	return n
}

// A widener turns input that has a byte to a character into unshifted CCCII. Each
// entry is the unit for a byte, first byte lowest, with the unit's length, 1 or 3,
// in the highest byte; or 0 for a byte that is left to the slow path.
type widener [256]uint32

const lengthShift = 24

// widen writes the units for the bytes that start src.
func (w *widener) widen(dst, src []byte) (nDst, nSrc int) {
	// Eight at a time, with no branch on which of them are spaces.
	for nSrc < len(src)-7 && nDst < len(dst)-31 {
		in, out := (*[8]byte)(src[nSrc:nSrc+8:nSrc+8]), (*[32]byte)(dst[nDst:nDst+32:nDst+32])
		if binary.LittleEndian.Uint64(in[:])&swar.HighBits != 0 {
			break
		}
		size, all := uint(0), ^uint32(0)
		one := func(b byte) {
			entry := w[b]
			binary.LittleEndian.PutUint32(out[size:size+4:size+4], entry)
			size += uint(entry >> lengthShift & 3)
			all &= entry
		}
		one(in[0])
		one(in[1])
		one(in[2])
		one(in[3])
		one(in[4])
		one(in[5])
		one(in[6])
		one(in[7])
		if all&(1<<lengthShift) == 0 { // both lengths are odd, so some entry is 0
			break
		}
		nDst, nSrc = nDst+int(size), nSrc+8
	}
	for ; nSrc < len(src) && nDst < len(dst)-3; nSrc++ {
		entry := w[src[nSrc]]
		if entry == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], entry)
		nDst += int(entry >> lengthShift)
	}
	return nDst, nSrc
}
