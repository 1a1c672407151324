package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/cccii"
	"github.com/transcodec/transcodec/cccii/ccdb"
)

type finder func(query string) ([]ccdb.Character, error)

var searches = []struct {
	name, usage string
	find        finder
}{
	{"code", "a CCCII `code`, such as 213421", byCode},
	{"radical", "a Kangxi radical's `number`, such as 18", byNumber(ccdb.ByRadical)},
	{"strokes", "a `number` of strokes", byNumber(ccdb.ByStrokes)},
	{"parts", "`components`, such as 木目", byText(func(parts string) []ccdb.Character { return ccdb.ByComponents([]rune(parts)...) })},
	{"variant", "any form of a `character`, such as 剑", byText(variantsOf)},
	{"reading", "a `syllable`, such as ㄐㄧㄢˋ or jian4", byText(ccdb.ByReading)},
	{"glyph", "a PNG `file` of one character, dark on light; finds the ten most like it", byGlyph},
	{"cangjie", "a Cangjie `code`, such as OOLN or 人人中弓", byText(ccdb.ByCangjie)},
	{"corners", "a four-corner `code`, such as 8280", byText(ccdb.ByFourCorner)},
	{"big5", "a `code` in Big5, such as BC43", byForeignCode(ccdb.Big5)},
	{"gb", "a `code` in GB 2312, such as 3D23", byForeignCode(ccdb.GB2312)},
	{"jis", "a `code` in JIS X 0208, such as 3775", byForeignCode(ccdb.JISX0208)},
	{"ks", "a `code` in KS X 1001, such as 4B7C", byForeignCode(ccdb.KSX1001)},
	{"cns", "a `plane-code` in CNS 11643, such as 1-6C2D", byCNS},
}

func byText(find func(string) []ccdb.Character) finder {
	return func(query string) ([]ccdb.Character, error) { return find(query), nil }
}

func byNumber(find func(int) []ccdb.Character) finder {
	return func(query string) ([]ccdb.Character, error) {
		n, err := strconv.Atoi(query)
		return find(n), err
	}
}

func byCode(query string) ([]ccdb.Character, error) {
	code, err := strconv.ParseUint(query, 16, 24)
	r, ok := cccii.Code(code).Rune()
	return atMostOne(ccdb.Character{Rune: r, Code: cccii.Code(code)}, ok), err
}

func byForeignCode(set ccdb.Charset) finder {
	return func(query string) ([]ccdb.Character, error) {
		code, err := strconv.ParseUint(query, 16, 16)
		return atMostOne(ccdb.ByForeignCode(set, uint16(code))), err
	}
}

func byCNS(query string) ([]ccdb.Character, error) {
	var plane int
	var code uint16
	if _, err := fmt.Sscanf(query+"\n", "%d-%x\n", &plane, &code); err != nil {
		return nil, errors.New("want a plane, a hyphen and a code")
	}
	return atMostOne(ccdb.ByCNS11643(plane, code)), nil
}

// variantsOf returns the characters that fold as form does, and those of its family.
func variantsOf(form string) []ccdb.Character {
	var family []ccdb.Character
	if runes := []rune(form); len(runes) == 1 {
		c, _ := ccdb.Lookup(runes[0])
		family = c.Family()
	}
	key := fold(form)
	return slices.DeleteFunc(everyCharacter(), func(c ccdb.Character) bool {
		return fold(c.String()) != key && !hasRune(family, c.Rune)
	})
}

func fold(text string) string {
	folded, _, _ := transform.String(ccdb.Fold(), text) // never fails
	return folded
}

func everyCharacter() (all []ccdb.Character) {
	for r := range rune(0x30000) { // the database has none beyond
		all = append(all, atMostOne(ccdb.Lookup(r))...)
	}
	return all
}

func atMostOne(c ccdb.Character, ok bool) []ccdb.Character {
	if !ok {
		return nil
	}
	return []ccdb.Character{c}
}

func hasRune(characters []ccdb.Character, r rune) bool {
	return slices.ContainsFunc(characters, func(c ccdb.Character) bool { return c.Rune == r })
}
