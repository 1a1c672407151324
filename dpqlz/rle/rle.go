// Package rle implements the coding of runs of zeros, the third stage of a
// .dpqlz file. It is meant for the output of a move-to-front transform; runs of
// other values are left as they are.
//
// A run of n zeros is written as the binary digits of n+1, one a byte, lowest
// first and without the leading one. Any other value is written plus two. That
// is the specification's own sequence, and it leaves the symbol 2 unused. The
// values 254 and 255, which no longer fit in a byte, are written as 2, 0 and 2, 1.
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
	"errors"
	"math"

	"github.com/transcodec/transcodec/dpqlz/internal/zerorun"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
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
//	Err    error  // one of the sentinels below, for errors.Is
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
