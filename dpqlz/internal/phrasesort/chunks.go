package phrasesort

// chunks is a list that leaves no garbage behind as it grows.
type chunks [][]uint16

const chunkLen = 4096

func (c chunks) len() int {
	if len(c) == 0 {
		return 0
	}
	return (len(c)-1)*chunkLen + len(c[len(c)-1])
}

func (c *chunks) add(value uint16) {
	if n := len(*c); n == 0 || len((*c)[n-1]) == chunkLen {
		*c = append(*c, make([]uint16, 0, chunkLen))
	}
	last := &(*c)[len(*c)-1]
	*last = append(*last, value)
}

// packedLetters holds commands by their low four bits, in which they all differ.
type packedLetters struct {
	size   int
	full   chunks
	latest uint16 // the newest in its top bits
}

const commandByLowBits = "pqr.d....i..l..o"

func (p *packedLetters) add(commands []byte) {
	size, latest := p.size, p.latest
	for _, command := range commands {
		latest = latest>>4 | uint16(command)<<12
		if size++; size&3 == 0 {
			p.full.add(latest)
		}
	}
	p.size, p.latest = size, latest
}

// unpack fills dst, which must be p.size long.
func (p *packedLetters) unpack(dst []byte) {
	for _, chunk := range p.full {
		for _, four := range chunk {
			dst[0], dst[1] = commandByLowBits[four&15], commandByLowBits[four>>4&15]
			dst[2], dst[3] = commandByLowBits[four>>8&15], commandByLowBits[four>>12]
			dst = dst[4:]
		}
	}
	for i := range dst {
		dst[i] = commandByLowBits[p.latest>>(4*(4-len(dst)+i))&15]
	}
}
