package segment

import (
	"slices"
	"testing"

	"github.com/transcodec/transcodec/internal/test/sample"
)

func TestCut(t *testing.T) {
	const part = 3 * minChunkSize
	words, noise, digits := sample.Words(part), sample.Noise(part, 256), sample.Noise(part, 10)
	var c Cutter
	for _, test := range []struct {
		name   string
		window []byte
		want   []int
	}{
		{"too short", slices.Concat(words[:9000], noise[:9000]), []int{18000}},
		{"one kind", sample.Words(4 * part), []int{4 * part}},
		{"zeros", make([]byte, 2*part), []int{2 * part}},
		{"three kinds", slices.Concat(words, noise, digits, digits[:5]), []int{part, 2 * part, 3*part + 5}},
		{"a repetition across the change", slices.Concat(noise, words, noise), []int{3 * part}},
	} {
		if got := c.Cut(test.window); !slices.Equal(got, test.want) {
			t.Errorf("%s: blocks end at %v, want %v", test.name, got, test.want)
		}
	}
}
