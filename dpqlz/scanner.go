package dpqlz

import "strings"

const (
	magic      = "DIROPQLZ"
	maxPreface = 64 << 10
)

// A scanner finds the magic, and then the characters that count, in a file as
// people save and mail it.
//
// UTF-16 and UTF-32 need no byte-order mark: they show in the NULs before the
// header, and the same number must then lie between all characters.
type scanner struct {
	found   bool
	matched int  // letters of the magic
	spaced  bool // the last character was white space
	seen    int  // bytes of text, as far as the limit
	nuls    int  // since the last other byte
	gap     int  // NULs between characters
}

func isSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

// findMagic reads src up to the first character of the header.
func (s *scanner) findMagic(src []byte, offset int64, atEOF bool) (n int, err error) {
	for ; n < len(src) && !s.found; n++ {
		b, at := src[n], offset+int64(n)
		if s.matched == 0 && (s.seen > maxPreface || at > 4*(maxPreface+2)) {
			return n, errorAt(0, ErrNoMagic, "at most 64 KiB of text may come before it")
		}
		switch {
		case b == 0:
			s.nuls++
			continue
		case isSpace(b):
		case s.matched == len(magic) && s.startsHeader(b):
			s.found, s.gap = true, s.nuls
			return n, nil
		case s.matched < len(magic) && b == magic[s.matched]:
			s.matched++
		case b == magic[0] && s.seen <= maxPreface:
			s.matched = 1
		default:
			s.matched = 0
		}
		if inByteOrderMark := at < 4 && b >= 0x80; !inByteOrderMark {
			s.seen = min(s.seen+1, maxPreface+1)
		}
		s.nuls, s.spaced = 0, isSpace(b)
	}
	switch {
	case !atEOF || s.found:
		return n, nil
	case s.seen == 0:
		return n, errorAt(0, ErrNoMagic, "the input is empty")
	case s.matched == s.seen || s.matched == len(magic):
		return n, errorAt(offset+int64(n), ErrTruncated, "before the header")
	}
	return n, errorAt(0, ErrNoMagic, "")
}

// startsHeader tells the magic from a mere mention of it, by the character that
// comes next. Every sound header starts with 0.
func (s *scanner) startsHeader(b byte) bool {
	return b == '0' || !s.spaced && !strings.Contains(`"'),.:;?!`, string(b))
}

// A class says what a byte after the magic is.
type class int

const (
	filler    class = iota // white space, or the rest of a wide character
	character              // a Base85 digit, if the file is sound
	notASCII               // the rest of a wide character, but not NUL
)

func (s *scanner) classify(b byte) class {
	if s.nuls < s.gap {
		if s.nuls++; b != 0 {
			return notASCII
		}
		return filler
	}
	if s.nuls = 0; isSpace(b) {
		return filler
	}
	return character
}
