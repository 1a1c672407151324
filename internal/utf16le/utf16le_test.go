package utf16le

import (
	"math/rand/v2"
	"testing"
)

func TestIndexLineFeed(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		text, want := make([]byte, random.IntN(40)), -1
		for i := range text {
			text[i] = "\n\x00\x01\x0B\x80"[random.IntN(5)]
			if want < 0 && i%UnitSize == 1 && text[i-1] == '\n' && text[i] == 0 {
				want = i - 1
			}
		}
		if got := IndexLineFeed(text); got != want {
			t.Fatalf("IndexLineFeed(%q) = %d, want %d", text, got, want)
		}
	}
}
