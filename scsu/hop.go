package scsu

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// A vacancy is the two bytes left for a character outside the active window,
// until the characters after it have decided its tag.
type vacancy struct {
	nDst, nSrc int
	r          rune
	windows    modeSet // those that hold r, or onlyStatic; none if there is no vacancy
}

const onlyStatic = onlyUnicode << 1

// hop is the planner's fast path in single-byte mode, from the given counts on.
// It makes the plain choices as the rules in choose.go do, but decodes nothing
// twice, and stops before any other.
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
		if !ok {
			break
		}
		windows := p.holders.of(r)

		// Settle the vacancies that r decides.
		if latest.windows != 0 {
			if (windows & (earlier.windows | latest.windows)).several() {
				break
			}
			if earlier.windows != 0 {
				p.fill(dst, &earlier, windows)
			}
			if latest.windows == onlyStatic {
				if areNear(r, latest.r) {
					break
				}
				latest.windows = 0
			} else if windows&(latest.windows|p.mode.set()) != 0 {
				p.fill(dst, &latest, windows)
			} else {
				// Field by field, since a wide copy would stall on the narrow stores.
				earlier.nDst, earlier.nSrc, earlier.r, earlier.windows = latest.nDst, latest.nSrc, latest.r, latest.windows
			}
		}

		if windows.has(p.mode) {
			dst[nDst] = p.active().byteFor(r)
			nDst, nSrc = nDst+1, nSrc+size
			continue
		}
		runAt = nSrc + size + longRun
		if isWide(r) {
			next, ok := threeByteRune(bits.ReverseBytes32(uint32(word >> 24)))
			if !ok || latest.windows != 0 || !isWide(next) && !within(p.active().start, next) {
				break
			}
			dst[nDst], dst[nDst+1], dst[nDst+2] = tagSQU, byte(r>>8), byte(r)
			if isWide(next) {
				dst[nDst], p.mode = tagSCU, unicodeMode
				return encodeWide(dst, src, nDst+3, nSrc+size)
			}
			nDst, nSrc = nDst+3, nSrc+size
			continue
		}
		if windows == 0 {
			n, static := staticWindow(r)
			if !static {
				break
			}
			dst[nDst], dst[nDst+1], windows = tagSQ0+n, byte(r)%windowSize, onlyStatic
		}
		latest.nDst, latest.nSrc, latest.r, latest.windows = nDst, nSrc, r, windows
		nDst, nSrc = nDst+2, nSrc+size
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
