// Package greedy is the default encoder. It goes through the text once, and chooses each
// tag from the next few characters and from what it remembers.
//
// Most characters need no choice: they are ASCII or in the active window, or wide in
// Unicode mode, and a kernel copies the whole run. For any other character, quoting it
// and moving to a state that suits it mostly cost the same, so the rules ask which
// state the text ahead wants. In "naïve λόγος — ok", with Latin-1 active:
//
//	naïve   6E 61 EF 76 65 20   a run, with the space
//	λ       1C FB CB            no window holds it, and ό would share one: define that
//	όγος    DC C3 CF D2 20      a run
//	—       05 14               a static window holds it, and nothing near it follows: quote
//	ok      20 6F 6B            a run
//
// The choices are made in rules.go, from UTF-16 alone. This file has a loop for each
// mode. A loop writes each character in the cheapest way that there is for it, and asks
// a rule where two ways cost the same.
package greedy

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/kernel"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// An Encoder encodes one string. Copy [Initial] to get one.
type Encoder struct {
	wire.Writer
	history
}

// Initial is an Encoder at the start of a string.
var Initial = Encoder{wire.InitialWriter, initialHistory()}

const (
	// MinRoom is the room that an Encoder needs to go on: for a quote, and the text that settles it.
	MinRoom = mostPerUnit * (1 + maxGap/unitSize)

	unitSize    = utf16le.UnitSize
	mostPerUnit = 3            // bytes of SCSU
	shortRun    = 6 * unitSize // is copied here, before a kernel is called for the rest of a run
)

// Encode encodes text, which is whole units of UTF-16LE, and may use all of dst as
// scratch space. Its only error is transform.ErrShortDst. If text is open, so that
// more may come, it stops at a character whose choice needs to see that. Its history may
// then know of that character already, so it must next be given the same text again.
func (e *Encoder) Encode(dst, text []byte, open bool) (nDst, nSrc int, err error) {
	for waits := false; nSrc < len(text) && !waits; {
		switch {
		case len(dst)-nDst < MinRoom:
			return nDst, nSrc, transform.ErrShortDst
		case e.Mode == wire.UnicodeMode:
			nDst, nSrc, waits = e.inUnicodeMode(dst, text, nDst, nSrc, open)
		default:
			nDst, nSrc, waits = e.inSingleByteMode(dst, text, nDst, nSrc, open)
		}
	}
	return nDst, nSrc, nil
}

// inSingleByteMode goes on from the given counts, to the end of a long run or through
// one of the rarer choices, and reports whether it waits for more text. It calls nothing
// on the way, so its values stay in registers.
//
// It copies runs itself, but only within near, which ends a little after the latest tag.
// A run that gets that far has settled any quote, and is long enough for a kernel.
func (e *Encoder) inSingleByteMode(dst, text []byte, nDst, nSrc int, open bool) (_, _ int, waits bool) {
	dst, text = slices.Clip(dst), slices.Clip(text) // frees two registers
	unitsThatFit := int(uint(len(dst)-nDst) / mostPerUnit)
	end := min(len(text), nSrc+unitsThatFit*unitSize)
	active, q := e.Active(), &quote{start: noWindow}
	for near := text[:min(nSrc+shortRun, end)]; ; {
		var r rune
		for ; uint(nSrc+1) < uint(len(near)); nDst, nSrc = nDst+1, nSrc+unitSize {
			r = utf16le.Unit(near, nSrc)
			if uint32(r-' ') < utf8.RuneSelf-' ' {
				dst[nDst] = byte(r)
			} else if wire.Within(active, r) {
				dst[nDst] = wire.ByteIn(active, r)
				q.settle()
			} else {
				break
			}
		}
		if uint(nSrc+1) >= uint(len(near)) {
			break
		}

		switch {
		case q.isOverturnedBy(r):
			if q.static {
				return e.encodeRare(dst, text, q.nDst, q.nSrc, open)
			}
			active = q.start
			dst[q.nDst] = e.ChangeWindow(e.latest)
			dst[nDst] = wire.ByteIn(active, r)
			nDst++
			q.settle()
		case e.staysWithLatest(r) || e.useOneOf(e.Holding(r)): // either way, the latest window holds r
			q.open(e.latestStart(), false, nDst, nSrc)
			dst[nDst+1], dst[nDst] = wire.ByteIn(q.start, r), wire.SQ0+byte(e.latest)
			nDst += 2
		case r < ' ' && wire.Passes(r):
			dst[nDst] = byte(r)
			nDst++
			q.settle()
		case wire.IsWide(r):
			next, afterNext := peek(text, nSrc+unitSize)
			if isPair(r, next) {
				return e.encodePairs(dst, text, nDst, nSrc)
			}
			if open && afterNext == wire.NoRune && !wire.IsWide(next) { // the rule needs afterNext
				return nDst, nSrc, true
			}
			nDst += e.PutWide(dst[nDst:nDst+3:nDst+3], r, entersUnicode(active, next, afterNext))
			if e.Mode == wire.UnicodeMode {
				return nDst, nSrc + unitSize, false
			}
			q.settle()
		default:
			n, static := wire.StaticWindow(r)
			if !static || r < ' ' {
				return e.encodeRare(dst, text, nDst, nSrc, open)
			}
			q.open(r&^(wire.WindowSize-1), true, nDst, nSrc)
			dst[nDst+1], dst[nDst] = byte(r-q.start), wire.SQ0+n
			nDst += 2
		}
		nSrc += unitSize
		near = text[:min(nSrc+maxGap, end)]
	}

	switch {
	case q.start == noWindow:
	case nSrc-q.nSrc <= maxGap && (open || nSrc < len(text)): // the text or the room ended too soon: take q back
		return q.nDst, q.nSrc, nSrc == len(text)
	case q.isOverturnedByGap(nSrc):
		dst[q.nDst] = e.ChangeWindow(e.latest)
	}
	if nSrc < len(text) {
		nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, e.Active())
	}
	return nDst, nSrc, false
}

