package marc8

import (
	"encoding/binary"
	"unicode/utf8"
)

// decodeFast is for when no marks are waiting. It converts the characters and
// usual escape sequences that start src, and leaves the rest to scan.
// Catalogue fields change sets every few characters, too often to pay for calls.
func (d *decoder) decodeFast(dst, src []byte) (nDst, nSrc int) {
	const room = 16 // for a word, or for a base and three marks
	scanner, wide := d.asciiScanner(), eacc
	if d.iso5426 != nil {
		n := scanner.copyRun(dst, src)
		return n, n
	}
	if d.cccii != nil {
		wide = d.cccii.ByCode()
	}
units:
	for nSrc < len(src) && nDst <= len(dst)-room {
		// First one unit that ends runs.
		switch b := src[nSrc]; {
		case b == esc && nSrc < len(src)-7 && isWordBreak(src[nSrc:nSrc+8:nSrc+8], d.sets.g0):
			dst[nDst] = ' '
			nDst, nSrc = nDst+1, nSrc+7
		case b == esc && nSrc < len(src)-2:
			form, set := src[nSrc+1], setID(src[nSrc+2])
			switch {
			case form == '(' && charsets[set] != nil, form == '$' && set == eaccSet:
				d.sets.g0 = set
			case form == ')' && charsets[set] != nil:
				d.sets.g1 = set
			default:
				return nDst, nSrc
			}
			nSrc += 3
		case b == '\n' || b == ' ', d.sets.g0 == asciiSet && scanner.takes(b):
			dst[nDst] = b
			nDst, nSrc = nDst+1, nSrc+1
		case b == subfieldDelimiter || b == fieldTerminator:
			dst[nDst], d.sets = b, defaultSets
			nDst, nSrc = nDst+1, nSrc+1
		case d.sets.g0 == eaccSet && isGraphic(b) && nSrc < len(src)-3: // a run has begun
		default:
			written, read := d.decodeCluster(dst[nDst:nDst+room], src[nSrc:])
			if read == 0 && d.replace && d.warnings == nil {
				written, read = d.replaceUnknown(dst[nDst:], src[nSrc:])
			}
			if read == 0 {
				return nDst, nSrc
			}
			nDst, nSrc = nDst+written, nSrc+read
		}

		// Then the run of G0's characters that follows it.
		switch g0 := d.sets.g0; g0 {
		case eaccSet:
			for ; nSrc < len(src)-3 && nDst < len(dst)-3 && src[nSrc] > ' '; nDst, nSrc = nDst+3, nSrc+3 {
				char := wide.Get(binary.BigEndian.Uint32(src[nSrc:nSrc+4:nSrc+4]) >> 8)
				if !char.HasThreeBytes() {
					return nDst, nSrc
				}
				binary.LittleEndian.PutUint32(dst[nDst:nDst+4:nDst+4], uint32(char))
			}
		case asciiSet:
			for nSrc < len(src)-7 && nDst < len(dst)-7 {
				if n := scanner.copyWord(dst[nDst:nDst+8:nDst+8], src[nSrc:nSrc+8:nSrc+8]); n < 8 {
					nDst, nSrc = nDst+n, nSrc+n
					continue units
				}
				nDst, nSrc = nDst+8, nSrc+8
			}
			for ; nSrc < len(src) && nDst < len(dst) && scanner.takes(src[nSrc]); nDst, nSrc = nDst+1, nSrc+1 {
				dst[nDst] = src[nSrc]
			}
		default:
			for set := charsets[g0]; nSrc < len(src) && nDst < len(dst)-1; nDst, nSrc = nDst+2, nSrc+1 {
				b := src[nSrc]
				if b >= 0x80 || !isTwoByteBase(set[b]) {
					break
				}
				binary.LittleEndian.PutUint16(dst[nDst:nDst+2:nDst+2], uint16(set[b]))
			}
		}
	}
	return nDst, nSrc
}

// isWordBreak reports whether src starts with the way that writers put a space
// between two words of set: ESC ( B, the space, and the escape back.
func isWordBreak(src []byte, set setID) bool {
	const start = esc | '('<<8 | 'B'<<16 | ' '<<24 | esc<<32
	const sevenBytes = 1<<56 - 1
	form := uint64('(')
	if set == eaccSet {
		form = '$'
	}
	return binary.LittleEndian.Uint64(src)&sevenBytes == start|form<<40|uint64(set)<<48
}

// replaceUnknown writes U+FFFD for each of the bytes that start src and are in no
// set, so that input in a wrong encoding is not slow.
func (d *decoder) replaceUnknown(dst, src []byte) (nDst, nSrc int) {
	for ; nSrc < len(src) && nDst < len(dst)-3 && d.sets.g1 != eaccSet; nSrc++ {
		if b := src[nSrc]; b < 0x80 || d.sets.hasHigh(b) {
			break
		}
		nDst += copy(dst[nDst:], string(utf8.RuneError))
	}
	return nDst, nSrc
}

// decodeCluster converts a single-byte base with up to three marks before it.
func (d *decoder) decodeCluster(dst, src []byte) (nDst, nSrc int) {
	for i, b := range src[:min(len(src), 4)] {
		switch char := d.sets.char(b); {
		case isBase(char) && (b != '&' || !d.charRefs):
			nDst = char.Put(dst)
			for _, b := range src[:i] {
				nDst += (d.sets.char(b) &^ combining).Put(dst[nDst:])
			}
			return nDst, i + 1
		case char < combining, isHalf(char):
			return 0, 0
		}
	}
	return 0, 0
}
