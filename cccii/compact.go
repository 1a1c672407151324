package cccii

import "github.com/transcodec/transcodec/internal/stream"

// A Compactor is a transform.Transformer from plain CCCII to shifted. It chooses
// the shifts by a shortest-path search over 6 KiB of input at a time, and holds
// that much back until the end of its input. Its output is never longer than its
// input, and ends in the 3-byte state, even after an error, so that streams can be joined.
type Compactor struct {
	driver stream.Driver
	codec  compactor
}

// NewCompactor returns a Compactor. It takes the options [FlushAtLineFeed] and
// [Replace], and from [Mappings] the codes that start with 0x7F. With Replace it also
// accepts shifted input, and its output may be the longer.
func NewCompactor(opts ...Option) *Compactor {
	c, chosen := new(Compactor), configure(opts)
	c.codec.plain.in = newReceiver(chosen)
	c.codec.window.byLine, c.codec.window.site = chosen.flushAtLineFeed, chosen.site
	return c
}

// Transform implements transform.Transformer.
func (c *Compactor) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return c.driver.Transform(&c.codec, dst, src, atEOF)
}

// Reset returns c to the start of a stream.
func (c *Compactor) Reset() {
	c.driver.Reset()
	c.codec.plain.in.reset()
	c.codec.window.reset()
}

type compactor struct {
	plain  expander
	window window
}

func (c *compactor) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	c.plain.plainOnly = !c.plain.in.replace
	return c.window.shift(&c.plain, dst, src, offset, atEOF)
}
