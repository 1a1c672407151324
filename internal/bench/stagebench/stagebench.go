// Package stagebench times the compressor, its transform and Base85 beside their
// peers, and reports how the compressor's time and memory grow with its input.
package stagebench

import (
	"bytes"
	"fmt"
	"log"

	"github.com/transcodec/transcodec/internal/bench/measure"
)

const megabyte = 1_000_000

// Run prints the suite's tables.
func Run() {
	const size = 8 * megabyte
	library, program := source(10*megabyte, "Go source", "src"), binary(10*megabyte, "go")
	files := []measure.File{first(size, library.Name, library.Data), first(size, program.Name, program.Data)}
	reportSizes(append(files, source(size, "Source of Go's tools", "src/cmd"), binary(size, "compile"), binary(size, "vet")))
	reportSmallSizes()
	raceBzip2(files)
	raceGo(library.Data[:2*megabyte])
	raceSorters(files)
	reportGrowth(library, program)
	reportMemory(library.Data)
	raceBase85()
}

func mustEqual(what string, got, want []byte) {
	if !bytes.Equal(got, want) {
		log.Fatalf("%s gives the wrong bytes", what)
	}
}

// speeds formats a cell for each contender: our rate, then each of the others'
// with how many times as fast we are.
func speeds(size int, seconds []float64) []string {
	cells := []string{measure.Rate(size, seconds[0])}
	for _, theirs := range seconds[1:] {
		cells = append(cells, fmt.Sprintf("%s (%s)", measure.Times(theirs/seconds[0]), measure.Rate(size, theirs)))
	}
	return cells
}
