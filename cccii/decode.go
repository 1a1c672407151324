package cccii

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a transform.Transformer from CCCII, plain or shifted, to UTF-8.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It takes the options [Replace] and [Mappings].
func NewDecoder(opts ...Option) *Decoder {
	return &Decoder{codec: newDecoder(configure(opts))}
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

type decoder struct{ in receiver }

func newDecoder(c config) decoder { return decoder{newReceiver(c)} }

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		written, read := d.decodeFast(dst[nDst:], src[nSrc:])
		if nDst, nSrc = nDst+written, nSrc+read; len(dst)-nDst < unitRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		at := offset + int64(nSrc)
		unit, size, err := d.in.next(src[nSrc:], at, atEOF)
		if size == 0 {
			return nDst, nSrc, err
		}
		if unit != shifted {
			r, ok := d.runeFor(unit)
			if !ok {
				return nDst, nSrc, fault.Showing(fault.At(codecName, at, ErrUnknownCode), unit.String())
			}
			nDst += utf8.EncodeRune(dst[nDst:], r)
		}
		if nSrc += size; unit == malformed {
			written, read := replaceBadBytes(dst[nDst:], src[nSrc:], string(utf8.RuneError))
			nDst, nSrc = nDst+written, nSrc+read
		}
	}
}

func (d *decoder) runeFor(unit Code) (r rune, ok bool) {
	if unit.isByte() {
		return rune(unit), true
	}
	if unit == malformed {
		return utf8.RuneError, true
	}
	if r, ok := d.in.site.Rune(uint32(unit)); ok {
		return r, true
	}
	return utf8.RuneError, d.in.replace
}
