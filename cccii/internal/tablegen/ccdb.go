package main

import (
	"log"
	"maps"
	"strings"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
	"github.com/transcodec/transcodec/cccii/internal/table"
)

// A database is the set of characters that ccdb lists, and what is known of them.
type database struct {
	repertoire
	han unihan // of all characters, listed or not
}

func readDatabase(moreUnihanFiles ...string) database {
	han := readUnihan(append(moreUnihanFiles, "OtherMappings", "IRGSources")...)
	return database{mergeCCCII(han), han}
}

func (db database) lists(r rune) bool {
	has := func(field string) bool { return db.han[field][r] != nil }
	return has("kTotalStrokes") && (db.codes[r] != nil || has("kJis0") || has("kGB0") || has("kKSC0") || has("kBigFive"))
}

// has reports whether r is listed, or is another of CCCII's characters.
func (db database) has(r rune) bool { return db.lists(r) || db.codes[r] != nil }

// field returns the values that the listed characters have in a field of Unihan.
func (db database) field(name string) map[rune][]string {
	values := maps.Clone(db.han[name])
	maps.DeleteFunc(values, func(r rune, _ []string) bool { return !db.lists(r) })
	return values
}

func generateCCDB() output {
	db := readDatabase("Readings", "DictionaryLikeData", "Variants")
	cns := db.cnsCodes()
	maps.DeleteFunc(cns, func(r rune, codes []uint32) bool { return !db.has(r) && !inFirstPlane(codes) })
	syllables, readings := db.mandarin(cns)

	out := output{
		"tables/syllables.txt":    syllables,
		"tables/zhuyin.txt":       zhuyinSpellings(syllables),
		"tables/components.txt":   db.components(),
		"tables/radicalforms.txt": radicalForms(),
		"tables/regular.txt":      db.regularClasses(),
		"tables/fold.txt":         db.foldClasses(cns),
	}
	for name, values := range map[string]map[rune][]uint32{
		"codes":      db.severalCodes(),
		"simplified": db.simplifiedForms(),
		"readings":   readings,
		"radicals":   keys(db.field("kRSUnicode"), radicalKey),
		"strokes":    keys(db.field("kTotalStrokes"), numberKey(10)),
		"cangjie":    keys(db.field("kCangjie"), hankey.Cangjie),
		"fourcorner": keys(db.field("kFourCornerCode"), hankey.FourCorner),
		"jis":        db.foreignCodes(jisX0208),
		"gb":         db.foreignCodes(gb2312),
		"ks":         db.foreignCodes(ksX1001),
		"big5":       db.foreignCodes(big5),
		"cns":        cns,
	} {
		relation, err := table.PackRelation(values)
		check(err)
		out["tables/"+name+".bin"] = relation
	}
	return out
}

// keys turns a field's values into the numbers under which they are stored.
func keys(field map[rune][]string, key func(string) (uint32, bool)) map[rune][]uint32 {
	all := make(map[rune][]uint32)
	for r, values := range field {
		for _, value := range values {
			k, ok := key(value)
			if !ok {
				log.Fatalf("%U: cannot store %q", r, value)
			}
			all[r] = append(all[r], k)
		}
	}
	return all
}

func numberKey(base int) func(string) (uint32, bool) {
	return func(digits string) (uint32, bool) { return number(digits, base), true }
}

// radicalKey reads "18.13", or "149'.4" for a radical in its simplified form.
func radicalKey(value string) (uint32, bool) {
	radical, strokes, _ := strings.Cut(value, ".")
	digits, negative := strings.CutPrefix(strokes, "-")
	residual := int(number(digits, 10))
	if negative {
		residual = -residual
	}
	return hankey.Radical(int(number(strings.TrimRight(radical, "'"), 10)), residual)
}
