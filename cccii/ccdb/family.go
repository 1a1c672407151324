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

// Simplified returns the simplified form in c's family, if it has one.
func (c Character) Simplified() (simplified Character, ok bool) { return c.inLayer(simplifiedLayer) }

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
