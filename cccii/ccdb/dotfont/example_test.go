package dotfont_test

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"log"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/transcodec/transcodec/cccii/ccdb/dotfont"
)

// This renders a line of text to PNG.
func ExampleNewFace() {
	const line = "書劍恩仇錄 (1955)"
	face := dotfont.NewFace()
	page := image.NewGray(image.Rect(0, 0, font.MeasureString(face, line).Ceil(), face.Metrics().Height.Ceil()))
	draw.Draw(page, page.Rect, image.White, image.Point{}, draw.Src)

	d := font.Drawer{Dst: page, Src: image.Black, Face: face, Dot: fixed.Point26_6{Y: face.Metrics().Ascent}}
	d.DrawString(line)

	var file bytes.Buffer // or os.Create("line.png")
	if err := png.Encode(&file, page); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, %v\n", file.Bytes()[1:4], page.Rect.Size())
	// Output: PNG, (204,24)
}

func ExampleGlyph() {
	glyph, _ := dotfont.Glyph('山')
	for y := range glyph.Rect.Dy() {
		for x := range glyph.Rect.Dx() {
			fmt.Printf("%c", ".:+#"[glyph.AlphaAt(x, y).A/64])
		}
		fmt.Println()
	}
	// Output:
	// ...........###..........
	// ...........##...........
	// ...........##...........
	// ...........##...........
	// ...........##...........
	// ...........##...........
	// ..###......##.......###.
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..##.......##.......##..
	// ..####################..
	// ..##................##..
	// ..##................##..
	// ........................
}
