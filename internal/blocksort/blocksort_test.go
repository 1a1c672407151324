package blocksort

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestRandom(t *testing.T) {
	var s Sorter
	var v Inverter
	for range 500 {
		text := make([]byte, rand.IntN(1<<rand.IntN(19)))
		k := 1 + rand.IntN(4)
		for i := range text {
			text[i] = byte(rand.IntN(k))
		}
		last, got := make([]byte, len(text)+1), make([]byte, len(text))
		if !v.Invert(got, last, s.Transform(last, text)) || !bytes.Equal(got, text) {
			t.Fatal(len(text))
		}
	}
}
