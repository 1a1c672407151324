package ccdb

import (
	_ "embed" // for the tables
	"sync"

	"github.com/transcodec/transcodec/cccii/internal/table"
)

//go:generate go run ../internal/tablegen ccdb

// Each attribute is a file of its own, so a program links only those it uses.
var (
	//go:embed tables/codes.bin
	severalCodes table.Relation
	//go:embed tables/radicals.bin
	radicals table.Relation
	//go:embed tables/strokes.bin
	strokeCounts table.Relation
	//go:embed tables/cangjie.bin
	cangjieCodes table.Relation
	//go:embed tables/fourcorner.bin
	fourCornerCodes table.Relation

	//go:embed tables/jis.bin
	jisCodes table.Relation
	//go:embed tables/gb.bin
	gbCodes table.Relation
	//go:embed tables/ks.bin
	ksCodes table.Relation
	//go:embed tables/big5.bin
	big5Codes table.Relation

	// readings holds offsets in syllables, whose lines are sorted, and read like
	// "jian4 jiàn". Each offset is that of the line feed before the line.
	//
	//go:embed tables/readings.bin
	readings table.Relation
	//go:embed tables/syllables.txt
	syllables string
)

var (
	//go:embed tables/regular.bin
	regularPatch table.Patch

	regularForms table.ByRune // to be reached through loadRegularForms
	regularOnce  sync.Once
)

// loadRegularForms returns, for each variant, its regular form as a table.Char.
func loadRegularForms() *table.ByRune {
	regularOnce.Do(func() { regularForms.Load(nil, regularPatch) })
	return &regularForms
}
