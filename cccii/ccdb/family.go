package ccdb

import "github.com/transcodec/transcodec/cccii"

const regularLayer, simplifiedLayer, lastVariantLayer = 1, 2, 12

// inLayer returns the member of c's family in a layer.
func (c Character) inLayer(layer int) (member Character, ok bool) {
	r94, ok := c.Code.R94()
	if !ok || c.Code.Layer() > lastVariantLayer {
		return Character{}, false
	}
	code, _ := cccii.FromR94(layer, r94)
	return LookupCode(code)
}

// Regular returns the regular form in c's family, or c if there is none.
func (c Character) Regular() Character {
	if regular, ok := c.inLayer(regularLayer); ok {
		return regular
	}
	return c
}

// Simplified returns the form that mainland China writes for c, or for its regular
// form, if that is written otherwise there: 国 for 國, and 剑 for 劍, 剣 and 剑.
// Where the sense decides, it is the usual one: 干 for 乾, and none for 著.
//
// It is mostly the member of c's family in layer 2, but that layer lacks some
// forms, and has others that are not standard. A few are not in CCCII at all.
func (c Character) Simplified() (simplified Character, ok bool) {
	r := rune(simplifiedForms.First(c.Rune))
	if r == 0 {
		r = rune(simplifiedForms.First(c.Regular().Rune))
	}
	if r == 0 {
		return Character{}, false
	}
	if member, _ := c.inLayer(simplifiedLayer); member.Rune == r {
		return member, true
	}
	return withCode(r), true
}

// Family returns c and its variants in the order of their layers, so with the
// regular form first. Where Unicode unifies two variants, their rune repeats.
func (c Character) Family() []Character {
	var family []Character
	for layer := regularLayer; layer <= lastVariantLayer; layer++ {
		if member, ok := c.inLayer(layer); ok {
			family = append(family, member)
		}
	}
	if family == nil {
		return []Character{c}
	}
	return family
}
