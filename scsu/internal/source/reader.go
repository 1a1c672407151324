// Package source reads the text to encode.
package source

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/swar"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A reader decodes the text to encode. It is the one place that knows what the
// options make of bytes that are not UTF-8.
type Reader struct {
	Text    []byte
	At      int
	Flags   Options
	Final   bool // nothing follows text
	Starved bool // text ended, and more follows
}

// Next returns the next character, or noRune at the end of the text, and at a
// fault unless that is replaced.
func (r *Reader) Next() rune {
	if at := r.At; at <= len(r.Text)-4 {
		switch text := binary.BigEndian.Uint32(r.Text[at : at+4]); {
		case text < TwoByteLead:
			r.At++
			return rune(text >> 24)
		case text < ThreeByteLead:
			if c, ok := TwoByteRune(text); ok {
				r.At += 2
				return c
			}
		case text < FourByteLead:
			if c, ok := ThreeByteRune(text); ok {
				r.At += 3
				return c
			}
		default:
			if c, ok := FourByteRune(text); ok {
				r.At += 4
				return c
			}
		}
	}
	return r.nextWithCare()
}

func (r *Reader) nextWithCare() rune {
	text := r.Text[r.At:]
	c, size := utf8.DecodeRune(text)
	switch {
	case c != utf8.RuneError || size > 1:
	case r.Flags.Surrogates && len(text) >= 3 && text[0] == 0xED: // a lone surrogate
		c, size = 0xD000|rune(text[1]&0x3F)<<6|rune(text[2]&0x3F), 3
	case !r.Final && (r.Flags.Surrogates || !utf8.FullRune(text)):
		r.Starved = true
		return wire.NoRune
	case size == 0 || !r.Flags.Replace:
		return wire.NoRune
	}
	r.At += size
	return c
}

// Finished reports whether no character follows, moving on if one does.
func (r *Reader) Finished() bool { return r.Next() == wire.NoRune }

// NextBeyondASCII is next, but skips ASCII. If maxSkipped or more such
// characters come, it returns noRune and stays where it is.
func (r *Reader) NextBeyondASCII() rune {
	skipped := 0
	for text := r.Text[r.At:]; skipped < MaxSkipped; {
		if len(text)-skipped >= 8 {
			others := binary.LittleEndian.Uint64(text[skipped:]) & swar.HighBits
			if skipped += bits.TrailingZeros64(others) / 8; others == 0 {
				continue
			}
		} else if skipped < len(text) && text[skipped] < utf8.RuneSelf {
			skipped++
			continue
		}
		r.At += skipped
		return r.Next()
	}
	return wire.NoRune
}

// SkipPrintable passes some or all of the printable ASCII that comes next.
func (r *Reader) SkipPrintable() {
	for n := 8; n == 8 && len(r.Text)-r.At >= 8; r.At += n {
		n = PrintablePrefix(binary.LittleEndian.Uint64(r.Text[r.At:]))
	}
}

// ErrBadText is the planner's and the search's word for invalid UTF-8.
var ErrBadText = errors.New("bad text")

// Options say what to make of bytes that are not UTF-8.
type Options struct{ Replace, Surrogates bool }

// MaxSkipped is how much ASCII a choice looks past.
const MaxSkipped = 24
