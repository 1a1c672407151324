package kernel

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

const (
	// LongestString is the most bytes that DecodeString is given. Longer input repays
	// the setting up of a vector kernel.
	LongestString = 32
	// StringRoom is the room that DecodeString needs.
	StringRoom = LongestString * utf8.UTFMax
)

// DecodeString decodes a whole stream, and reports whether that could be done without
// meeting a flaw or a lone surrogate. Most names are at most one tag and one run,
// which need no state beyond the window.
func DecodeString(dst, src []byte, utf16 bool) (nDst int, ok bool) {
	const noRun = 0 // also what StartOfIndex gives for a reserved index
	start, nSrc := rune(wire.WindowSize), 0
	switch {
	case len(src) < 2 || src[0] >= ' ':
	case src[0]-wire.SC0 < wire.WindowCount:
		start, nSrc = wire.InitialReader.Starts[src[0]-wire.SC0], 1
	case src[0]-wire.SD0 < wire.WindowCount:
		start, nSrc = wire.StartOfIndex(src[1]), 2
	default:
		start = noRun
	}
	if start != noRun {
		if utf16 {
			nDst, ok = runToUTF16(dst, src[nSrc:], start)
		} else {
			nDst, ok = runToUTF8(dst, src[nSrc:], start)
		}
		if ok {
			return nDst, true
		}
	}
	s := wire.InitialReader
	if utf16 {
		nDst, nSrc = decodePortable[uint16](dst, src, 0, 0, &s, wire.NoRune)
	} else {
		nDst, nSrc = decodePortable[uint8](dst, src, 0, 0, &s, wire.NoRune)
	}
	return nDst, nSrc == len(src)
}

// runToUTF16 decodes src in the window at start, unless it has a control byte.
func runToUTF16(dst, src []byte, start rune) (nDst int, ok bool) {
	distance := uint64(start - wire.WindowSize)
	if len(src) < wordBytes {
		if len(src) == 0 {
			return 0, true
		}
		word := utf16le.ShortWord(src)
		out := (*[2 * wordBytes]byte)(dst)
		binary.LittleEndian.PutUint64(out[:], windowUnits(uint32(word), distance))
		binary.LittleEndian.PutUint64(out[wordBytes:], windowUnits(uint32(word>>32), distance))
		return 2 * len(src), swar.Index(swar.FirstBelow(word, ' ')) == len(src)
	}
	for at, last := 0, len(src)-wordBytes; ; at = min(at+wordBytes, last) { // the last word overlaps the one before
		word := binary.LittleEndian.Uint64(src[at:])
		if swar.FirstBelow(word, ' ') != 0 {
			return 0, false
		}
		out := (*[2 * wordBytes]byte)(dst[2*at:])
		binary.LittleEndian.PutUint64(out[:], windowUnits(uint32(word), distance))
		binary.LittleEndian.PutUint64(out[wordBytes:], windowUnits(uint32(word>>32), distance))
		if at == last {
			return 2 * len(src), true
		}
	}
}

// runToUTF8 is runToUTF16 for UTF-8.
func runToUTF8(dst, src []byte, start rune) (nDst int, ok bool) {
	distance := start - wire.WindowSize
	if distance == 0 {
		nDst = CopyASCII(dst, src)
	}
	for _, b := range src[nDst:] {
		if b < ' ' {
			return 0, false
		}
		nDst += putUnit[uint8]((*[4]byte)(dst[nDst:nDst+4:nDst+4]), uint16(rune(b)+rune(int8(b)>>7)&distance))
	}
	return nDst, true
}
