// Package dotfont is the dot-matrix font of CCCII's character database. It has
// glyphs 24 dots high for nearly every character that package cccii can encode, and
// for Hangul, kana, and Latin, Greek and Cyrillic letters.
//
// The everyday characters are black-and-white bitmaps, and those of Big5 have the
// forms that Taiwan prints. The rare ones are in four levels of grey, without which
// their thin strokes would break. A program that includes the font must carry the
// notices in this package's file NOTICE.
//
// The font adds about 3 MB to a program. Nothing is unpacked at start-up or kept:
// each call unpacks one glyph. Everything here is safe for concurrent use.
package dotfont

import (
	_ "embed" // for the glyphs
	"image"
	"unicode"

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
// A combining mark takes no room, and is drawn over the character before it, so
// decomposed text such as package marc8 gives is drawn with its accents in place.
// A character that the font lacks is drawn as 〓, the printer's mark for a missing
// character. GlyphBounds gives the box around a glyph's ink.
func NewFace() font.Face { return face{} }

type face struct{}

const geta = '〓'

// These count rows above the baseline on which the font's Latin letters stand.
const ascent, capHeight, xHeight = 19, 14, 10

func (face) Glyph(dot fixed.Point26_6, r rune) (dr image.Rectangle, mask image.Image, maskp image.Point, advance fixed.Int26_6, ok bool) {
	r, corner, advance, ok := place(r)
	glyph, _ := Glyph(r)
	return glyph.Rect.Add(corner).Add(image.Pt(dot.X.Round(), dot.Y.Round())), glyph, image.Point{}, advance, ok
}

func (face) GlyphBounds(r rune) (bounds fixed.Rectangle26_6, advance fixed.Int26_6, ok bool) {
	r, corner, advance, ok := place(r)
	g, _ := glyphs.Glyph(r)
	var box image.Rectangle
	for y, row := range g.Ink {
		for x, ink := range row {
			if ink != 0 {
				box = box.Union(image.Rect(x, y, x+1, y+1).Add(corner))
			}
		}
	}
	return fixed.R(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y), advance, ok
}

func (face) GlyphAdvance(r rune) (advance fixed.Int26_6, ok bool) {
	_, _, advance, ok = place(r)
	return advance, ok
}

// place returns the character to draw for r, where the top left corner of its cell
// lies from the dot, and how far the dot then moves.
func place(r rune) (drawn rune, corner image.Point, advance fixed.Int26_6, ok bool) {
	kind, ok := glyphs.Kind(r)
	switch {
	case !ok:
		return geta, image.Pt(0, -ascent), fixed.I(dots.Size), false
	case unicode.Is(unicode.Mn, r):
		// One letter back. The cell of a double mark reaches over the next letter too.
		return r, image.Pt(-dots.Narrow.Width(), -ascent), 0, true
	}
	return r, image.Pt(0, -ascent), fixed.I(kind.Width()), true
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
