package dpqlz

import "strings"

const (
	magic = "DIROPQLZ"
	// opening is how every sound file starts, since no length needs its top digits.
	opening = magic + "0000"

	maxPreface = 64 << 10
)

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

// mayStartHeader tells the magic from its plainest mentions, by the character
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
