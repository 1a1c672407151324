// Package dpqlzbench measures the .dpqlz compressor and decompressor beside bzip2.
package dpqlzbench

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"math/rand/v2"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/bench/libbz2"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/plain"
)

const largest = 16e6

type program struct {
	name string
	code []byte
}

// Run prints the suite's tables.
func Run() {
	text := measure.Prose(2e6)
	layouts := []program{
		{"one cell", plain.OneCell(text)},
		{"our encoder's", apply(diropql.NewEncoder(), nil, text)},
	}
	speed(layouts)
	programs := append(layouts, unusualPrograms(largest)...)
	growth(programs)
	memory(programs)
}

func apply(t transform.Transformer, dst, src []byte) []byte {
	dst, _, err := transform.Append(t, dst[:0], src)
	measure.Must(err)
	return dst
}

// roundTrip checks that code survives, and returns its file, and the work of
// making and of reading that, into buffers that are already there.
func roundTrip(code []byte) (file []byte, compress, decompress func()) {
	file = apply(dpqlz.NewCompressor(), nil, code)
	room := apply(dpqlz.NewDecompressor(), nil, file)
	if !bytes.Equal(room, code) {
		log.Fatal("a program does not survive .dpqlz")
	}
	return file, func() { apply(dpqlz.NewCompressor(), room, code) }, func() { apply(dpqlz.NewDecompressor(), room, file) }
}

func speed(layouts []program) {
	measure.Table(".dpqlz beside bzip2, on programs that print English (target: 2× each way)",
		"Layout", "Program", "Compress", "bzip2 -9", "Ratio", "Decompress", "bzip2 -d", "Ratio", "Size, over bzip2's")
	for _, layout := range layouts {
		for _, size := range []int{1e6, largest} {
			code := layout.code[:size]
			file, compress, decompress := roundTrip(code)
			packed, room := libbz2.Compress(nil, code), make([]byte, 0, 2*size)
			if !bytes.Equal(libbz2.Decompress(room, packed), code) {
				log.Fatal("a program does not survive bzip2")
			}
			down := measure.Race(compress, func() { libbz2.Compress(room, code) })
			up := measure.Race(decompress, func() { libbz2.Decompress(room, packed) })
			measure.Row(layout.name, fmt.Sprintf("%d MB", size/1e6),
				measure.Rate(size, down[0]), measure.Rate(size, down[1]), measure.Times(down[1]/down[0]),
				measure.Rate(size, up[0]), measure.Rate(size, up[1]), measure.Times(up[1]/up[0]),
				measure.Times(float64(len(file))/float64(len(packed))))
		}
	}
}

func growth(programs []program) {
	measure.Table(".dpqlz from 1 MB of program to 10 MB (target: at most 15× the time)",
		"Program", "Compress 10 MB", "Time", "Decompress 10 MB", "Time")
	const small, large = 1e6, 1e7
	for _, p := range programs {
		_, compressSmall, decompressSmall := roundTrip(p.code[:small])
		_, compress, decompress := roundTrip(p.code[:large])
		down, up := measure.Race(compressSmall, compress), measure.Race(decompressSmall, decompress)
		measure.Row(p.name,
			measure.Rate(large, down[1]), measure.Times(down[1]/down[0]),
			measure.Rate(large, up[1]), measure.Times(up[1]/up[0]))
	}
}

// memory streams its input, so that the length is not known in advance.
func memory(programs []program) {
	measure.Table(".dpqlz heap for each byte of a 16 MB program, constants included (target: a peak of at most 6)",
		"Program", "Compress, peak", "all allocated", "Decompress, peak", "all allocated")
	for _, p := range programs {
		code, cells := p.code[:largest], []string{p.name}
		add := func(t transform.Transformer, input []byte) {
			run := func() {
				_, err := io.Copy(io.Discard, transform.NewReader(bytes.NewReader(input), t))
				measure.Must(err)
			}
			var peak uint64
			all := measure.PeakHeap(func() { peak = measure.LiveHeap(run) })
			cells = append(cells, fmt.Sprintf("%.2f", float64(peak)/largest), fmt.Sprintf("%.2f", float64(all)/largest))
		}
		add(dpqlz.NewCompressor(), code)
		add(dpqlz.NewDecompressor(), apply(dpqlz.NewCompressor(), nil, code))
		measure.Row(cells...)
	}
}

// unusualPrograms are not made of recurring phrases, or are hard on suffix sorters.
func unusualPrograms(size int) []program {
	random := rand.New(rand.NewPCG(1, 2))
	randomRuns := func(longest int) (code []byte) {
		for len(code) < size {
			code = append(code, bytes.Repeat([]byte{"dilopqr"[random.IntN(7)]}, 1+random.IntN(longest))...)
		}
		return code
	}
	return []program{
		{"one repeated letter", bytes.Repeat([]byte("i"), size)},
		{"a period of two", bytes.Repeat([]byte("io"), size/2)},
		{"a Fibonacci string", plain.Fibonacci(size)},
		{"random commands", randomRuns(1)},
		{"random runs of up to 50", randomRuns(50)},
	}
}
