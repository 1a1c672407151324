// Package dotfont is the dot-matrix font of CCCII's character database: glyphs 24
// dots high for nearly every character that package cccii can encode, and for
// Hangul, kana, and Latin, Greek and Cyrillic letters.
//
// The everyday characters are /efont/'s black-and-white bitmaps. The rare ones are
// the pixmaps of Taiwan's standard, CNS 11643, in four levels of grey, without
// which their thin strokes would break. A program that includes the font
// must carry the notices in NOTICE.
//
// The font adds about 3 MB to a program. Nothing is unpacked at start-up or kept:
// each call unpacks one glyph. Everything here is safe for concurrent use.
package dotfont

import (
	_ "embed" // for the glyphs
	"image"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/transcodec/transcodec/cccii/internal/dots"
)

//go:generate go run ../../internal/tablegen dotfont

//go:embed tables/glyphs.bin
var glyphs dots.Font

// Glyph returns a new image of r, if the font has one. Ink is opaque and paper is
// transparent. The image is 24 by 24 dots, or 12 wide for a half-width character
// such as a Latin letter, which stands on the 19th row.
func Glyph(r rune) (glyph *image.Alpha, ok bool) {
	g, ok := glyphs.Glyph(r)
	if !ok {
		return nil, false
	}
	glyph = image.NewAlpha(image.Rect(0, 0, g.Kind.Width(), dots.Size))
	for y := range dots.Size {
		for x, ink := range g.Ink[y][:g.Kind.Width()] {
			glyph.Pix[y*glyph.Stride+x] = ink * (0xFF / dots.Full)
		}
	}
	return glyph, true
}

// NewFace returns the font as a face, with which a [font.Drawer] writes text.
// Unlike most faces it is safe for concurrent use, and need not be closed.
//
// Every character has a cell of its own, even a combining mark. One that the font
// lacks is drawn as 〓, the printer's mark for a missing character.
func NewFace() font.Face { return face{} }

type face struct{}

const geta = '〓'

// These count rows above the baseline on which the font's Latin letters stand.
const ascent, capHeight, xHeight = 19, 14, 10

func (face) Glyph(dot fixed.Point26_6, r rune) (dr image.Rectangle, mask image.Image, maskp image.Point, advance fixed.Int26_6, ok bool) {
	glyph, ok := Glyph(r)
	if !ok {
		glyph, _ = Glyph(geta)
	}
	corner := image.Pt(dot.X.Round(), dot.Y.Round()-ascent)
	return glyph.Rect.Add(corner), glyph, image.Point{}, fixed.I(glyph.Rect.Dx()), ok
}

func (f face) GlyphBounds(r rune) (bounds fixed.Rectangle26_6, advance fixed.Int26_6, ok bool) {
	advance, ok = f.GlyphAdvance(r)
	return fixed.R(0, -ascent, advance.Round(), dots.Size-ascent), advance, ok
}

func (face) GlyphAdvance(r rune) (advance fixed.Int26_6, ok bool) {
	kind, ok := glyphs.Kind(r)
	if !ok {
		kind, _ = glyphs.Kind(geta)
	}
	return fixed.I(kind.Width()), ok
}

func (face) Kern(_, _ rune) fixed.Int26_6 { return 0 }

func (face) Metrics() font.Metrics {
	return font.Metrics{
		Height:     fixed.I(dots.Size),
		Ascent:     fixed.I(ascent),
		Descent:    fixed.I(dots.Size - ascent),
		XHeight:    fixed.I(xHeight),
		CapHeight:  fixed.I(capHeight),
		CaretSlope: image.Pt(0, 1),
	}
}

func (face) Close() error { return nil }
