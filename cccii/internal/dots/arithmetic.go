package dots

// Odds are the chance of a yes, in 256ths, from 1 to 255.
const oddsBits = 8

// A counter is a coder that counts the noes and yeses in each context.
type counter [contexts]struct{ no, yes int64 }

func (c *counter) code(context int, yes bool) bool {
	if yes {
		c[context].yes++
	} else {
		c[context].no++
	}
	return yes
}

func (c *counter) putOdds(odds []byte) {
	for context, n := range c {
		all := max(1, n.no+n.yes)
		odds[context] = byte(min(max(1, (n.yes<<oddsBits+all/2)/all), 1<<oddsBits-1))
	}
}

// An interval holds the numbers, both ends included, that stand for the answers so
// far. Each answer keeps a share of it in proportion to its odds: the lower share
// for a yes. Once both ends have the same top byte, that byte is settled.
type interval struct{ low, high uint32 }

var everything = interval{0, 1<<32 - 1}

// lastYes returns the highest number that stands for a yes.
func (i interval) lastYes(odds byte) uint32 {
	return i.low + uint32(uint64(i.high-i.low)*uint64(odds)>>oddsBits)
}

func (i *interval) narrow(lastYes uint32, yes bool) {
	if yes {
		i.high = lastYes
	} else {
		i.low = lastYes + 1
	}
}

func (i interval) hasSettledByte() bool { return i.low>>24 == i.high>>24 }

func (i *interval) dropByte() { i.low, i.high = i.low<<8, i.high<<8|0xFF }

type encoder struct {
	interval
	odds, packed []byte
}

func newEncoder(odds []byte) encoder { return encoder{interval: everything, odds: odds} }

func (e *encoder) code(context int, yes bool) bool {
	e.narrow(e.lastYes(e.odds[context]), yes)
	for e.hasSettledByte() {
		e.packed = append(e.packed, byte(e.high>>24))
		e.dropByte()
	}
	return yes
}

// finish returns the bytes. The ends differ in their top byte, so the upper one's,
// followed by the zeros that a decoder supplies, is within the interval.
func (e *encoder) finish() []byte { return append(e.packed, byte(e.high>>24)) }

type decoder struct {
	interval
	number       uint32 // four bytes of the packed glyph, always within the interval
	odds, unread string
}

func newDecoder(packed, odds string) decoder {
	d := decoder{interval: everything, odds: odds, unread: packed}
	for range 4 {
		d.readByte()
	}
	return d
}

func (d *decoder) readByte() {
	d.number <<= 8
	if d.unread != "" {
		d.number |= uint32(d.unread[0])
		d.unread = d.unread[1:]
	}
}

func (d *decoder) code(context int, _ bool) (yes bool) {
	lastYes := d.lastYes(d.odds[context])
	yes = d.number <= lastYes
	d.narrow(lastYes, yes)
	for d.hasSettledByte() {
		d.readByte()
		d.dropByte()
	}
	return yes
}
