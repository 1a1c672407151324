package rle

import (
	"fmt"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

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
