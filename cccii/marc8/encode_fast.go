package marc8

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

// encodeRun is the encoder's fast path, for when nothing is held. It writes each
// base at once, and slips in before it the marks that are from the same set.
//
// The results and e.g0 lag behind out, in and g0, at the start of the last base.
// More marks may come for that one, so when the run stops it is left to step.
func (e *encoder) encodeRun(dst, src []byte, atEOF bool) (nDst, nSrc int) {
	const room = 16 // for an escape sequence, a code and its marks
	codes, scanner := loadCodes(), e.asciiScanner()
	out, in, g0 := 0, 0, e.g0
	markRoom := 0 // how many more marks the last base may take here
	for in < len(src) && out <= len(dst)-room {
		if g0 == asciiSet && len(src)-in >= latinSpan && src[in] < firstMarkByte {
			if written, read := scanner.encodeLatin(dst[out:], src[in:], codes); read > 0 {
				out, in, markRoom = out+written, in+read, 0
				nDst, nSrc, e.g0 = out, in, g0
				if out > len(dst)-room {
					break
				}
			}
		}
		if b := src[in]; b < utf8.RuneSelf {
			if b == esc || b == '&' && e.charRefs {
				return nDst, nSrc
			}
			nDst, nSrc, e.g0 = out, in, g0
			out, g0 = len(appendEscape(dst[:out], g0, asciiSet)), asciiSet
			dst[out] = b
			out, in, markRoom = out+1, in+1, maxMarks
			if isControl(rune(b)) {
				nDst, nSrc, e.g0, markRoom = out, in, g0, 0
			}
			continue
		}

		r, size := commonRune(src[in:])
		if r == 0 {
			r, size = utf8.DecodeRune(src[in:])
		}
		c := code(codes.Get(r))
		var slipping code // places in marks, a byte each, the first to write lowest
		for c >= table.Indirect {
			rest, mark := c.parts()
			c, slipping = code(codes.Get(rest)), slipping<<8|mark
		}
		switch {
		case c.isBase():
			nDst, nSrc, e.g0 = out, in, g0
			out, g0, markRoom = len(appendEscape(dst[:out], g0, c.set())), c.set(), maxMarks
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

// commonRune is utf8.DecodeRune cut down to be inlined. It reads characters of
// two and three bytes that have more input behind them, and else gives 0. It may
// give a surrogate, which has no code.
func commonRune(src []byte) (r rune, size int) {
	if len(src) < 4 {
		return 0, 0
	}
	w := binary.BigEndian.Uint32(src)
	if w&0xE0C00000 == 0xC0800000 && w >= 0xC2<<24 {
		return rune(w>>18&0x7C0 | w>>16&0x3F), 2
	}
	if w&0xF0C0C000 == 0xE0808000 && w >= 0xE1<<24 {
		r = rune(w>>12&0xF000 | w>>10&0xFC0 | w>>8&0x3F)
	}
	return r, 3
}
