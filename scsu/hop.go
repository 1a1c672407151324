package scsu

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// A vacancy is the two bytes left for a character outside the active window,
// until it is known whether its tag is a quote or a change.
type vacancy struct {
	nDst, nSrc int
	r          rune
	windows    modeSet // those that hold r; none if there is no vacancy
}

// hop is the planner's fast path in single-byte mode, from the given counts on.
// It lasts while the windows in place will do and do not overlap where it
// matters. It chooses as changeOrQuote does, but decodes nothing twice.
func (p *planner) hop(dst, src []byte, nDst, nSrc int) (int, int) {
	var earlier, latest vacancy
	for runAt := nSrc + longRun; len(dst)-nDst >= 8; {
		if nSrc >= runAt {
			if latest.windows != 0 {
				break
			}
			nDst, nSrc = p.active().encode(dst, src, nDst, nSrc)
			runAt = nSrc + longRun
			continue
		}
		word, ok := paddedWord(src, nSrc)
		if !ok {
			break
		}
		if byte(word) < utf8.RuneSelf {
			if !passes(rune(byte(word))) {
				break
			}
			binary.LittleEndian.PutUint64(dst[nDst:], word)
			n := max(printablePrefix(word), 1)
			nDst, nSrc = nDst+n, nSrc+n
			continue
		}
		var r rune
		var size int
		switch text := bits.ReverseBytes32(uint32(word)); {
		case text < threeByteLead:
			r, ok = twoByteRune(text)
			size = 2
		case text < fourByteLead:
			r, ok = threeByteRune(text)
			size = 3
		default:
			r, ok = fourByteRune(text)
			size = 4
		}
		windows := p.holders.of(r)
		if !ok || windows == 0 {
			break
		}

		if latest.windows != 0 {
			if (windows & (earlier.windows | latest.windows)).several() {
				break
			}
			if earlier.windows != 0 {
				p.fill(dst, &earlier, windows)
			}
			if windows&(latest.windows|p.mode.set()) != 0 {
				p.fill(dst, &latest, windows)
			} else {
				earlier.nDst, earlier.nSrc, earlier.r, earlier.windows = latest.nDst, latest.nSrc, latest.r, latest.windows
			}
		}
		if windows.has(p.mode) {
			dst[nDst] = p.active().byteFor(r)
			nDst, nSrc = nDst+1, nSrc+size
			continue
		}
		latest.nDst, latest.nSrc, latest.r, latest.windows = nDst, nSrc, r, windows
		nDst, nSrc = nDst+2, nSrc+size
		runAt = nSrc + longRun
	}
	switch {
	case earlier.windows != 0:
		return earlier.nDst, earlier.nSrc
	case latest.windows != 0:
		return latest.nDst, latest.nSrc
	}
	return nDst, nSrc
}

// fill settles v with a change, if one of its windows is among those needed,
// and with a quote otherwise.
func (p *planner) fill(dst []byte, v *vacancy, needed modeSet) {
	tag, n := byte(tagSQ0), v.windows.first()
	if needed &= v.windows; needed != 0 {
		tag, n = tagSC0, needed.first()
		p.mode = n
	}
	p.use(n)
	dst[v.nDst], dst[v.nDst+1] = tag+byte(n), p.windows[n%windowCount].byteFor(v.r)
	v.windows = 0
}
