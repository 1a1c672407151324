package scsu

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// A reader decodes the text to encode. It is the one place that knows what the
// options make of bytes that are not UTF-8.
type reader struct {
	text    []byte
	at      int
	flags   flags
	final   bool // nothing follows text
	starved bool // text ended, and more follows
}

// next returns the next character, or noRune at the end of the text, and at a
// fault unless that is replaced.
func (r *reader) next() rune {
	if at := r.at; at <= len(r.text)-4 {
		switch text := binary.BigEndian.Uint32(r.text[at : at+4]); {
		case text < twoByteLead:
			r.at++
			return rune(text >> 24)
		case text < threeByteLead:
			if c, ok := twoByteRune(text); ok {
				r.at += 2
				return c
			}
		case text < fourByteLead:
			if c, ok := threeByteRune(text); ok {
				r.at += 3
				return c
			}
		default:
			if c, ok := fourByteRune(text); ok {
				r.at += 4
				return c
			}
		}
	}
	return r.nextWithCare()
}

func (r *reader) nextWithCare() rune {
	text := r.text[r.at:]
	c, size := utf8.DecodeRune(text)
	switch {
	case c != utf8.RuneError || size > 1:
	case r.flags.has(utf16LE) && len(text) >= 3 && text[0] == 0xED: // a lone surrogate
		c, size = 0xD000|rune(text[1]&0x3F)<<6|rune(text[2]&0x3F), 3
	case !r.final && (r.flags.has(utf16LE) || !utf8.FullRune(text)):
		r.starved = true
		return noRune
	case size == 0 || !r.flags.has(replace):
		return noRune
	}
	r.at += size
	return c
}

// finished reports whether no character follows, moving on if one does.
func (r *reader) finished() bool { return r.next() == noRune }

// nextBeyondASCII is next, but skips ASCII. If maxSkipped or more such
// characters come, it returns noRune and stays where it is.
func (r *reader) nextBeyondASCII() rune {
	skipped := 0
	for text := r.text[r.at:]; skipped < maxSkipped; {
		if len(text)-skipped >= 8 {
			others := binary.LittleEndian.Uint64(text[skipped:]) & highBits
			if skipped += bits.TrailingZeros64(others) / 8; others == 0 {
				continue
			}
		} else if skipped < len(text) && text[skipped] < utf8.RuneSelf {
			skipped++
			continue
		}
		r.at += skipped
		return r.next()
	}
	return noRune
}

// skipPrintable passes some or all of the printable ASCII that comes next.
func (r *reader) skipPrintable() {
	for n := 8; n == 8 && len(r.text)-r.at >= 8; r.at += n {
		n = printablePrefix(binary.LittleEndian.Uint64(r.text[r.at:]))
	}
}
