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
)

// encodeLatin is the part of encodeFast for the default sets, in which most of a
// catalogue is written. Its results also stop at the start of the last base.
func (s asciiScanner) encodeLatin(dst, src []byte, codes *table.ByRune) (nDst, nSrc int) {
	out, in, markRoom := 0, 0, 0
	for len(src)-in >= latinSpan && len(dst)-out >= latinSpan {
		if n := s.copyWord(dst[out:out+8:out+8], src[in:in+8:in+8]); n > 0 {
			out, in, markRoom = out+n, in+n, maxMarks
			if nDst, nSrc = out-1, in-1; n == 8 {
				continue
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
			nDst, nSrc, markRoom = out, in, maxMarks
			dst[out] = byte(c)
			out++
		case c.isMark() && marks[c].isAccent() && markRoom > 0:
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
			nDst, nSrc, markRoom = out, in, 0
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
