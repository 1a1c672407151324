// Package dpqlzbench measures the .dpqlz compressor and decompressor beside bzip2.
package dpqlzbench

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"strconv"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/diropql"
	"github.com/transcodec/transcodec/dpqlz"
	"github.com/transcodec/transcodec/internal/bench/libbz2"
	"github.com/transcodec/transcodec/internal/bench/measure"
	"github.com/transcodec/transcodec/internal/test/reference"
)

const size = 4e6

type program struct {
	name string
	code []byte
}

// Run prints the suite's tables.
func Run() {
	text := measure.Prose(5e5)
	programs := append([]program{
		{"English, the encoder's", apply(diropql.NewEncoder(), nil, text)},
		{"English, from one cell", reference.OneCell(text)},
	}, unusualPrograms(size)...)
	speed(append([]program{
		{"A message of 30 bytes, the encoder's", apply(diropql.NewEncoder(), nil, text[:30])},
		{"The Mandelbrot set", reference.Mandelbrot(8, 20)},
	}, programs...))
	growth(programs)
}

func apply(t transform.Transformer, dst, src []byte) []byte {
	dst, _, err := transform.Append(t, dst[:0], src)
	measure.Must(err)
	return dst
}

// roundTrip returns the file for code, and the work of making it and of reading
// it into room, which checks its result.
func roundTrip(code, room []byte) (file []byte, compress, decompress func()) {
	file = apply(dpqlz.NewCompressor(), nil, code)
	return file,
		func() { check(apply(dpqlz.NewCompressor(), room, code), file) },
		func() { check(apply(dpqlz.NewDecompressor(), room, file), code) }
}

func check(got, want []byte) {
	if !bytes.Equal(got, want) {
		log.Fatal("a program does not survive compression")
	}
}

func speed(programs []program) {
	measure.Table(".dpqlz beside bzip2 -9",
		"Program", "Commands", "Compressing", "Over bzip2", "Decompressing", "Over bzip2", "File", "Size, over bzip2's")
	room := make([]byte, 0, 2*size)
	for _, p := range programs {
		code := p.code[:min(len(p.code), size)]
		file, compress, decompress := roundTrip(code, room)
		packed := libbz2.Compress(nil, code)
		down := measure.Race(compress, func() { check(libbz2.Compress(room, code), packed) })
		up := measure.Race(decompress, func() { check(libbz2.Decompress(room, packed), code) })
		measure.Row(p.name, strconv.Itoa(len(code)),
			measure.Rate(len(code), down[0]), measure.Times(down[1]/down[0]),
			measure.Rate(len(code), up[0]), measure.Times(up[1]/up[0]),
			fmt.Sprintf("%d B", len(file)), measure.Times(float64(len(file))/float64(len(packed))))
	}
}

// growth streams its input to measure memory, so that the length is not known in advance.
func growth(programs []program) {
	measure.Table(".dpqlz on programs of 4 MB: compressing, then decompressing",
		"Program", "Time, over that for 400 KB", "Most live heap, over the program's size")
	room := make([]byte, 0, 2*size)
	heap := func(t transform.Transformer, input []byte) float64 {
		return float64(measure.LiveHeap(func() {
			_, err := io.Copy(io.Discard, transform.NewReader(bytes.NewReader(input), t))
			measure.Must(err)
		})) / size
	}
	for _, p := range programs {
		code := p.code[:size]
		_, compressSmall, decompressSmall := roundTrip(code[:size/10], room)
		file, compress, decompress := roundTrip(code, room)
		down, up := measure.Race(compressSmall, compress), measure.Race(decompressSmall, decompress)
		measure.Row(p.name,
			fmt.Sprintf("%.1f, %.1f", down[1]/down[0], up[1]/up[0]),
			fmt.Sprintf("%.1f, %.1f", heap(dpqlz.NewCompressor(), code), heap(dpqlz.NewDecompressor(), file)))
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
		{"One repeated letter", bytes.Repeat([]byte("i"), size)},
		{"A period of two", bytes.Repeat([]byte("io"), size/2)},
		{"A Fibonacci string", reference.Fibonacci(size)},
		{"Random commands", randomRuns(1)},
		{"Random runs of up to 50", randomRuns(50)},
	}
}
