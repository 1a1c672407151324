package scsu

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// This file is the decoder's fast path to UTF-8. It stops before anything rare
// or wrong, and near the end of either buffer.

func (d *decoder) decodeRuns(dst, src []byte) (nDst, nSrc int) {
	for {
		before := d.Mode == wire.UnicodeMode
		if before {
			nDst, nSrc = d.decodeUnits(dst, src, nDst, nSrc)
		} else {
			nDst, nSrc = d.decodeBytes(dst, src, nDst, nSrc)
		}
		if before == (d.Mode == wire.UnicodeMode) {
			return nDst, nSrc
		}
	}
}

// decodeBytes goes on from the given counts for as long as single-byte mode lasts.
func (d *decoder) decodeBytes(dst, src []byte, nDst, nSrc int) (int, int) {
	for {
		w := d.Active()
		if rest := src[nSrc:]; len(rest) >= 8 && !kernel.HasControl(binary.LittleEndian.Uint64(rest)) {
			written, read := kernel.ExpandBytes(dst[nDst:], rest, w)
			nDst, nSrc = nDst+written, nSrc+read
		}
		var tag byte
		for ; ; nSrc++ {
			if nSrc >= len(src) || len(dst)-nDst < utf8.UTFMax {
				return nDst, nSrc
			}
			if tag = src[nSrc]; tag < ' ' {
				break
			}
			nDst += kernel.PutByte(w, (*[4]byte)(dst[nDst:]), tag)
		}
		switch rest := src[nSrc+1:]; {
		case tag-wire.SC0 < wire.WindowCount:
			d.Mode = wire.Mode(tag - wire.SC0)
			nSrc++
		case tag-wire.SQ0 < wire.WindowCount && len(rest) >= 1:
			if rest[0] >= wire.WindowSize {
				nDst += kernel.PutByte(&d.Windows[tag-wire.SQ0], (*[4]byte)(dst[nDst:]), rest[0])
			} else {
				nDst += putUnit((*[4]byte)(dst[nDst:]), uint32(d.Quoted(tag-wire.SQ0, rest[0])))
			}
			nSrc += 2
		case tag == wire.SCU:
			d.Mode = wire.UnicodeMode
			return nDst, nSrc + 1
		case tag == wire.SQU && len(rest) >= 2 && !utf16.IsSurrogate(rune(rest[0])<<8):
			nDst += putUnit((*[4]byte)(dst[nDst:]), uint32(binary.BigEndian.Uint16(rest)))
			nSrc += 3
		case wire.Passes(rune(tag)):
			dst[nDst] = tag
			nDst, nSrc = nDst+1, nSrc+1
		default:
			return nDst, nSrc
		}
	}
}

// decodeUnits goes on from the given counts for as long as Unicode mode lasts.
func (d *decoder) decodeUnits(dst, src []byte, nDst, nSrc int) (int, int) {
	for kernelAt := nSrc + kernel.LongRun; len(src)-nSrc >= 2 && len(dst)-nDst >= utf8.UTFMax; {
		unit, out := uint32(binary.BigEndian.Uint16(src[nSrc:])), (*[4]byte)(dst[nDst:])
		switch first := byte(unit >> 8); {
		case unit-0x800 < 0xD800-0x800:
			binary.LittleEndian.PutUint32(out[:], threeBytes(unit))
			nDst += 3
		case unit < utf8.RuneSelf:
			out[0] = byte(unit)
			nDst++
		case first-wire.UC0 < wire.WindowCount:
			d.Mode = wire.Mode(first - wire.UC0)
			return nDst, nSrc + 1
		case first >= 0xD8 && first <= wire.UReserved: // a surrogate, or another tag
			return nDst, nSrc
		default:
			nDst += putUnit(out, unit)
		}
		if nSrc += 2; nSrc == kernelAt {
			written, read := kernel.ExpandUnits(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+written, nSrc+read
		}
	}
	return nDst, nSrc
}

// putUnit is utf8.EncodeRune for a UTF-16 unit that is no surrogate, small
// enough to be inlined.
func putUnit(dst *[4]byte, unit uint32) int {
	text, size := threeBytes(unit), 3
	if unit < 0x800 {
		text, size = text>>8|0x40, 2
	}
	if unit < 0x80 {
		text, size = unit, 1
	}
	binary.LittleEndian.PutUint32(dst[:], text)
	return size
}

// threeBytes returns unit's UTF-8 in three bytes, as a little-endian number.
func threeBytes(unit uint32) uint32 { return 0x8080E0 | unit>>12 | unit<<2&0x3F00 | unit<<16&0x3F0000 }
