package cccii

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a transform.Transformer from CCCII, unshifted or shifted, to UTF-8.
type Decoder struct {
	driver stream.Driver
	codec  decoder
}

// NewDecoder returns a Decoder. It heeds [Replace] and [Mappings].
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

// AppendDecode appends the text that the CCCII in src stands for to dst, and heeds the
// options of [NewDecoder]. On an error, the result holds all the text before the fault.
//
// It does not allocate if dst has room. It may overwrite all of dst's spare
// capacity, which must not overlap src.
func AppendDecode(dst, src []byte, opts ...Option) ([]byte, error) {
	if len(src) <= maxShort && len(opts) == 0 {
		var in shortInput
		var out shortOutput
		if written, read := decodeUnshifted(out[:], in.pad(src), &chars, &asciiChars); read == len(src) {
			return append(dst, out[:written]...), nil
		}
	}
	w := takeWorkspace()
	defer workspaces.Put(w)
	w.decoder = newDecoder(configure(opts))
	return w.Append(&w.decoder, dst, src, 0)
}

type decoder struct{ in receiver }

func newDecoder(c config) decoder { return decoder{newReceiver(c)} }

func (d *decoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for {
		written, read := d.decodeFast(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+written, nSrc+read
		if len(dst)-nDst < unitRoom {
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
		nSrc += size
		if unit == malformed {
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

// decodeFast converts the characters and lone bytes that start src, and leaves
// controls, faults and the last few bytes to the receiver.
func (d *decoder) decodeFast(dst, src []byte) (nDst, nSrc int) {
	byCode, ascii := &chars, &asciiChars
	if d.in.site != nil {
		byCode, ascii = &d.in.site.byCode, &d.in.site.asciiChars
	}
	switch d.in.lock {
	case unlocked:
		return decodeUnshifted(dst, src, byCode, ascii)
	case asciiLock:
		n := decodeASCII(dst, src, ascii)
		return n, n
	}
	return decodeLocked(dst, src, byCode, d.in.lock)
}

func decodeUnshifted(dst, src []byte, chars *table.ByCode, ascii *[256]byte) (nDst, nSrc int) {
	// No unit gives more than four bytes for three.
	src = src[:min(len(src), len(dst)/4*3)]
	for nSrc < len(src)-3 {
		c := binary.BigEndian.Uint32(src[nSrc:nSrc+4:nSrc+4]) >> 8
		if b := ascii[byte(c)]; lock(c>>8) == asciiLock && b > ' ' {
			dst[nDst] = b
			nDst, nSrc = nDst+1, nSrc+3
		} else if b := byte(c >> 16); isLoneByte(b) {
			dst[nDst] = b
			nDst, nSrc = nDst+1, nSrc+1
		} else if char := chars.Get(c); char.HasThreeBytes() {
			binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], uint32(char))
			nDst, nSrc = nDst+3, nSrc+3
		} else if char != 0 {
			nDst, nSrc = nDst+char.Put(dst[nDst:nDst+4:nDst+4]), nSrc+3
		} else {
			break
		}
	}
	return nDst, nSrc
}

func decodeASCII(dst, src []byte, ascii *[256]byte) int {
	src = src[:min(len(src), len(dst))]
	for i, b := range src {
		if b = ascii[b]; b == 0 {
			return i
		}
		dst[i] = b
	}
	return len(src)
}

func decodeLocked(dst, src []byte, chars *table.ByCode, l lock) (nDst, nSrc int) {
	for nSrc < len(src)-4 && nDst < len(dst)-3 {
		in, out := src[nSrc:nSrc+5:nSrc+5], dst[nDst:nDst+4:nDst+4]
		c, size := uint32(l)<<8, 2
		switch {
		case isLoneByte(in[0]):
			out[0] = in[0]
			nDst, nSrc = nDst+1, nSrc+1
			continue
		case l.section() != 0:
			c, size = c|uint32(in[0]), 1
		case in[0] != controlSection:
			c |= uint32(binary.BigEndian.Uint16(in))
		case in[1] == SSU.Position():
			c, size = uint32(in[3])<<16|uint32(in[2])<<8|uint32(in[4]), 5
		default:
			return nDst, nSrc
		}
		if char := chars.Get(c); char.HasThreeBytes() {
			binary.LittleEndian.PutUint32(out, uint32(char))
			nDst, nSrc = nDst+3, nSrc+size
		} else if char != 0 {
			nDst, nSrc = nDst+char.Put(out), nSrc+size
		} else {
			break
		}
	}
	return nDst, nSrc
}
