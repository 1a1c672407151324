package main

import (
	"maps"
	"slices"
	"strings"
)

const (
	layerSize = 6 << 16
	// Layers 1 to 12 hold families. Kana, Hangul and the like come after them.
	firstCode, familyLimit = 0x210000, firstCode + 12*layerSize
)

func isRegular(code uint32) bool { return code < firstCode+layerSize }

// regularFirst returns r's codes, with one of layer 1 first if there is one.
func (db database) regularFirst(r rune) []uint32 {
	all := db.codes[r]
	first := max(0, slices.IndexFunc(all, isRegular))
	return slices.Concat(all[first:first+1], all[:first], all[first+1:])
}

// inLayer returns the member of code's family in a layer, if it is listed.
func (db database) inLayer(code, layer uint32) (member rune, ok bool) {
	member = db.chars[firstCode+(layer-1)*layerSize+(code-firstCode)%layerSize]
	return member, code < familyLimit && db.lists(member)
}

// severalCodes returns the codes of each character that has more than one.
func (db database) severalCodes() map[rune][]uint32 {
	codes := make(map[rune][]uint32)
	for r, all := range db.codes {
		if len(all) > 1 && db.lists(r) {
			codes[r] = db.regularFirst(r)
		}
	}
	return codes
}

// regularForms returns the regular form in each character's first family, and
// those in all its families.
func (db database) regularForms() (first, all map[rune][]rune) {
	first, all = make(map[rune][]rune), make(map[rune][]rune)
	for r := range db.codes {
		for i, code := range db.regularFirst(r) {
			if form, ok := db.inLayer(code, 1); ok && form != r && db.lists(r) {
				all[r] = append(all[r], form)
				if i == 0 {
					first[r] = all[r]
				}
			}
		}
	}
	return first, all
}

// regularClasses returns a line for each regular form, with the variants that
// Regularize turns into it.
func (db database) regularClasses() []byte {
	variants := make(map[rune][]rune)
	forms, _ := db.regularForms()
	for r, form := range forms {
		variants[form[0]] = append(variants[form[0]], r)
	}
	return classLines(variants)
}

func classLines(variants map[rune][]rune) (lines []byte) {
	for _, r := range slices.Sorted(maps.Keys(variants)) {
		slices.Sort(variants[r])
		lines = append(lines, string(r)+string(variants[r])+"\n"...)
	}
	return lines
}

// variants returns the characters that a field of Unihan names, in values such as
// "U+5263", "U+5263<kMatthews" and "2010:U+5263".
func (db database) variants(field string) map[rune][]rune {
	all := make(map[rune][]rune)
	for r, values := range db.han[field] {
		for _, value := range values {
			if _, rest, ok := strings.Cut(value, "U+"); ok {
				digits, _, _ := strings.Cut(rest, "<")
				all[r] = append(all[r], codePoint(digits))
			}
		}
	}
	return all
}

// simplifiedForms returns the form that the mainland writes for each character
// that it writes otherwise. Layer 2 is the last resort: it is older than today's
// standard, and has forms that were withdrawn (旦 for 蛋) or never official (囯 for 國).
func (db database) simplifiedForms() map[rune][]uint32 {
	usual, inUnihan := readOpenCC("TSCharacters"), db.variants("kSimplifiedVariant")
	isStandard := func(r rune) bool { return db.han["kTGH"][r] != nil }
	simplify := func(r rune) rune {
		switch {
		case usual[r] != nil:
			return usual[r][0]
		case isStandard(r), slices.Contains(inUnihan[r], r):
			return r
		case inUnihan[r] != nil:
			return inUnihan[r][0]
		}
		if i := slices.IndexFunc(db.codes[r], isRegular); i >= 0 {
			if form, ok := db.inLayer(db.codes[r][i], 2); ok && isStandard(form) && db.soundAlike(r, form) {
				return form
			}
		}
		return r
	}

	forms := make(map[rune][]uint32)
	regular, _ := db.regularForms()
	for r := range db.field("kTotalStrokes") {
		// A variant takes its regular form's, unless it is standard itself: 账 is not 帐.
		form := simplify(r)
		if form != r || isStandard(r) && regular[r] != nil && !slices.Contains([]rune{r, regular[r][0]}, simplify(regular[r][0])) {
			forms[r] = []uint32{uint32(form)}
		}
	}
	return forms
}
