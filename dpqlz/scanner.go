package dpqlz

const (
	quoteMark = '>'  // starts a line of quoted mail, and is a Base85 digit too
	ctrlZ     = 0x1A // ends a text file of DOS or CP/M
)

func isSpace(b byte) bool     { return b == ' ' || '\t' <= b && b <= '\r' || b == ctrlZ }
func isLineBreak(b byte) bool { return b == '\n' || b == '\r' }

// A quote is what stands before each line of quoted mail, such as "> > ".
type quote struct {
	depth  int  // the number of marks
	spaced bool // white space follows the last
}

// A scanner picks out the characters of a message, in a file as people save and
// mail it. The text before the header's first digit shows how to read the rest.
//
// UTF-16 and UTF-32 need no byte-order mark: they show in the NULs before that
// digit, and the same number must then lie between all characters. The quote on
// that digit's line is skipped on the others. They may lack it, as after a
// shell's prompt: if the quote ends in a space, marks without one are digits.
type scanner struct {
	gap  int // NULs between characters
	nuls int // since the last character

	quote    quote
	expected int // marks of the quote that may yet come on this line
	unspaced int // marks that wait for the quote's space
}

// A class says what a byte after the magic is.
type class int

const (
	filler    class = iota // white space, a quote, or the rest of a wide character
	character              // a Base85 digit, if the file is sound
	notASCII               // the rest of a wide character, but not NUL
	lateMark               // shows that a mark was a digit, and must be classified again
)

func (s *scanner) classify(b byte) class {
	if s.nuls < s.gap {
		if s.nuls++; b != 0 {
			return notASCII
		}
		return filler
	}
	switch {
	case isSpace(b):
		if s.nuls, s.unspaced = 0, 0; isLineBreak(b) {
			s.expected = s.quote.depth
		}
		return filler
	case b == quoteMark && s.expected > 0:
		if s.nuls, s.expected = 0, s.expected-1; s.quote.spaced {
			s.unspaced++
		}
		return filler
	case s.unspaced > 0:
		s.unspaced, s.expected = s.unspaced-1, 0
		return lateMark
	}
	s.nuls, s.expected = 0, 0
	return character
}
