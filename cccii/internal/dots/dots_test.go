package dots

import (
	"math/rand/v2"
	"testing"
)

func TestGlyphsComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	glyphs := make(map[rune]*Glyph)
	for i := range 300 {
		g, density := &Glyph{Kind: Kind(i % 3)}, float64(i%11)/10 // from blank to full
		for y := range Size {
			for x := range g.Kind.Width() {
				if random.Float64() < density {
					g.Ink[y][x] = Full
				}
				if g.Kind == Grey && g.Ink[y][x] != 0 {
					g.Ink[y][x] -= uint8(random.IntN(Full))
				}
			}
		}
		glyphs[rune(2*i)], glyphs[runeLimit-1] = g, g
	}
	originals := make(map[rune]Glyph)
	for r, g := range glyphs {
		originals[r] = *g
	}
	font, err := Pack(glyphs)
	if err != nil {
		t.Fatal(err)
	}
	for r, want := range originals {
		got, ok := font.Glyph(r)
		if kind, known := font.Kind(r); !ok || !known || got != want || kind != want.Kind {
			t.Fatalf("%U gives %v of kind %d, want %v", r, got, kind, want)
		}
		if _, ok := font.Glyph(r + 1); ok {
			t.Fatalf("%U has a glyph", r+1)
		}
	}
	if _, err := Pack(map[rune]*Glyph{runeLimit: {}}); err == nil {
		t.Error("a rune beyond the limit is packed")
	}
}
