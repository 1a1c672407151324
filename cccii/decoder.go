package cccii

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
	"github.com/transcodec/transcodec/internal/table"
)

// A Decoder is a transform.Transformer from CCCII, plain or shifted, to UTF-8.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It takes the option [Replace].
func NewDecoder(opts ...Option) *Decoder {
	d := new(Decoder)
	if configure(opts).replace {
		d.codec.in.substitute = malformed
	}
	return d
}

// Transform implements transform.Transformer.
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return d.driver.Transform(&d.codec, dst, src, atEOF)
}

// Reset returns d to the start of a stream.
func (d *Decoder) Reset() {
	d.driver.Reset()
	d.codec.in.reset()
}

type decoder struct {
	in    receiver
	batch batch
}

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	d.in.readsHanja = true
	for {
		units := d.batch.fitting(dst[nDst:])
		if len(units) == 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		before := d.in.shiftState
		n, size, err := d.in.read(units, src[nSrc:], offset+int64(nSrc), atEOF)
		written, known := d.putText(dst[nDst:], units[:n])
		nDst += written
		if known < n {
			// Units carry no offsets, so read up to the unknown one again.
			d.in.shiftState = before
			_, size, _ = d.in.read(units[:known], src[nSrc:], offset+int64(nSrc), atEOF)
			err = fault.Showing(fault.At(codecName, offset+int64(nSrc+size), ErrUnknownCode), units[known].String())
		}
		if nSrc += size; err != nil || n < len(units) {
			return nDst, nSrc, err
		}
	}
}

// putText writes units as UTF-8, up to the first unknown code unless d replaces.
func (d *decoder) putText(dst []byte, units []Code) (nDst, n int) {
	for {
		written, count := putChars(dst[nDst:], units[n:])
		if nDst, n = nDst+written, n+count; n == len(units) {
			return nDst, n
		}
		r, ok := units[n].Rune()
		if !ok && d.in.substitute == 0 {
			return nDst, n
		} else if !ok {
			r = utf8.RuneError
		}
		nDst, n = nDst+utf8.EncodeRune(dst[nDst:], r), n+1
	}
}

// putChars is the fast path of putText, for lone bytes and the table's codes.
func putChars(dst []byte, units []Code) (nDst, n int) {
	chars := chars
	for i, c := range units {
		char := table.Char(c)
		if !c.isByte() {
			if char = chars.Get(uint32(c)); char == 0 {
				return nDst, i
			}
		}
		nDst += char.Put(dst[nDst : nDst+4])
	}
	return nDst, len(units)
}
