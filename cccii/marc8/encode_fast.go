package marc8

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/cccii/internal/table"
	"github.com/transcodec/transcodec/internal/swar"
)

// encodeFast is for when nothing is held and G1 is ANSEL. It writes each base at
// once, and slips in before it the marks that are from the same set.
//
// The results and e.sets lag behind out, in and g0, at the start of the last base.
// More marks may come for that one, so when the run stops it is left to step.
func (e *encoder) encodeFast(dst, src []byte, atEOF bool) (nDst, nSrc int) {
	const room = 16 // for an escape sequence, a code and its marks
	codes, scanner := loadCodes(), e.asciiScanner()
	if e.iso5426 != nil {
		n := max(scanner.copyRun(dst, src)-1, 0) // marks may follow the last letter
		return n, n
	}
	replaces := e.replace && e.warnings == nil // step gives the warnings
	out, in, g0 := 0, 0, e.sets.g0
	markRoom := 0 // how many more marks the last base may take here
	for in < len(src) && out <= len(dst)-room {
		if g0 == asciiSet && len(src)-in >= latinSpan && src[in] < firstMarkByte {
			if written, read := scanner.encodeLatin(dst[out:], src[in:], codes); read > 0 {
				out, in, markRoom = out+written, in+read, 0
				nDst, nSrc, e.sets.g0 = out, in, g0
				if out > len(dst)-room {
					break
				}
			}
		}
		if b := src[in]; b < utf8.RuneSelf {
			if b == esc || b == '&' && e.charRefs {
				if e.charRefs || !replaces {
					return nDst, nSrc
				}
				b = substitute
			}
			nDst, nSrc, e.sets.g0 = out, in, g0
			out, g0 = len(appendEscape(dst[:out], g0, asciiSet)), asciiSet
			dst[out] = b
			out, in, markRoom = out+1, in+1, maxMarks
			if isControl(rune(b)) {
				nDst, nSrc, e.sets.g0, markRoom = out, in, g0, 0
			}
			continue
		}

		word := wordAt(src, in)
		r, ok := swar.TwoByteRune(word)
		size := 2
		if !ok {
			r, ok = swar.ThreeByteRune(word)
			size = 3
		}
		if !ok {
			if r, size = utf8.DecodeRune(src[in:]); size == 1 && replaces && word != 0 {
				r = substitute
				// Input in a wrong encoding has long runs of such bytes.
				for ; g0 == asciiSet && in+1 < len(src) && startsNoCharacter(src[in+1]) && out < len(dst)-room; in++ {
					dst[out] = substitute
					out++
				}
			}
		}
		c := code(codes.Get(r))
		var slipping code // places in marks, a byte each, the first to write lowest
		for c >= table.Indirect {
			rest, mark := c.parts()
			c, slipping = code(codes.Get(rest)), slipping<<8|mark
		}
		switch {
		case c >= firstEACC:
			start := len(appendEscape(dst[:out], g0, eaccSet))
			n := e.encodeWide(dst[start:], src[in:], codes)
			switch n {
			case 0:
				return nDst, nSrc
			case wideSize:
				nDst, nSrc, e.sets.g0 = out, in, g0
			default:
				nDst, nSrc, e.sets.g0 = start+n-wideSize, in+n-wideSize, eaccSet
			}
			out, in, g0, markRoom = start+n, in+n, eaccSet, 0
			continue
		case c.set().isExtended():
			written, read := encodeExtended(dst[out:], src[in:], codes, c.set())
			if read == 0 || g0 == eaccSet {
				return nDst, nSrc
			}
			nDst, nSrc, e.sets.g0 = out, in, g0
			out, in, markRoom = out+written, in+read, 0
			continue
		case c.isBase():
			nDst, nSrc, e.sets.g0 = out, in, g0
			out, g0, markRoom = len(appendEscape(dst[:out], g0, c.set())), c.set(), maxMarks
			dst[out] = byte(c)
			out++
			if slipping != 0 {
				markRoom = 0 // a further mark may have to go among these
			} else if g0 != asciiSet {
				n := encodeLetters(dst[out:], src[in+size:], codes, g0)
				out, in = out+n, in+size+2*n
				if n > 0 {
					nDst, nSrc, e.sets.g0 = out-1, in-2, g0
				}
				continue
			}
		case c.isMark() && slipping == 0 && markRoom > 0:
			slipping, markRoom = c, markRoom-1
		case c == 0 && size > 1 && replaces && e.onlyReplaces() && !mayComposeLacking(r):
			nDst, nSrc, e.sets.g0 = out, in, g0
			out, g0, markRoom = len(append(appendEscape(dst[:out], g0, asciiSet), substitute)), asciiSet, maxMarks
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
		nDst, nSrc, e.sets.g0 = out, in, g0
	}
	return nDst, nSrc
}

// onlyReplaces reports whether whatever has no code is written as the substitute.
func (c *config) onlyReplaces() bool {
	return c.replace && !c.charRefs && c.fitter == nil && c.cccii == nil
}

// startsNoCharacter reports whether b is invalid in UTF-8 whatever follows it.
func startsNoCharacter(b byte) bool { return 0x80 <= b && b < 0xC2 || b > 0xF4 }

// wordAt returns the four bytes at src[at], or 0, which starts no longer character,
// if there are fewer.
func wordAt(src []byte, at int) uint32 {
	if len(src)-at < 4 {
		return 0
	}
	return binary.LittleEndian.Uint32(src[at : at+4 : at+4])
}

// encodeLetters converts the two-byte characters of set that start src, and counts them.
func encodeLetters(dst, src []byte, codes *table.ByRune, set setID) (n int) {
	for ; n < len(dst) && 2*n < len(src)-1; n++ {
		r, ok := swar.TwoByteRune(uint32(binary.LittleEndian.Uint16(src[2*n:])))
		c := codes.Get(r)
		if !ok || c>>8 != uint32(set) {
			break
		}
		dst[n] = byte(c)
	}
	return n
}

// encodeExtended converts a whole run of an extended set, with its escape sequences,
// if it can see that no extended character follows.
func encodeExtended(dst, src []byte, codes *table.ByRune, set setID) (nDst, nSrc int) {
	const escapeSize = 3
	n := encodeLetters(dst[escapeSize:len(dst)-escapeSize], src, codes, set)
	if next, _ := utf8.DecodeRune(src[2*n:]); next == utf8.RuneError || code(codes.Get(next)).set().isExtended() {
		return 0, 0
	}
	dst[0], dst[1], dst[2] = esc, ')', byte(set)
	return len(append(dst[:escapeSize+n], esc, ')', byte(anselSet))), 2 * n
}

// wideSize is the length of an EACC code, and of most of its characters in UTF-8.
const wideSize = 3

// encodeWide converts the characters of that size that start src and are written
// in EACC or CCCII, and so writes as much as it reads.
func (e *encoder) encodeWide(dst, src []byte, codes *table.ByRune) (n int) {
	wide := codes
	if e.cccii != nil {
		wide = e.cccii.ByRune()
	}
	for size := min(len(dst), len(src)); n < size-wideSize; n += wideSize {
		r, ok := swar.ThreeByteRune(binary.LittleEndian.Uint32(src[n : n+4 : n+4]))
		c := code(wide.Get(r))
		if !ok || !c.isWide() || wide != codes && !code(codes.Get(r)).yieldsToCCCII() {
			break
		}
		binary.BigEndian.PutUint32(dst[n:n+4:n+4], uint32(c)<<8)
	}
	return n
}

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
