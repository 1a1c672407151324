package main

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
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
	usual, unihans := readOpenCC("TSCharacters"), db.variants("kSimplifiedVariant")
	isStandard := func(r rune) bool { return db.han["kTGH"][r] != nil }
	simplify := func(r rune) rune {
		switch {
		case usual[r] != nil:
			return usual[r][0]
		case isStandard(r), slices.Contains(unihans[r], r):
			return r
		case unihans[r] != nil:
			return unihans[r][0]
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

// regions is a set of the places whose lists of standard characters have a
// character. Taiwan's is not among them, since it has many variants side by side.
type regions uint8

const (
	japan regions = 1 << iota
	mainland
)

func (db database) everydayIn(r rune) (in regions) {
	const lastOfLevel2 = 6500 // in the mainland's Table of General Standard Chinese Characters
	if entry := db.han["kTGH"][r]; entry != nil && number(strings.TrimPrefix(entry[0], "2013:"), 10) <= lastOfLevel2 {
		in |= mainland
	}
	if slices.Contains(db.han["kJoyoKanji"][r], "2010") {
		in |= japan
	}
	return in
}

// respellings has pairs that stand for each other in the same words (編集 and 編輯,
// 沈没 and 沉沒), but that the sources lack or the rule for safe pairs refuses. They
// are model-labelled.
var respellings = map[rune][]rune{
	'集': {'輯'}, '沈': {'沉'}, '熏': {'薰'}, '帳': {'賬'}, '溪': {'谿'}, '瞇': {'眯'}, '妳': {'你'},
	'脇': {'脅'}, '姫': {'姬'}, '搾': {'榨'}, '崎': {'﨑'},
}

// soundAlike reports whether a and b share a syllable, or may, for all that is known.
func (db database) soundAlike(a, b rune) bool {
	syllables := func(r rune) []string {
		all := db.dictionaryReadings(r)
		for i := range all {
			all[i], _ = hankey.Pinyin(all[i])
		}
		return all
	}
	ofA, ofB := syllables(a), syllables(b)
	return ofA == nil || ofB == nil || slices.ContainsFunc(ofA, func(s string) bool { return slices.Contains(ofB, s) })
}

// A class is a set of characters that Fold makes one.
type class struct {
	members  []rune
	everyday regions // where any of them is
}

// foldClasses returns a line for each class, with the character that stands for
// it first.
//
// Spellings of one word must meet, so OpenCC's pairs, and Unihan's simplified and
// compatibility forms, are joined whatever follows from it. The other sources also
// pair characters that only once stood for each other (他 and 她, 十 and 拾), and
// chains of such pairs would join unrelated words. A pair of theirs counts only if
// the two sound alike, and no region has both classes in everyday use: a region
// that does tells them apart.
func (db database) foldClasses(cns map[rune][]uint32) []byte {
	classes := make(map[rune]*class)
	classOf := func(r rune) *class {
		if classes[r] == nil {
			classes[r] = &class{[]rune{r}, db.everydayIn(r)}
		}
		return classes[r]
	}
	join := func(pairs map[rune][]rune, counts func(a, b rune) bool) {
		for _, a := range slices.Sorted(maps.Keys(pairs)) {
			for _, b := range pairs[a] {
				if kept, gone := classOf(a), classOf(b); kept != gone && counts(a, b) {
					kept.members, kept.everyday = append(kept.members, gone.members...), kept.everyday|gone.everyday
					for _, r := range gone.members {
						classes[r] = kept
					}
				}
			}
		}
	}
	always := func(_, _ rune) bool { return true }
	ifSafe := func(a, b rune) bool { return classes[a].everyday&classes[b].everyday == 0 && db.soundAlike(a, b) }

	for _, dictionary := range []string{"STCharacters", "TSCharacters", "TWVariants", "HKVariants", "JPVariants"} {
		join(readOpenCC(dictionary), always)
	}
	for _, field := range []string{"kSimplifiedVariant", "kCompatibilityVariant", "kJoyoKanji", "kJinmeiyoKanji"} {
		join(db.variants(field), always)
	}
	join(respellings, always)
	firstFamilies, allFamilies := db.regularForms()
	for _, pairs := range []map[rune][]rune{db.variants("kZVariant"), firstFamilies, allFamilies, db.variants("kSemanticVariant")} {
		join(pairs, ifSafe)
	}

	// The most widely used traditional form stands for its class.
	rank := func(r rune) (rank int) {
		for _, merit := range []bool{
			inFirstPlane(cns[r]),
			db.han["kSimplifiedVariant"][r] != nil && db.han["kTraditionalVariant"][r] == nil,
			slices.ContainsFunc(db.codes[r], isRegular),
			db.lists(r),
		} {
			if rank <<= 1; merit {
				rank++
			}
		}
		return rank
	}
	variants := make(map[rune][]rune)
	for _, c := range classes {
		slices.SortFunc(c.members, func(a, b rune) int { return cmp.Or(rank(b)-rank(a), cmp.Compare(a, b)) })
		if len(c.members) > 1 {
			variants[c.members[0]] = c.members[1:]
		}
	}
	return classLines(variants)
}
