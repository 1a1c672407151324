package marc8

import (
	"encoding/binary"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/swar"
)

const (
	// latinSpan is what one turn of encodeLatin may touch: a word and a character.
	latinSpan = 12
	// firstMarkByte starts U+0300 in UTF-8. Most Latin letters come before it.
	firstMarkByte = 0xCC
	// aboveClass is the highest combining class in a precomposed Latin letter.
	aboveClass = 230
)

// encodeLatin is the part of encodeFast for the default sets, in which most of a
// catalogue is written. Its results also stop at the start of the last base.
func (s asciiScanner) encodeLatin(dst, src []byte, codes *table.ByRune) (nDst, nSrc int) {
	out, in, markRoom := 0, 0, 0
	var minClass uint8 // of a further mark, if it is not to go among those that the base has
	for len(src)-in >= latinSpan && len(dst)-out >= latinSpan {
		n := s.copyWord(dst[out:out+8:out+8], src[in:in+8:in+8])
		if n == 8 {
			n += s.copyRun(dst[out+8:], src[in+8:])
		}
		if n > 0 {
			out, in, markRoom, minClass = out+n, in+n, maxMarks, 0
			nDst, nSrc = out-1, in-1
			if len(src)-in < 4 || len(dst)-out < 4 {
				break
			}
		}
		word, size := binary.LittleEndian.Uint32(src[in:in+4:in+4]), 2
		r, ok := swar.TwoByteRune(word)
		if !ok {
			if r, ok = swar.ThreeByteRune(word); !ok {
				return nDst, nSrc
			}
			size = 3
		}
		c := code(codes.Get(r))
		switch {
		case c.set() == asciiSet:
			nDst, nSrc, markRoom, minClass = out, in, maxMarks, 0
			dst[out] = byte(c)
			out++
		case c.isMark() && marks[c].isAccent() && markRoom > 0 && marks[c].class >= minClass:
			dst[out-1], dst[out] = byte(marks[c].code), dst[out-1]
			out, markRoom = out+1, markRoom-1
		case c >= table.Indirect:
			var accents uint32 // the first to write lowest
			n := 1
			for ; c >= table.Indirect; n++ {
				rest, mark := c.parts()
				if !marks[mark].isAccent() {
					return nDst, nSrc
				}
				c, accents = code(codes.Get(rest)), accents<<8|uint32(byte(marks[mark].code))
			}
			if c.set() != asciiSet {
				return nDst, nSrc
			}
			nDst, nSrc, markRoom, minClass = out, in, maxMarks-n, aboveClass
			binary.LittleEndian.PutUint32(dst[out:out+4:out+4], accents)
			dst[out+n-1] = byte(c)
			out += n
		default:
			return nDst, nSrc
		}
		in += size
	}
	return nDst, nSrc
}
