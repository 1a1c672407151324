package scsu

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// A planner is the default encoder. It chooses each move from the next few
// characters and from what it remembers, and never goes back.
type planner struct {
	state
	flags flags

	// holders is state.holding as a table, by sixteens of characters, since
	// every window starts at a multiple of 16.
	holders [(firstSupplementary - pastWide + firstWide) / 16]uint8

	clock    uint64
	lastUsed [windowCount]uint64
	// passedOver marks, by window index, where a character was quoted or left
	// in Unicode mode although a new window might have paid.
	passedOver [256 / 64]uint64
}

func (p *planner) reset() {
	p.state = initialState
	clear(p.holders[:])
	for n := range p.windows {
		p.toggleHolder(mode(n))
	}
	// Text in any script has more use for the Latin windows than for others,
	// and only Japanese needs several at once.
	p.clock, p.lastUsed = windowCount, [windowCount]uint64{7, 6, 2, 1, 0, 5, 4, 3}
	clear(p.passedOver[:])
}

func (p *planner) toggleHolder(n mode) {
	if start := p.windows[n].start; start < firstSupplementary {
		row := p.holders[closeGap(start)/16:]
		binary.LittleEndian.PutUint64(row, binary.LittleEndian.Uint64(row)^eachByte<<n)
	}
}

// holding returns the windows that hold r, which is a character.
func (p *planner) holding(r rune) modeSet {
	switch {
	case r < firstWide:
		return modeSet(p.holders[uint32(r)/16])
	case r < pastWide:
		return 0
	case r < firstSupplementary:
		return modeSet(p.holders[uint32(closeGap(r))/16])
	}
	return p.state.holding(r)
}

// encode encodes text until it needs more room, or more than the last
// maxLookahead bytes tell, or meets errBadText.
func (p *planner) encode(dst, text []byte, final bool) (nDst, nSrc int, err error) {
	for {
		nDst, nSrc = p.encodeRun(dst, text, nDst, nSrc)
		if nSrc == len(text) {
			return nDst, nSrc, nil
		}
		if len(dst)-nDst < len(spelling{}) {
			return nDst, nSrc, transform.ErrShortDst
		}
		ahead := reader{text: text, at: nSrc, flags: p.flags, final: final}
		r := ahead.next()
		if r == noRune {
			if ahead.starved {
				return nDst, nSrc, nil
			}
			return nDst, nSrc, errBadText
		}
		end, windows := ahead.at, p.holding(r)
		c := p.choose(r, windows, &ahead)
		if ahead.starved {
			return nDst, nSrc, nil
		}
		nDst += p.spell((*spelling)(dst[nDst:]), r, windows, c)
		nSrc = end
	}
}

// A choice is a move to make before a character.
type choice struct {
	move
	passOver bool // remember that the character got no window
}

// spell makes c and writes r, which the given windows held before that.
func (p *planner) spell(dst *spelling, r rune, windows modeSet, c choice) (n int) {
	if c.passOver {
		index := indexOfStart(r &^ (windowSize - 1))
		p.passedOver[index/64] |= 1 << (index % 64)
	}
	p.clock++
	if c.start != 0 {
		p.toggleHolder(c.to)
		n = p.spellMove(dst, c.move)
		p.toggleHolder(c.to)
		windows = c.to.set()
	} else if c.to != p.mode {
		n = p.spellMove(dst, c.move)
	}
	switch {
	case p.mode == unicodeMode:
	case windows != 0 && !windows.has(p.mode):
		p.lastUsed[windows.first()%windowCount] = p.clock
	case n > 0:
		p.lastUsed[p.mode%windowCount] = p.clock
	}
	return n + p.spellRune((*[6]byte)(dst[n&3:]), r, windows)
}

func (p *planner) wasPassedOver(r rune) bool {
	index := indexOfStart(r &^ (windowSize - 1))
	return p.passedOver[index/64]>>(index%64)&1 != 0
}

// stalest returns the window to give up.
func (p *planner) stalest() (n mode) {
	oldest := p.clock + 1
	for candidate, used := range &p.lastUsed {
		if used < oldest && mode(candidate) != p.mode {
			n, oldest = mode(candidate), used
		}
	}
	return n
}

// freshest returns the one of windows, which is not empty, that was used last.
func (p *planner) freshest(windows modeSet) mode {
	n := windows.first()
	for windows &= windows - 1; windows != 0; windows &= windows - 1 {
		if other := windows.first(); p.lastUsed[other%windowCount] > p.lastUsed[n%windowCount] {
			n = other
		}
	}
	return n
}

// A reader decodes the text ahead. It is the one place that knows what the
// options make of bytes that are not UTF-8.
type reader struct {
	text    []byte
	at      int
	skipped int // ASCII characters that nextBeyondASCII has passed
	flags   flags
	final   bool // nothing follows text
	starved bool // text ended, and more follows
}

// next returns the next character, or noRune at the end of the text, and at a
// fault unless that is replaced.
func (r *reader) next() rune {
	if text := r.text[r.at:]; len(text) >= 4 {
		word := binary.BigEndian.Uint32(text)
		switch {
		case word < 0x80<<24:
			r.at++
			return rune(word >> 24)
		case word&0xF0C0C000 == 0xE0808000:
			if c := rune(word>>12&0xF000 | word>>10&0x0FC0 | word>>8&0x3F); c >= 0x800 && c&^0x7FF != 0xD800 {
				r.at += 3
				return c
			}
		case word&0xE0C00000 == 0xC0800000 && word >= 0xC2<<24:
			r.at += 2
			return rune(word>>18&0x07C0 | word>>16&0x3F)
		case word&0xF8C0C0C0 == 0xF0808080 && word >= 0xF090<<16 && word < 0xF490<<16:
			r.at += 4
			return rune(word>>6&0x1C0000 | word>>4&0x3F000 | word>>2&0x0FC0 | word&0x3F)
		}
	}
	return r.nextWithCare()
}

func (r *reader) nextWithCare() rune {
	text := r.text[r.at:]
	c, size := utf8.DecodeRune(text)
	switch {
	case c != utf8.RuneError || size > 1:
	case r.flags.has(utf16LE) && len(text) >= 3: // a lone surrogate
		c, size = 0xD000|rune(text[1]&0x3F)<<6|rune(text[2]&0x3F), 3
	case !r.final && (r.flags.has(utf16LE) || !utf8.FullRune(text)):
		r.starved = true
		return noRune
	case size == 0 || !r.flags.has(replace):
		return noRune
	}
	r.at += size
	return c
}

// nextBeyondASCII is next, but skips ASCII. It gives up, with noRune, once it
// has skipped maxSkipped characters in all.
func (r *reader) nextBeyondASCII() rune {
	for r.skipped < maxSkipped {
		text := r.text[r.at:]
		n := 0
		if len(text) >= 8 {
			n = bits.TrailingZeros64(binary.LittleEndian.Uint64(text)&(0x80*eachByte)) / 8
		} else if len(text) > 0 && text[0] < utf8.RuneSelf {
			n = 1
		}
		if n == 0 {
			return r.next()
		}
		r.at, r.skipped = r.at+n, r.skipped+n
	}
	return noRune
}

// skipPrintable passes some or all of the printable ASCII that comes next.
func (r *reader) skipPrintable() {
	for len(r.text)-r.at >= 8 {
		word := binary.LittleEndian.Uint64(r.text[r.at:])
		if others := (word | (word - ' '*eachByte)) & (0x80 * eachByte); others != 0 {
			r.at += bits.TrailingZeros64(others) / 8
			return
		}
		r.at += 8
	}
}
