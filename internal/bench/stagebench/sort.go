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
		raceSortersOn(text.Name, text.Data[:megabyte])
	}
	raceSortersOn(texts[0].Name, texts[0].Data)
}

func raceSortersOn(name string, text []byte) {
	// Each makes its own array, since index/suffixarray cannot be given one.
	sorted := func(sort func([]byte, []int32)) []int32 {
		sa := make([]int32, len(text))
		sort(text, sa)
		return sa
	}
	if want := sorted(divsufsort.Sort); !slices.Equal(sorted(suffix.Sort), want) || !slices.Equal(sorted(suffix.SortDC3), want) {
		log.Fatalf("the sorters disagree on %s", name)
	}
	seconds := measure.Race(
		func() { sorted(suffix.Sort) },
		func() { suffixarray.New(text) },
		func() { sorted(divsufsort.Sort) },
		func() { sorted(suffix.SortDC3) })
	measure.Row(append([]string{fmt.Sprintf("%s, %d MB", name, len(text)/megabyte)}, speeds(len(text), seconds)...)...)
}
