package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"io"
	"log"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/transcodec/transcodec/cccii/internal/dots"
)

type glyphSet map[rune]*dots.Glyph

// misdrawn lists the characters whose bitmaps show another character (啟 as 啓), or
// shorten a part as only Japan does. They are model-labelled, from sheets of bitmaps
// beside pixmaps, so there may be more.
const misdrawn = "啟螤赯鰺欅襷"

// miscBaseline is how many of their 24 rows the fonts in X11's misc folder have above the baseline.
const miscBaseline = 22

func generateDotfont() output {
	const lastBig5 = 0xF9D5 // vendors' additions follow
	db, glyphs := readDatabase(), readEfont()
	taipei := readPCF("misc/taipei24", "xfonts-intl-chinese", miscBaseline)
	for _, code := range slices.Sorted(maps.Keys(taipei)) { // in order, since a few characters have two codes
		// Greek letters and other symbols keep the width that they have beside Latin ones.
		r := big5.decode(code)
		if code <= lastBig5 && (glyphs[r] == nil || glyphs[r].Kind != dots.Narrow) {
			glyphs[r] = taipei[code]
		}
	}
	for _, r := range misdrawn {
		delete(glyphs, r)
	}
	glyphs['\u3099'], glyphs['\u309A'] = glyphs['゛'], glyphs['゜'] // the combining forms of kana's marks
	glyphs.addPixmaps(db)
	glyphs.addKorean()
	glyphs.addDoubleMarks()
	for r, unified := range db.variants("kCompatibilityVariant") {
		if db.has(r) {
			glyphs.offer(r, glyphs[unified[0]])
		}
	}
	packed, err := dots.Pack(glyphs)
	check(err)
	return output{"tables/glyphs.bin": []byte(packed)}
}

// offer gives r the glyph g, which may be nil, unless r has one already.
func (glyphs glyphSet) offer(r rune, g *dots.Glyph) {
	if glyphs[r] == nil && g != nil {
		glyphs[r] = g
	}
}

// readEfont returns /efont/'s bitmaps without those that come from Daewoo's font
// hanglm24, for which Debian records no licence. Those are the glyphs that equal one of
// hanglm24's, and all of the Hangul, the rest of which was put together from its parts.
func readEfont() glyphSet {
	daewoos := make(map[dots.Glyph]bool)
	for _, g := range readPCF("misc/hanglm24", "xfonts-base", miscBaseline) {
		daewoos[*g] = true
	}
	glyphs := make(glyphSet)
	for code, g := range readPCF("misc/b24", "xfonts-efont-unicode", miscBaseline) {
		if r := rune(code); !daewoos[*g] && !unicode.Is(unicode.Hangul, r) {
			glyphs[r] = g
		}
	}
	return glyphs
}

// addPixmaps draws on CNS 11643 for the characters of CCCII and the database, the other
// Chinese characters below U+10000, and the operators and strokes of descriptions.
func (glyphs glyphSet) addPixmaps(db database) {
	paths := findPixmaps()
	for r, codes := range db.cnsCodes() {
		wanted := db.has(r) || r <= 0xFFFF && unicode.Is(unicode.Han, r) || '⿰' <= r && r <= '⿻' || '㇀' <= r && r <= '㇣'
		if path, ok := paths[codes[0]]; ok && wanted && glyphs[r] == nil {
			glyphs[r] = readPixmap(path)
		}
	}
}

// addKorean draws on Baekmuk Batang. Its bitmaps cover KS X 1001, which has the 2,350
// everyday syllables, and the other 8,822 are drawn from its outlines.
func (glyphs glyphSet) addKorean() {
	const baseline, pixelsPerEm = 19, 23
	for code, g := range readPCF("75dpi/batang24", "xfonts-baekmuk", baseline) {
		if r := ksX1001.decode(code); r != unicode.ReplacementChar {
			glyphs.offer(r, g)
		}
	}

	// Batang's outlines draw the two syllables of each of these pairs alike.
	const confused = "쩩쪡 쩬쪤 픡픢 핂핃"
	batang, gulim := readOutlines("batang", pixelsPerEm), readOutlines("gulim", pixelsPerEm)
	for r := '가'; r <= '힣'; r++ {
		cell := image.NewAlpha(image.Rect(0, 0, dots.Size, dots.Size))
		pen := font.Drawer{Dst: cell, Src: image.Opaque, Face: batang, Dot: fixed.P(0, baseline)}
		if strings.ContainsRune(confused, r) {
			pen.Face = gulim
		}
		pen.DrawString(string(r))
		glyphs.offer(r, greyGlyph(func(x, y int) uint8 { return cell.AlphaAt(x, y).A }))
	}

	// The jamo of decomposed text are drawn as the letters that have the same names.
	characters, letters := readUnicodeData(), make(map[string]*dots.Glyph)
	for r, c := range characters {
		if name, ok := strings.CutPrefix(c.name, "HANGUL LETTER "); ok {
			letters[name] = glyphs[r]
		}
	}
	for r := rune(0x1100); r <= 0x11FF; r++ {
		glyphs.offer(r, letters[strings.Fields(characters[r].name)[2]]) // "HANGUL CHOSEONG KIYEOK"
	}
}

