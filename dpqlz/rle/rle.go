// Package rle implements the coding of runs of zeros, the third stage of a
// .dpqlz file. It is meant for the output of a move-to-front transform; runs of
// other values are left as they are.
//
// A run of n zeros is written as the binary digits of n+1, one a byte, lowest
// first and without the leading one. Any other value v is written as v+2. That
// is the specification's own sequence, and it leaves the symbol 2 unused. The
// values 254 and 255, which no longer fit in a byte, are written as 2, 0 and 2, 1.
// Such a pair is called an escape.
//
//	values   7  0 0 0 0 0  1  0  255
//	symbols  9  0 1        3  0  2 1    5+1 is 110 in binary, and 1+1 is 10
//
// This is David Wheeler's run code, which bzip2 writes as RUNA and RUNB.
//
// There is no framing, so the decoder cannot tell that its input was cut or
// changed; in a chain, the bwt stage does. A bad or cut escape, or a run longer
// than [MaxRun] allows, is an [*Error], returned once everything before it is
// written.
//
// # Use
//
// An Encoder holds a run back until it ends, so a transform.Writer must be closed.
// A Transformer must not be copied, or used by two goroutines at once. Its output
// may be split anywhere, even inside a character. The Append functions may
// overwrite dst's spare capacity.
package rle

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/bits"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/swar"
)

const (
	codecName = "rle"

	escape       = zerorun.Escape
	firstEscaped = 256 - zerorun.Bias

	defaultMaxRun = 4 << 30
)

// An Error says where the input is bad. It has three fields:
//
//	Codec  string // "rle"
//	Offset int64  // of the faulty run or escape, counted in this stage's input since Reset
//	Err    error  // one of this package's Err values, for errors.Is
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

var (
	// ErrInvalidEscape is for a 2 that is followed by neither 0 nor 1.
	ErrInvalidEscape = errors.New("invalid escape")
	// ErrTruncated is for input that ends in a 2. It also matches
	// io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("input ends inside an escape")
	// ErrRunTooLong is for a run of more zeros than [MaxRun] allows.
	ErrRunTooLong = errors.New("run of zeros too long")
)

// An Option changes a decoder's default.
type Option func(config) config

type config struct {
	maxRun    uint64
	hasMaxRun bool
}

func newConfig(options []Option) config { return option.Apply(config{}, options) }

func (c config) limit() uint64 {
	if c.hasMaxRun {
		return c.maxRun
	}
	return defaultMaxRun
}

// MaxRun makes a decoder refuse a run of more than n zeros, before it writes
// any of them. Each digit can double a run, so without a limit 60 bytes could
// stand for years of output. The default is 4 GiB, and a negative n lifts the
// limit. The encoder has none.
func MaxRun(n int64) Option {
	if n < 0 {
		n = math.MaxInt64
	}
	return func(c config) config { c.maxRun, c.hasMaxRun = uint64(n), true; return c }
}

// An Encoder is a [transform.Transformer] that shortens the runs of zeros in
// any bytes. It never fails.
type Encoder struct {
	driver stream.Driver
	codec  encoder
}

// NewEncoder returns an Encoder.
func NewEncoder() *Encoder { return new(Encoder) }

