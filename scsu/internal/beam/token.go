package beam

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/transcodec/transcodec/internal/utf16le"
	"github.com/transcodec/transcodec/scsu/internal/wire"
)

// A token stands for characters that every state encodes alike, and among which
// no move can help.
type token struct {
	r     rune  // the first of them
	at    int32 // its offset in the block
	count int32 // how many there are, ASCII between them aside
}

// settled is the number of like characters after which the best states have
// made their moves, so that the rest of the run can be one token.
const settled = 2

// tokenize appends the tokens of text.
func tokenize(tokens []token, text []byte) []token {
	var (
		kind        rune // of the last character that does not pass
		alike, gaps int  // how many of that kind came last, and how many that pass since
	)
	for at, size := 0, 0; at < len(text); at += size {
		r := utf16le.Unit(text, at)
		size = utf16le.UnitSize
		if utf16le.IsHighSurrogate(r) {
			r, size = utf16le.Rune(text, at)
		}
		if wire.Passes(r) {
			if kind < utf8.RuneSelf || wire.IsWide(kind) {
				alike = 0
			}
			if gaps++; gaps <= settled && alike <= settled {
				tokens = append(tokens, token{r, int32(at), 1})
			} else if gaps > settled {
				size += printableWords(text[at+size:])
			}
			continue
		}
		if next := kindOf(r); next != kind {
			kind, alike = next, 0
		}
		gaps, alike = 0, alike+1
		if alike > settled+1 {
			tokens[len(tokens)-1].count++
		} else {
			tokens = append(tokens, token{r, int32(at), 1})
		}
	}
	return tokens
}

// printableWords returns the size of the printable ASCII that text starts with, as far
// as pairs of words show it.
func printableWords(text []byte) (size int) {
	for ; size <= len(text)-16; size += 16 {
		words := text[size : size+16 : size+16]
		first, second := utf16le.FirstUnprintable(binary.LittleEndian.Uint64(words)), utf16le.FirstUnprintable(binary.LittleEndian.Uint64(words[8:]))
		if first != 0 {
			return size + utf16le.Before(first)
		}
		if second != 0 {
			return size + 8 + utf16le.Before(second)
		}
	}
	return size
}

// kindOf returns the first character of r's range, where ranges are cut at each
// possible edge of a window.
func kindOf(r rune) rune {
	if wire.IsWide(r) {
		return wire.FirstWide
	}
	kind := r &^ (wire.WindowSize - 1)
	if r < 0x0600 || r>>9 == 0x3000>>9 || r>>8 == 0xFF { // the only blocks that a fixed window cuts
		for _, start := range &wire.FixedStarts {
			if r >= start+wire.WindowSize {
				start += wire.WindowSize
			}
			if r >= start {
				kind = max(kind, start)
			}
		}
	}
	return kind
}

// costs returns the bytes that t takes in Unicode mode, and in single-byte mode
// when the active window does not hold it, but another does or none does.
func (t token) costs() (unicode, quoted, unheld int32) {
	switch {
	case wire.Passes(t.r):
		return 2, 1, 1
	case t.r >= wire.FirstSupplementary:
		unicode, unheld = 4, 6
	case wire.LooksLikeTag(t.r):
		unicode, unheld = 3, 3
	default:
		unicode, unheld = 2, 3
		if _, static := wire.StaticWindow(t.r); static {
			unheld = 2
		}
	}
	return unicode * t.count, 2 * t.count, unheld * t.count
}
