package dpqlz

import (
	"math"
	"slices"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz/internal/blocksort"
	"github.com/transcodec/transcodec/internal/option"
)

const (
	defaultMaxProgram = 256 << 20
	// largestProgram is what can be sorted, and the default on a 32-bit system.
	largestProgram = min(blocksort.MaxLen-1, math.MaxInt/8+1)
)

// An Option configures the Transformers of this package. One that does not
// apply to a Transformer has no effect on it.
type Option func(config) config

type config struct {
	aboveDefault       int // the size limit, such that zero is the default
	interpreter        []diropql.Option
	ignoreTrailingText bool
}

func newConfig(opts []Option) config { return option.Apply(config{}, opts) }

func (c *config) maxProgram() int { return defaultMaxProgram + c.aboveDefault }

// MaxProgramSize sets how many commands a program may have, in writing and in
// reading. Either takes up to about six bytes of memory for each command. The default
// is 2^28, or 268 million. A negative n sets the highest limit, which is just under
// 2^31. On a 32-bit system the limit cannot be raised. A file that was written under a
// raised limit may need it raised for reading too.
func MaxProgramSize(n int64) Option {
	if n < 0 || n > largestProgram {
		n = largestProgram
	}
	return func(c config) config { c.aboveDefault = int(n) - defaultMaxProgram; return c }
}

// Interpreter passes opts to the interpreter of a [Decoder]. For files from
// strangers, pass [diropql.MaxWork] and [diropql.MaxOutput], and set [MaxProgramSize]
// too: the file is checked before the program runs, and only that option bounds the
// time and memory of the check.
func Interpreter(opts ...diropql.Option) Option {
	return func(c config) config { c.interpreter = slices.Concat(c.interpreter, opts); return c }
}

// IgnoreTrailingText makes a [Decoder] or [Decompressor] skip text after the
// message, such as a signature or the fence that closes a Markdown block. A
// second message in that text is still [ErrTrailingData], at its own offset.
func IgnoreTrailingText() Option {
	return func(c config) config { c.ignoreTrailingText = true; return c }
}
