package kernel

import (
	"encoding/binary"
	"slices"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// decodePortable is Decode in portable Go, from the given counts on. In either mode it
// takes a run of characters, by words where that pays, and then one sequence. It is one
// function because Japanese changes mode every dozen bytes, too often to pay for calls.
func decodePortable[U codeUnit](dst, src []byte, nDst, nSrc int, s *wire.Reader, reset rune) (int, int) {
	dst, src = slices.Clip(dst), slices.Clip(src) // which frees two registers
	for {
		r, size := wire.NoRune, 0 // of the sequence, once it is known
		if s.Mode == wire.UnicodeMode {
			for isUTF16[U]() && nSrc+8 <= len(src) && nDst+8 <= len(dst) {
				word := binary.LittleEndian.Uint64(src[nSrc : nSrc+8])
				binary.LittleEndian.PutUint64(dst[nDst:nDst+8], swapBytes(word))
				stops := unicodeTags(word)
				if reset != wire.NoRune {
					stops |= firstLineFeed(word)
				}
				if stops != 0 {
					n := swar.Index(stops) &^ 1
					nDst, nSrc = nDst+n, nSrc+n
					break
				}
				nDst, nSrc = nDst+8, nSrc+8
			}
			for ; nSrc+2 <= len(src) && nDst+4 <= len(dst); nSrc += 2 {
				unit := binary.BigEndian.Uint16(src[nSrc : nSrc+2])
				if isSurrogateOrTag(unit) || rune(unit) == reset {
					break
				}
				nDst += putUnit[U]((*[4]byte)(dst[nDst:nDst+4]), unit)
			}
			if uint(nSrc) >= uint(len(src)) || nDst+4 > len(dst) {
				return nDst, nSrc
			}
			if n := src[nSrc] - wire.UC0; n < wire.WindowCount {
				s.Mode = wire.Mode(n)
				nSrc++
				continue
			}
			if nSrc+4 <= len(src) {
				r, size = joinPair(binary.BigEndian.Uint32(src[nSrc : nSrc+4]))
			}
		} else {
			distance := s.Starts[s.Mode%wire.WindowCount] - wire.WindowSize
			if isUTF16[U]() && distance < wire.FirstSupplementary-wire.WindowSize {
				for nSrc+8 <= len(src) && nDst+16 <= len(dst) {
					in, out := src[nSrc:nSrc+8], dst[nDst:nDst+16]
					binary.LittleEndian.PutUint64(out, windowUnits(binary.LittleEndian.Uint32(in), uint64(distance)))
					binary.LittleEndian.PutUint64(out[8:], windowUnits(binary.LittleEndian.Uint32(in[4:]), uint64(distance)))
					if controls := swar.FirstBelow(binary.LittleEndian.Uint64(in), ' '); controls != 0 {
						n := swar.Index(controls)
						nDst, nSrc = nDst+2*n, nSrc+n
						break
					}
					nDst, nSrc = nDst+16, nSrc+8
				}
			} else if !isUTF16[U]() && nSrc+8 <= len(src) && swar.FirstBelow(binary.LittleEndian.Uint64(src[nSrc:nSrc+8]), ' ') == 0 {
				written, read := bytesToUTF8(dst[nDst:], src[nSrc:], distance+wire.WindowSize, reset)
				nDst, nSrc = nDst+written, nSrc+read
			}
			var tag byte
			for ; ; nSrc++ {
				if uint(nSrc) >= uint(len(src)) || nDst+4 > len(dst) {
					return nDst, nSrc
				}
				if tag = src[nSrc]; tag < ' ' {
					break
				}
				// No processor predicts which characters are ASCII, so do not branch on it.
				if r, out := rune(tag)+rune(int8(tag)>>7)&distance, (*[4]byte)(dst[nDst:nDst+4]); r < wire.FirstSupplementary {
					nDst += putUnit[U](out, uint16(r))
				} else {
					nDst += putSupplementary[U](out, r)
				}
			}
			switch {
			case tag-wire.SQ0 < wire.WindowCount && nSrc+1 < len(src):
				r, size = s.Quoted(tag-wire.SQ0, src[nSrc+1]), 2
			case tag-wire.SC0 < wire.WindowCount:
				s.Mode = wire.Mode(tag - wire.SC0)
				nSrc++
				continue
			case tag-wire.SD0 < wire.WindowCount && nSrc+1 < len(src) && wire.StartOfIndex(src[nSrc+1]) != 0:
				s.Mode, s.Starts[tag-wire.SD0] = wire.Mode(tag-wire.SD0), wire.StartOfIndex(src[nSrc+1])
				nSrc += 2
				continue
			case tag == wire.SQU && nSrc+3 <= len(src) && !isLone[U](rune(src[nSrc+1])<<8):
				r, size = rune(binary.BigEndian.Uint16(src[nSrc+1:nSrc+3])), 3
			case tag == wire.SCU:
				s.Mode = wire.UnicodeMode
				nSrc++
				continue
			case wire.Passes(rune(tag)):
				r, size = rune(tag), 1
			}
		}

		if size == 0 { // a rare one
			var flaw wire.Flaw
			if r, size, flaw = s.Read(src[nSrc:]); flaw != wire.NoFlaw || isLone[U](r) {
				return nDst, nSrc
			}
		}
		switch nSrc += size; {
		case r >= wire.FirstSupplementary:
			nDst += putSupplementary[U]((*[4]byte)(dst[nDst:nDst+4]), r)
		case r != wire.NoRune:
			nDst += putUnit[U]((*[4]byte)(dst[nDst:nDst+4]), uint16(r))
			if r == reset {
				*s = wire.InitialReader
			}
		}
	}
}

// isSurrogateOrTag makes use of the tags of Unicode mode coming right after the surrogates.
func isSurrogateOrTag(unit uint16) bool {
	return unit-wire.FirstHighSurrogate < (wire.UReserved+1)<<8-wire.FirstHighSurrogate
}

// joinPair returns the character and the size of two big-endian units that are a
// surrogate pair, or a size of 0.
func joinPair(units uint32) (r rune, size int) {
	const half = 1<<wire.SurrogateBits - 1
	if units&^(half<<16|half) != wire.FirstHighSurrogate<<16|wire.FirstLowSurrogate {
		return wire.NoRune, 0
	}
	return wire.FirstSupplementary + rune(units>>16&half<<wire.SurrogateBits|units&half), 4
}
