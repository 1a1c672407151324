package stagebench

import (
	"fmt"
	"index/suffixarray"
	"log"
	"slices"

	"github.com/transcodec/transcodec/internal/bench/divsufsort"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/sample"
	"github.com/transcodec/transcodec/internal/suffix"
)

func raceSorters(texts []sample.Shape) {
	measure.Table("Suffix sorting", "Text", "SA-IS", "Against index/suffixarray (target: 1×)", "Against libdivsufsort", "Against our DC3")
	for _, text := range texts {
		for _, size := range []int{megabyte, textSize} {
			data := text.Data[:size]
			// Each makes its own array, since index/suffixarray cannot be given one.
			sorted := func(sort func([]byte, []int32)) []int32 {
				sa := make([]int32, size)
				sort(data, sa)
				return sa
			}
			if want := sorted(divsufsort.Sort); !slices.Equal(sorted(suffix.Sort), want) || !slices.Equal(sorted(suffix.SortDC3), want) {
				log.Fatalf("the sorters disagree on %s", text.Name)
			}
			seconds := measure.Race(
				func() { sorted(suffix.Sort) },
				func() { suffixarray.New(data) },
				func() { sorted(divsufsort.Sort) },
				func() { sorted(suffix.SortDC3) })
			measure.Row(append([]string{fmt.Sprintf("%s, %d MB", text.Name, size/megabyte)}, speeds(size, seconds)...)...)
		}
	}
}
