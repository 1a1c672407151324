package table

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestChar(t *testing.T) {
	for _, r := range []rune{1, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x2FA1D, 0x3FFFF} {
		dst := make([]byte, 4)
		if c := CharOf(r); string(dst[:c.Put(dst)]) != string(r) || c.Rune() != r {
			t.Errorf("%U is stored as % X and read as %U", r, dst, c.Rune())
		}
	}
}

func randomChars() map[uint32]rune {
	random := rand.New(rand.NewPCG(1, 2))
	chars := map[uint32]rune{0x210000: 'a', 0x7F7F7F: 0x2FFFF}
	for range 3000 {
		chars[(0x21+random.Uint32N(3))<<16|random.Uint32()&0x7F7F] = 1 + random.Int32N(2000)
	}
	return chars
}

func TestByCodeHoldsJustItsCodes(t *testing.T) {
	chars := randomChars()
	packed := PackByCode(chars)
	for _, plane := range []uint32{0, 0x20, 0x21, 0x22, 0x23, 0x24, 0x7F, 0x80, 0xA1, 0xFF} {
		for code := plane << 16; code>>16 == plane; code++ {
			if got := packed.Get(code); got != CharOf(chars[code]) {
				t.Fatalf("%06X gives %U, want %U", code, got.Rune(), chars[code])
			}
		}
	}
}

func TestByRune(t *testing.T) {
	chars := randomChars()
	want := make(map[rune]uint32)
	for code, r := range chars {
		if want[r] == 0 || code < want[r] {
			want[r] = code
		}
	}
	delete(want, 'a')
	want[0x20000] = Indirect | 5

	inverse := PackByCode(chars)
	patch := PackPatch(inverse, want)
	if len(patch) > 2*(runeSize+patchValueSize) {
		t.Errorf("a patch of %d bytes for two differences", len(patch))
	}
	loaded := new(ByRune)
	loaded.Load(inverse, patch)
	for r := rune(-1); r <= 0x30000; r++ {
		if got := loaded.Get(r); got != want[r] {
			t.Fatalf("%U gives %06X, want %06X", r, got, want[r])
		}
	}
}

func TestRelation(t *testing.T) {
	values := map[rune][]uint32{'c': {7, 1 << 31, 5}, 'a': {7}, 0x2FFFF: {6}, 'b': nil}
	packed, err := PackRelation(values)
	if err != nil {
		t.Fatal(err)
	}
	for r, want := range values {
		if diff := cmp.Diff(want, slices.Collect(packed.Values(r))); diff != "" {
			t.Errorf("values of %U (-want +got):\n%s", r, diff)
		}
	}
	got := [][]rune{packed.Runes(7, 7), packed.Runes(5, 7), packed.Runes(8, 9), packed.Runes(7, 5), Relation(nil).Runes(0, 9)}
	if diff := cmp.Diff([][]rune{{'a', 'c'}, {'a', 'c', 0x2FFFF}, nil, nil, nil}, got); diff != "" {
		t.Errorf("searches (-want +got):\n%s", diff)
	}
	if _, err := PackRelation(map[rune][]uint32{'a': make([]uint32, 1<<16)}); err == nil {
		t.Error("65,536 pairs were packed")
	}
}

func TestRuneMap(t *testing.T) {
	runes := map[rune]rune{'a': 'b', 'ی': 'ي', '説': '說', 0x30EDE: 'c'}
	m := PackRuneMap(runes)
	for r := rune(-1); r < 0x40000; r++ {
		want, ok := runes[r]
		if !ok {
			want = r
		}
		if got := m.Get(r); got != want {
			t.Fatalf("%U gives %U, want %U", r, got, want)
		}
	}
}
