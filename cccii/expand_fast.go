package cccii

import "encoding/binary"

// expandRun is the expander's fast path. It converts the codes and lone bytes
// that start src, and leaves controls, faults and the last few bytes to receive.
func expandRun(dst, src []byte, l lock) (nDst, nSrc int) {
	switch width := l.width(); {
	case l == asciiLock:
		return lockedForms.put(dst, src)
	case width == 3:
		n := copy(dst, src[:plainPrefix(src[:min(len(src), len(dst))])])
		return n, n
	case width == 2:
		return expandPairs(dst, src, uint32(l)<<16)
	}
	return expandSingles(dst, src, uint32(l)<<16)
}

// nonGraphics has the top bit set in the lowest byte of w that is not graphic,
// and perhaps in those above it.
func nonGraphics(w uint32) uint32 { return w | (w + 0x01010101) | (w - 0x21212121) }

// nonCharacters is nonGraphics for a code's bytes, and also marks a control.
func nonCharacters(c uint32) uint32 { return c | (c + 0x010101) | (c - 0x212221) }

// isLoneByte is passesAlone for the fast paths, which leave out DEL.
func isLoneByte(b byte) bool { return b <= ' ' && b != esc }

func plainPrefix(src []byte) (n int) {
	for n < len(src)-3 {
		switch c := binary.BigEndian.Uint32(src[n:n+4:n+4]) >> 8; {
		case nonCharacters(c)&0x808080 == 0:
			n += 3
		case isLoneByte(byte(c >> 16)):
			n++
		default:
			return n
		}
	}
	return n
}

func expandPairs(dst, src []byte, plane uint32) (nDst, nSrc int) {
	for nSrc < len(src)-4 && nDst < len(dst)-3 {
		in, out := src[nSrc:nSrc+5:nSrc+5], dst[nDst:nDst+4:nDst+4]
		switch c := uint32(binary.BigEndian.Uint16(in)); {
		case nonCharacters(c)&0x8080 == 0:
			binary.BigEndian.PutUint32(out, plane|c<<8)
			nDst, nSrc = nDst+3, nSrc+2
		case isLoneByte(in[0]):
			out[0] = in[0]
			nDst, nSrc = nDst+1, nSrc+1
		case c == uint32(SSU&0xFFFF) && nonGraphics(binary.BigEndian.Uint32(in[1:]))&0x808080 == 0:
			out[0], out[1], out[2] = in[3], in[2], in[4]
			nDst, nSrc = nDst+3, nSrc+5
		default:
			return nDst, nSrc
		}
	}
	return nDst, nSrc
}

func expandSingles(dst, src []byte, section uint32) (nDst, nSrc int) {
	for ; nSrc < len(src) && nDst < len(dst)-3 && isGraphic(src[nSrc]); nDst, nSrc = nDst+3, nSrc+1 {
		binary.BigEndian.PutUint32(dst[nDst:nDst+4:nDst+4], section|uint32(src[nSrc])<<8)
	}
	return nDst, nSrc
}
