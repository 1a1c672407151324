package stagebench

import (
	"bytes"
	"fmt"
	"index/suffixarray"
	"log"

	"github.com/transcodec/transcodec/dpqlz/bwt"
	"github.com/transcodec/transcodec/internal/bench/divsufsort"
	"github.com/transcodec/transcodec/internal/bench/measure"
)

func raceSorters(texts []measure.File) {
	measure.Table("The transform of one block", "Text", "bwt.AppendEncode", "Against index/suffixarray, which only sorts", "Against libdivsufsort")
	for _, text := range texts {
		raceSortersOn(text.Name, text.Data[:megabyte])
		if measure.Verbose {
			raceSortersOn(text.Name, text.Data[:4*megabyte])
		}
	}
}

func raceSortersOn(name string, text []byte) {
	ours := func() ([]byte, int) {
		column, index, err := bwt.AppendEncode(nil, text)
		measure.Must(err)
		return column, index
	}
	column, index := ours()
	if wantColumn, wantIndex := divsufsort.BWT(text); !bytes.Equal(column, wantColumn) || index != wantIndex {
		log.Fatalf("the sorters disagree on %s", name)
	}
	seconds := measure.Race(
		func() { ours() },
		func() { suffixarray.New(text) },
		func() { divsufsort.BWT(text) })
	measure.Row(append([]string{fmt.Sprintf("%s, %d MB", name, len(text)/megabyte)}, speeds(len(text), seconds)...)...)
}
