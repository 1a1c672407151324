package wire

import "unicode/utf16"

// A Writer spells tags and characters, and follows the state in which they leave
// a decoder. Copy [InitialWriter] to get one.
type Writer struct {
	index   // first, so that its words lie within the moves that copy a Writer
	Windows Layout
	Mode    Mode
}

// InitialWriter is a Writer at the start of a string.
var InitialWriter = Writer{Windows: initialStarts, index: indexOf(initialStarts[:])}

// A Move is a change of state: to a mode and, unless Start is 0, with that
// mode's window defined anew. A move to the present mode stays, and takes no tag.
type Move struct {
	To    Mode
	Start rune
}

// MaxSpelling is room for any move or character: at worst a quoted surrogate pair.
const MaxSpelling = 6

// Active returns the start of the active window, in single-byte mode.
func (w *Writer) Active() rune { return w.Windows[w.Mode%WindowCount] }

// AppendMove makes m, and appends its tag if it needs one.
func (w *Writer) AppendMove(dst []byte, m Move) []byte {
	if m == (Move{To: w.Mode}) {
		return dst
	}
	var tag [3]byte
	return append(dst, tag[:w.PutMove(tag[:], m)]...)
}

// PutMove makes m, which does not stay, and writes its tag.
func (w *Writer) PutMove(dst []byte, m Move) (size int) {
	if m.Start == 0 {
		dst[0] = w.Change(m.To)
		return 1
	}
	define, extend := byte(SD0), byte(SDX)
	if w.Mode == UnicodeMode {
		define, extend = UD0, UDX
	}
	w.Mode = m.To
	w.toggle(m.To, w.Active())
	w.toggle(m.To, m.Start)
	w.Windows[m.To%WindowCount] = m.Start
	if m.Start < FirstSupplementary {
		dst[1], dst[0] = indexOfStart(m.Start), define+byte(m.To)
		return 2
	}
	argument := rune(m.To)<<ExtendedStartBits | (m.Start-FirstSupplementary)/WindowSize
	dst[2], dst[1], dst[0] = byte(argument), byte(argument>>8), extend
	return 3
}

// Change goes to another mode, and returns the tag for that.
func (w *Writer) Change(to Mode) (tag byte) {
	switch tag = SC0 + byte(to); {
	case to == UnicodeMode:
		tag = SCU
	case w.Mode == UnicodeMode:
		tag = UC0 + byte(to)
	}
	w.Mode = to
	return tag
}

// ChangeWindow is a quicker Change, for when neither mode is Unicode mode.
func (w *Writer) ChangeWindow(to Mode) (tag byte) {
	w.Mode = to
	return SC0 + byte(to)
}

// AppendRune appends r in the fewest bytes that leave the state as it is.
func (w *Writer) AppendRune(dst []byte, r rune) []byte {
	if w.Mode == UnicodeMode {
		switch {
		case r >= FirstSupplementary:
			high, low := utf16.EncodeRune(r)
			return append(dst, byte(high>>8), byte(high), byte(low>>8), byte(low))
		case LooksLikeTag(r):
			return append(dst, UQU, byte(r>>8), byte(r))
		}
		return append(dst, byte(r>>8), byte(r))
	}
	switch windows := w.Holding(r); {
	case windows.Has(w.Mode):
		return append(dst, w.ByteFor(w.Mode, r))
	case windows != 0:
		return append(dst, SQ0+byte(windows.First()), w.ByteFor(windows.First(), r))
	case Passes(r):
		return append(dst, byte(r))
	case r >= FirstSupplementary:
		high, low := utf16.EncodeRune(r)
		return append(dst, SQU, byte(high>>8), byte(high), SQU, byte(low>>8), byte(low))
	}
	if n, ok := StaticWindow(r); ok {
		return append(dst, SQ0+n, byte(r)%WindowSize)
	}
	return append(dst, SQU, byte(r>>8), byte(r))
}

// AppendMoves appends the tags that give w the state of target.
func (w *Writer) AppendMoves(dst []byte, target *Writer) []byte {
	for n, start := range &target.Windows {
		if w.Windows[n] != start {
			dst = w.AppendMove(dst, Move{Mode(n), start})
		}
	}
	return w.AppendMove(dst, Move{To: target.Mode})
}

// ByteFor returns the byte that stands for r in window n.
func (w *Writer) ByteFor(n Mode, r rune) byte { return ByteIn(w.Windows[n%WindowCount], r) }

// ByteIn returns the byte that stands for r in the window at start.
func ByteIn(start, r rune) byte { return byte(r-start) | WindowSize }

// PutWide writes a unit in single-byte mode: after a change to Unicode mode if change
// is set, and else quoted. Like PutUnit, it is small enough to be inlined.
func (w *Writer) PutWide(dst []byte, unit rune, change bool) (size int) {
	tag, mode := byte(SQU), w.Mode
	if change {
		tag, mode = SCU, UnicodeMode
	}
	dst[0], dst[1], dst[2], w.Mode = tag, byte(unit>>8), byte(unit), mode
	return 3
}

// PutUnit writes a unit that does not look like a tag, in Unicode mode.
func PutUnit(dst []byte, unit rune) (size int) {
	dst[0], dst[1] = byte(unit>>8), byte(unit)
	return 2
}
