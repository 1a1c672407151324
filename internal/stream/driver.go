// Package stream turns a format's conversion loop into a Transformer that
// behaves under every driver of golang.org/x/text/transform. The rule numbers
// in its comments are those of docs/architecture.md.
package stream

import (
	"bytes"
	"errors"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
)

const (
	// MinRoom is the room with which a Codec must be able to make progress.
	MinRoom = 64
	// MaxTail is the most that a Codec may leave in src for want of more
	// input. It keeps longer lookahead, and blocks, in its own state.
	MaxTail = 64
)

// A Codec is the part of a Transformer that knows a format.
type Codec interface {
	// Convert converts a prefix of src, which starts offset bytes into the
	// stream. It works on the caller's own buffers and may use all of dst as
	// scratch space, but neither modifies nor keeps src. It returns:
	//
	//   - nil when it has written all that it can. What is left of src is one
	//     incomplete unit, offered again with more behind it. If atEOF is set,
	//     nothing may be left, and the stream is over.
	//   - transform.ErrShortDst when it stops for lack of room, which it may do
	//     as soon as less than MinRoom is left, without looking at src.
	//   - any other error once everything before the fault is written.
	//
	// It is not called after the end or after an error, except one made by
	// fault.Unmappable, for which nSrc must stop at the rune.
	Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error)
}

var (
	errAfterEnd = errors.New("input after the end of the stream")
	errLeftOver = fault.CutShort("input ends inside a unit")
)

// A Driver holds the state that every Transformer needs beside its Codec's.
// The zero value is at the start of a stream.
type Driver struct {
	progress
	spill [MinRoom]byte // takes the codec's output when dst is too small for it to work in
	tail  [MaxTail]byte // what the last ErrShortSrc left with the caller
}

// progress is the part of a Driver that Reset has to clear.
type progress struct {
	offset int64 // of the next byte that the codec will see
	used   bool
	ended  bool
	err    error // final, and reported once the spill is drained

	// owed is set while the codec has consumed one byte more than the caller
	// has been told.
	owed bool

	spillAt, spilled int
	tailSize         int
	tailEnd          int64 // the offset behind the tail
}

// Reset returns d to the start of a stream.
func (d *Driver) Reset() { d.progress = progress{} }

// Unused reports whether nothing has been offered since Reset. A Transformer that is
// then given a whole stream may convert it by a short cut of its own, and call End.
func (d *Driver) Unused() bool { return !d.used }

// End records that a whole stream of size bytes has been converted and written.
func (d *Driver) End(size int) { d.offset, d.used, d.ended = int64(size), true, true }

// Transform implements transform.Transformer's method on top of c.
func (d *Driver) Transform(c Codec, dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	d.used = true
	if d.owed && len(src) > 0 {
		d.owed, nSrc = false, 1
	}
	for starved, cramped := false, false; ; {
		if d.spillAt < d.spilled {
			n := copy(dst[nDst:], d.spill[d.spillAt:d.spilled])
			d.spillAt += n
			nDst += n
			if d.spillAt < d.spilled { // rule 6
				return nDst, d.holdBack(nSrc, len(src)), transform.ErrShortDst
			}
		}
		switch {
		case d.err != nil: // rule 10
			return nDst, nSrc, d.err
		case d.ended:
			repeated, err := d.afterEnd(src[nSrc:], atEOF)
			return nDst, nSrc + repeated, err
		case starved && nSrc < len(src):
			d.tailSize = copy(d.tail[:], src[nSrc:])
			d.tailEnd = d.offset + int64(d.tailSize)
			return nDst, nSrc, transform.ErrShortSrc
		case starved:
			return nDst, nSrc, nil
		}

		// Only running the codec tells whether it has more to write (rule 8).
		room := dst[nDst:]
		useSpill := len(room) < MinRoom && (cramped || len(room) == 0)
		if useSpill {
			room = d.spill[:]
		}
		written, consumed, err := c.Convert(room, src[nSrc:], d.offset, atEOF)
		nSrc += consumed
		d.offset += int64(consumed)
		if useSpill {
			d.spillAt, d.spilled = 0, written
		} else {
			nDst += written
		}

		switch {
		case err == transform.ErrShortDst:
			if nDst == len(dst) && nDst > 0 && len(src)-nSrc > MaxTail {
				return nDst, nSrc, err // clearly full, with whole units left
			}
			cramped = true
		case err == nil && !atEOF:
			starved = true
		case err == nil && nSrc < len(src): // rule 5
			d.err = fault.At("transcodec", d.offset, errLeftOver)
		case err == nil:
			d.ended = true
		case !fault.IsUnmappable(err):
			d.err = err
		case d.spillAt == d.spilled:
			// Not final. With output in the spill, the loop drains that first,
			// and the codec then meets the rune again.
			return nDst, nSrc, err
		}
	}
}

// holdBack keeps one consumed byte unreported while output is pending and
// little input is left. The call that drains the output then consumes
// something even if only part of a unit follows, which Chain insists on
// (rule 15).
func (d *Driver) holdBack(nSrc, offered int) int {
	if nSrc == 0 || offered-nSrc > MaxTail {
		return nSrc
	}
	d.owed = true
	return nSrc - 1
}

// afterEnd judges input that is offered once the stream is over, and returns how
// much of it counts as consumed. New input is an error, since it would be lost.
// But Writer.Close does not empty its buffer, so a second Close offers the tail
// that the first one finished with, and that is converted already (rule 7).
func (d *Driver) afterEnd(src []byte, atEOF bool) (nSrc int, err error) {
	if len(src) == 0 || atEOF && d.tailEnd == d.offset && bytes.Equal(src, d.tail[:d.tailSize]) {
		return len(src), nil
	}
	d.err = fault.Hinting(fault.At("transcodec", d.offset, errAfterEnd), "call Reset to start another")
	return 0, d.err
}
