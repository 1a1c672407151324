package table

// A ByRune maps runes below U+30000 to 24-bit values other than zero.
//
// It is too large to embed, and is nearly the inverse of a table that is embedded
// anyway. So a package keeps an empty one, and loads it when it is first needed.
type ByRune [0x30000]uint32

// Indirect is a bit that no code has. It marks the value of a rune that has no
// code of its own, and is written by way of other characters.
const Indirect = 1 << 23

// A Patch lists runes and their values, in three bytes each.
type Patch []byte

const patchFieldSize = 3

// Get returns the value for r, or zero.
func (t *ByRune) Get(r rune) uint32 {
	if uint32(r) >= uint32(len(t)) {
		return 0
	}
	return t[r]
}

// Load gives each character of inverse, which may be nil, its lowest code, and
// then applies patch.
func (t *ByRune) Load(inverse ByCode, patch Patch) {
	for code, char := range inverse.Descending {
		t[char.Rune()] = code
	}
	for ; len(patch) > 0; patch = patch[2*patchFieldSize:] {
		t[readUint(patch[:patchFieldSize])] = readUint(patch[patchFieldSize:][:patchFieldSize])
	}
}

// PackPatch returns the patch with which Load arrives at values.
func PackPatch(inverse ByCode, values map[rune]uint32) (patch Patch) {
	unpatched := new(ByRune)
	unpatched.Load(inverse, nil)
	for r, value := range unpatched {
		if want := values[rune(r)]; want != value {
			patch = appendUint(appendUint(patch, uint32(r), patchFieldSize), want, patchFieldSize)
		}
	}
	return patch
}
