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
		word := binary.BigEndian.Uint32(r.text[at : at+4])
		switch {
		case word&0xF0C0C000 == 0xE0808000:
			if c := rune(word>>12&0xF000 | word>>10&0x0FC0 | word>>8&0x3F); c >= 0x800 && c&^0x7FF != 0xD800 {
				r.at += 3
				return c
			}
		case word < 0x80<<24:
			r.at++
			return rune(word >> 24)
		case word&0xE0C00000 == 0xC0800000 && word >= 0xC2<<24:
			r.at += 2
			return rune(word>>18&0x07C0 | word>>16&0x3F)
		case word&0xF8C0C0C0 == 0xF0808080 && word >= 0xF090<<16 && word < 0xF490<<16:
			r.at += 4
			return rune(word>>6&0x1C0000 | word>>4&0x3F000 | word>>2&0x0FC0 | word&0x3F)
		}
	}
	return r.nextWithCare()
}

func (r *reader) nextWithCare() rune {
	text := r.text[r.at:]
	c, size := utf8.DecodeRune(text)
	switch {
	case c != utf8.RuneError || size > 1:
	case r.flags.has(utf16LE) && len(text) >= 3: // a lone surrogate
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

// nextBeyondASCII is next, but skips ASCII. If maxSkipped or more such
// characters come, it returns noRune and stays where it is.
func (r *reader) nextBeyondASCII() rune {
	skipped := 0
	for text := r.text[r.at:]; skipped < maxSkipped; {
		if len(text)-skipped >= 8 {
			others := binary.LittleEndian.Uint64(text[skipped:]) & (0x80 * eachByte)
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
	for len(r.text)-r.at >= 8 {
		word := binary.LittleEndian.Uint64(r.text[r.at:])
		if others := (word | (word - ' '*eachByte)) & (0x80 * eachByte); others != 0 {
			r.at += bits.TrailingZeros64(others) / 8
			return
		}
		r.at += 8
	}
}