// encodePairs encodes supplementary characters and the runs between them, from either mode.
func (e *Encoder) encodePairs(dst, text []byte, nDst, nSrc int) (_, _ int, waits bool) {
	for len(text)-nSrc >= 2*unitSize && len(dst)-nDst >= MinRoom {
		high, low := utf16le.Unit(text, nSrc), utf16le.Unit(text, nSrc+unitSize)
		if !isPair(high, low) {
			break
		}
		r := utf16le.Join(high, low)
		m := e.moveToExtended(r, e.Holding(r))
		moves := m != e.stay()
		if moves {
			e.use(m.To)
			nDst += e.PutMove(dst[nDst:], m)
		}
		dst[nDst] = wire.ByteIn(e.Active(), r)
		nDst, nSrc = nDst+1, nSrc+2*unitSize
		if !moves || unitAt(text, nSrc+unitSize) < utf8.RuneSelf { // a run is likely
			nDst, nSrc = kernel.EncodeWindow(dst, text, nDst, nSrc, e.Active())
		}
	}
	return nDst, nSrc, false
}

// inUnicodeMode is like inSingleByteMode.
func (e *Encoder) inUnicodeMode(dst, text []byte, nDst, nSrc int, open bool) (_, _ int, waits bool) {
	for uint(nSrc+1) < uint(len(text)) && len(dst)-nDst >= MinRoom {
		r, out := utf16le.Unit(text, nSrc), dst[nDst:nDst+3:nDst+3]
		next, afterNext := peek(text, nSrc+unitSize)
		switch {
		case belongsInUnicode(r) || !isCostly(r) && staysInUnicode(r, next, afterNext):
			nDst, nSrc = nDst+wire.PutUnit(out, r), nSrc+unitSize
			if wire.IsWide(r) && wire.IsWide(next) {
				nDst, nSrc = kernel.EncodeUnicode(dst, text, nDst, nSrc)
			}
		case isPair(r, next):
			return e.encodePairs(dst, text, nDst, nSrc)
		case open && afterNext == wire.NoRune:
			return nDst, nSrc, true
		case leavesForASCII(r, next):
			out[0], out[1], out[2] = e.Change(e.latest), byte(r), byte(next)
			return nDst + 3, nSrc + 2*unitSize, false
		case e.useOneOf(repayLeaving(e.Holding(r), e.Holding(next))):
			out[0] = e.Change(e.latest)
			out[1], out[2] = e.ByteFor(e.latest, r), e.ByteFor(e.latest, next)
			return nDst + 3, nSrc + 2*unitSize, false
		default:
			return e.encodeRare(dst, text, nDst, nSrc, open)
		}
	}
	return nDst, nSrc, false
}

