package scsu

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// A planner is the default encoder. It chooses each move from the next few
// characters and from what it remembers, and never goes back.
type planner struct {
	state
	flags flags

	// holders is state.holding as a table, for planes 0 and 1. Windows start at
	// multiples of 16 in the one, and of windowSize in the other.
	holders struct {
		basic         [(firstSupplementary - pastWide + firstWide) / 16]uint8
		supplementary [planeSize / windowSize]uint8
	}

	clock    uint64 // counts the tags that name a window
	lastUsed [windowCount]uint64
	// passedOver marks, by window index, where a character went without a new
	// window that might have paid.
	passedOver [256 / 64]uint64
}

const planeSize = 0x10000

// initialLastUsed gives up the Latin windows last, since text in any script has a
// use for them, and before those the three that Japanese needs at once.
var initialLastUsed = [windowCount]uint64{7, 6, 2, 1, 0, 5, 4, 3}

func (p *planner) reset() {
	p.state, p.clock, p.lastUsed = initialState, windowCount, initialLastUsed
	clear(p.holders.basic[:])
	clear(p.holders.supplementary[:])
	clear(p.passedOver[:])
	for n := range p.windows {
		p.toggleHolder(mode(n))
	}
}

func (p *planner) toggleHolder(n mode) {
	switch start := p.windows[n].start; start / planeSize {
	case 0:
		row := p.holders.basic[closeGap(start)/16:]
		binary.LittleEndian.PutUint64(row, binary.LittleEndian.Uint64(row)^eachByte<<n)
	case 1:
		p.holders.supplementary[start%planeSize/windowSize] ^= 1 << n
	}
}

// holding returns the windows that hold the character r.
func (p *planner) holding(r rune) modeSet {
	if uint32(r) < firstWide {
		return modeSet(p.holders.basic[uint32(r)/16])
	}
	return p.holdingHigh(r)
}

func (p *planner) holdingHigh(r rune) modeSet {
	switch {
	case r < pastWide:
		return 0
	case r < planeSize:
		return modeSet(p.holders.basic[uint32(closeGap(r))/16])
	case r < 2*planeSize:
		return modeSet(p.holders.supplementary[uint32(r)%planeSize/windowSize])
	}
	return p.state.holding(r)
}

// encode encodes text until it needs more room, or more than the last
// maxLookahead bytes tell, or meets errBadText.
func (p *planner) encode(dst, text []byte, final bool) (nDst, nSrc int, err error) {
	var ahead reader
	ahead.text, ahead.flags, ahead.final = text, p.flags, final
	for {
		if p.mode == unicodeMode {
			nDst, nSrc = encodeWide(dst, text, nDst, nSrc)
		} else {
			nDst, nSrc = p.active().encode(dst, text, nDst, nSrc)
		}
		if nSrc == len(text) {
			return nDst, nSrc, nil
		}
		if len(dst)-nDst < len(spelling{}) {
			return nDst, nSrc, transform.ErrShortDst
		}
		ahead.at = nSrc
		r := ahead.next()
		end := ahead.at
		var (
			windows modeSet
			m       = move{to: p.mode}
		)
		switch {
		case r == noRune && !ahead.starved:
			return nDst, nSrc, errBadText
		case r == noRune:
		case isWide(r):
			if p.mode != unicodeMode {
				m = p.enterOrQuote(&ahead)
			}
		default:
			switch windows = p.holding(r); {
			case p.mode == unicodeMode:
				m = p.leaveOrStay(r, windows, &ahead)
			case r < utf8.RuneSelf || windows.has(p.mode):
			case windows != 0:
				m = p.changeOrQuote(windows, &ahead)
			default:
				m = p.defineOrQuote(r, &ahead)
			}
		}
		if ahead.starved {
			return nDst, nSrc, nil
		}

		out := (*spelling)(dst[nDst:])
		if n := m.to % windowCount; m.to != p.mode && m.start == 0 && windows.has(m.to) {
			// The commonest case, spelt here for speed.
			out[0], out[1] = p.changeTag(n), p.windows[n].byteFor(r)
			p.mode = n
			p.use(n)
			nDst += 2
		} else {
			nDst += p.spell(out, r, windows, m)
		}
		nSrc = end
	}
}

// spell makes m and writes r, which the given windows held before that.
func (p *planner) spell(dst *spelling, r rune, windows modeSet, m move) (n int) {
	switch {
	case m.start != 0:
		p.toggleHolder(m.to)
		n = p.spellMove(dst, m)
		p.toggleHolder(m.to)
		p.use(m.to)
		windows = m.to.set()
	case m.to != p.mode:
		n = p.spellMove(dst, m)
	case p.mode != unicodeMode && windows != 0 && !windows.has(p.mode):
		p.use(windows.first())
	}
	return n + p.spellRune((*[6]byte)(dst[n&3:]), r, windows)
}

func (p *planner) use(n mode) {
	p.clock++
	p.lastUsed[n%windowCount] = p.clock
}

// passOver reports whether r's window is met for the first time, and so may as
// well stay undefined. It must be the last step of a choice.
func (p *planner) passOver(r rune, ahead *reader) bool {
	index := uint8(closeGap(r) / windowSize)
	marks, mark := &p.passedOver[index/64], uint64(1)<<(index%64)
	first := *marks&mark == 0
	if !ahead.starved { // or the choice is made again
		*marks |= mark
	}
	return first
}

// stalest returns the window to give up.
func (p *planner) stalest() mode {
	oldest := ^uint64(0)
	for n, used := range &p.lastUsed {
		if mode(n) != p.mode {
			oldest = min(oldest, used*windowCount+uint64(n))
		}
	}
	return mode(oldest % windowCount)
}

// freshest returns the one of windows, which is not empty, that was used last.
func (p *planner) freshest(windows modeSet) mode {
	var latest uint64
	for ; windows != 0; windows &= windows - 1 {
		n := windows.first() % windowCount
		latest = max(latest, p.lastUsed[n]*windowCount+uint64(n))
	}
	return mode(latest % windowCount)
}
