package ccdb

import (
	_ "embed" // for the tables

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
	//go:embed tables/simplified.bin
	simplifiedForms table.Relation

	//go:embed tables/jis.bin
	jisCodes table.Relation
	//go:embed tables/gb.bin
	gbCodes table.Relation
	//go:embed tables/ks.bin
	ksCodes table.Relation
	//go:embed tables/big5.bin
	big5Codes table.Relation
	//go:embed tables/cns.bin
	cnsCodes table.Relation // with the plane as a third byte

	// readings holds offsets in syllables, whose lines are sorted, and read like
	// "jian4 jiàn". Each offset is that of the line feed before the line.
	//
	//go:embed tables/readings.bin
	readings table.Relation
	//go:embed tables/syllables.txt
	syllables string
	// zhuyinSpellings has a line like "jian ㄐㄧㄢ" for each of the syllables.
	//
	//go:embed tables/zhuyin.txt
	zhuyinSpellings string

	// decompositions has sorted lines like "想⿱相心". Where a description does not
	// show all the parts, they follow it: "北？ 匕匕".
	//
	//go:embed tables/components.txt
	decompositions string
	// radicalForms has a line like "水氵氺" for each radical with several forms.
	//
	//go:embed tables/radicalforms.txt
	radicalForms string

	// These have a line for each class of variants. Its first character replaces the others.
	//
	//go:embed tables/regular.txt
	regularClasses string
	//go:embed tables/fold.txt
	foldClasses string
)