// encodeRare encodes one unit whose rule may read far ahead.
func (e *Encoder) encodeRare(dst, text []byte, nDst, nSrc int, open bool) (_, _ int, waits bool) {
	r, after := utf16le.Unit(text, nSrc), nSrc+unitSize
	ahead := lookahead{text: text[after:min(after+Horizon, len(text))]}
	m := e.choose(r, &ahead)
	switch {
	case open && ahead.exhausted && len(ahead.text) < Horizon:
		return nDst, nSrc, true
	case m == e.stay():
		e.passOver(r)
		return len(e.AppendRune(dst[:nDst], r)), after, false
	case m.To == wire.UnicodeMode:
		return nDst + e.PutWide(dst[nDst:], r, true), after, false
	case r >= utf8.RuneSelf: // ASCII would do in any window
		e.use(m.To)
	}
	nDst += e.PutMove(dst[nDst:], m)
	dst[nDst] = wire.DirectByte(e.Active(), r)
	return nDst + 1, after, false
}

// An opening is what the rules do for a string that starts with two characters of one
// window. They read no further in that case, so the answer can be kept in a table.
type opening struct {
	start   rune // of the window, or noWindow if there is no such answer
	move    wire.Move
	tag     [2]byte
	tagSize uint8
}

// Windows start at multiples of 16, so the 16 characters in a row of the code charts open alike.
const rowSize = 16

var openings = sync.OnceValue(func() *[wire.FirstWide / rowSize]opening {
	table := new([wire.FirstWide / rowSize]opening)
	for row := range table {
		r, e, out := rune(row*rowSize), Initial, make([]byte, 2*MinRoom)
		twice := []byte{byte(r), byte(r >> 8), byte(r), byte(r >> 8)}
		size, _, _ := e.Encode(out, twice, false) // the tag, and a byte for each
		table[row] = opening{start: e.Active(), move: e.stay(), tag: [2]byte(out), tagSize: uint8(size - 2)}
		switch _, static := wire.StaticWindow(r); {
		case e.Mode == Initial.Mode, static && e.Windows != Initial.Windows: // no tag, or a third character counts
			table[row].start = noWindow
		case e.Windows != Initial.Windows:
			table[row].move.Start = e.Active()
		}
	}
	return table
})

// EncodeString encodes a whole string of UTF-16LE, and reports whether dst had room. MinRoom
// to spare is enough. Most names are at most one tag and one run, and need no Encoder.
func EncodeString(dst, text []byte) (size int, ok bool) {
	nDst, nSrc, move := 0, 0, Initial.stay()
	if unitAt(text, 0) <= unicode.MaxLatin1 {
		nDst, nSrc = kernel.EncodeWindow(dst, text, 0, 0, Initial.Active())
	}
	switch r, next := unitAt(text, nSrc), unitAt(text, nSrc+unitSize); {
	case r == wire.NoRune || len(dst)-nDst < MinRoom:
	case r < wire.FirstWide:
		o := &openings()[r/rowSize]
		if wire.Within(o.start, next) && !wire.Within(Initial.Active(), next) { // as in the table's own text
			*(*[2]byte)(dst[nDst:]), move = o.tag, o.move
			nDst, nSrc = kernel.EncodeWindow(dst, text, nDst+int(o.tagSize), nSrc, o.start)
		}
	case r < wire.FirstHighSurrogate && entersUnicode(Initial.Active(), next, wire.NoRune):
		dst[nDst], move.To = wire.SCU, wire.UnicodeMode
		nDst, nSrc = kernel.EncodeUnicode(dst, text, nDst+1, nSrc)
	}
	if nSrc == len(text) {
		return nDst, true
	}
	e := Initial // brought to where the opening has left it, for the rest
	if move.Start != 0 {
		e.PutMove(make([]byte, 3), move) // for the state alone: the tag is written
	}
	e.Mode = move.To
	e.useOneOf(move.To.Set() & wire.AllWindows)
	written, _, err := e.Encode(dst[nDst:], text[nSrc:], false)
	return nDst + written, err == nil
}
