package main

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/transcodec/transcodec/cccii/internal/hankey"
)

// A pairing is what one source says of which characters are variants of each other.
type pairing struct {
	pairs map[rune][]rune
	// certain is set if every pair is two spellings of the same words. The other sources
	// also pair characters that only once stood for each other (他 and 她, 十 and 拾).
	certain bool
}

// pairings returns the sources of variants, from the closest kind of variant to the loosest.
func (db database) pairings() []pairing {
	firstFamilies, allFamilies := db.regularForms()
	return []pairing{
		{db.variants("kCompatibilityVariant"), true},
		{db.variants("kJoyoKanji"), true},
		{db.variants("kJinmeiyoKanji"), true},
		{readOpenCC("JPVariants"), true},
		{readOpenCC("HKVariants"), true},
		{readOpenCC("TWVariants"), true},
		{db.variants("kZVariant"), false},
		{readOpenCC("STCharacters"), true},
		{readOpenCC("TSCharacters"), true},
		{db.variants("kSimplifiedVariant"), true},
		{respellings, true},
		{firstFamilies, false},
		{allFamilies, false},
		{db.variants("kSemanticVariant"), false},
		{db.sameCode(), false},
		{db.sameFamily(), false},
		{db.sameDefinition(), false},
	}
}

// pairsWithin pairs each character with the others of its groups.
func pairsWithin[K cmp.Ordered](groups map[K][]rune) map[rune][]rune {
	pairs := make(map[rune][]rune)
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		group := slices.Compact(slices.Sorted(slices.Values(groups[key])))
		for i, r := range group {
			pairs[r] = append(pairs[r], group[i+1:]...)
		}
	}
	return pairs
}

// codesInAnyTable returns the characters that CCCII's table and EACC's give each code.
func (db database) codesInAnyTable() map[uint32][]rune {
	chars := make(map[uint32][]rune)
	add := func(code uint32, r rune) {
		if isGraphic(code) && db.han["kTotalStrokes"][r] != nil {
			chars[code] = append(chars[code], r)
		}
	}
	for code, r := range db.chars {
		add(code, r)
	}
	for r, codes := range db.han["kEACC"] {
		add(number(codes[0], 16), r)
	}
	return chars
}

// sameCode pairs the characters that two tables give one code: 21606A is 飲 in CCCII and 飮 in EACC.
func (db database) sameCode() map[rune][]rune { return pairsWithin(db.codesInAnyTable()) }

// sameFamily pairs the members of each family in either table. It finds those that
// are nearer to each other than to their regular form, as 鯵 and 鰺 are.
func (db database) sameFamily() map[rune][]rune {
	families := make(map[uint32][]rune)
	for code, chars := range db.codesInAnyTable() {
		if code < familyLimit {
			place := (code - firstCode) % layerSize
			families[place] = append(families[place], chars...)
		}
	}
	return pairsWithin(families)
}

// sameDefinition pairs the characters to which Unihan gives the same definition, word
// for word, the same reading and the same radical. That is how it shows many variants
// that its fields for variants lack, such as 煕 and 熙.
func (db database) sameDefinition() map[rune][]rune {
	groups := make(map[string][]rune)
	for r, definition := range db.field("kDefinition") {
		if reading := db.han["kMandarin"][r]; reading != nil {
			radical, _, _ := strings.Cut(db.han["kRSUnicode"][r][0], ".")
			key := radical + reading[0] + strings.Join(definition, " ")
			groups[key] = append(groups[key], r)
		}
	}
	return pairsWithin(groups)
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
	'脇': {'脅'}, '姫': {'姬'}, '搾': {'榨'}, '崎': {'﨑'}, '諌': {'諫'},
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

// classify returns each character's class.
//
// Spellings of one word must meet, so the pairs of a certain source are joined whatever
// follows from it. Chains of the other sources' pairs would join unrelated words. A pair
// of theirs counts only if the two sound alike, and no region has both classes in
// everyday use: a region that does tells them apart.
func (db database) classify(sources []pairing) map[rune]*class {
	classes := make(map[rune]*class)
	classOf := func(r rune) *class {
		if classes[r] == nil {
			classes[r] = &class{[]rune{r}, db.everydayIn(r)}
		}
		return classes[r]
	}
	join := func(source pairing) {
		for _, a := range slices.Sorted(maps.Keys(source.pairs)) {
			for _, b := range source.pairs[a] {
				kept, gone := classOf(a), classOf(b)
				if kept == gone || !source.certain && (kept.everyday&gone.everyday != 0 || !db.soundAlike(a, b)) {
					continue
				}
				kept.members = append(kept.members, gone.members...)
				kept.everyday |= gone.everyday
				for _, r := range gone.members {
					classes[r] = kept
				}
			}
		}
	}
	for _, certain := range []bool{true, false} {
		for _, source := range sources {
			if source.certain == certain {
				join(source)
			}
		}
	}
	return classes
}

// radicalCharacters pairs each of Unicode's symbols for a radical with the character
// that looks the same. Text from PDF files often has the symbols.
func radicalCharacters() map[rune][]rune {
	pairs := make(map[rune][]rune)
	for symbol, r := range equivalentIdeographs {
		if unicode.Is(unicode.Radical, symbol) {
			pairs[symbol] = []rune{r}
		}
	}
	return pairs
}

// foldClasses returns a line for each class, with the character that stands for it first.
func (db database) foldClasses(cns map[rune][]uint32) []byte {
	classes := db.classify(append(db.pairings(), pairing{radicalCharacters(), true}))

	// The most widely used traditional form stands for its class.
	rank := func(r rune) (rank int) {
		for _, merit := range []bool{
			!unicode.Is(unicode.Radical, r),
			inFirstPlane(cns[r]),
			db.han["kSimplifiedVariant"][r] != nil && db.han["kTraditionalVariant"][r] == nil,
			slices.ContainsFunc(db.codes[r], isRegular),
			db.lists(r),
		} {
			rank <<= 1
			if merit {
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
