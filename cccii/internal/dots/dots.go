// Package dots packs the dot-matrix font that tablegen writes and dotfont embeds,
// so that any one glyph can be unpacked from where it lies.
//
// A glyph is too small for a compressor to learn from, but its dots are easy to
// foresee from their neighbours. Given
//
//	. # .
//	. # .
//	. ?
//
// the next dot is nearly always inked, as the stroke goes on. So the font has one
// table of such odds for all its glyphs, and an arithmetic coder spends a small
// fraction of a bit on each dot that goes as foreseen. This is context modelling
// with a template, as in the JBIG standards, but with odds that stay fixed.
package dots

import (
	"encoding/binary"
	"fmt"
	"math"
)

const (
	// Size is a glyph's height in dots, and its width unless it is half as wide.
	Size = 24
	// Full is the ink of a black dot. Those of a grey glyph go from 0 to Full.
	Full = 3
)

// A Kind is a glyph's width and range of inks.
type Kind uint8

// The kinds take two bits.
const (
	Narrow Kind = iota // black and white, and half as wide
	Wide               // black and white
	Grey
)

// Width returns the number of columns.
func (k Kind) Width() int {
	if k == Narrow {
		return Size / 2
	}
	return Size
}

// A Glyph holds the ink of each dot, by row and column.
type Glyph struct {
	Kind Kind
	Ink  [Size][Size]uint8
}

// A Font holds, in turn: the odds for each context; for each block of runes, where
// its glyphs start, in four bytes, little-endian; for each rune, the length of its
// glyph or 0, in one byte; and the glyphs.
type Font string

const (
	runeLimit, blockSize = 0x30000, 64

	startsAt  = contexts
	lengthsAt = startsAt + 4*runeLimit/blockSize
	glyphsAt  = lengthsAt + runeLimit
)

// packed returns r's glyph, or "".
func (f Font) packed(r rune) string {
	if uint32(r) >= runeLimit {
		return ""
	}
	start := binary.LittleEndian.Uint32([]byte(f[startsAt+4*(r/blockSize):][:4]))
	for before := r - r%blockSize; before < r; before++ {
		start += uint32(f[lengthsAt+before])
	}
	return string(f[start:][:f[lengthsAt+r]])
}

// Kind returns the kind of r's glyph, if there is one, without unpacking it.
func (f Font) Kind(r rune) (k Kind, ok bool) {
	packed := f.packed(r)
	d := newDecoder(packed, string(f[:contexts]))
	return codeKind(&d, 0), packed != ""
}

// Glyph unpacks r's glyph, if there is one.
func (f Font) Glyph(r rune) (g Glyph, ok bool) {
	packed := f.packed(r)
	if packed == "" {
		return Glyph{}, false
	}
	d := newDecoder(packed, string(f[:contexts]))
	codeGlyph(&d, &g)
	return g, true
}

// Pack builds a font of glyphs for runes below U+30000.
func Pack(glyphs map[rune]*Glyph) (Font, error) {
	counts := new(counter)
	for r, g := range glyphs {
		if uint32(r) >= runeLimit {
			return "", fmt.Errorf("%U is beyond the font's range", r)
		}
		codeGlyph(counts, g)
	}
	font := make([]byte, glyphsAt)
	counts.putOdds(font[:contexts])
	for r := range rune(runeLimit) {
		if r%blockSize == 0 {
			binary.LittleEndian.PutUint32(font[startsAt+4*(r/blockSize):], uint32(len(font)))
		}
		if glyphs[r] == nil {
			continue
		}
		e := newEncoder(font[:contexts])
		codeGlyph(&e, glyphs[r])
		packed := e.finish()
		if len(packed) > math.MaxUint8 {
			return "", fmt.Errorf("the glyph for %U takes %d bytes", r, len(packed))
		}
		font[lengthsAt+r] = byte(len(packed))
		font = append(font, packed...)
	}
	return Font(font), nil
}
