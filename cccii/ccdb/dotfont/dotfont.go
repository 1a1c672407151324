// Package dotfont is the dot-matrix font of CCCII's character database: glyphs 24
// dots high for nearly every character that package cccii can encode, and for
// Hangul, kana, and Latin, Greek and Cyrillic letters.
//
// The everyday characters are /efont/'s black-and-white bitmaps. The rare ones are
// the pixmaps of Taiwan's standard, CNS 11643, in four levels of grey, without
// which their thin strokes would break. A program that includes the font
// must carry the notices in tables/NOTICE.
//
// The font adds about 3 MB to a program. Nothing is unpacked at start-up or kept:
// each call unpacks one glyph. Everything here is safe for concurrent use.
package dotfont

import (
	_ "embed" // for the glyphs
	"image"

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
