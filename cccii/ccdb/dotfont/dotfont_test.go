package dotfont

import (
	"image"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/ccdb"
)

func inked(m *image.Alpha) (box image.Rectangle) {
	for i, ink := range m.Pix {
		if ink != 0 {
			x, y := m.Rect.Min.X+i%m.Stride, m.Rect.Min.Y+i/m.Stride
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

func TestEveryCharacterHasAGlyph(t *testing.T) {
	step, count, lacking := rune(1), 0, ""
	if testing.Short() {
		step = 23
	}
	for r := rune(0); r <= 0x40000; r += step {
		_, encodable := cccii.CodeOf(r)
		if _, listed := ccdb.Lookup(r); !encodable && !listed || unicode.Is(unicode.Co, r) {
			continue
		}
		count++
		if glyph, ok := Glyph(r); !ok {
			lacking += string(r)
		} else if inked(glyph).Empty() != unicode.IsSpace(r) {
			t.Errorf("%U has ink in %v", r, inked(glyph))
		}
	}
	t.Logf("%d characters, of which %q lack a glyph", count, lacking)
	if strings.Trim(lacking, "︲") != "" {
		t.Error("that is too many")
	}
	for _, r := range []rune{-1, '😀', 0x30000, unicode.MaxRune + 1} {
		if glyph, ok := Glyph(r); ok || glyph != nil {
			t.Errorf("%U has a glyph", r)
		}
	}
}

func TestSizesAndLevels(t *testing.T) {
	for _, test := range []struct {
		r      rune
		width  int
		levels []uint8
	}{
		{'A', 12, []uint8{0, 255}},
		{'劍', 24, []uint8{0, 255}},
		{'𠠆', 24, []uint8{0, 85, 170, 255}},
		{'啟', 24, []uint8{0, 85, 170, 255}}, // its bitmap shows 啓
		{'한', 24, []uint8{0, 255}},
		{'똠', 24, []uint8{0, 85, 170, 255}}, // KS X 1001 lacks it
	} {
		glyph, _ := Glyph(test.r)
		levels := slices.Compact(slices.Sorted(slices.Values(glyph.Pix)))
		if glyph.Rect != image.Rect(0, 0, test.width, 24) || !slices.Equal(levels, test.levels) {
			t.Errorf("%c is %v, in the levels %v", test.r, glyph.Rect, levels)
		}
	}
}

// A pixmap under the wrong character would have some other shape. So a character
// with 山 on its left must look more like others of that kind than like those with
// 艹 on top, and the other way round, in every plane of CNS 11643.
func TestPixmapsShowTheirComponents(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks thousands of glyphs")
	}
	starts := [...]string{"⿰山", "⿱艹"}
	var glyphs [len(starts)][]*image.Alpha
	var mean [len(starts)][24 * 24]float64
	for i, start := range starts {
		for _, c := range ccdb.ByComponents([]rune(start)[1]) {
			if glyph, _ := Glyph(c.Rune); strings.HasPrefix(c.Expression(), start) && slices.Contains(glyph.Pix, 85) {
				glyphs[i] = append(glyphs[i], glyph)
			}
		}
		for _, glyph := range glyphs[i] {
			for at, ink := range glyph.Pix {
				mean[i][at] += float64(ink) / float64(len(glyphs[i]))
			}
		}
	}
	for i, start := range starts {
		strays := 0
		for _, glyph := range glyphs[i] {
			nearer := 0.0
			for at, ink := range glyph.Pix {
				own, other := float64(ink)-mean[i][at], float64(ink)-mean[1-i][at]
				nearer += other*other - own*own
			}
			if nearer < 0 {
				strays++
			}
		}
		t.Logf("%s: %d strays in %d", start, strays, len(glyphs[i]))
		if len(glyphs[i]) < 100 || 100*strays > len(glyphs[i]) {
			t.Error("want hundreds, with at most 1% strays")
		}
	}
}

func TestFace(t *testing.T) {
	face := NewFace()
	var all sync.WaitGroup
	for _, r := range "xH劍𠠆😀" {
		all.Go(func() {
			want, has := Glyph(r)
			if !has {
				want, _ = Glyph('〓')
			}
			cell := want.Rect.Add(image.Pt(5, 100-face.Metrics().Ascent.Round()))
			d := font.Drawer{Dst: image.NewAlpha(cell), Src: image.Opaque, Face: face, Dot: fixed.P(5, 100)}
			bounds, advance := d.BoundString(string(r))
			d.DrawString(string(r))
			if !slices.Equal(d.Dst.(*image.Alpha).Pix, want.Pix) || d.Dot.X != fixed.I(cell.Max.X) {
				t.Errorf("%c is not drawn as its glyph, or ends at %v", r, d.Dot)
			}
			ink := inked(want).Add(cell.Min)
			if bounds != fixed.R(ink.Min.X, ink.Min.Y, ink.Max.X, ink.Max.Y) || advance != fixed.I(cell.Dx()) {
				t.Errorf("%c has the bounds %v and the advance %v, want %v", r, bounds, advance, ink)
			}
			_, _, _, _, drawn := face.Glyph(d.Dot, r)
			if _, measured := face.GlyphAdvance(r); drawn != has || measured != has {
				t.Errorf("%c is reported as %t and %t, want %t", r, drawn, measured, has)
			}
		})
	}
	all.Wait()

	m := face.Metrics()
	for r, height := range map[rune]fixed.Int26_6{'x': m.XHeight, 'H': m.CapHeight} {
		glyph, _ := Glyph(r)
		if box := inked(glyph); fixed.I(box.Dy()) != height || fixed.I(box.Max.Y) != m.Ascent {
			t.Errorf("%c has ink in %v, but the metrics are %+v", r, box, m)
		}
	}
}

func TestEveryHangulSyllableHasItsOwnGlyph(t *testing.T) {
	seen := make(map[string]rune)
	for r := '가'; r <= '힣'; r++ {
		glyph, ok := Glyph(r)
		if !ok {
			t.Fatalf("%c has no glyph", r)
		}
		if other, ok := seen[string(glyph.Pix)]; ok {
			t.Errorf("%c is drawn as %c", r, other)
		}
		seen[string(glyph.Pix)] = r
	}
}

func TestMarksAreDrawnOverTheirLetters(t *testing.T) {
	draw := func(text string) (ink image.Rectangle, advance int) {
		page := image.NewAlpha(image.Rect(0, 0, 100, 24))
		d := font.Drawer{Dst: page, Src: image.Opaque, Face: NewFace(), Dot: fixed.P(0, 19)}
		bounds, _ := d.BoundString(text)
		d.DrawString(text)
		ink = inked(page)
		if bounds != fixed.R(ink.Min.X, ink.Min.Y, ink.Max.X, ink.Max.Y) {
			t.Errorf("%q has the bounds %v, but ink in %v", text, bounds, ink)
		}
		return ink, d.Dot.X.Round()
	}
	for marked, bare := range map[string]string{
		"e\u0301": "e", "c\u0327": "c", "e\u0323\u0302": "e", "s\u0361c": "sc", "s\uFE20c\uFE21": "sc", "へ\u3099": "へ",
	} {
		ink, advance := draw(marked)
		bareInk, bareAdvance := draw(bare)
		if advance != bareAdvance || ink.Max.X > advance || ink.Dy() <= bareInk.Dy() {
			t.Errorf("%q has ink in %v and advances by %d; without marks, %v and %d", marked, ink, advance, bareInk, bareAdvance)
		}
	}
}

func BenchmarkGlyph(b *testing.B) {
	for name, r := range map[string]rune{"narrow": 'A', "bitmap": '劍', "grey": '𪚥'} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Glyph(r)
			}
		})
	}
}
