package greedy

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A vacancy is the two bytes left for a character of another window, until those after
// it have decided its tag. So they are decoded once, and not for a lookahead too.
type vacancy struct {
	nDst, nSrc int
	r          rune
	windows    wire.ModeSet // those that hold r, or onlyStatic; none if there is no vacancy
}

// onlyStatic marks a static quote that is written, but that the next character may undo.
const onlyStatic = wire.OnlyUnicode << 1

// plainUTF8 goes on from the given counts in single-byte mode, through runs and the
// choices that the first steps of their rules settle. Text has at least eight bytes.
func (e *Encoder) plainUTF8(dst, text []byte, nDst, nSrc int, p *pace) (int, int) {
	dst, text = dst[:len(dst):len(dst)], text[:len(text):len(text)] // frees two registers
	var vacancies [2]vacancy
	earlier, latest := &vacancies[0], &vacancies[1]
	stop := nSrc + p.patience // where a kernel takes over, or the horizon of a vacancy
loop:
	for nDst <= len(dst)-8 {
		if nSrc >= stop {
			if earlier.windows != 0 {
				break
			}
			if latest.windows&wire.AllWindows != 0 {
				n, change := e.changeUnaided(latest.windows)
				e.PutFromWindow((*[2]byte)(dst[latest.nDst:]), n, latest.r, change)
				e.use(n)
			}
			if latest.windows, p.patience = 0, shortRun; len(text)-nSrc >= 2*shortRun {
				written, read := kernel.EncodeWindowUTF8(dst[nDst:], text[nSrc:], e.Active())
				if nDst, nSrc = nDst+written, nSrc+read; read >= longRun {
					*p = paceOfLongRuns()
				}
			}
			stop = nSrc + 2*shortRun
			continue
		}
		word := utf16le.Word(text, nSrc)
		var r rune
		var size int
		var ok bool
		switch lead := byte(word); {
		case lead < utf8.RuneSelf:
			if size = swar.Index(swar.FirstUnprintable(word)); lead < ' ' {
				if size = 1; nSrc == len(text) || !wire.Passes(rune(lead)) {
					break loop
				}
				if latest.windows != 0 && e.pausesAt(rune(lead)) {
					stop = nSrc
					continue
				}
			}
			binary.LittleEndian.PutUint64(dst[nDst:nDst+8:nDst+8], word)
			nDst, nSrc = nDst+size, nSrc+size
			continue
		case lead < swar.ThreeByteForm&0xFF:
			if r, ok = swar.TwoByteRune(uint32(word)); !ok {
				break loop
			}
			size = 2
		case lead < swar.FourByteForm&0xFF:
			if r, ok = swar.ThreeByteRune(uint32(word)); !ok {
				break loop
			}
			size = 3
		default:
			if r, ok = swar.FourByteRune(uint32(word)); !ok {
				break loop
			}
			size = 4
			p.credit++ // it is slow to convert
		}

		windows := e.Holding(r)
		if latest.windows != 0 {
			if (windows & (earlier.windows | latest.windows)).Several() {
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
			case e.tells(latest.windows, windows) || !mayQuote(r): // its surrogates would be both that are asked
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
		case windows != 0 && mayQuote(r):
		case windows != 0:
			e.PutFromWindow((*[2]byte)(dst[nDst:nDst+2:nDst+2]), windows.First(), r, true)
			e.use(e.Mode)
			nDst, nSrc, stop = nDst+2, nSrc+size, nSrc+size+2*shortRun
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
		default:
			n, static := wire.StaticWindow(r)
			if !static {
				break loop
			}
			wire.PutStatic((*[2]byte)(dst[nDst:nDst+2:nDst+2]), n, r)
			windows = onlyStatic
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
