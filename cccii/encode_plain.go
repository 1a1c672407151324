package cccii

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/fault"
)

const byteOrderMark = '\uFEFF'

// omitted is the unit for a character, such as an accent, that is best left out.
const omitted Code = table.Indirect

// A plainEncoder converts UTF-8 to plain CCCII.
type plainEncoder struct {
	config
	// skipped is set once offsets leave out a rune, so that 0 is not the start.
	skipped bool
}

func (e *plainEncoder) Convert(dst, src []byte, offset int64, atEOF bool) (nDst, nSrc int, err error) {
	for replaced := false; ; {
		if !replaced { // bad input comes in runs
			written, read := e.encodeFast(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+written, nSrc+read
		}
		if len(dst)-nDst < unitRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		rest, at := src[nSrc:], offset+int64(nSrc)
		if len(rest) == 0 || !atEOF && !utf8.FullRune(rest) {
			return nDst, nSrc, nil
		}

		r, size := utf8.DecodeRune(rest)
		invalid := r == utf8.RuneError && size == 1
		unit, ok := Code(0), false
		if !invalid {
			unit, ok = e.unitFor(r)
		}
		switch replaced = false; {
		case ok && unit == omitted:
		case ok:
			nDst += putUnit(dst[nDst:], unit)
		case r == byteOrderMark && at == 0 && !e.skipped:
		case e.replace:
			nDst, replaced = nDst+copy(dst[nDst:], plainGeta), true
		case invalid:
			return nDst, nSrc, fault.BadUTF8(codecName, at, rest, ErrInvalidUTF8, ErrTruncated)
		default:
			return nDst, nSrc, fault.Hinting(fault.ShowingRune(fault.At(codecName, at, ErrUnmappable), r), e.cureFor(r))
		}
		nSrc += size
	}
}

func (e *plainEncoder) unitFor(r rune) (unit Code, ok bool) {
	if r < utf8.RuneSelf && passesAlone(byte(r)) {
		return Code(r), true
	}
	switch near := Code(e.site.ByRune().Get(r)); {
	case near == omitted:
		return omitted, e.bestFit
	case near > table.Indirect:
		return near - table.Indirect, e.bestFit
	}
	code, ok := e.site.Code(r)
	return Code(code), ok
}

func (e *plainEncoder) cureFor(r rune) string {
	const firstJamo, lastJamo = 0x1100, 0x11FF
	switch {
	case e.site.ByRune().Get(r) != 0:
		return "BestFit writes a near character"
	case firstJamo <= r && r <= lastJamo:
		return "decomposed Hangul: normalize the text to NFC"
	case r == byteOrderMark:
		return "a byte-order mark after the start"
	}
	return ""
}
