package marc8

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/swar"
)

// encodeFast is for when nothing is held. It writes each base at once, and slips
// in before it the marks that are from the same set.
//
// The results and e.sets lag behind out, in and sets, at the start of the last base.
// More marks may come for that one, so when the run stops it is left to step.
func (e *encoder) encodeFast(dst, src []byte, atEOF bool) (nDst, nSrc int) {
	const room = 16 // for two escape sequences, a code and its marks
	codes, scanner := loadCodes(), e.asciiScanner()
	var cccii *table.ByRune
	if e.cccii != nil {
		cccii = e.cccii.ByRune()
	}
	out, in, sets := 0, 0, e.sets
	markRoom := 0 // how many more marks the last base may take here
	for in < len(src) && out <= len(dst)-room {
		if sets == defaultSets && len(src)-in >= latinSpan && src[in] < firstMarkByte {
			if written, read := scanner.encodeLatin(dst[out:], src[in:], codes); read > 0 {
				out, in, markRoom = out+written, in+read, 0
				nDst, nSrc, e.sets = out, in, sets
				if out > len(dst)-room {
					break
				}
			}
		}
		if b := src[in]; b < utf8.RuneSelf {
			if b == esc || b == '&' && e.charRefs {
				return nDst, nSrc
			}
			nDst, nSrc, e.sets = out, in, sets
			if sets != defaultSets {
				out, sets = sets.putShift(dst, out, asciiSet)
			}
			dst[out] = b
			out, in, markRoom = out+1, in+1, maxMarks
			if isControl(rune(b)) {
				nDst, nSrc, e.sets, markRoom = out, in, sets, 0
			}
			continue
		}

		var word uint32 // stays 0, which is of neither form, near the end of src
		if len(src)-in >= utf8.UTFMax {
			word = binary.LittleEndian.Uint32(src[in:])
		}
		r, ok := swar.TwoByteRune(word)
		size := 2
		if !ok {
			r, ok = swar.ThreeByteRune(word)
			size = 3
		}
		if !ok {
			if r, size = utf8.DecodeRune(src[in:]); size == 1 && word != 0 && e.replace {
				r = substitute
			}
		}
		c := code(codes.Get(r))
		if cccii != nil && c.yieldsToCCCII() {
			if c = code(cccii.Get(r)); c >= table.Indirect {
				return nDst, nSrc
			}
		}
		var slipping code // places in marks, a byte each, the first to write lowest
		for c >= table.Indirect {
			rest, mark := c.parts()
			c, slipping = code(codes.Get(rest)), slipping<<8|mark
		}
		switch {
		case c.isBase():
			nDst, nSrc, e.sets, markRoom = out, in, sets, maxMarks
			if set := c.set(); set != sets.g0 || sets.g1 != anselSet {
				out, sets = sets.putShift(dst, out, set)
			}
			if c >= firstEACC {
				binary.BigEndian.PutUint16(dst[out:], uint16(c>>8))
				out += 2
			}
			dst[out] = byte(c)
			out++
			if slipping != 0 {
				markRoom = 0 // a further mark may have to go among these
			}
		case c.isMark() && slipping == 0 && markRoom > 0:
			slipping, markRoom = c, markRoom-1
		default:
			return nDst, nSrc
		}
		for ; slipping != 0; slipping >>= 8 {
			m := &marks[byte(slipping)]
			c := m.codeOn(sets.g0)
			if sets != (graphicSets{c.set(), anselSet}) || leftHalf(m.char) != 0 {
				return nDst, nSrc
			}
			dst[out-1], dst[out] = byte(c), dst[out-1]
			out++
		}
		in += size
	}
	if in == len(src) && atEOF {
		nDst, nSrc, e.sets = out, in, sets
	}
	return nDst, nSrc
}

// putShift is appendShift at dst[at], and returns the offset after the shift.
func (g graphicSets) putShift(dst []byte, at int, set setID) (int, graphicSets) {
	dst, g = g.appendShift(dst[:at], set)
	return len(dst), g
}
