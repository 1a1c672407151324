//go:build dotfont

package main

import (
	"fmt"
	"image"
	"os"

	"golang.org/x/image/font"

	"github.com/transcodec/transcodec/cccii/ccdb/dotfont"
)

func init() {
	uses = append(uses, func() {
		glyph, _ := dotfont.Glyph(rune(len(os.Args)))
		d := font.Drawer{Dst: glyph, Src: image.Black, Face: dotfont.NewFace()}
		d.DrawString(os.Args[0])
		fmt.Println(d.BoundString(os.Args[0]))
		fmt.Println(d.MeasureString(os.Args[0]), d.Face.Metrics(), glyph)
	})
}