// Transform implements [transform.Transformer].
func (e *Encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return e.driver.Transform(&e.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (e *Encoder) Reset() { *e = Encoder{} }

// AppendEncode appends the encoding of src to dst.
func AppendEncode(dst, src []byte) []byte {
	dst, _, _ = transform.Append(NewEncoder(), dst, src) // an Encoder never fails
	return dst
}

type encoder struct {
	zeros uint64 // read, but not yet written
}

const (
	chunkSize = zerorun.ChunkSize
	// chunkRoom is enough for a chunk, the run before it, and a stray word.
	chunkRoom = 2*chunkSize + 64 + 8
)

func (e *encoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	for len(src)-nSrc >= chunkSize && len(dst)-nDst >= chunkRoom {
		nDst += e.encodeChunk((*[chunkRoom]byte)(dst[nDst:]), (*[chunkSize]byte)(src[nSrc:]))
		nSrc += chunkSize
	}
	for ; nSrc < len(src); nSrc++ {
		value := src[nSrc]
		if value == 0 {
			e.zeros++
			continue
		}
		if len(dst)-nDst < e.digits()+2 {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst = len(appendValue(zerorun.Append(dst[:nDst], e.zeros), value))
		e.zeros = 0
	}
	if atEOF {
		if len(dst)-nDst < e.digits() {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst = len(zerorun.Append(dst[:nDst], e.zeros))
	}
	return nDst, nSrc, nil
}

func (e *encoder) digits() int { return bits.Len64(e.zeros+1) - 1 }

func appendValue(dst []byte, value byte) []byte {
	if value >= firstEscaped {
		return append(dst, escape, value-firstEscaped)
	}
	return append(dst, value+zerorun.Bias)
}

// encodeChunk goes straight from one value that is not zero to the next. It
// does not branch on whether a run lies between, which cannot be predicted.
func (e *encoder) encodeChunk(dst *[chunkRoom]byte, src *[chunkSize]byte) (n int) {
	previous := ^e.zeros // the index of the last value, before the chunk and so negative
	for rest := zerorun.NonZero(src); rest != 0; rest &= rest - 1 {
		i := uint64(bits.TrailingZeros64(rest))
		distance, value := i-previous, src[i%chunkSize]
		previous = i
		if distance >= 1<<7 || value >= firstEscaped {
			n = len(appendValue(zerorun.Append(dst[:n], distance-1), value))
			continue
		}
		// The distance is the run plus one, so its bits are the digits.
		binary.LittleEndian.PutUint64(dst[n:n+8], swar.SpreadBits(distance))
		n += bits.Len64(distance)
		dst[n-1] = value + zerorun.Bias // in place of the leading one
	}
	e.zeros = chunkSize - 1 - previous
	return n
}

// A Decoder is a [transform.Transformer] that undoes an [Encoder].
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It heeds [MaxRun].
func NewDecoder(options ...Option) *Decoder {
	return &Decoder{codec: decoder{config: newConfig(options)}}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (d *Decoder) Reset() { *d = Decoder{codec: decoder{config: d.codec.config}} }

// AppendDecode appends the values that src encodes to dst. After an error, the
// result holds those before the fault. It may overwrite dst's spare capacity, with
// up to 1 KiB of zeros past the result. A few bytes can stand for gigabytes, so
// read input that you do not trust through a [Decoder]. It heeds [MaxRun].
func AppendDecode(dst, src []byte, options ...Option) ([]byte, error) {
	dst, _, err := transform.Append(NewDecoder(options...), dst, src)
	return dst, err
}

type decoder struct {
	config
	run     zerorun.Counter // whose digits are being read
	zeros   uint64          // of a whole run, not yet written
	escaped bool            // the last symbol was the escape
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		if d.zeros > 0 {
			n := int(min(d.zeros, uint64(len(dst)-nDst)))
			clear(dst[nDst : nDst+n])
			nDst, d.zeros = nDst+n, d.zeros-uint64(n)
		}
		at, inRun, starved := offset+int64(nSrc), d.run.Digits() > 0, nSrc == len(src)
		switch {
		case d.zeros > 0:
			return nDst, nSrc, transform.ErrShortDst
		case starved && atEOF && d.escaped:
			return nDst, nSrc, fault.At(codecName, at-1, ErrTruncated)
		case starved && (!atEOF || !inRun):
			return nDst, nSrc, nil
		case !starved && !d.escaped && src[nSrc] < zerorun.Bias:
			if !d.run.Add(src[nSrc], d.limit()) {
				return nDst, nSrc, d.runTooLong(at - int64(d.run.Digits()))
			}
			nSrc++
		case inRun:
			d.zeros = d.run.Take()
		case nDst == len(dst):
			return nDst, nSrc, transform.ErrShortDst
		case d.escaped && src[nSrc] >= zerorun.Bias:
			return nDst, nSrc, fault.Showing(fault.At(codecName, at-1, ErrInvalidEscape), fmt.Sprintf("2, %d", src[nSrc]))
		case d.escaped:
			dst[nDst], d.escaped = firstEscaped+src[nSrc], false
			nDst, nSrc = nDst+1, nSrc+1
		case src[nSrc] == escape:
			d.escaped = true
			nSrc++
		default:
			written, read := decodeShortRuns(dst[nDst:], src[nSrc:], d.limit())
			nDst, nSrc = nDst+written, nSrc+read
		}
	}
}

func (d *decoder) runTooLong(offset int64) error {
	err := fault.Hinting(fault.At(codecName, offset, ErrRunTooLong), fmt.Sprintf("the limit is %d", d.limit()))
	return fault.Advising(err, "%s sets it", "MaxRun")
}

// decodeShortRuns decodes the unescaped value at the start of src, and goes on while
// runs and such values fit in a small window of dst. It ends after a value.
//
// Whether a symbol is a digit or a value cannot be predicted, so both take the
// same steps. The window is cleared first, and a digit then only has to skip its
// zeros. Weight is what a digit 0 would stand for at this place in a run:
//
//	symbol   writes   moves on by   next weight
//	digit d  0        weight << d   2 * weight
//	value v  v - 2    1             1
func decodeShortRuns(dst, src []byte, maxRun uint64) (nDst, nSrc int) {
	const window = 1024
	dst = dst[:min(uint64(len(dst)), window, maxRun+1)]
	clear(dst)
	at, weight := uint(0), uint(1)
	for ; nSrc < len(src) && src[nSrc] != escape && at < uint(len(dst)); nSrc++ {
		symbol := uint(src[nSrc])
		value := int(symbol) - zerorun.Bias
		isDigit := uint(value >> 8) // all ones if value is negative, and else 0
		dst[at] = byte(uint(value) &^ isDigit)
		skip := weight & isDigit << (symbol & 1)
		at += skip + 1&^isDigit
		weight = 1 + (2*weight-1)&isDigit
	}
	// Give back the digits of a run that may go on.
	for ; weight > 1; nSrc-- {
		weight /= 2
		at -= weight << src[nSrc-1]
	}
	return int(at), nSrc
}
