// Package stagebench times the five stages and the suffix sorter beside their
// peers, and reports how the chain's time and memory grow with its input.
package stagebench

import (
	"bytes"
	"fmt"
	"log"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/sample"
)

const (
	megabyte = 1_000_000
	textSize = 4 * megabyte
)

// Run prints the suite's tables.
func Run() {
	texts := []sample.Shape{
		{Name: "English", Data: measure.Prose(textSize)},
		{Name: "Go source", Data: measure.Code(textSize)},
	}
	raceChain(texts)
	raceSorters(texts)
	raceBase85()
	reportGrowth()
	reportMemory(texts[0].Data)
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
