package scsu

import (
	"math/rand/v2"
	"testing"
)

func TestICUOnRandomStreams(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range scaled(30) {
		stream := randomStream(random, 5000)
		got, err := sameAtEachLevel(t, AppendDecode, stream)
		equal(t, "random stream", uconv(t, "SCSU", "UTF-8", stream), got)
		if err != nil {
			t.Error(err)
		}
	}
}
