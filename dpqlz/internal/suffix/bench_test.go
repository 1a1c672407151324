package suffix

import (
	"index/suffixarray"
	"testing"

	"github.com/transcodec/transcodec/internal/test/sample"
)

// Each contender allocates its own memory, as index/suffixarray must.
func BenchmarkSort(b *testing.B) {
	for _, shape := range sample.Shapes(1 << 20) {
		text := shape.Data
		for _, c := range []struct {
			name string
			sort func()
		}{
			{"SA-IS", func() { Sort(text, make([]int32, len(text))) }},
			{"SA-IS, column only", func() { new(Sorter).Column(text, make([]int32, len(text))) }},
			{"DC3", func() { SortDC3(text, make([]int32, len(text))) }},
			{"suffixarray", func() { suffixarray.New(text) }},
		} {
			b.Run(shape.Name+"/"+c.name, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					c.sort()
				}
			})
		}
	}
}
