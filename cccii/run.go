package cccii

import "encoding/binary"

// nonGraphics has the top bit set in each byte that is not graphic in w. It may
// also set it above such a byte, so it only judges the lowest bytes as a whole.
func nonGraphics(w uint32) uint32 { return w | (w + 0x01010101) | (w - 0x21212121) }

// readRun is the receiver's fast path. It reads the codes and lone bytes that
// start src, and leaves controls, faults and the last few bytes to receive.
func (l lock) readRun(units []Code, src []byte) (n, nSrc int) {
	switch l.width() {
	case 3:
		return readTriples(units, src)
	case 2:
		return readPairs(units, src, Code(l)<<8)
	}
	return readSingles(units, src, Code(l)<<8)
}

func readTriples(units []Code, src []byte) (n, nSrc int) {
	for ; n < len(units) && nSrc < len(src)-3; n++ {
		c := binary.BigEndian.Uint32(src[nSrc:nSrc+4]) >> 8
		// With one taken from the section, the control section is not graphic.
		if (nonGraphics(c)|(c-0x212221))&0x808080 == 0 {
			units[n] = Code(c)
			nSrc += 3
		} else if b := src[nSrc]; b <= ' ' && b != esc {
			units[n] = Code(b)
			nSrc++
		} else {
			break
		}
	}
	return n, nSrc
}

func readPairs(units []Code, src []byte, plane Code) (n, nSrc int) {
	for ; n < len(units) && nSrc < len(src)-4; n++ {
		rest := src[nSrc : nSrc+5]
		c := uint32(binary.BigEndian.Uint16(rest))
		if (nonGraphics(c)|(c-0x2221))&0x8080 == 0 {
			units[n] = plane | Code(c)
			nSrc += 2
		} else if payload := binary.BigEndian.Uint32(rest[1:]); c == uint32(SSU&0xFFFF) && nonGraphics(payload)&0x808080 == 0 {
			units[n] = unswapSSU(payload)
			nSrc += 5
		} else if b := rest[0]; b <= ' ' && b != esc {
			units[n] = Code(b)
			nSrc++
		} else {
			break
		}
	}
	return n, nSrc
}

func readSingles(units []Code, src []byte, section Code) (n, nSrc int) {
	for i, b := range src[:min(len(src), len(units))] {
		if b == esc || b > del {
			return i, i
		}
		prefix := section
		if !isGraphic(b) {
			prefix = 0
		}
		units[i] = prefix | Code(b)
		n++
	}
	return n, n
}
