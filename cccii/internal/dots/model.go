package dots

// A coder takes a glyph as answers to questions of yes or no, each asked in a
// numbered context. A decoder ignores the answer given and returns the one that
// it reads; the others return the one given. So one walk serves to count, to pack
// and to unpack.
type coder interface {
	code(context int, yes bool) bool
}

// A dot's context is the ink of the neighbours that come before it: sixteen of one
// bit each in black and white, and seven of two bits in grey.
//
//	    # # #
//	  # # # # #         # #
//	  # # # # #       # # #
//	# # # ?         # # ?
//
// A grey dot takes up to three questions (is it darker than 0, than 1, than 2?),
// each with a context of its own. Two more contexts are for a glyph's kind.
const (
	greyContexts = 1 << 16
	kindContexts = greyContexts + Full<<14
	contexts     = kindContexts + 2
)

func codeKind(c coder, k Kind) Kind {
	switch {
	case c.code(kindContexts, k == Grey):
		return Grey
	case c.code(kindContexts+1, k == Wide):
		return Wide
	}
	return Narrow
}

// codeGlyph passes g through c.
func codeGlyph(c coder, g *Glyph) {
	if g.Kind = codeKind(c, g.Kind); g.Kind == Grey {
		codeGrey(c, g)
	} else {
		codeBlackAndWhite(c, g)
	}
}

// A row holds the inks of a row of dots, with the leftmost highest, and a margin of
// two blank dots on the right.
type row uint64

// shift returns the place of column x in a row whose dots take so many bits.
func shift(x, bits int) int { return (Size + 1 - x) * bits }

// dots returns the inks of the n dots that end at column x.
func (r row) dots(n, x, bits int) int { return int(r >> shift(x, bits) & (1<<(n*bits) - 1)) }

func codeBlackAndWhite(c coder, g *Glyph) {
	var up1, up2, up3 row
	for y := range Size {
		var this row
		for x := range g.Kind.Width() {
			context := up3.dots(3, x+1, 1)<<13 | up2.dots(5, x+2, 1)<<8 | up1.dots(5, x+2, 1)<<3 | this.dots(3, x-1, 1)
			if c.code(context, g.Ink[y][x] == Full) {
				g.Ink[y][x], this = Full, this|1<<shift(x, 1)
			}
		}
		up1, up2, up3 = this, up1, up2
	}
}

func codeGrey(c coder, g *Glyph) {
	var up1, up2 row
	for y := range Size {
		var this row
		for x := range Size {
			pattern := up2.dots(2, x+1, 2)<<10 | up1.dots(3, x+1, 2)<<4 | this.dots(2, x-1, 2)
			ink := uint8(0)
			for ink < Full && c.code(greyContexts+Full*pattern+int(ink), g.Ink[y][x] > ink) {
				ink++
			}
			g.Ink[y][x], this = ink, this|row(ink)<<shift(x, 2)
		}
		up1, up2 = this, up1
	}
}
