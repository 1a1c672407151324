package marc8

import "golang.org/x/text/transform"

// A composer puts a decoder's output into NFC.
type composer struct {
	text   [1024]byte // decoded, and not yet composed
	filled int
	// ended is set once the decoder has met the end, or else the fault err.
	ended bool
	err   error
	queue queue
}

func (c *composer) reset() {
	c.filled, c.ended, c.err = 0, false, nil
	c.queue.reset()
}

// convert is the Convert of d, with NFC.
func (c *composer) convert(d *decoder, dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for starved := false; ; {
		n, empty := c.queue.drain(dst[nDst:])
		if nDst += n; !empty {
			return nDst, nSrc, transform.ErrShortDst
		}

		// Nothing composes with a control, so that a line need not wait for the next.
		whole := c.ended || c.filled > 0 && isControl(rune(c.text[c.filled-1]))
		written, read, _ := d.nfc.Transform(c.queue.buf[:], c.text[:c.filled], whole)
		c.queue.keep(c.queue.buf[:written])
		c.filled = copy(c.text[:], c.text[read:c.filled])
		if read > 0 {
			continue
		}
		if c.ended || starved {
			return nDst, nSrc, c.err
		}

		written, read, err = d.decode(c.text[c.filled:], src[nSrc:], offset+int64(nSrc), atEOF)
		d.remember(src[nSrc:][:read])
		c.filled, nSrc = c.filled+written, nSrc+read
		if err != transform.ErrShortDst {
			starved, c.ended, c.err = true, atEOF || err != nil, err
		}
	}
}
