package wire

import "encoding/binary"

// A Reader is the state of a decoder. Unlike a State, it has the starts of the
// windows side by side, where one vector can load them.
type Reader struct {
	Starts [WindowCount]rune
	Mode   Mode
}

// InitialReader is at the start of a stream.
var InitialReader = Reader{Starts: initialStarts}

// Quoted returns the character that b stands for after the tag SQn.
func (s *Reader) Quoted(n, b byte) rune {
	start, dynamic := staticStarts[n%WindowCount], s.Starts[n%WindowCount]
	if b >= WindowSize { // with both loaded, this needs no branch
		start = dynamic
	}
	return start + rune(b%WindowSize)
}

func (s *Reader) define(n Mode, start rune) { s.Mode, s.Starts[n%WindowCount] = n, start }

// A Flaw is what is wrong with a sequence.
type Flaw uint8

// The flaws.
const (
	NoFlaw Flaw = iota
	Truncated
	ReservedTag
	ReservedIndex
)

// The argument of SDX and UDX is a window's number, and below that its start,
// counted in windows from FirstSupplementary.
const (
	ExtendedStartBits = 13
	ExtendedStartMask = 1<<ExtendedStartBits - 1
)

// The halves of a surrogate pair each carry SurrogateBits of a supplementary character.
const (
	FirstHighSurrogate = 0xD800
	FirstLowSurrogate  = 0xDC00
	SurrogateBits      = 10
)

// Read obeys the sequence at the start of src, and looks at nothing after it. It
// returns a character, a surrogate or NoRune. Only a sequence that gives NoRune and
// has no flaw changes the state.
func (s *Reader) Read(src []byte) (r rune, size int, flaw Flaw) {
	if len(src) == 0 {
		return NoRune, 0, Truncated
	}
	tag := src[0]
	if s.Mode == UnicodeMode {
		// Each tag of Unicode mode is one of single-byte mode under another number.
		switch {
		case tag < UC0 || tag > UReserved:
			if len(src) < 2 {
				return NoRune, len(src), Truncated
			}
			return rune(binary.BigEndian.Uint16(src)), 2, NoFlaw
		case tag < UQU:
			tag -= UC0 - SC0
		case tag == UQU:
			tag = SQU
		case tag == UDX:
			tag = SDX
		default:
			tag = Reserved
		}
	}
	switch {
	case tag >= WindowSize:
		return s.Quoted(byte(s.Mode), tag), 1, NoFlaw
	case Passes(rune(tag)):
		return rune(tag), 1, NoFlaw
	case tag == Reserved:
		return NoRune, 1, ReservedTag
	case tag == SCU:
		s.Mode = UnicodeMode
		return NoRune, 1, NoFlaw
	case tag-SC0 < WindowCount:
		s.Mode = Mode(tag - SC0)
		return NoRune, 1, NoFlaw

	case len(src) < 2:
		return NoRune, len(src), Truncated
	case tag-SQ0 < WindowCount:
		return s.Quoted(tag-SQ0, src[1]), 2, NoFlaw
	case tag-SD0 < WindowCount:
		start := StartOfIndex(src[1])
		if start == 0 {
			return NoRune, 2, ReservedIndex
		}
		s.define(Mode(tag-SD0), start)
		return NoRune, 2, NoFlaw

	case len(src) < 3:
		return NoRune, len(src), Truncated
	case tag == SQU:
		return rune(binary.BigEndian.Uint16(src[1:])), 3, NoFlaw
	default: // SDX
		argument := rune(binary.BigEndian.Uint16(src[1:]))
		s.define(Mode(argument>>ExtendedStartBits), FirstSupplementary+argument&ExtendedStartMask*WindowSize)
		return NoRune, 3, NoFlaw
	}
}