func readOutlines(name string, pixelsPerEm float64) font.Face {
	outlines, err := opentype.Parse(debianFile("/usr/share/fonts/truetype/baekmuk/"+name+".ttf", "fonts-baekmuk"))
	check(err)
	face, err := opentype.NewFace(outlines, &opentype.FaceOptions{Size: pixelsPerEm, DPI: 72})
	check(err)
	return face
}

// addDoubleMarks stretches the inverted breve and the tilde over two letters, whole
// and in halves. Catalogues use them in romanized Russian (t͡s) and in Tagalog.
func (glyphs glyphSet) addDoubleMarks() {
	for _, mark := range []struct{ single, double, leftHalf rune }{{0x0311, 0x0361, 0xFE20}, {0x0303, 0x0360, 0xFE22}} {
		double, halves := dots.Glyph{Kind: dots.Wide}, [2]dots.Glyph{}
		width := dots.Narrow.Width()
		for y, row := range glyphs[mark.single].Ink {
			for x := range dots.Size {
				double.Ink[y][x] = row[x/2]
				halves[x/width].Ink[y][x%width] = row[x/2]
			}
		}
		maps.Copy(glyphs, glyphSet{mark.double: &double, mark.leftHalf: &halves[0], mark.leftHalf + 1: &halves[1]})
	}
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
	pixmap, err := png.Decode(bytes.NewReader(debianFile(path, "fonts-cns11643-pixmaps")))
	check(err)
	if size := pixmap.Bounds().Size(); size.X != dots.Size || size.Y != dots.Size {
		log.Fatalf("%s is %v", path, size)
	}
	return greyGlyph(func(x, y int) uint8 { return 0xFF - color.GrayModel.Convert(pixmap.At(x, y)).(color.Gray).Y })
}

// greyGlyph rounds the darkness of each dot, from 0 to 255, to the font's levels.
func greyGlyph(darkness func(x, y int) uint8) *dots.Glyph {
	g := &dots.Glyph{Kind: dots.Grey}
	for y := range dots.Size {
		for x := range dots.Size {
			g.Ink[y][x] = uint8((int(darkness(x, y))*dots.Full + 0xFF/2) / 0xFF)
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

func findPCFTable(file []byte, kind, format uint32) pcfTable {
	word := func(i uint32) uint32 { return binary.LittleEndian.Uint32(file[4*i:]) }
	for i := range word(1) { // the signature, a count, and four words for each table
		if entry := 2 + 4*i; word(entry) == kind && word(entry+1) == format {
			return file[word(entry+3)+4:]
		}
	}
	log.Fatalf("the font has no table %d in format %#x", kind, format)
	return nil
}

// readPCF returns the glyphs of one of X11's fonts by their codes, with the font's
// baseline so many rows from the top of the cell. Dots outside the cell are cut off.
func readPCF(name, debianPackage string, baseline int) map[uint32]*dots.Glyph {
	unzipped, err := gzip.NewReader(bytes.NewReader(debianFile("/usr/share/fonts/X11/"+name+".pcf.gz", debianPackage)))
	check(err)
	file, err := io.ReadAll(unzipped)
	check(err)

	metrics := findPCFTable(file, pcfMetrics, pcfFormat|pcfShortMetrics)[2:] // after a count
	bitmaps := findPCFTable(file, pcfBitmaps, pcfFormat)                     // a count, the offsets, four sizes, the rows
	encodings := findPCFTable(file, pcfEncodings, pcfFormat)                 // two ranges, a default, the glyphs' numbers
	rows := bitmaps[4*(1+bitmaps.uint32(0)+4):]
	firstLow, lastLow, firstHigh, lastHigh := encodings.uint16(0), encodings.uint16(1), encodings.uint16(2), encodings.uint16(3)
	lows := lastLow - firstLow + 1

	glyphs := make(map[uint32]*dots.Glyph)
	for i := range (lastHigh - firstHigh + 1) * lows {
		n := encodings.uint16(5 + i)
		if n == pcfNoGlyph {
			continue
		}
		metric := func(i int) int { return int(metrics[pcfMetricsSize*n+i]) - 0x80 }
		left, right, advance, ascent, descent := metric(0), metric(1), metric(2), metric(3), metric(4)
		g := &dots.Glyph{Kind: dots.Wide}
		if advance < dots.Size {
			g.Kind = dots.Narrow
		}
		top := baseline - ascent
		for y := max(top, 0); y < min(baseline+descent, dots.Size); y++ {
			row := rows[bitmaps.uint32(1+n)+pcfRowSize*(y-top):].uint32(0)
			for x := max(left, 0); x < min(right, g.Kind.Width()); x++ {
				g.Ink[y][x] = dots.Full * uint8(row>>(31-(x-left))&1)
			}
		}
		glyphs[uint32((firstHigh+i/lows)<<8|(firstLow+i%lows))] = g
	}
	return glyphs
}
