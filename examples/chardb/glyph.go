package main

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"slices"

	"github.com/transcodec/transcodec/cccii/ccdb"
	"github.com/transcodec/transcodec/cccii/ccdb/dotfont"
)

// drawing returns r's glyph with two columns for each dot, which makes them square.
func drawing(r rune) (text string) {
	glyph, ok := dotfont.Glyph(r)
	if !ok {
		return "none\n"
	}
	for row := range slices.Chunk(glyph.Pix, glyph.Stride) {
		for _, ink := range row {
			text += []string{"  ", "░░", "▒▒", "██"}[ink/64]
		}
		text += "\n"
	}
	return text
}

// byGlyph returns the characters whose glyphs are most like a picture, the best first.
func byGlyph(path string) ([]ccdb.Character, error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	wanted, ok := outline(picture.Bounds(), func(x, y int) uint8 {
		c := picture.At(x, y)
		_, _, _, opacity := c.RGBA()
		return uint8(opacity>>8) - color.GrayModel.Convert(c).(color.Gray).Y // as on white paper
	})
	if !ok {
		return nil, errors.New("the picture is blank")
	}

	all, likeness := everyCharacter(), make(map[rune]float64)
	for _, c := range all {
		if glyph, ok := dotfont.Glyph(c.Rune); ok {
			cells, _ := outline(glyph.Rect, func(x, y int) uint8 { return glyph.AlphaAt(x, y).A })
			for i := range cells {
				likeness[c.Rune] += cells[i] * wanted[i]
			}
		}
	}
	slices.SortStableFunc(all, func(a, b ccdb.Character) int { return cmp.Compare(likeness[b.Rune], likeness[a.Rune]) })
	return all[:10], nil
}

const gridSize, samples = 12, 4

// outline lays a grid over the inked part of an image, so that size and margins do
// not matter, and returns the ink in its cells as a vector of length 1.
func outline(bounds image.Rectangle, ink func(x, y int) uint8) (cells [gridSize * gridSize]float64, ok bool) {
	var box image.Rectangle
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if ink(x, y) >= 64 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	const steps = gridSize * samples
	for y := range steps {
		for x := range steps {
			cells[y/samples*gridSize+x/samples] += float64(ink(box.Min.X+x*box.Dx()/steps, box.Min.Y+y*box.Dy()/steps))
		}
	}
	length := 0.0
	for _, cell := range cells {
		length = math.Hypot(length, cell)
	}
	for i := range cells {
		cells[i] /= length
	}
	return cells, !box.Empty()
}
