package scsu

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A Decoder is a [transform.Transformer] from SCSU to text. It holds nothing back
// but half a surrogate pair.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder that writes UTF-8 and stops at the first fault. It heeds
// [UTF16LE], [Replace], [Signature] and [ResetAtLineFeed].
func NewDecoder(opts ...Option) *Decoder {
	return &Decoder{codec: decoder{flags: flagsOf(opts)}}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if atEOF && d.driver.Unused() && isName(src, d.codec.flags) && len(dst) >= kernel.StringRoom {
		if nDst, ok := kernel.DecodeString(dst, src, d.codec.flags.has(utf16LE)); ok {
			d.driver.End(len(src))
			return nDst, len(src), nil
		}
	}
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset makes d ready for a new stream, with the same options.
func (d *Decoder) Reset() {
	d.driver.Reset()
	d.codec.high, d.codec.afterFlaw = 0, false
}

// isName reports whether src suits kernel.DecodeString, which spares it the setting up of a stream.
func isName(src []byte, flags flags) bool {
	return len(src) <= kernel.LongestString && !flags.has(resetAtLineFeed|signed)
}

// A decoder leaves what is valid to package kernel, and reads by itself
// each sequence that the kernel stops at.
type decoder struct {
	wire.Reader
	flags flags

	// A high surrogate waits here for its other half, across any tags.
	high       rune
	highOffset int64

	// Flaws come in crowds, and to enter a kernel at each would be slow.
	afterFlaw bool
}

// Convert implements stream.Codec.
func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	if offset == 0 {
		nSrc = d.begin(src)
	}
	for {
		if d.high == 0 && !d.afterFlaw {
			written, read := kernel.Decode(dst[nDst:], src[nSrc:], &d.Reader, d.resetAt(), d.flags.has(utf16LE))
			nDst, nSrc = nDst+written, nSrc+read
		}
		if nSrc == len(src) && (d.high == 0 || !atEOF) {
			return nDst, nSrc, nil
		}
		if len(dst)-nDst < 2*utf8.UTFMax { // a substitute for d.high, and a character
			return nDst, nSrc, transform.ErrShortDst
		}
		written, read, err := d.step(dst[nDst:], src[nSrc:], offset+int64(nSrc), atEOF)
		nDst, nSrc = nDst+written, nSrc+read
		if read == 0 {
			return nDst, nSrc, err
		}
	}
}

// begin starts a stream, and returns the length of the signature to skip.
func (d *decoder) begin(src []byte) int {
	d.Reader = wire.InitialReader
	if d.flags.has(signed) && bytes.HasPrefix(src, []byte(wire.Signature)) {
		return len(wire.Signature)
	}
	return 0
}

// resetAt returns the character after which the state is reset, or wire.NoRune.
func (d *decoder) resetAt() rune {
	if d.flags.has(resetAtLineFeed) {
		return '\n'
	}
	return wire.NoRune
}

var flawErrors = [...]error{wire.Truncated: ErrTruncated, wire.ReservedTag: ErrReservedTag, wire.ReservedIndex: ErrReservedOffset}

// step decodes one sequence, found at offset. It reads nothing on an error, and
// when it needs more input.
func (d *decoder) step(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	r, size, flaw := d.Read(src)
	if flaw == wire.Truncated && !atEOF {
		return 0, 0, nil
	}
	d.afterFlaw = flaw != wire.NoFlaw
	if nDst, err = d.write(dst, r, flawErrors[flaw], src[:size], offset); err != nil {
		return 0, 0, err
	}
	if r == '\n' && d.flags.has(resetAtLineFeed) {
		d.Reader = wire.InitialReader
	}
	return nDst, size, nil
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
	case lone && r < wire.FirstLowSurrogate:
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
		return utf16le.LittleEndian.PutRune(dst, r), nil
	}
	return n + utf8.EncodeRune(dst[n:], r), nil
}

func surrogateError(offset int64, half rune) error {
	return fault.Showing(errorAt(offset, ErrLoneSurrogate), fmt.Sprintf("U+%04X", half))
}

