package dpqlz

import (
	"cmp"
	"strings"

	"github.com/transcodec/transcodec/internal/fault"
)

const (
	magic = "DIROPQLZ"
	// opening is how every sound file starts, since no length needs its top digits.
	opening = magic + "0000"

	maxPreface = 64 << 10
)

// A search is how far a reader has got in finding the message. A magic without the
// rest of the opening may be a damaged file or a mere mention, so its fault counts
// only if no message follows.
type search struct {
	finder
	inHeader   bool  // of what may be a message
	firstFault error // of the first that might have been
}

// findMessage reads until it has seen the whole opening of a message. From each magic
// on it also reads what follows as a header.
func (r *reader) findMessage(src []byte, offset int64) (n int, err error) {
	s := &r.search
	for ; n < len(src) && r.code == nil && !s.found(); n++ {
		at := offset + int64(n)
		if !s.inHeader && s.pastPreface(at) {
			return n, cmp.Or(s.firstFault, errorAt(0, ErrNoMagic, "at most 64 KiB of text may come before it"))
		}
		if scanner, atHeader := s.next(src[n], at); atHeader {
			r.scanner, s.inHeader = scanner, true
			r.payload.reset()
		}
		if !s.inHeader {
			continue
		}
		if _, err := r.addToHeader(src[n:n+1], at); err != nil {
			if s.matched > len(magic) { // digits of the opening that are unevenly wide
				return n, err
			}
			s.inHeader, s.firstFault = false, cmp.Or(s.firstFault, err)
		}
	}
	return n, nil
}

// A finder looks for a message in text, a byte at a time. It sees through white
// space, the marks of quoted mail, and the NULs of UTF-16 and UTF-32.
type finder struct {
	matched int   // characters of the opening
	start   int64 // the offset of the first of them
	seen    int64 // bytes of text
	preface int64 // those before start
	spaced  bool  // the last character was white space or a quote mark
	nuls    int   // since the last other byte

	inLine bool // the line has had more than white space and quote marks
	quote  quote
}

// next takes the byte at offset. If that may be the first digit of a header, it
// returns a scanner for the text from there on.
func (f *finder) next(b byte, offset int64) (_ scanner, atHeader bool) {
	if b == 0 {
		f.nuls++
		return scanner{}, false
	}
	gap, spaced := f.nuls, f.spaced
	f.nuls, f.spaced = 0, true
	if inByteOrderMark := offset < 4 && b >= 0x80; inByteOrderMark {
		f.matched = 0
		return scanner{}, false
	}
	f.seen++
	switch {
	case isLineBreak(b):
		f.inLine, f.quote = false, quote{}
	case isSpace(b):
		f.quote.spaced = f.quote.spaced || !f.inLine
	case b == quoteMark && !f.inLine:
		f.quote = quote{depth: f.quote.depth + 1}
	default:
		atHeader = f.matched == len(magic) && mayStartHeader(b, spaced)
		f.inLine, f.spaced = true, false
		f.match(b, offset)
	}
	return scanner{gap: gap, nuls: gap, quote: f.quote}, atHeader
}

func (f *finder) match(b byte, offset int64) {
	switch {
	case !f.found() && b == opening[f.matched]:
		f.matched++
	case b == opening[0]:
		f.matched = 1
	default:
		f.matched = 0
	}
	if f.matched == 1 {
		f.start, f.preface = offset, f.seen-1
	}
}

// found reports whether the text so far ends with the opening of a message.
func (f *finder) found() bool { return f.matched == len(opening) }

// mayStartHeader tells the magic from its most obvious mentions, by the character
// that comes next. Others, such as a file's name, look like a damaged header.
func mayStartHeader(b byte, afterSpace bool) bool {
	return b == '0' || !afterSpace && !strings.Contains(`"'),.:;?!`, string(b))
}

// pastPreface reports whether no message may start at offset or later.
func (f *finder) pastPreface(offset int64) bool {
	const widest = 4 * (maxPreface + 2) // in UTF-32, with a byte-order mark
	if f.matched > 0 {
		return f.preface > maxPreface
	}
	return f.seen > maxPreface || offset > widest
}

// noMessage returns the error for a text that ends at offset without a header.
func (f *finder) noMessage(offset int64) error {
	switch {
	case f.seen == 0:
		return errorAt(0, ErrNoMagic, "the input is empty")
	case int64(f.matched) == f.seen || f.matched == len(magic):
		return errorAt(offset, ErrTruncated, "before the header")
	}
	return errorAt(0, ErrNoMagic, "")
}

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
		s.nuls++
		if b != 0 {
			return notASCII
		}
		return filler
	}
	switch {
	case isSpace(b):
		s.nuls, s.unspaced = 0, 0
		if isLineBreak(b) {
			s.expected = s.quote.depth
		}
		return filler
	case b == quoteMark && s.expected > 0:
		s.nuls, s.expected = 0, s.expected-1
		if s.quote.spaced {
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

// readTrailer checks what follows the message.
func (r *reader) readTrailer(src []byte, offset int64, atEOF bool, c *config) (n int, err error) {
	if c.ignoreTrailingText {
		for ; n < len(src) && !r.search.found(); n++ {
			r.search.next(src[n], offset+int64(n))
		}
		if r.search.found() || atEOF && r.search.matched > len(magic) {
			return n, errorAt(r.search.start, ErrTrailingData, "a second message starts here; read it on its own")
		}
		return n, nil
	}
	for i, b := range src {
		if r.scanner.classify(b) != filler && b != ctrlZ {
			return i, fault.Advising(fault.At(codecName, offset+int64(i), ErrTrailingData), "%s skips text such as a signature, but no second message", "IgnoreTrailingText")
		}
	}
	return len(src), nil
}
