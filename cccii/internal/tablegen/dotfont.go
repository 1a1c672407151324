package main

import (
	"bytes"
	"image/color"
	"image/png"
	"log"
	"os"
	"path/filepath"
	"unicode"

	"github.com/transcodec/transcodec/cccii/internal/dots"
)

// misdrawn lists the bitmaps that show another character (濾 as 沪, 啟 as 啓) or
// shorten a part as only Japan does (樂 as 楽). They are model-labelled, from sheets
// of bitmaps beside pixmaps, so there may be more.
const misdrawn = "啟螤赯濾滲蔘驂鰺欅襷撥癈麩麭籔擽櫟爍礫轢鑠慫樅聳蹤攘禳驤齔齟齠齣齦齧齪齬齲齶齷"

// generateDotfont packs efont's bitmaps, and pixmaps for the rest of the characters
// of CCCII and the database, the other Chinese characters below U+10000, and the
// operators and strokes of descriptions.
func generateDotfont() output {
	glyphs := readPCF("/usr/share/fonts/X11/misc/b24.pcf.gz", "xfonts-efont-unicode")
	for _, r := range misdrawn {
		delete(glyphs, r)
	}
	db, paths := readDatabase(), findPixmaps()
	for r, codes := range db.cnsCodes() {
		wanted := db.has(r) || r <= 0xFFFF && unicode.Is(unicode.Han, r) || '⿰' <= r && r <= '⿻' || '㇀' <= r && r <= '㇣'
		if path, ok := paths[codes[0]]; ok && wanted && glyphs[r] == nil {
			glyphs[r] = readPixmap(path)
		}
	}
	for r, unified := range db.variants("kCompatibilityVariant") {
		if g := glyphs[unified[0]]; g != nil && db.has(r) && glyphs[r] == nil {
			glyphs[r] = g
		}
	}
	font, err := dots.Pack(glyphs)
	check(err)
	return output{"tables/glyphs.bin": []byte(font)}
}

// findPixmaps returns the file for each code of CNS 11643. Files are named for the
// code's four bytes in EUC-TW, in either case: 8EA5A1A1.png is plane 5, 2121.
func findPixmaps() map[uint32]string {
	files, err := filepath.Glob("/usr/share/pixmaps/cns11643/*/????????.png")
	check(err)
	if files == nil {
		log.Fatal("no pixmaps (is Debian's fonts-cns11643-pixmaps installed?)")
	}
	paths := make(map[uint32]string)
	for _, path := range files {
		paths[number(filepath.Base(path)[:8], 16)-0x8EA08080] = path
	}
	return paths
}

func readPixmap(path string) *dots.Glyph {
	file, err := os.ReadFile(path)
	check(err)
	pixmap, err := png.Decode(bytes.NewReader(file))
	check(err)
	if size := pixmap.Bounds().Size(); size.X != dots.Size || size.Y != dots.Size {
		log.Fatalf("%s is %v", path, size)
	}

	g := &dots.Glyph{Kind: dots.Grey}
	for y := range dots.Size {
		for x := range dots.Size {
			darkness := 0xFF - int(color.GrayModel.Convert(pixmap.At(x, y)).(color.Gray).Y)
			g.Ink[y][x] = uint8((darkness*dots.Full + 0xFF/2) / 0xFF)
		}
	}
	return g
}
