package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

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
	{"radical", "a Kangxi `radical` or its number, such as 水, 氵 or 85", byRadical},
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
	return func(query string) ([]ccdb.Character, error) { return commonFirst(find(unescape(query))), nil }
}

func byNumber(find func(int) []ccdb.Character) finder {
	return func(query string) ([]ccdb.Character, error) {
		n, err := strconv.Atoi(query)
		return commonFirst(find(n)), err
	}
}

// Unicode has a symbol for each of the 214 radicals, in order.
const firstRadical, lastRadical = '⼀', '⿕'

func byRadical(query string) ([]ccdb.Character, error) {
	if _, err := strconv.Atoi(query); err == nil {
		return byNumber(ccdb.ByRadical)(query)
	}
	form := []rune(unescape(query))
	if len(form) != 1 {
		return nil, errors.New("want one radical, or its number")
	}
	radical, otherStrokes := ccdb.Character{Rune: form[0]}.Radical()
	if firstRadical <= form[0] && form[0] <= lastRadical {
		radical = int(form[0]-firstRadical) + 1
	}
	if radical != 0 && otherStrokes <= 0 {
		return commonFirst(ccdb.ByRadical(radical)), nil
	}
	// The database has no entry for some forms, such as 罒, but finds the same characters by all of a radical's forms.
	containing := ccdb.ByComponents(form[0])
	for symbol := firstRadical; symbol <= lastRadical && containing != nil; symbol++ {
		if slices.Equal(ccdb.ByComponents(symbol), containing) {
			return commonFirst(ccdb.ByRadical(int(symbol-firstRadical) + 1)), nil
		}
	}
	return nil, fmt.Errorf("%c is not a radical; -parts finds any component", form[0])
}

// commonFirst sorts characters by how many national sets have them, above all in the
// first level, where each set puts the characters in everyday use. KS X 1001 has no levels.
func commonFirst(characters []ccdb.Character) []ccdb.Character {
	firstLevelEnds := map[ccdb.Charset]uint16{ccdb.Big5: 0xC67E, ccdb.GB2312: 0x5779, ccdb.JISX0208: 0x4F53, ccdb.KSX1001: 0}
	score := make(map[rune]int)
	for _, c := range characters {
		for set, end := range firstLevelEnds {
			if code, ok := c.ForeignCode(set); ok && code <= end {
				score[c.Rune] += len(firstLevelEnds)
			} else if ok {
				score[c.Rune]++
			}
		}
	}
	slices.SortStableFunc(characters, func(a, b ccdb.Character) int { return score[b.Rune] - score[a.Rune] })
	return characters
}

func parseHex(digits string, bits int) (uint64, error) {
	return strconv.ParseUint(strings.TrimPrefix(strings.ToLower(digits), "0x"), 16, bits)
}

var escape = regexp.MustCompile(`(?i)U\+[0-9A-F]{4,6}|(0x|^)[0-9A-F]{6}\b`)

// unescape replaces code points such as U+528D and CCCII codes such as 0x213421 by their characters.
func unescape(text string) string {
	return escape.ReplaceAllStringFunc(text, func(number string) string {
		digits, isCodePoint := strings.CutPrefix(strings.ToUpper(number), "U+")
		value, _ := parseHex(digits, 24) // the pattern allows no other digits
		r, ok := cccii.Code(value).Rune()
		switch {
		case isCodePoint && utf8.ValidRune(rune(value)):
			return string(rune(value))
		case !isCodePoint && ok:
			return string(r)
		}
		return number
	})
}

func byCode(query string) ([]ccdb.Character, error) {
	code, err := parseHex(query, 24)
	r, ok := cccii.Code(code).Rune()
	return atMostOne(ccdb.Character{Rune: r, Code: cccii.Code(code)}, ok), err
}

func byForeignCode(set ccdb.Charset) finder {
	return func(query string) ([]ccdb.Character, error) {
		code, err := parseHex(query, 16)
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
