package greedy

import (
	"encoding/binary"
	"math"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/simd"
	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// These count bytes of UTF-8.
const (
	shortRun = 16 // is not worth a kernel's setting up
	longRun  = 64 // makes it likely that the next is long too
)

// These count bytes of UTF-16.
const (
	shortPortion = Horizon + 2*utf16le.MinRoom
	longPortion  = 1024
)

// EncodeUTF8 is Encode for UTF-8, and gives the same bytes. It also stops at a
// character that is invalid or cut, or whose choice needs to see such a one.
func (e *Encoder) EncodeUTF8(dst, text []byte, open bool) (nDst, nSrc int, err error) {
	if len(text) > longRun {
		nDst, nSrc = e.inPlace(dst, text, 0, 0, open)
	} else if len(text) > 0 && text[0] < utf8.RuneSelf && e.Mode != wire.UnicodeMode {
		nDst, nSrc = e.plainly(dst, text, 0, 0, &pace{patience: 1})
	}
	rest := text[nSrc:]
	if len(rest) == 0 {
		return nDst, nSrc, nil
	}
	if len(rest) <= longRun && !open && len(dst)-nDst >= 2*len(rest)+MinRoom { // valid text at most doubles
		var buffer [longRun*unitSize + utf16le.MinRoom]byte // quicker to clear
		if converted, size := utf16le.FromUTF8(buffer[:], rest); size == len(rest) {
			written, _, _ := e.Encode(dst[nDst:], buffer[:converted], false)
			return nDst + written, len(text), nil
		}
	}
	return e.byPortions(dst, text, nDst, nSrc, open)
}

// byPortions goes on from the given counts. It converts a portion to UTF-16 wherever
// inPlace stops: a short one after a long stretch, since another is likely.
func (e *Encoder) byPortions(dst, text []byte, nDst, nSrc int, open bool) (int, int, error) {
	var buffer [longPortion]byte
	for stretch, portions := nSrc, 0; nSrc < len(text); portions++ {
		if len(dst)-nDst < MinRoom {
			return nDst, nSrc, transform.ErrShortDst
		}
		portion := buffer[:min(longPortion, shortPortion+(len(dst)-nDst)*unitSize)]
		if stretch >= 4*longRun || simd.Active() == simd.Portable {
			portion, portions = buffer[:shortPortion], 0
		}
		converted, size := utf16le.FromUTF8(portion, text[nSrc:])
		last := nSrc+size == len(text) || len(portion)-converted >= utf16le.MinRoom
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
		if portions&(portions-1) == 0 || portions%16 == 0 {
			nDst, nSrc = e.inPlace(dst, text, nDst, nSrc, open)
		}
		stretch = nSrc - start
	}
	return nDst, nSrc, nil
}

// inPlace goes on from the given counts for as long as single-byte mode lasts, its
// choices can be made on UTF-8, and converting the text would not be quicker.
func (e *Encoder) inPlace(dst, text []byte, nDst, nSrc int, open bool) (int, int) {
	var ahead lookahead
	ahead.text, ahead.wholeLen, ahead.wholeOpen, ahead.open, ahead.inUTF8, ahead.pauses = text[:0], len(text), open, true, true, e.PauseAtLineFeed
	for p := (pace{credit: startingCredit(), patience: 1}); ; {
		if e.Mode != wire.UnicodeMode {
			nDst, nSrc = e.plainly(dst, text, nDst, nSrc, &p)
		}
		if e.Mode == wire.UnicodeMode {
			if simd.Active() != simd.Portable {
				break
			}
			nDst, nSrc = kernel.EncodeUnicodeUTF8(dst, text, nDst, nSrc)
		}
		if p.credit--; p.credit < 0 || nSrc == len(text) || len(dst)-nDst < MinRoom {
			break
		}
		r, size := utf8.DecodeRune(text[nSrc:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		if ahead.at, ahead.end = nSrc+size, nSrc+size+horizonUnits; e.pausesAt(r) {
			ahead.end = ahead.at
		}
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
			} else if !ahead.starved {
				e.use(n)
			}
		case wire.IsWide(r):
			if e.entersUnicode(&ahead) {
				m.To = wire.UnicodeMode
			}
		default:
			m = e.defineOrQuote(r, &ahead)
		}
		if nDst = e.write(dst, nDst, m, r, &ahead); ahead.starved {
			break
		}
		nSrc += size
	}
	return nDst, nSrc
}

type pace struct{ credit, patience int }

// startingCredit is how many choices are made in place with no long run among them.
// Where they come oftener, it is quicker to convert the text, if vectors do that.
func startingCredit() int {
	if simd.Active() == simd.Portable {
		return math.MaxInt
	}
	return 2
}

// A vacancy is the two bytes left for a character of another window, until those
// after it have decided its tag. So nothing is decoded twice.
type vacancy struct {
	nDst, nSrc int
	r          rune
	windows    wire.ModeSet // those that hold r, or onlyStatic; none if there is no vacancy
}

const onlyStatic = wire.OnlyUnicode << 1

// plainly goes on from the given counts in single-byte mode, through runs and the
// choices that the next two characters beyond ASCII make plain.
func (e *Encoder) plainly(dst, text []byte, nDst, nSrc int, p *pace) (int, int) {
	var earlier, latest vacancy
	stop := nSrc + p.patience // where a kernel takes over, or the horizon of a vacancy
loop:
	for nSrc < len(text) && len(dst)-nDst >= 8 {
		if nSrc >= stop {
			if earlier.windows != 0 {
				break
			}
			if latest.windows&wire.AllWindows != 0 {
				n, change := e.changeUnaided(latest.windows)
				e.PutFromWindow((*[2]byte)(dst[latest.nDst:latest.nDst+2:latest.nDst+2]), n, latest.r, change)
				e.use(n)
			}
			latest.windows = 0
			if p.patience = shortRun; len(text)-nSrc >= 2*shortRun {
				written, read := kernel.EncodeWindowUTF8(dst[nDst:], text[nSrc:], e.Active())
				if nDst, nSrc = nDst+written, nSrc+read; read >= longRun {
					p.patience, p.credit = 1, startingCredit()
				}
			}
			stop = nSrc + 2*shortRun
			continue
		}
		word, ok := utf16le.Word(text, nSrc)
		if !ok {
			word = utf16le.ShortWord(text[nSrc:])
		}
		var r rune
		var size int
		switch lead := byte(word); {
		case lead < utf8.RuneSelf:
			if size = swar.Index(swar.FirstUnprintable(word)); lead < ' ' {
				if !wire.Passes(rune(lead)) {
					break loop
				}
				if latest.windows != 0 && e.pausesAt(rune(lead)) {
					stop = nSrc
					continue
				}
				size = 1
			}
			binary.LittleEndian.PutUint64(dst[nDst:nDst+8:nDst+8], word)
			nDst, nSrc = nDst+size, nSrc+size
			continue
		case lead < swar.ThreeByteForm&0xFF:
			r, ok = swar.TwoByteRune(uint32(word))
			size = 2
		case lead < swar.FourByteForm&0xFF:
			r, ok = swar.ThreeByteRune(uint32(word))
			size = 3
		default:
			r, ok = swar.FourByteRune(uint32(word))
			size = 4
		}
		if !ok {
			break
		}
		windows := e.Holding(r)

		if latest.windows != 0 {
			if (windows&(earlier.windows|latest.windows)).Several() {
				break
			}
			if earlier.windows != 0 {
				n, change := changeIfNeeded(earlier.windows, windows)
				e.PutFromWindow((*[2]byte)(dst[earlier.nDst:earlier.nDst+2:earlier.nDst+2]), n, earlier.r, change)
				e.use(n)
				earlier.windows = 0
			}
			switch {
			case latest.windows == onlyStatic:
				if areNear(latest.r, r) {
					break loop
				}
				latest.windows, stop = 0, nSrc+p.patience
			case e.tells(latest.windows, windows):
				n, change := changeIfNeeded(latest.windows, windows)
				e.PutFromWindow((*[2]byte)(dst[latest.nDst:latest.nDst+2:latest.nDst+2]), n, latest.r, change)
				e.use(n)
				latest.windows, stop = 0, nSrc+p.patience
			default: // field by field, since a wide copy would stall on the narrow stores
				earlier.nDst, earlier.nSrc, earlier.r, earlier.windows = latest.nDst, latest.nSrc, latest.r, latest.windows
			}
		}

		switch {
		case windows.Has(e.Mode):
			dst[nDst] = e.ByteFor(e.Mode, r)
			nDst, nSrc = nDst+1, nSrc+size
			continue
		case wire.IsWide(r):
			next, valid := swar.ThreeByteRune(uint32(word >> 24))
			change, plain := e.plainlyEntersUnicode(next)
			if !valid || !plain || latest.windows != 0 {
				break loop
			}
			e.PutWide((*[3]byte)(dst[nDst:nDst+3:nDst+3]), r, change)
			if nDst, nSrc, stop = nDst+3, nSrc+size, nSrc+size+shortRun; change {
				break loop
			}
			continue
		case windows == 0:
			n, static := wire.StaticWindow(r)
			if !static {
				break loop
			}
			wire.PutStatic((*[2]byte)(dst[nDst:nDst+2:nDst+2]), n, r)
			windows = onlyStatic
		case !mayQuote(r):
			if latest.windows != 0 {
				break loop
			}
			e.PutFromWindow((*[2]byte)(dst[nDst:nDst+2:nDst+2]), windows.First(), r, true)
			e.use(e.Mode)
			nDst, nSrc, stop = nDst+2, nSrc+size, nSrc+size+shortRun
			continue
		}
		if p.credit--; p.credit < 0 {
			break
		}
		latest.nDst, latest.nSrc, latest.r, latest.windows = nDst, nSrc, r, windows
		if nDst, nSrc, stop = nDst+2, nSrc+size, nSrc+size+horizonUnits; earlier.windows != 0 {
			stop = earlier.nSrc + horizonUnits
		}
	}
	switch {
	case earlier.windows != 0:
		return earlier.nDst, earlier.nSrc
	case latest.windows != 0:
		return latest.nDst, latest.nSrc
	}
	return nDst, nSrc
}
