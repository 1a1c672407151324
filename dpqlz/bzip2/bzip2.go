// Package bzip2 reads and writes .bz2 files.
//
// [NewReader] can replace compress/bzip2's by a change of import, and [NewWriter]
// works like compress/gzip's. [AppendEncode] and [AppendDecode] are for data in
// memory, and [Encoder] and [Decoder] are the same codec as Transformers.
//
// A file is one or more streams, and a stream is a row of blocks. Each block holds
// about 900 kB, has its own checksum, and can be decoded alone. That is what lets
// [Concurrency] use many cores on any file, [NewSectionReader] share a file among
// many machines, and [OnBadBlock] save what is left of a damaged one.
//
// No byte of a block is given out until its checksum has been verified. At a fault
// the decoder gives every block before it, and then an [*Error]. Memory is at most
// about 12 MB times the concurrency, whatever the input. But 50 bytes can stand for
// 46 MB, so set [MaxOutput] for input that you do not trust.
//
// The values of this package must not be copied, or used by two goroutines at once.
// The format is Julian Seward's.
package bzip2

import (
	"errors"
	"math"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/option"
)

const codecName = "bzip2"

// An Error says where the input is bad. It has three fields:
//
//   - Codec is "bzip2".
//   - Offset counts bytes of the compressed input. For a fault in a block, it is
//     the byte in which that block starts.
//   - Err is one of this package's Err values, for errors.Is.
//
// Its method Describe(names map[string]string) returns the message with your own
// words, such as flags, in place of the names of options.
type Error = fault.Error

// The faults of a file.
var (
	// ErrHeader is for input that does not start as a .bz2 file does.
	ErrHeader = errors.New("not a .bz2 file")
	// ErrCorrupt is for a block or stream that is ill formed, or does not match its
	// checksum.
	ErrCorrupt = errors.New("damaged data")
	// ErrRandomized is for a randomized block, which bzip2 has not written since
	// version 0.9.5. The bzip2 program still reads them.
	ErrRandomized = errors.New("unsupported randomized block")
	// ErrTruncated is for input that stops inside a stream, or is empty. It also
	// matches io.ErrUnexpectedEOF.
	ErrTruncated = fault.CutShort("input is cut short")
	// ErrTrailingData is for anything after a stream but another stream. It comes
	// after all the output, and [IgnoreTrailingData] lifts it.
	ErrTrailingData = errors.New("data after the last stream")
	// ErrOutputLimit is for input that holds more than [MaxOutput] allows.
	ErrOutputLimit = codecio.ErrOutputLimit
)

// An Option changes a default. Each constructor says which ones it heeds, and
// ignores the others.
type Option func(config) config

type config struct {
	level          int
	concurrency    int
	maxOutput      int64
	ignoreTrailing bool
	onBadBlock     func(*Error)
}

func newConfig(maxOutput int64, options []Option) config {
	return option.Apply(config{level: maxLevel, concurrency: 1, maxOutput: maxOutput}, options)
}

const (
	noLimit        = math.MaxInt64
	maxConcurrency = 256
)

// Level makes blocks of n times 100 kB, as the flags -1 to -9 of bzip2 do. Lower
// levels need less memory and lose less to damage, but compress worse. The default
// is 9, and any n outside 1 to 9 means 9.
func Level(n int) Option {
	if n < 1 || n > maxLevel {
		n = maxLevel
	}
	return func(c config) config { c.level = n; return c }
}

// Concurrency works on up to n blocks at once, in up to n times the memory. The
// output and any error stay the same. The default is 1, which starts no goroutine.
// An n below 1 means 1, and one above 256 means 256.
//
// To keep its workers busy, a decoder waits for the input of several blocks before
// it gives out the first, unless the input so far ends with a whole stream.
//
// No goroutine outlives a call of Transform. A [Reader] or [Writer] also works
// between calls, but each of its goroutines ends with its block and does no I/O.
// So any of them may be abandoned at any point.
func Concurrency(n int) Option {
	return func(c config) config { c.concurrency = min(max(n, 1), maxConcurrency); return c }
}

// MaxOutput lets the decoder give at most n bytes in all. The block that would pass
// the limit is refused whole, with [ErrOutputLimit]. A negative n lifts the limit.
// The default is 1 GiB for [AppendDecode], and no limit otherwise.
func MaxOutput(n int64) Option {
	if n < 0 {
		n = noLimit
	}
	return func(c config) config { c.maxOutput = n; return c }
}

// IgnoreTrailingData makes the decoder stop without an error at data that follows
// a stream and does not start as another, such as the padding of a tape. Use it
// with care: a later stream whose first four bytes are damaged looks the same.
func IgnoreTrailingData() Option {
	return func(c config) config { c.ignoreTrailing = true; return c }
}

// OnBadBlock makes the decoder call report for each damaged block, leave that block
// out, and go on with the next, as bzip2recover does. It also reports a damaged
// header or stream checksum, and a file that is cut short. So the decoder may end
// without an error although data was lost. The calls come in order, on the goroutine
// that is reading, after the output that precedes the fault. If a [Reader]'s source
// fails, the file is reported as cut short there, and Read returns the source's error.
//
// Input that has neither a header nor a block is still an error. So are trailing
// data and output beyond [MaxOutput]. To bound the time that hostile input takes,
// the decoder also stops once the blocks that it has left out hold 64 MiB more than
// MaxOutput allows.
func OnBadBlock(report func(*Error)) Option {
	return func(c config) config { c.onBadBlock = report; return c }
}
