package greedy

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/source"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A vacancy is the two bytes left for a character outside the active window,
// until the characters after it have decided its tag.
type vacancy struct {
	nDst, nSrc int
	r          rune
	windows    wire.ModeSet // those that hold r, or onlyStatic; none if there is no vacancy
}

const onlyStatic = wire.OnlyUnicode << 1

// hop is the planner's fast path in single-byte mode, from the given counts on.
// It makes the plain choices as the rules in choose.go do, but decodes nothing
// twice, and stops before any other.
func (p *Planner) hop(dst, src []byte, nDst, nSrc int) (int, int) {
	var earlier, latest vacancy
	for runAt := nSrc + kernel.LongRun; len(dst)-nDst >= 8; {
		if nSrc >= runAt {
			if latest.windows != 0 {
				break
			}
			nDst, nSrc = kernel.EncodeWindow(p.Active(), dst, src, nDst, nSrc)
			runAt = nSrc + kernel.LongRun
			continue
		}
		word, ok := source.PaddedWord(src, nSrc)
		if !ok {
			break
		}
		if byte(word) < utf8.RuneSelf {
			if !wire.Passes(rune(byte(word))) {
				break
			}
			binary.LittleEndian.PutUint64(dst[nDst:], word)
			n := max(source.PrintablePrefix(word), 1)
			nDst, nSrc = nDst+n, nSrc+n
			continue
		}
		var r rune
		var size int
		switch text := bits.ReverseBytes32(uint32(word)); {
		case text < source.ThreeByteLead:
			r, ok = source.TwoByteRune(text)
			size = 2
		case text < source.FourByteLead:
			r, ok = source.ThreeByteRune(text)
			size = 3
		default:
			r, ok = source.FourByteRune(text)
			size = 4
		}
		if !ok {
			break
		}
		windows := p.holders.Of(r)

		// Settle the vacancies that r decides.
		if latest.windows != 0 {
			if (windows & (earlier.windows | latest.windows)).Several() {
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
			} else if windows&(latest.windows|p.Mode.Set()) != 0 {
				p.fill(dst, &latest, windows)
			} else {
				// Field by field, since a wide copy would stall on the narrow stores.
				earlier.nDst, earlier.nSrc, earlier.r, earlier.windows = latest.nDst, latest.nSrc, latest.r, latest.windows
			}
		}

		if windows.Has(p.Mode) {
			dst[nDst] = p.Active().ByteFor(r)
			nDst, nSrc = nDst+1, nSrc+size
			continue
		}
		runAt = nSrc + size + kernel.LongRun
		if wire.IsWide(r) {
			next, ok := source.ThreeByteRune(bits.ReverseBytes32(uint32(word >> 24)))
			if !ok || latest.windows != 0 || !wire.IsWide(next) && !wire.Within(p.Active().Start, next) {
				break
			}
			dst[nDst], dst[nDst+1], dst[nDst+2] = wire.SQU, byte(r>>8), byte(r)
			if wire.IsWide(next) {
				dst[nDst], p.Mode = wire.SCU, wire.UnicodeMode
				return kernel.EncodeWide(dst, src, nDst+3, nSrc+size)
			}
			nDst, nSrc = nDst+3, nSrc+size
			continue
		}
		if windows == 0 {
			n, static := wire.StaticWindow(r)
			if !static {
				break
			}
			dst[nDst], dst[nDst+1], windows = wire.SQ0+n, byte(r)%wire.WindowSize, onlyStatic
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
func (p *Planner) fill(dst []byte, v *vacancy, needed wire.ModeSet) {
	tag, n := byte(wire.SQ0), v.windows.First()
	if needed &= v.windows; needed != 0 {
		tag, n = wire.SC0, needed.First()
		p.Mode = n
	}
	p.use(n)
	dst[v.nDst], dst[v.nDst+1] = tag+byte(n), p.Windows[n%wire.WindowCount].ByteFor(v.r)
	v.windows = 0
}
