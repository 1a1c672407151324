package suffix

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRandom(t *testing.T) {
	for range 20000 {
		text := make([]byte, rand.IntN(60))
		k := 1 + rand.IntN(4)
		for i := range text {
			text[i] = byte(rand.IntN(k))
		}
		want := make([]int32, len(text))
		for i := range want {
			want[i] = int32(i)
		}
		slices.SortFunc(want, func(a, b int32) int { return bytes.Compare(text[a:], text[b:]) })
		for i, sort := range []func([]byte, []int32){Sort, SortDC3} {
			got := make([]int32, len(text))
			if sort(text, got); !slices.Equal(got, want) {
				t.Fatal(i, text, got, want)
			}
		}
	}
}
