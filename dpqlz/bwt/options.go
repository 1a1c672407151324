package bwt

import "github.com/transcodec/transcodec/internal/option"

const (
	defaultBlockSize = 1 << 20
	maxBlockSize     = 16 << 20
)

// An Option changes a default. One that does not apply is ignored.
type Option func(config) config

type config struct {
	blockSize   int
	concurrency int
	dc3         bool
}

func newConfig(options []Option) config {
	return option.Apply(config{blockSize: defaultBlockSize, concurrency: 1}, options)
}

// BlockSize makes an [Encoder] sort n bytes at a time. Larger blocks compress
// better, but take more memory and more time. The default, which also stands for
// any n below 1, is 1 MiB. Values above 16 MiB mean 16 MiB. A [Decoder] reads
// blocks of any size without being told.
func BlockSize(n int) Option {
	if n < 1 {
		n = defaultBlockSize
	}
	return func(c config) config { c.blockSize = min(n, maxBlockSize); return c }
}

// Concurrency makes an [Encoder] or [Decoder] work on up to n blocks at once,
// in n times the memory. The output and any error stay the same. No goroutine
// outlives a call to Transform, so a stream may be abandoned at any point. The
// default is 1, and n is held between 1 and 64.
func Concurrency(n int) Option {
	return func(c config) config { c.concurrency = n; return c }
}

// DC3 sorts with the difference cover algorithm that the specification names,
// in place of induced sorting (SA-IS). The result is the same, and so is the
// linear growth of the time, but DC3 takes several times the time and memory.
func DC3() Option {
	return func(c config) config { c.dc3 = true; return c }
}