// AppendDecode decodes the SCSU in src and appends the text to dst. It heeds the options
// of [NewDecoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room, and otherwise seldom more than once. It may
// overwrite all of dst's spare capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	flags := flagsOf(opts)
	switch room := dst[len(dst):cap(dst)]; {
	case !isName(src, flags):
	case len(room) >= kernel.StringRoom:
		if size, ok := kernel.DecodeString(room, src, flags.has(utf16LE)); ok {
			return dst[:len(dst)+size], nil
		}
	default:
		var scratch [kernel.StringRoom]byte
		if size, ok := kernel.DecodeString(scratch[:], src, flags.has(utf16LE)); ok {
			return stream.Join(dst, scratch[:size]), nil
		}
	}
	d := decoder{flags: flags}
	dst, _, err := d.append(dst, src, 0, true)
	return dst, err
}

// append decodes the stream src from the offset from on, and says how far it got.
func (d *decoder) append(dst, src []byte, from int, atEOF bool) (out []byte, to int, err error) {
	nDst, nSrc, err := d.Convert(dst[len(dst):cap(dst)], src[from:], int64(from), atEOF)
	dst, from = dst[:len(dst)+nDst], from+nSrc
	if err != transform.ErrShortDst {
		return dst, from, err
	}
	var scratch stream.Scratch
	for read := 0; err == transform.ErrShortDst; {
		nDst, nSrc, err = d.Convert(scratch.Room(dst), src[from:], int64(from), atEOF)
		from, read = from+nSrc, read+nSrc
		dst = scratch.Extend(dst, nDst, read, len(src)-from)
	}
	return dst, from, err
}

var errNegativeCount = errors.New("negative count of units")

// AppendDecodeN is [AppendDecode] for SCSU that is stored with a count of UTF-16
// units instead of a length in bytes, as in Symbian's resources and FileMaker's
// files. It decodes that many units, even when it writes them as UTF-8, and returns
// how many bytes of src they took. It never looks further, so src may go on with
// anything. A tag that follows the last unit is not consumed.
//
// If src ends before the count is reached, the error is [ErrTruncated], even with
// [Replace]. Each substitute that Replace writes counts as a unit. A count that
// ends inside a supplementary character leaves its first half a lone surrogate. A
// negative count is an error. On any error, out holds all the text before the fault,
// and nSrc is the fault's offset.
func AppendDecodeN(dst, src []byte, units int, opts ...Option) (out []byte, nSrc int, err error) {
	if units < 0 {
		return dst, 0, fault.Showing(errorAt(0, errNegativeCount), strconv.Itoa(units))
	}
	d := decoder{flags: flagsOf(opts)}
	left, lastAt := units, 0
	for end, atEOF := 0, false; left > 0 && !atEOF && err == nil; {
		// No byte gives more than two units, so those up to end are all needed.
		atEOF = end == len(src)
		end += min(max(left/2, 1), len(src)-end)
		before := len(dst)
		left, lastAt = left+d.heldUnits(), nSrc
		dst, nSrc, err = d.append(dst, src[:end], nSrc, atEOF)
		left -= d.unitsIn(dst[before:]) + d.heldUnits()
	}
	switch {
	case err != nil:
	case left > 0:
		err = fault.Hinting(errorAt(int64(len(src)), ErrTruncated), fmt.Sprintf("after %d of %d units", units-left, units))
	case left < 0 && d.flags.has(utf16LE): // the count ends inside a supplementary character
		dst = dst[:len(dst)-2]
	case left < 0:
		last, size := utf8.DecodeLastRune(dst)
		high, _ := utf16.EncodeRune(last)
		dst, err = d.appendLone(dst[:len(dst)-size], high, int64(lastAt))
	case d.high != 0:
		dst, err = d.appendLone(dst, d.high, d.highOffset)
	}
	if located, ok := err.(*Error); ok {
		nSrc = int(located.Offset)
	}
	return dst, nSrc, err
}

// heldUnits counts what has been read and not yet written.
func (d *decoder) heldUnits() int {
	if d.high != 0 {
		return 1
	}
	return 0
}

// unitsIn counts the UTF-16 units of d's output.
func (d *decoder) unitsIn(text []byte) int {
	if d.flags.has(utf16LE) {
		return len(text) / utf16le.UnitSize
	}
	return utf16le.SizeOfUTF8(text) / utf16le.UnitSize
}

// appendLone ends UTF-8 with a high surrogate, found at offset.
func (d *decoder) appendLone(dst []byte, high rune, offset int64) ([]byte, error) {
	if d.flags.has(replace) {
		return utf8.AppendRune(dst, utf8.RuneError), nil
	}
	return dst, surrogateError(offset, high)
}
