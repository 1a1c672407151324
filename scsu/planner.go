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

	holders holders

	clock    uint64 // counts the tags that name a window
	lastUsed [windowCount]uint64
	// passedOver marks, by window index, where a character went without a new
	// window that might have paid.
	passedOver [256 / 64]uint64
}

// initialLastUsed gives up the Latin windows last, since text in any script has a
// use for them, and before those the three that Japanese needs at once.
var initialLastUsed = [windowCount]uint64{7, 6, 1, 0, 2, 5, 4, 3}

func (p *planner) reset(flags flags) {
	p.flags = flags
	p.state = initialState
	p.holders = initialHolders
	p.lastUsed = initialLastUsed
	p.clock = 2 * windowCount
	clear(p.passedOver[:])
}

// encode encodes text until it needs more room, or more than the last
// maxLookahead bytes tell, or meets errBadText.
func (p *planner) encode(dst, text []byte, final bool) (nDst, nSrc int, err error) {
	if len(text) >= 8 {
		return p.encodeFrom(dst, text, 0, final)
	}
	var padded [8]byte // the fast path reads whole words
	start := len(padded) - len(text)
	copy(padded[start:], text)
	nDst, nSrc, err = p.encodeFrom(dst, padded[:], start, final)
	return nDst, nSrc - start, err
}

func (p *planner) encodeFrom(dst, text []byte, start int, final bool) (nDst, nSrc int, err error) {
	var ahead reader // filled in place, since a copy stalls the first reads
	ahead.text, ahead.flags, ahead.final = text, p.flags, final
	for nSrc = start; ; {
		if p.mode == unicodeMode {
			nDst, nSrc = encodeWide(dst, text, nDst, nSrc)
		} else {
			nDst, nSrc = p.hop(dst, text, nDst, nSrc)
		}
		if nSrc == len(text) {
			return nDst, nSrc, nil
		}
		if len(dst)-nDst < len(spelling{}) {
			return nDst, nSrc, transform.ErrShortDst
		}
		ahead.at = nSrc
		r := ahead.next()
		if r == noRune && !ahead.starved {
			return nDst, nSrc, errBadText
		}
		end := ahead.at
		m, windows := p.stay(), p.holders.of(r)
		switch {
		case r == noRune:
		case p.mode == unicodeMode:
			m = p.leaveOrStay(r, windows, &ahead)
		case isWide(r):
			m = p.enterOrQuote(&ahead)
		case r < utf8.RuneSelf || windows.has(p.mode):
		case windows != 0:
			m = p.changeOrQuote(windows, &ahead)
		default:
			m = p.defineOrQuote(r, &ahead)
		}
		if ahead.starved {
			return nDst, nSrc, nil
		}

		// The commonest cases are spelt here, to save the calls.
		switch out := (*spelling)(dst[nDst:]); {
		case isWide(r) && p.mode != unicodeMode:
			if out[0] = tagSQU; m.to == unicodeMode {
				out[0] = tagSCU
			}
			binary.BigEndian.PutUint16(out[1:], uint16(r))
			nDst, p.mode = nDst+3, m.to
		case m.to != p.mode && m.start == 0 && windows.has(m.to):
			out[0] = p.changeTag(m.to)
			p.mode = m.to
			p.use(m.to)
			out[1] = p.active().byteFor(r)
			nDst += 2
		case m == p.stay() && p.mode != unicodeMode && windows != 0 && !windows.has(p.mode):
			n := windows.first()
			p.use(n)
			out[0], out[1] = tagSQ0+byte(n), p.windows[n%windowCount].byteFor(r)
			nDst += 2
		default:
			nDst += p.spell(out, r, windows, m)
		}
		nSrc = end
	}
}

// spell makes m and writes r, which the given windows held before that.
func (p *planner) spell(dst *spelling, r rune, windows modeSet, m move) (n int) {
	switch {
	case m.start != 0:
		p.holders.toggle(m.to, p.windows[m.to].start)
		p.holders.toggle(m.to, m.start)
		n = p.spellMove(dst, m)
		p.use(m.to)
		windows = m.to.set()
	case m.to != p.mode:
		n = p.spellMove(dst, m)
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

// stalest returns the window to give up for r's. Of the initial windows that are
// still unused it spares those near r, as Urdu needs the Arabic one, and Bengali
// Devanagari's punctuation.
func (p *planner) stalest(r rune) mode {
	oldest := ^uint64(0)
	for n, used := range &p.lastUsed {
		if used < windowCount && p.windows[n].start>>11 == r>>11 {
			used += windowCount
		}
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
