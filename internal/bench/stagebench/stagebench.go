// Package stagebench times the compressors, their transform and Base85 beside their
// peers, and reports how time and memory grow with the input.
package stagebench

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"runtime"

	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/simd"
)

const megabyte = 1_000_000

// A converter turns all of src into what it appends to dst. It starts from
// nothing each time, so setting up is part of what is timed.
type converter func(dst, src []byte) []byte

func viaReader(open func(io.Reader) io.Reader) converter {
	return func(dst, src []byte) []byte {
		out := bytes.NewBuffer(dst)
		_, err := out.ReadFrom(open(bytes.NewReader(src)))
		measure.Must(err)
		return out.Bytes()
	}
}

func viaWriter(open func(io.Writer) io.WriteCloser) converter {
	return func(dst, src []byte) []byte {
		out := bytes.NewBuffer(dst)
		w := open(out)
		_, err := w.Write(src)
		measure.Must(err)
		measure.Must(w.Close())
		return out.Bytes()
	}
}

// portable returns convert as processors without AVX2 run it.
func portable(convert converter) converter {
	return func(dst, src []byte) []byte {
		defer simd.Use(simd.Portable)()
		return convert(dst, src)
	}
}

// contender checks that convert turns src into want, and returns it ready to race,
// with a buffer that has room for its output.
func contender(name string, convert converter, src, want []byte) func() {
	room := make([]byte, 0, len(want)+len(src)+bytes.MinRead)
	mustEqual(name, convert(room, src), want)
	return func() { convert(room, src) }
}

// percent formats how far a ratio of sizes is from 1.
func percent(ratio float64) string { return fmt.Sprintf("%+.2f%%", 100*(ratio-1)) }

// lead formats how many times as fast the first contender is as the second, and its rate.
func lead(size int, seconds []float64) string {
	return fmt.Sprintf("%s (%s)", measure.Times(seconds[1]/seconds[0]), measure.Rate(size, seconds[0]))
}

// coldHeap formats what run allocates when no memory is left over in pools.
func coldHeap(run func()) string {
	runtime.GC()
	return fmt.Sprintf("%.1f MB", float64(measure.PeakHeap(run))/megabyte)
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
