package kernel

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// Decode decodes valid SCSU from the state s, and returns to the initial state after
// the character reset: a line feed, or wire.NoRune for none. It stops before a flaw,
// before a surrogate that UTF-8 cannot write at once, and when less than utf8.UTFMax
// bytes of dst are left. It may use all of dst as scratch space.
func Decode(dst, src []byte, s *wire.Reader, reset rune, utf16 bool) (nDst, nSrc int) {
	for len(src)-nSrc >= shortestVectorInput {
		written, read := decodeVectors(dst[nDst:], simd.Limit(src[nSrc:]), s, reset, utf16)
		if nDst, nSrc = nDst+written, nSrc+read; nSrc == len(src) {
			return nDst, nSrc
		}
		if read <= simd.MaxKernelInput-longestSequence {
			break // it was not the limit that stopped it
		}
	}
	var written, read int
	if utf16 {
		written, read = decodePortable[uint16](dst[nDst:], src[nSrc:], s, reset)
	} else {
		written, read = decodePortable[uint8](dst[nDst:], src[nSrc:], s, reset)
	}
	return nDst + written, nSrc + read
}

func decodePortable[U codeUnit](dst, src []byte, s *wire.Reader, reset rune) (nDst, nSrc int) {
	for nSrc < len(src) {
		mode := s.Mode
		var written, read int
		if mode == wire.UnicodeMode {
			written, read = decodeUnits[U](dst[nDst:], src[nSrc:], s, reset)
		} else {
			written, read = decodeBytes[U](dst[nDst:], src[nSrc:], s, reset)
		}
		nDst, nSrc = nDst+written, nSrc+read
		if nSrc == len(src) || len(dst)-nDst < utf8.UTFMax {
			break
		}
		if (mode == wire.UnicodeMode) != (s.Mode == wire.UnicodeMode) {
			continue
		}

		r, size, flaw := s.Read(src[nSrc:])
		if flaw != wire.NoFlaw || isLone[U](r) {
			break
		}
		if nSrc += size; r == wire.NoRune {
			continue
		}
		nDst += putRune[U]((*[4]byte)(dst[nDst:]), r)
		if r == reset {
			*s = wire.InitialReader
		}
	}
	return nDst, nSrc
}

// longestSequence is a surrogate pair in Unicode mode.
const longestSequence = 4

// decodeBytes decodes single-byte mode, up to a rare sequence or through SCU.
func decodeBytes[U codeUnit](dst, src []byte, s *wire.Reader, reset rune) (nDst, nSrc int) {
	start := s.Starts[s.Mode%wire.WindowCount]
	for {
		// The characters before the next control byte go by words, where that pays.
		if isUTF16[U]() {
			for start < wire.FirstSupplementary && nSrc+8 <= len(src) && nDst+16 <= len(dst) {
				word, out := binary.LittleEndian.Uint64(src[nSrc:nSrc+8]), dst[nDst:nDst+16]
				binary.LittleEndian.PutUint64(out, windowUnits(uint32(word), start))
				binary.LittleEndian.PutUint64(out[8:], windowUnits(uint32(word>>32), start))
				if controls := swar.FirstBelow(word, ' '); controls != 0 {
					n := swar.Index(controls)
					nDst, nSrc = nDst+2*n, nSrc+n
					break
				}
				nDst, nSrc = nDst+16, nSrc+8
			}
		} else if nSrc+8 <= len(src) && swar.FirstBelow(binary.LittleEndian.Uint64(src[nSrc:nSrc+8]), ' ') == 0 {
			written, read := bytesToUTF8(dst[nDst:], src[nSrc:], start)
			nDst, nSrc = nDst+written, nSrc+read
		}

		var tag byte
		var out *[4]byte
		for ; ; nSrc++ {
			if uint(nSrc) >= uint(len(src)) || nDst+4 > len(dst) {
				return nDst, nSrc
			}
			if tag, out = src[nSrc], (*[4]byte)(dst[nDst:nDst+4]); tag < ' ' {
				break
			}
			// No processor predicts which characters are ASCII, so do not branch on it.
			if r := rune(tag) + rune(tag>>7)*(start-wire.WindowSize); r < wire.FirstSupplementary {
				nDst += putUnit[U](out, uint16(r))
			} else {
				nDst += putSupplementary[U](out, r)
			}
		}

		r, size := rune(tag), 1
		switch {
		case tag-wire.SQ0 < wire.WindowCount && nSrc+1 < len(src):
			r, size = s.Quoted(tag-wire.SQ0, src[nSrc+1]), 2
		case tag-wire.SC0 < wire.WindowCount:
			s.Mode = wire.Mode(tag - wire.SC0)
			start = s.Starts[s.Mode%wire.WindowCount]
			nSrc++
			continue
		case tag == wire.SCU:
			s.Mode = wire.UnicodeMode
			return nDst, nSrc + 1
		case tag == wire.SQU && nSrc+2 < len(src) && !isLone[U](rune(src[nSrc+1])<<8):
			r, size = rune(binary.BigEndian.Uint16(src[nSrc+1:])), 3
		case !wire.Passes(r):
			return nDst, nSrc
		}
		if r == reset || r >= wire.FirstSupplementary {
			return nDst, nSrc
		}
		nDst, nSrc = nDst+putUnit[U](out, uint16(r)), nSrc+size
	}
}

// decodeUnits decodes Unicode mode, up to a rare sequence or through UCn.
func decodeUnits[U codeUnit](dst, src []byte, s *wire.Reader, reset rune) (nDst, nSrc int) {
	for isUTF16[U]() && nSrc+8 <= len(src) && nDst+8 <= len(dst) {
		units := swapBytes(binary.LittleEndian.Uint64(src[nSrc : nSrc+8]))
		binary.LittleEndian.PutUint64(dst[nDst:nDst+8], units)
		if stops := firstStop(units, reset); stops != 0 {
			n := swar.Index(stops) &^ 1
			nDst, nSrc = nDst+n, nSrc+n
			break
		}
		nDst, nSrc = nDst+8, nSrc+8
	}
	for nSrc+2 <= len(src) && nDst+4 <= len(dst) {
		unit, out := binary.BigEndian.Uint16(src[nSrc:nSrc+2]), (*[4]byte)(dst[nDst:nDst+4])
		switch first := byte(unit >> 8); {
		case rune(unit) == reset:
			return nDst, nSrc
		case first < wire.FirstHighSurrogate>>8 || first > wire.UReserved:
			nDst, nSrc = nDst+putUnit[U](out, unit), nSrc+2
		case first-wire.UC0 < wire.WindowCount:
			s.Mode = wire.Mode(first - wire.UC0)
			return nDst, nSrc + 1
		case nSrc+4 <= len(src):
			r := utf16.DecodeRune(rune(unit), rune(binary.BigEndian.Uint16(src[nSrc+2:])))
			if r == utf8.RuneError {
				return nDst, nSrc
			}
			nDst, nSrc = nDst+putSupplementary[U](out, r), nSrc+4
		default:
			return nDst, nSrc
		}
	}
	return nDst, nSrc
}
