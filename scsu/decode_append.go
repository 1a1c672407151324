package scsu

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
)

// AppendDecode appends the text that the SCSU in src stands for to dst. On an
// error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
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
// files. It decodes that many units, whichever form it writes them in, and returns
// how many bytes of src they took. It never looks further, so src may go on with
// anything; a tag after the last unit is left too.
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
	case left < 0 && d.flags.has(utf16LE):
		dst = dst[:len(dst)-2]
	case left < 0:
		last, size := utf8.DecodeLastRune(dst)
		high, _ := utf16.EncodeRune(last)
		dst, err = d.appendLone(dst[:len(dst)-size], high, int64(lastAt))
	case d.high != 0:
		dst, err = d.appendLone(dst, d.high, d.highOffset)
	}
	if fault, ok := err.(*Error); ok {
		nSrc = int(fault.Offset)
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
func (d *decoder) unitsIn(text []byte) (n int) {
	if d.flags.has(utf16LE) {
		return len(text) / 2
	}
	// By its high four bits, a byte is ASCII, continues a character, or starts one
	// of two, three or four bytes.
	const unitsByHighBits = "\x01\x01\x01\x01\x01\x01\x01\x01" + "\x00\x00\x00\x00" + "\x01\x01" + "\x01" + "\x02"
	for _, b := range text {
		n += int(unitsByHighBits[b>>4])
	}
	return n
}

// appendLone ends UTF-8 with a high surrogate, found at offset.
func (d *decoder) appendLone(dst []byte, high rune, offset int64) ([]byte, error) {
	if d.flags.has(replace) {
		return utf8.AppendRune(dst, utf8.RuneError), nil
	}
	return dst, surrogateError(offset, high)
}
