package marc8

import (
	"encoding/binary"
	"unicode/utf8"
)

// encodeRun is the encoder's fast path, for when nothing is held. It writes each
// base once it has seen that another follows, and leaves marks and all else to step.
func (e *encoder) encodeRun(dst, src []byte, atEOF bool) (nDst, nSrc int) {
	const room = 16 // for an escape sequence and a code, or for a word
	var waiting code
	for next := 0; len(dst)-nDst >= room; {
		var c code
		size := 1
		switch {
		case next == len(src) && atEOF && waiting != 0:
		case next == len(src):
			return nDst, nSrc
		case src[next] < utf8.RuneSelf:
			if b := src[next]; b >= ' ' && b != del && (b != '&' || !e.charRefs) {
				c = asciiCode(b)
			}
		default:
			var r rune
			r, size = utf8.DecodeRune(src[next:])
			if c = code(codes.Get(r)); !c.isBase() {
				return nDst, nSrc
			}
		}

		if waiting != 0 {
			nDst = len(e.appendCode(dst[:nDst], waiting))
		}
		if nSrc = next; c == 0 {
			break
		}
		if c < firstEACC && size == 1 && e.g0 == asciiFinal && !e.charRefs {
			// All but the last of a word of ASCII are known to have no marks.
			for next < len(src)-7 && nDst < len(dst)-7 {
				word := binary.LittleEndian.Uint64(src[next : next+8])
				binary.LittleEndian.PutUint64(dst[nDst:nDst+8], word)
				n := printablePrefix(word) - 1
				if nDst, next = nDst+n, next+n; n < 7 {
					break
				}
			}
			c, nSrc = asciiCode(src[next]), next
		}
		waiting, next = c, next+size
	}
	return nDst, nSrc
}
