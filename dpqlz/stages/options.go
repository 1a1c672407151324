package stages

import (
	"math"

	"github.com/transcodec/transcodec/internal/option"
)

// An Option changes a default. Each constructor says which ones it heeds, and
// ignores the others.
type Option func(config) config

type config struct {
	blockSize   int
	concurrency int
	maxOutput   int64
}

func newConfig(options []Option) config {
	return option.Apply(config{maxOutput: math.MaxInt64}, options)
}

// BlockSize makes an [Encoder] sort n bytes at a time. Larger blocks mostly
// compress better, but take more memory and more time. Values above 16 MiB mean
// 16 MiB. The default, which also stands for any n below 1, is to take 2 MiB at a
// time, and to cut that into smaller blocks where the data changes its kind.
//
// [NewDecoder] ignores it, and reads blocks of any size. To cap a decoder's
// memory, use [MaxOutput].
func BlockSize(n int) Option {
	return func(c config) config { c.blockSize = n; return c }
}

// Concurrency makes an [Encoder] or [Decoder] take up to n blocks through each
// of the stages at once, in n times the memory. The output and any error stay the
// same. No goroutine outlives a call to Transform, so a stream may be abandoned at
// any point. The default is 1, and n is held between 1 and 64.
func Concurrency(n int) Option {
	return func(c config) config { c.concurrency = n; return c }
}

// MaxOutput makes a [Decoder] write at most n bytes in all, however many streams
// are joined. Use it for input that you do not trust: 100 bytes can stand for
// 16 MiB. The block that would pass the limit is refused by its header, with
// [ErrOutputLimit], so it costs neither time nor memory, and none of it is
// written. A negative n lifts the limit. The default is 1 GiB for [AppendDecode], and
// no limit otherwise.
func MaxOutput(n int64) Option {
	if n < 0 {
		n = math.MaxInt64
	}
	return func(c config) config { c.maxOutput = n; return c }
}
