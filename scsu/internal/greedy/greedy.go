// Package greedy is the default encoder.
package greedy

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/source"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A planner is the default encoder. It chooses each move from the next few
// characters and from what it remembers, and never goes back.
type Planner struct {
	wire.State
	Flags source.Options

	holders wire.Holders

	clock    uint64 // counts the tags that name a window
	lastUsed [wire.WindowCount]uint64
	// passedOver marks, by window index, where a character went without a new
	// window that might have paid.
	passedOver [256 / 64]uint64
}

// initialLastUsed gives up the Latin windows last, since text in any script has a
// use for them, and before those the three that Japanese needs at once.
var initialLastUsed = [wire.WindowCount]uint64{7, 6, 1, 0, 2, 5, 4, 3}

func (p *Planner) Reset(flags source.Options) {
	p.Flags = flags
	p.State = wire.InitialState
	p.holders = wire.InitialHolders
	p.lastUsed = initialLastUsed
	p.clock = 2 * wire.WindowCount
	clear(p.passedOver[:])
}

// encode encodes text until it needs more room, or more than the last
// MaxLookahead bytes tell, or meets errBadText.
func (p *Planner) Encode(dst, text []byte, final bool) (nDst, nSrc int, err error) {
	if len(text) >= 8 {
		return p.encodeFrom(dst, text, 0, final)
	}
	var padded [8]byte // the fast path reads whole words
	start := len(padded) - len(text)
	copy(padded[start:], text)
	nDst, nSrc, err = p.encodeFrom(dst, padded[:], start, final)
	return nDst, nSrc - start, err
}

func (p *Planner) encodeFrom(dst, text []byte, start int, final bool) (nDst, nSrc int, err error) {
	var ahead source.Reader // filled in place, since a copy stalls the first reads
	ahead.Text, ahead.Flags, ahead.Final = text, p.Flags, final
	for nSrc = start; ; {
		if p.Mode == wire.UnicodeMode {
			nDst, nSrc = kernel.EncodeWide(dst, text, nDst, nSrc)
		} else {
			nDst, nSrc = p.hop(dst, text, nDst, nSrc)
		}
		if nSrc == len(text) {
			return nDst, nSrc, nil
		}
		if len(dst)-nDst < len(wire.Spelling{}) {
			return nDst, nSrc, transform.ErrShortDst
		}
		ahead.At = nSrc
		r := ahead.Next()
		if r == wire.NoRune && !ahead.Starved {
			return nDst, nSrc, source.ErrBadText
		}
		end := ahead.At
		m, windows := p.stay(), p.holders.Of(r)
		switch {
		case r == wire.NoRune:
		case p.Mode == wire.UnicodeMode:
			m = p.leaveOrStay(r, windows, &ahead)
		case wire.IsWide(r):
			m = p.enterOrQuote(&ahead)
		case r < utf8.RuneSelf || windows.Has(p.Mode):
		case windows != 0:
			m = p.changeOrQuote(windows, &ahead)
		default:
			m = p.defineOrQuote(r, &ahead)
		}
		if ahead.Starved {
			return nDst, nSrc, nil
		}

		// The commonest cases are spelt here, to save the calls.
		switch out := (*wire.Spelling)(dst[nDst:]); {
		case wire.IsWide(r) && p.Mode != wire.UnicodeMode:
			if out[0] = wire.SQU; m.To == wire.UnicodeMode {
				out[0] = wire.SCU
			}
			binary.BigEndian.PutUint16(out[1:], uint16(r))
			nDst, p.Mode = nDst+3, m.To
		case m.To != p.Mode && m.Start == 0 && windows.Has(m.To):
			out[0] = p.ChangeTag(m.To)
			p.Mode = m.To
			p.use(m.To)
			out[1] = p.Active().ByteFor(r)
			nDst += 2
		case m == p.stay() && p.Mode != wire.UnicodeMode && windows != 0 && !windows.Has(p.Mode):
			n := windows.First()
			p.use(n)
			out[0], out[1] = wire.SQ0+byte(n), p.Windows[n%wire.WindowCount].ByteFor(r)
			nDst += 2
		default:
			nDst += p.spell(out, r, windows, m)
		}
		nSrc = end
	}
}

// spell makes m and writes r, which the given windows held before that.
func (p *Planner) spell(dst *wire.Spelling, r rune, windows wire.ModeSet, m wire.Move) (n int) {
	switch {
	case m.Start != 0:
		p.holders.Toggle(m.To, p.Windows[m.To].Start)
		p.holders.Toggle(m.To, m.Start)
		n = p.SpellMove(dst, m)
		p.use(m.To)
		windows = m.To.Set()
	case m.To != p.Mode:
		n = p.SpellMove(dst, m)
	}
	return n + p.SpellRune((*[6]byte)(dst[n&3:]), r, windows)
}

func (p *Planner) use(n wire.Mode) {
	p.clock++
	p.lastUsed[n%wire.WindowCount] = p.clock
}

// passOver reports whether r's window is met for the first time, and so may as
// well stay undefined. It must be the last step of a choice.
func (p *Planner) passOver(r rune, ahead *source.Reader) bool {
	index := uint8(wire.CloseGap(r) / wire.WindowSize)
	marks, mark := &p.passedOver[index/64], uint64(1)<<(index%64)
	first := *marks&mark == 0
	if !ahead.Starved { // or the choice is made again
		*marks |= mark
	}
	return first
}

// stalest returns the window to give up for r's. Of the initial windows that are
// still unused it spares those near r, as Urdu needs the Arabic one, and Bengali
// Devanagari's punctuation.
func (p *Planner) stalest(r rune) wire.Mode {
	oldest := ^uint64(0)
	for n, used := range &p.lastUsed {
		if used < wire.WindowCount && p.Windows[n].Start>>11 == r>>11 {
			used += wire.WindowCount
		}
		if wire.Mode(n) != p.Mode {
			oldest = min(oldest, used*wire.WindowCount+uint64(n))
		}
	}
	return wire.Mode(oldest % wire.WindowCount)
}

// freshest returns the one of windows, which is not empty, that was used last.
func (p *Planner) freshest(windows wire.ModeSet) wire.Mode {
	var latest uint64
	for ; windows != 0; windows &= windows - 1 {
		n := windows.First() % wire.WindowCount
		latest = max(latest, p.lastUsed[n]*wire.WindowCount+uint64(n))
	}
	return wire.Mode(latest % wire.WindowCount)
}
