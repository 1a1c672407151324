package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"image/color"
	"image/png"
	"io"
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

// A pcfTable is one table of a font in X11's Portable Compiled Format, after the
// word that gives its format.
type pcfTable []byte

func (t pcfTable) uint16(i int) int { return int(binary.BigEndian.Uint16(t[2*i:])) }
func (t pcfTable) uint32(i int) int { return int(binary.BigEndian.Uint32(t[4*i:])) }

// The tables that hold the glyphs, and the one format of each that is read here:
// bytes and bits with the highest first, rows padded to four bytes, and metrics in
// five bytes.
const (
	pcfMetrics, pcfBitmaps, pcfEncodings = 4, 8, 32
	pcfFormat, pcfShortMetrics           = 0x0E, 0x100
	pcfRowSize, pcfMetricsSize           = 4, 5
	pcfNoGlyph                           = 0xFFFF
)

func findPCFTable(font []byte, kind, format uint32) pcfTable {
	word := func(i uint32) uint32 { return binary.LittleEndian.Uint32(font[4*i:]) }
	for i := range word(1) { // the signature, a count, and four words for each table
		if entry := 2 + 4*i; word(entry) == kind && word(entry+1) == format {
			return font[word(entry+3)+4:]
		}
	}
	log.Fatalf("the font has no table %d in format %#x", kind, format)
	return nil
}

// readPCF returns the glyphs of a gzipped font whose cells are those of package dots.
func readPCF(path, debianPackage string) map[rune]*dots.Glyph {
	file, err := os.Open(path)
	if err != nil {
		log.Fatalf("%v (is Debian's %s installed?)", err, debianPackage)
	}
	defer func() { check(file.Close()) }()
	unzipped, err := gzip.NewReader(file)
	check(err)
	font, err := io.ReadAll(unzipped)
	check(err)

	metrics := findPCFTable(font, pcfMetrics, pcfFormat|pcfShortMetrics)[2:] // after a count
	bitmaps := findPCFTable(font, pcfBitmaps, pcfFormat)                     // a count, the offsets, four sizes, the rows
	encodings := findPCFTable(font, pcfEncodings, pcfFormat)                 // two ranges, a default, the glyphs' numbers
	rows := bitmaps[4*(1+bitmaps.uint32(0)+4):]
	if firstLow, lastLow, firstHigh := encodings.uint16(0), encodings.uint16(1), encodings.uint16(2); firstLow != 0 || lastLow != 0xFF || firstHigh != 0 {
		log.Fatalf("%s does not number its glyphs from U+0000 on", path)
	}

	const fontAscent = 22
	glyphs := make(map[rune]*dots.Glyph)
	for r := range (encodings.uint16(3) + 1) << 8 {
		n := encodings.uint16(5 + r)
		if n == pcfNoGlyph {
			continue
		}
		metric := func(i int) int { return int(metrics[pcfMetricsSize*n+i]) - 0x80 }
		left, right, advance, ascent, descent := metric(0), metric(1), metric(2), metric(3), metric(4)
		g := &dots.Glyph{Kind: dots.Wide}
		if advance < dots.Size {
			g.Kind = dots.Narrow
		}
		if left != 0 || right != advance || advance != g.Kind.Width() || ascent != fontAscent || ascent+descent != dots.Size {
			log.Fatalf("%s: the glyph for %U does not fill its cell", path, r)
		}
		for y := range dots.Size {
			row := rows[bitmaps.uint32(1+n)+pcfRowSize*y:].uint32(0)
			for x := range advance {
				g.Ink[y][x] = dots.Full * uint8(row>>(31-x)&1)
			}
		}
		glyphs[rune(r)] = g
	}
	return glyphs
}
