package dpqlz

const (
	magic      = "DIROPQLZ"
	maxPreface = 64 << 10
)

// A scanner finds the magic, and then the characters that count, in a file as
// people save and mail it.
//
// UTF-16 and UTF-32 need no byte-order mark: they show in the NULs between the
// magic's letters, and the same number must then lie between all characters.
type scanner struct {
	matched int // letters of the magic
	seen    int // bytes of text before its end
	nuls    int // since the last other byte
	gap     int // NULs between characters
}

func isSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

func (s *scanner) found() bool { return s.matched == len(magic) }

// findMagic reads src up to the end of the magic.
func (s *scanner) findMagic(src []byte, offset int64, atEOF bool) (n int, err error) {
	for ; n < len(src) && !s.found(); n++ {
		b, at := src[n], offset+int64(n)
		if s.matched == 0 && (s.seen > maxPreface || at > 4*(maxPreface+2)) {
			return n, errorAt(0, ErrNoMagic, "at most 64 KiB of text may come before it")
		}
		if b == 0 {
			s.nuls++
			continue
		}
		switch {
		case b == magic[s.matched]:
			s.matched++
		case b == magic[0] && s.seen <= maxPreface:
			s.matched = 1
		case !isSpace(b):
			s.matched = 0
		}
		if inByteOrderMark := at < 4 && b >= 0x80; !inByteOrderMark {
			s.seen = min(s.seen+1, maxPreface+1)
		}
		s.gap, s.nuls = s.nuls, 0
	}
	switch {
	case !atEOF || s.found():
		return n, nil
	case s.seen > 0 && s.seen == s.matched:
		return n, errorAt(offset+int64(n), ErrTruncated, "inside DIROPQLZ")
	case s.seen == 0:
		return n, errorAt(0, ErrNoMagic, "the input is empty")
	}
	return n, errorAt(0, ErrNoMagic, "")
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
