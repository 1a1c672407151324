package bwt

import (
	"github.com/transcodec/transcodec/internal/option"
)

// An Option changes a default. Each function says which ones it heeds, and
// ignores the others.
type Option func(config) config

type config struct {
	blockSize   int
	concurrency int
	dc3         bool
}

func newConfig(options []Option) config {
	return option.Apply(config{}, options)
}

// BlockSize makes an [Encoder] sort n bytes at a time. Larger blocks mostly
// compress better, but take more memory and more time. Values above 16 MiB mean
// 16 MiB. The default, which also stands for any n below 1, is to take 2 MiB at a
// time, and to cut that into smaller blocks where the data changes its kind.
//
// [NewDecoder] ignores it, and reads blocks of any size, so it does not cap a
// decoder's memory. The stages package's MaxOutput does.
func BlockSize(n int) Option {
	return func(c config) config { c.blockSize = n; return c }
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
// [NewDecoder] ignores it.
func DC3() Option {
	return func(c config) config { c.dc3 = true; return c }
}
