package marc8

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/table"
)

// encodeRun is the encoder's fast path, for when nothing is held. It writes each
// base at once, and slips in before it the marks that are from the same set. When
// it stops it takes back the last base, which may have more marks to come, and
// leaves that to step.
func (e *encoder) encodeRun(dst, src []byte, atEOF bool) (nDst, nSrc int) {
	const room = 16 // for a word, or for an escape sequence, a code and its marks
	scanner, g0 := e.asciiScanner(), e.g0
	out, in := 0, 0
	markRoom := 0 // how many more marks may be slipped in
	for in < len(src) && out <= len(dst)-room {
		if b := src[in]; b < utf8.RuneSelf {
			if b == esc || b == '&' && e.charRefs {
				return nDst, nSrc
			}
			nDst, nSrc, e.g0 = out, in, g0
			out, g0 = len(appendEscape(dst[:out], g0, asciiSet)), asciiSet
			n := 0
			if in < len(src)-7 {
				word := binary.LittleEndian.Uint64(src[in : in+8 : in+8])
				binary.LittleEndian.PutUint64(dst[out:out+8:out+8], word)
				n = scanner.prefix(word)
			}
			dst[out] = b
			out, in, markRoom = out+max(n, 1), in+max(n, 1), maxMarks
			if n > 1 {
				nDst, nSrc, e.g0 = out-1, in-1, g0
			} else if isControl(rune(b)) {
				nDst, nSrc, e.g0, markRoom = out, in, g0, 0
			}
			continue
		}

		r, size := rune(0), 2
		if in < len(src)-1 && src[in]-0xC2 < 0x1E && src[in+1]&0xC0 == 0x80 {
			r = rune(src[in]&0x1F)<<6 | rune(src[in+1]&0x3F)
		} else {
			r, size = utf8.DecodeRune(src[in:])
		}
		if i := uint32(r - firstAccent); i < uint32(len(accents)) && accents[i] != 0 && g0 == asciiSet && markRoom > 0 {
			dst[out-1], dst[out] = accents[i], dst[out-1]
			out, in, markRoom = out+1, in+2, markRoom-1
			continue
		}
		c := code(codes.Get(r))
		var pending code // marks, a byte each, the first to write lowest
		if c.isMark() {
			pending = c
			if markRoom--; markRoom < 0 {
				return nDst, nSrc
			}
		} else {
			for c >= table.Indirect {
				rest, mark := c.parts()
				c, pending = rest, pending<<8|mark
			}
			if !c.isBase() {
				return nDst, nSrc
			}
			nDst, nSrc, e.g0 = out, in, g0
			out, g0, markRoom = len(appendEscape(dst[:out], g0, c.set())), c.set(), maxMarks
			if c >= firstEACC {
				binary.BigEndian.PutUint16(dst[out:], uint16(c>>8))
				out += 2
			}
			dst[out] = byte(c)
			out++
			if pending != 0 {
				markRoom = 0 // a further mark may have to go among these
			}
		}
		for ; pending != 0; pending >>= 8 {
			m := &marks[byte(pending)]
			c := m.codeOn(g0)
			if c.set() != g0 || leftHalf(m.char) != 0 {
				return nDst, nSrc
			}
			dst[out-1], dst[out] = byte(c), dst[out-1]
			out++
		}
		in += size
	}
	if in == len(src) && atEOF {
		nDst, nSrc, e.g0 = out, in, g0
	}
	return nDst, nSrc
}
