package main

import (
	"compress/gzip"
	"encoding/binary"
	"io"
	"log"
	"os"

	"github.com/transcodec/transcodec/cccii/internal/dots"
)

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
