package greedy

import (
	"math"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// UTF-8 is read in place, or converted a portion at a time and given to Encode. The
// bytes are the same either way, so all in this file is about speed alone. In place
// wins on long runs, and wherever no vectors convert. Converting wins on short strings,
// whose windows have yet to be defined, and with vectors where choices are frequent.

// These count bytes of UTF-8.
const (
	shortRun    = 16 // is not worth a kernel's setting up
	longRun     = 64 // makes it likely that the next is long too
	shortString = 64
)

// These count bytes of UTF-16.
const (
	shortPortion = Horizon + 2*utf16le.MinRoom // is enough to get past one choice
	longPortion  = 1024
)

// EncodeUTF8 is Encode for UTF-8, and gives the same bytes. It also stops at a
// character that is invalid or cut, or whose choice needs to see such a one.
func (e *Encoder) EncodeUTF8(dst, text []byte, open bool) (nDst, nSrc int, err error) {
	switch {
	case len(text) == 0:
	case len(text) > shortString:
		if !startsWide(text[0]) || simd.Active() == simd.Portable {
			nDst, nSrc = e.inPlace(dst, text, 0, 0, open)
		}
	case text[0] < utf8.RuneSelf && e.Mode != wire.UnicodeMode:
		nDst = kernel.CopyASCII(dst, text)
		nSrc = nDst
	}
	rest := text[nSrc:]
	if len(rest) == 0 {
		return nDst, nSrc, nil
	}
	// Valid text at most doubles, in SCSU as in UTF-16. If dst has room for both, the end
	// of a string needs no buffer of its own, which would have to be cleared.
	if room := 2*len(rest) + utf16le.MinRoom; len(rest) <= longPortion && !open && len(dst)-nDst >= 2*room {
		out, portion := dst[nDst:nDst+room], dst[nDst+room:]
		if converted, size := utf16le.FromUTF8(portion, rest); size == len(rest) {
			written, _, _ := e.Encode(out, portion[:converted], false)
			return nDst + written, len(text), nil
		}
	}
	return e.byPortions(dst, text, nDst, nSrc, open)
}

// startsWide reports whether lead is the first byte of a character from U+4000 to U+DFFF.
func startsWide(lead byte) bool { return lead >= 0xE4 && lead <= 0xED }

// byPortions goes on from the given counts, where inPlace has stopped. It tries that
// again after each portion at first, and then ever more seldom while it gets nowhere.
func (e *Encoder) byPortions(dst, text []byte, nDst, nSrc int, open bool) (int, int, error) {
	var buffer [longPortion]byte
	for stretch, portions := nSrc, 0; nSrc < len(text); portions++ {
		if len(dst)-nDst < MinRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		portion := buffer[:min(longPortion, shortPortion+(len(dst)-nDst)*unitSize)]
		if stretch >= longPortion || simd.Active() == simd.Portable {
			portion, portions = buffer[:shortPortion], 0
		}
		converted, size := utf16le.FromUTF8(portion, text[nSrc:])
		last := nSrc+size == len(text) || len(portion)-converted >= utf16le.MinRoom // or a fault follows
		written, read, err := e.Encode(dst[nDst:], portion[:converted], open || nSrc+size < len(text))
		if nDst, nSrc = nDst+written, nSrc+size; read < converted {
			if utf16le.IsLowSurrogate(utf16le.Unit(portion, read)) { // the room ended inside a pair, in Unicode mode
				nDst, read = nDst-unitSize, read-unitSize
			}
			nSrc -= utf16le.SizeInUTF8(portion[read:converted])
		}
		if err != nil || last {
			return nDst, nSrc, err
		}
		start := nSrc
		if powerOfTwo := portions&(portions-1) == 0; powerOfTwo || portions%16 == 0 {
			nDst, nSrc = e.inPlace(dst, text, nDst, nSrc, open)
		}
		stretch = nSrc - start
	}
	return nDst, nSrc, nil
}

// A pace is what the latest runs suggest about the next.
type pace struct {
	patience int // how much of a run is taken before a kernel is called
	credit   int // how many more choices are worth making in place
}

// paceOfLongRuns holds at the start, and after each long run.
func paceOfLongRuns() pace {
	if simd.Active() == simd.Portable {
		return pace{patience: 1, credit: math.MaxInt / 2} // with room to earn more
	}
	return pace{patience: 1, credit: 2}
}

// inPlace goes on from the given counts until a choice is starved, or converting the
// text would be quicker.
func (e *Encoder) inPlace(dst, text []byte, nDst, nSrc int, open bool) (int, int) {
	if len(text) < 8 { // too short to be read by words
		return nDst, nSrc
	}
	ahead := overUTF8(text, open, e.PauseAtLineFeed)
	for p := paceOfLongRuns(); ; {
		if e.Mode != wire.UnicodeMode {
			nDst, nSrc = e.plainUTF8(dst, text, nDst, nSrc, &p)
		}
		if e.Mode == wire.UnicodeMode {
			if simd.Active() != simd.Portable {
				return nDst, nSrc
			}
			nDst, nSrc = kernel.EncodeUnicodeUTF8(dst, text, nDst, nSrc)
		}
		if p.credit--; p.credit < 0 || nSrc == len(text) || len(dst)-nDst < MinRoom {
			return nDst, nSrc
		}
		r, size := utf8.DecodeRune(text[nSrc:])
		if r == utf8.RuneError && size == 1 {
			return nDst, nSrc
		}
		ahead.fromUTF8(nSrc+size, r)
		m := e.stay()
		switch windows := e.Holding(r); {
		case e.Mode == wire.UnicodeMode:
			if !wire.NeedsUnicode(utf16le.FirstUnit(r)) {
				m = e.leaveOrStay(r, &ahead)
			}
		case r < utf8.RuneSelf || windows.Has(e.Mode):
		case windows != 0 && !mayQuote(r):
			m.To = windows.First()
		case windows != 0:
			if n, change := e.changeOrQuote(windows, ahead.nextBeyondASCII(), &ahead); change {
				m.To = n
			} else if !ahead.starved { // write will quote it
				e.use(n)
			}
		case wire.IsWide(r):
			if e.entersUnicode(&ahead) {
				m.To = wire.UnicodeMode
			}
		default:
			m = e.defineOrQuote(r, &ahead)
		}
		if ahead.starved {
			return nDst, nSrc
		}
		nDst, nSrc = e.write(dst, nDst, m, r), nSrc+size
	}
}
