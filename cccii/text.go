package cccii

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/table"
)

const byteOrderMark = '\uFEFF'

// A textReader is the source that reads UTF-8.
type textReader struct {
	replace, bestFit bool
	// skipped is set once offsets leave out a rune, so that 0 is not the start.
	skipped bool
}

func (t *textReader) read(units []Code, src []byte, offset int64, atEOF bool) (n, nSrc int, err error) {
	for {
		count, size := readCommonText(units[n:], src[nSrc:])
		n, nSrc = n+count, nSrc+size
		rest, at := src[nSrc:], offset+int64(nSrc)
		if n == len(units) || len(rest) == 0 || !atEOF && !utf8.FullRune(rest) {
			return n, nSrc, nil
		}

		r, size := utf8.DecodeRune(rest)
		unit, ok := t.unitFor(r)
		switch {
		case r == byteOrderMark && at == 0 && !t.skipped:
			nSrc += size
			continue
		case !ok && t.replace:
			unit = geta
		case r == utf8.RuneError && size == 1:
			return n, nSrc, fault.BadUTF8(codecName, at, rest, ErrInvalidUTF8, ErrTruncated)
		case !ok:
			return n, nSrc, fault.Hinting(fault.ShowingRune(fault.At(codecName, at, ErrUnmappable), r), cureFor(r))
		}
		units[n] = unit
		n, nSrc = n+1, nSrc+size
	}
}

func (t *textReader) unitFor(r rune) (unit Code, ok bool) {
	if r < utf8.RuneSelf && passesAlone(byte(r)) {
		return Code(r), true
	}
	if near := codes.Get(r); near >= table.Indirect {
		return Code(near - table.Indirect), t.bestFit
	}
	return CodeOf(r)
}

func cureFor(r rune) string {
	const firstJamo, lastJamo = 0x1100, 0x11FF
	switch {
	case codes.Get(r) != 0:
		return "BestFit writes a near character"
	case firstJamo <= r && r <= lastJamo:
		return "decomposed Hangul: normalize the text to NFC"
	case r == byteOrderMark:
		return "a byte-order mark after the start"
	}
	return ""
}

// readCommonText is the fast path of read, for characters with codes of their own.
func readCommonText(units []Code, src []byte) (n, nSrc int) {
	codes := codes
	for ; n < len(units) && nSrc < len(src)-3; n++ {
		var r rune
		var size int
		switch w := binary.LittleEndian.Uint32(src[nSrc : nSrc+4]); {
		case w&0x80 == 0:
			r, size = rune(w&0x7F), 1
		case w&0xC0C0F0 == 0x8080E0 && w&0x0F != 0:
			r, size = rune(w&0x0F<<12|w>>2&0xFC0|w>>16&0x3F), 3
		default:
			r, size = utf8.DecodeRune(src[nSrc:])
		}
		code := codes.Get(r)
		if code-1 >= table.Indirect {
			break
		}
		units[n] = Code(code)
		nSrc += size
	}
	return n, nSrc
}
