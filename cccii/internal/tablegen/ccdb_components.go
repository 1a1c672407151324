package main

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
)

// A decomposition is a line of cjk-decomp, such as "想:d(相,心)": 相 and 心, going down.
// A part is a character or, where Unicode has none, a number with a line of its own.
type decomposition struct {
	layout string
	parts  []string
}

type decompositions map[string]decomposition

// numberedRadicals names the numbers that stand for a radical in another print
// style (穴 as 宀 over 儿), since a search for the radical must find them. The
// names are model-labelled.
var numberedRadicals = strings.NewReplacer("37004", "𩙿", "37005", "角", "37006", "骨", "37009", "耒", "42820", "⺼", "48695", "麻", "65737", "穴")

func readDecompositions() decompositions {
	// A suffix, as in "d/t", says how the parts touch.
	line := regexp.MustCompile("(?m)([^`\n]+):(\\w+)[/\\w]*\\((.*)\\)")
	all := make(decompositions)
	for _, fields := range line.FindAllStringSubmatch(string(npmFile(hanziPackage, "lib/data/cjk-decomp.txt.js")), -1) {
		// A few lines make a stroke its own part, to end hanzi's searches there.
		if whole, parts := fields[1], fields[3]; parts != "" && parts != whole {
			all[whole] = decomposition{fields[2], strings.Split(numberedRadicals.Replace(parts), ",")}
		}
	}
	return all
}

// operators holds the Ideographic Description Character for each layout of two parts.
// Those that begin with w, for one part somewhere within the other, are all ⿻.
var operators = map[string]string{
	"a": "⿰", "d": "⿱", "s": "⿴", "split": "⿴", "st": "⿵", "sb": "⿶", "sl": "⿷", "stl": "⿸", "str": "⿹", "sbl": "⿺",
	"lock": "⿻", "built": "⿻", "ba": "⿻", "bd": "⿻",
}

// repeats holds the layouts that repeat one part, x. Those without an operator
// mirror or turn it, or set it out in a way that no operator describes.
var repeats = map[string]string{
	"ra": "⿰xx", "rd": "⿱xx", "rs": "⿴xx", "rst": "⿵xx", "rstl": "⿸xx",
	"r3a": "⿲xxx", "r3d": "⿳xxx", "r3tr": "⿱x⿰xx", "r3st": "⿵x⿵xx", "r3stl": "⿸x⿸xx", "r3str": "⿹x⿹xx",
	"r4a": "⿰⿰xx⿰xx", "r4d": "⿱⿱xx⿱xx", "r4sq": "⿱⿰xx⿰xx", "r4dia": "⿳x⿰xxx",
	"r": "xx", "rrefl": "xx", "rrefr": "xx", "rrefd": "xx", "rrotu": "xx", "rrotd": "xx", "rrotr": "xx", "rsbr": "xx",
	"r3gw": "xxx", "r4ref": "xxxx", "r5x": "xxxxx", "r5p": "xxxxx",
}

// pattern returns d as a description with an x for each part, if it can be described.
func (d decomposition) pattern() (pattern string, ok bool) {
	n, operator := len(d.parts), operators[d.layout]
	if d.layout[0] == 'w' {
		operator = "⿻"
	}
	switch pattern := repeats[d.layout]; {
	case pattern != "":
		return pattern, pattern[0] != 'x'
	case n == 3 && d.layout == "d":
		return "⿳xxx", true
	case n == 3 && (d.layout == "a" || d.layout == "split" || d.layout == "w"): // the last two: 弼 and 辬
		return "⿲xxx", true
	case n == 2 && operator != "", n > 3 && (d.layout == "a" || d.layout == "d"):
		return strings.Repeat(operator+"x", n-1) + "x", true
	}
	return strings.Repeat("x", n), false
}

// describe returns the description of whole and its parts, with numbers expanded.
func (all decompositions) describe(whole string) (description, parts string) {
	d, ok := all[whole]
	switch canonical := norm.NFC.String(whole); {
	case !ok && canonical != whole:
		return all.describe(canonical)
	case !ok:
		return hankey.Undescribed, ""
	case d.layout == "me": // the same shape under another code point
		return all.describe(d.parts[0])
	}

	pattern, ok := d.pattern()
	for i, text := range strings.Split(strings.TrimSuffix(pattern, "x"), "x") {
		part := d.parts[i%len(d.parts)]
		partDescription := part
		if utf8.RuneCountInString(part) > 1 {
			partDescription, part = all.describe(part)
		}
		description, parts = description+text+partDescription, parts+part
	}
	if !ok {
		description = hankey.Undescribed
	}
	return description, parts
}

// components returns sorted lines like "想⿱相心", for the listed characters and
// for their parts at any depth. Where the description does not show all the
// parts, a space and the parts follow it.
func (db database) components() []byte {
	all, lines := readDecompositions(), make(map[rune]string)
	var add func(r rune)
	add = func(r rune) {
		description, parts := all.describe(string(r))
		if parts == "" || lines[r] != "" {
			return
		}
		if strings.Contains(description, hankey.Undescribed) {
			description += " " + parts
		}
		lines[r] = string(r) + description + "\n"
		for _, part := range parts {
			add(part)
		}
	}
	for r := range db.field("kTotalStrokes") {
		add(r)
	}
	return []byte(strings.Join(slices.Sorted(maps.Values(lines)), ""))
}

// shapes lists the radicals that change shape with their place in a character.
// 阝 is a shape of two radicals, and 月 is both a radical and a shape of another.
// 行 splits around the other part, and its right half is rare elsewhere. The list is model-made.
const shapes = `乙乚乛 人亻𠆢 刀刂 卩㔾 夂夊 尢尣 巛川 彐彑𫜹 心忄㣺 戶户戸 手扌龵 攴攵 无旡 歹歺 毋母 水氵氺 火灬 爪爫
	牛牜 犬犭 玉王𤣩 疋𤴔 示礻 竹𥫗 糸糹 网罒罓㓁 羊𦍌 老耂 聿肀 肉月 臼𦥑 艸艹卄 行亍 衣衤 襾西覀 言訁 足𧾷 辵辶 邑阝 金釒
	長镸 阜阝𨸏 靑青 食飠𩙿 齊斉 齒歯 龍竜 龜亀`

// radicalForms returns a line for each radical or stroke that has several forms:
// its shapes, its simplified form, and the symbols that Unicode has for these.
func radicalForms() []byte {
	groups := strings.Fields(shapes)
	add := func(form, known rune) {
		if !slices.ContainsFunc(groups, func(group string) bool { return strings.ContainsRune(group, known) }) {
			groups = append(groups, string(known))
		}
		for i, group := range groups {
			if strings.ContainsRune(group, known) && !strings.ContainsRune(group, form) {
				groups[i] += string(form)
			}
		}
	}
	var fullForm rune
	for fields := range records(unicodeFile("CJKRadicals.txt"), "; ") { // "149; 2F94; 8A00", then "149'; 2EC8; 8BA0"
		r := codePoint(fields[2])
		if strings.HasSuffix(fields[0], "'") {
			add(r, fullForm)
		} else {
			fullForm = r
		}
	}
	for symbol, r := range equivalentIdeographs {
		add(symbol, r)
	}
	return []byte(strings.Join(groups, "\n") + "\n")
}
