package marc8

import "encoding/binary"

// decodeRun is the decoder's fast path. It converts the characters and the usual
// escape sequences that start src, and leaves the rest to scan.
func (d *decoder) decodeRun(dst, src []byte) (nDst, nSrc int) {
	for {
		var written, read int
		switch {
		case d.sets.g0 == eaccSet:
			written, read = decodeEACC(dst[nDst:], src[nSrc:])
		case d.sets.g1 != eaccSet:
			written, read = d.decodeBytes(dst[nDst:], src[nSrc:])
		}
		nDst, nSrc = nDst+written, nSrc+read

		rest := src[nSrc:]
		if len(rest) < 3 || rest[0] != esc {
			return nDst, nSrc
		}
		set, ok := setFor(rest[2])
		if !ok || rest[1] != '(' && (rest[1] != '$' || set != eaccSet) {
			return nDst, nSrc
		}
		d.sets.g0, nSrc = set, nSrc+3
	}
}

func decodeEACC(dst, src []byte) (nDst, nSrc int) {
	eacc := eacc
	for nSrc < len(src)-3 && nDst < len(dst)-3 {
		char := eacc.Get(binary.BigEndian.Uint32(src[nSrc:nSrc+4]) >> 8)
		if char == 0 {
			break
		}
		nDst += char.Put(dst[nDst : nDst+4])
		nSrc += 3
	}
	return nDst, nSrc
}

// decodeBytes converts characters of single-byte sets, with one mark at most.
func (d *decoder) decodeBytes(dst, src []byte) (nDst, nSrc int) {
	sides := [2]*charset{&charsets[d.sets.g0], &charsets[d.sets.g1]}
	copiesWords := d.sets.g0 == asciiSet && !d.charRefs
	for nSrc < len(src) && nDst < len(dst)-7 {
		if copiesWords && nSrc < len(src)-7 {
			word := binary.LittleEndian.Uint64(src[nSrc : nSrc+8])
			binary.LittleEndian.PutUint64(dst[nDst:nDst+8], word)
			if n := printablePrefix(word); n > 0 {
				nDst, nSrc = nDst+n, nSrc+n
				continue
			}
		}
		b := src[nSrc]
		switch char := sides[b>>7].chars[b&0x7F]; {
		case b == '&' && d.charRefs:
			return nDst, nSrc
		case char-1 < combining:
			nDst += char.Put(dst[nDst:])
			nSrc++
		case b == ' ' || b == '\n':
			dst[nDst] = b
			nDst, nSrc = nDst+1, nSrc+1
		case char == 0 || nSrc+1 == len(src) || isLeftHalf(char):
			return nDst, nSrc
		default:
			b = src[nSrc+1]
			base := sides[b>>7].chars[b&0x7F]
			if base-1 >= combining || b == '&' {
				return nDst, nSrc
			}
			nDst += base.Put(dst[nDst:])
			nDst += (char &^ combining).Put(dst[nDst:])
			nSrc += 2
		}
	}
	return nDst, nSrc
}
