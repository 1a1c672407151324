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

// A coder takes a glyph as answers to questions of yes or no, each asked in a
// numbered context. A decoder ignores the answer given and returns the one that
// it reads; the others return the one given. So one walk serves to count, to pack
// and to unpack.
type coder interface {
	code(context int, yes bool) bool
}

// A dot's context is the ink of the neighbours that come before it: sixteen of one
// bit each in black and white, and seven of two bits in grey.
//
//	    # # #
//	  # # # # #         # #
//	  # # # # #       # # #
//	# # # ?         # # ?
//
// A grey dot takes up to three questions (is it darker than 0, than 1, than 2?),
// each with a context of its own. Two more contexts are for a glyph's kind.
const (
	greyContexts = 1 << 16
	kindContexts = greyContexts + Full<<14
	contexts     = kindContexts + 2
)

func codeKind(c coder, k Kind) Kind {
	switch {
	case c.code(kindContexts, k == Grey):
		return Grey
	case c.code(kindContexts+1, k == Wide):
		return Wide
	}
	return Narrow
}

// codeGlyph passes g through c.
func codeGlyph(c coder, g *Glyph) {
	g.Kind = codeKind(c, g.Kind)
	if g.Kind == Grey {
		codeGrey(c, g)
	} else {
		codeBlackAndWhite(c, g)
	}
}

// A row holds the inks of a row of dots, with the leftmost highest, and a margin of
// two blank dots on the right.
type row uint64

// shift returns the place of column x in a row whose dots take so many bits.
func shift(x, bits int) int { return (Size + 1 - x) * bits }

// dots returns the inks of the n dots that end at column x.
func (r row) dots(n, x, bits int) int { return int(r >> shift(x, bits) & (1<<(n*bits) - 1)) }

func codeBlackAndWhite(c coder, g *Glyph) {
	var up1, up2, up3 row
	for y := range Size {
		var this row
		for x := range g.Kind.Width() {
			context := up3.dots(3, x+1, 1)<<13 | up2.dots(5, x+2, 1)<<8 | up1.dots(5, x+2, 1)<<3 | this.dots(3, x-1, 1)
			if c.code(context, g.Ink[y][x] == Full) {
				g.Ink[y][x] = Full
				this |= 1 << shift(x, 1)
			}
		}
		up1, up2, up3 = this, up1, up2
	}
}

func codeGrey(c coder, g *Glyph) {
	var up1, up2 row
	for y := range Size {
		var this row
		for x := range Size {
			pattern := up2.dots(2, x+1, 2)<<10 | up1.dots(3, x+1, 2)<<4 | this.dots(2, x-1, 2)
			ink := uint8(0)
			for ink < Full && c.code(greyContexts+Full*pattern+int(ink), g.Ink[y][x] > ink) {
				ink++
			}
			g.Ink[y][x] = ink
			this |= row(ink) << shift(x, 2)
		}
		up1, up2 = this, up1
	}
}
